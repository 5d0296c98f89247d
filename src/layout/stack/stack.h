// Which layers of a chip conduct, and which of them are joined.
#pragma once

#include <orthosdg/geometry/index.h>

#include "layout/expression/layer_formula.h"
#include "layout/stack/technology.h"

#include <array>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

struct Stack {
  struct Member {
    /// Its symbol, its numbers or its expression.
    std::string name;
    /// As the user wrote it.
    std::string given;
    Layer_formula formula;
  };

  struct Via {
    Member layer;
    /// Each cut joins all that it touches of these conductors.
    std::vector<Index> conductors;
  };

  /// The place of the conductor with this name, or no_index.
  Index conductor_named(const std::string& name) const;

  std::vector<Member> conductors;
  std::vector<Via> vias;
  /// Conductors that are joined wherever they touch.
  std::vector<std::array<Index, 2>> touching;
  /// As in Layout.
  std::vector<Diagnostic> notes;
  std::vector<Diagnostic> warnings = {};
};

/// Of conductors and vias in turn. Throws Job_error, which names the option.
Stack stack_of_chain(const Library& library, const std::string& cell,
                     const std::vector<Layer_choice>& layers, const std::string& option);

/// Throws Content_error, with the line of the technology file.
Stack stack_of_technology(const Library& library, const std::string& cell,
                          const Technology& technology);

}  // namespace orthosdg::detail::io
