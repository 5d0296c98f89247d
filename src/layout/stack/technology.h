#pragma once

#include <orthosdg/diagnostic.h>

#include <cstddef>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// The connectivity of a KLayout technology file, as it is written there.
struct Technology {
  struct Rule {
    std::string text;
    std::size_t line;
  };

  /// Such as "Metal1,Via1,Metal2". Without a via the two are joined where they touch.
  std::vector<Rule> connections;
  /// Such as "Metal1='8/0-8/29'".
  std::vector<Rule> symbols;
  /// As in Layout.
  std::vector<Diagnostic> notes;
  std::vector<Diagnostic> warnings = {};
};

}  // namespace orthosdg::detail::io
