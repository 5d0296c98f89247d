// Finds the sites that a tile needs from beyond its box (docs/tiles.md).
#pragma once

#include "engine/diagrams/reporter.h"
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
  /// The same, and their sites as far as theirs. Else a shortcut may cut a merged shape's edge far
  /// away.
  whole_sites,
  /// Only those edges that may part two shapes.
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
  explicit Budget(std::size_t amount) : left_(static_cast<std::int64_t>(amount)), reporter_({}) {}

  /// Spending then also asks the job's reporter, now and then, whether to go on.
  Budget(std::size_t amount, const Reporter& reporter)
      : left_(static_cast<std::int64_t>(amount)), reporter_(reporter.quiet()) {}

  void spend(std::size_t amount) {
    const std::int64_t before = left_.fetch_sub(static_cast<std::int64_t>(amount));
    const std::int64_t after = before - static_cast<std::int64_t>(amount);
    if (after < 0) throw Too_entangled();
    if (before / between_reports != after / between_reports) reporter_.repeat();
  }

  /// Stops this thread, and the others when they next spend.
  [[noreturn]] void exhaust() {
    left_ = 0;
    throw Too_entangled();
  }

  std::int64_t left() const { return left_; }
  const Reporter& reporter() const { return reporter_; }

 private:
  /// This much work takes a few milliseconds.
  static constexpr std::int64_t between_reports = 1 << 18;

  std::atomic<std::int64_t> left_;
  Reporter reporter_;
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
