#pragma once

#include "store/shape_store.h"

#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// Finds the median length of the segments exactly, though they may lie in many places and no list
/// of the lengths is made. Positive doubles are in the order of their bit patterns, so each round
/// counts the values of the next 16 bits among the lengths that share the median's earlier ones.
///
///     Median_search search;
///     while (!search.is_done()) search.narrow({search.tally(first), search.tally(second)});
class Median_search {
 public:
  struct Tally {
    struct Count {
      std::size_t digit;
      std::size_t lengths;
    };

    template <class Self>
    static auto members(Self& self) {
      return std::tie(self.counts, self.least, self.greatest);
    }

    std::vector<Count> counts;
    /// Of the bit patterns that were counted.
    std::uint64_t least = UINT64_MAX;
    std::uint64_t greatest = 0;
  };

  Tally tally(Range<Stored_path> paths) const;

  /// The tallies of one round, which together cover the input.
  void narrow(const std::vector<Tally>& tallies);

  bool is_done() const { return unknown_bits_ == 0; }

  /// Once it is done. Nothing if no segment has a length.
  std::optional<double> median() const;

 private:
  std::uint64_t known_ = 0;
  int unknown_bits_ = 64;
  /// The median's place among the lengths that share the known bits.
  std::size_t rank_ = 0;
};

std::optional<double> median_length(const Shape_store& shapes);

}  // namespace orthosdg::detail
