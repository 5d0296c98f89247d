#pragma once

#include "layout/library.h"

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg::detail::io {

enum class Layer_operation : std::uint8_t { stored, either, but_not, both, just_one };

/// Which places belong to a layer that is derived from stored ones.
struct Layer_formula {
  static constexpr std::size_t most_operands = 64;
  static constexpr std::size_t most_steps = 256;

  /// It takes two earlier steps. One that is `stored` takes the operand `first` instead.
  struct Step {
    Layer_operation operation;
    std::size_t first;
    std::size_t second;
  };

  static Layer_formula of(Layer layer) { return {{layer}, {{Layer_operation::stored, 0, 0}}}; }

  /// winding_of(operand) is positive where that layer covers the place.
  template <class Winding_of>
  bool holds(const Winding_of& winding_of) const {
    std::bitset<most_steps> values;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const auto [operation, first, second] = steps[i];
      switch (operation) {
        case Layer_operation::stored:
          values[i] = winding_of(first) > 0;
          break;
        case Layer_operation::either:
          values[i] = values[first] || values[second];
          break;
        case Layer_operation::but_not:
          values[i] = values[first] && !values[second];
          break;
        case Layer_operation::both:
          values[i] = values[first] && values[second];
          break;
        case Layer_operation::just_one:
          values[i] = values[first] != values[second];
          break;
      }
    }
    return values[steps.size() - 1];
  }

  /// Whether the result is drawn with a layer of this number, and not only cut by it.
  bool draws_with(std::int64_t layer) const {
    std::bitset<most_steps> is_drawn;
    is_drawn[steps.size() - 1] = true;
    for (std::size_t i = steps.size(); i-- > 0;) {
      const auto [operation, first, second] = steps[i];
      if (!is_drawn[i]) continue;
      if (operation == Layer_operation::stored) {
        if (operands[first].first == layer) return true;
        continue;
      }
      is_drawn[first] = true;
      if (operation != Layer_operation::but_not) is_drawn[second] = true;
    }
    return false;
  }

  std::vector<Layer> operands;
  /// The last gives the result.
  std::vector<Step> steps;
};

}  // namespace orthosdg::detail::io
