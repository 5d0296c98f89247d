/// \file
/// What construct_voronoi() throws for inputs that cross or touch.
#pragma once

#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>

namespace orthosdg {

/// Two inputs of a voronoi_builder meet other than at their ends.
class Intersection_error : public std::invalid_argument {
 public:
  /// The message names both inputs, and gives their coordinates.
  Intersection_error(const std::string& message, std::array<std::size_t, 2> indexes)
      : std::invalid_argument(message), indexes_(indexes) {}

  /// As source_index() would give them, the lesser first.
  const std::array<std::size_t, 2>& source_indexes() const { return indexes_; }

 private:
  std::array<std::size_t, 2> indexes_;
};

}  // namespace orthosdg
