#pragma once

#include "layout/expression/layer_formula.h"
#include "layout/flat_layer.h"

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// The flat layers that a formula takes, before they are merged. Members throw Content_error.
class Derived_layer {
 public:
  /// The name is for messages.
  Derived_layer(const Library& library, std::string cell, Layer_formula formula, std::string name,
                const Limits& limits);

  /// The cell and the layer that the user chose, or else the only ones. That may be an expression.
  static Derived_layer chosen(const Library& library, const std::optional<std::string>& cell,
                              const std::optional<Layer_choice>& layer, const Limits& limits);

  const std::string& cell() const { return cell_; }
  const std::string& name() const { return name_; }
  const Layer_formula& formula() const { return formula_; }
  const std::vector<Diagnostic>& warnings() const { return warnings_; }
  /// Of layers in the user's expression that the cell does not use.
  const std::vector<Diagnostic>& notes() const { return notes_; }

  // These are as in Flat_layer, for all operands together.
  double segments() const;
  bool is_manhattan() const;
  std::vector<Segment> sample(std::size_t count) const;
  /// Calls visit(ring, its operand).
  void visit_rings(const Flat_layer::Box_test& test,
                   const std::function<void(const Ring&, Index)>& visit) const;

 private:
  std::string cell_;
  Layer_formula formula_;
  std::string name_;
  /// By operand; empty for one that the library lacks.
  std::deque<std::optional<Flat_layer>> operands_;
  std::vector<Diagnostic> warnings_;
  std::vector<Diagnostic> notes_;
};

}  // namespace orthosdg::detail::io
