// Finds the sites that a tile needs from beyond its box (docs/tiles.md).
#pragma once

#include "engine/tiling/zone.h"
#include "store/outline_index.h"

#include <atomic>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// What the diagram of a tile must have right.
enum class Certainty : std::uint8_t {
  /// Every edge that meets the box, as far as its two ends.
  whole_edges,
  /// Only those of them that may part two shapes.
  whole_borders,
  /// The distances from each point of the box to its nearest two shapes.
  two_nearest_shapes
};

/// Thrown when tiles would need so much from each other that fewer are better.
struct Too_entangled {};

/// An amount of work that several threads draw on. Whether it runs out depends only on the sum that
/// they would spend, and so not on their timing.
class Budget {
 public:
  explicit Budget(std::size_t amount) : left_(static_cast<std::int64_t>(amount)) {}

  void spend(std::size_t amount) {
    if ((left_ -= static_cast<std::int64_t>(amount)) < 0) throw Too_entangled();
  }

  std::int64_t left() const { return left_; }

 private:
  std::atomic<std::int64_t> left_;
};

struct Halo {
  /// With the box, they form one connected region. No site outside it matters.
  std::vector<Zone> zones;
  /// The paths that meet a zone, in order.
  std::vector<Outline_index::Entry> paths;
  /// Those of them whose cells may reach into the box, by their places in the store.
  std::vector<Index> reaching_paths;
};

/// The budget is in tests of a box or a segment. The box may be unbounded. Points within `slack` of
/// each other count as meeting.
Halo find_halo(const Outline_index& index, const Box& box, Certainty certainty, double slack,
               Budget& budget);

}  // namespace orthosdg::detail
