#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/planar/point_location.h>

#include "store/shape_store.h"

#include <algorithm>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Finds the paths and segments of a store by place. A long path has a tree of its own over runs of
/// its segments, so that no search need walk all of it.
class Outline_index {
 public:
  /// Its `item` is the path's place in the store.
  using Entry = Box_tree::Entry;

  /// The segments from `first` up to `last` of a path.
  struct Run {
    Index first;
    Index last;
  };

  struct Found_segment {
    Segment segment;
    Index shape;
    double distance;
    /// The number of boxes and segments that the search tried.
    std::size_t tests;
  };

  explicit Outline_index(Shape_store shapes);

  const Shape_store& shapes() const { return shapes_; }
  /// Of all paths that have a point. Neighbours in the plane mostly come together.
  Range<Entry> entries() const { return paths_.entries(); }
  const Stored_path& path_of(const Entry& entry) const { return shapes_.paths()[entry.item]; }
  static bool is_long(const Stored_path& path) {
    return path.segment_count() > most_segments_without_tree;
  }

  // In each search, a box must pass the test if one inside it does.

  template <class Test, class Visitor>
  void visit_paths(const Test& test, const Visitor& visit) const {
    paths_.visit_passing(test, visit);
  }

  /// Calls visit(number, segment) in order, for at least the path's segments whose boxes pass.
  template <class Test, class Visitor>
  void visit_segments_of(const Entry& entry, const Test& test, const Visitor& visit) const {
    const Stored_path& path = path_of(entry);
    const auto visit_run = [&](Run run) {
      for (Index i = run.first; i < run.last; ++i) visit(i, path.segment(i));
    };
    if (!is_long(path)) return visit_run({0, path.segment_count()});
    runs_[entry.note].visit_passing(
        test, [&](const Box_tree::Entry& run) { visit_run(run_of(path, run.item, 1)); });
  }

  /// Covers a long path with runs, in order, and calls visit(run, its box, whether that passes).
  template <class Test, class Visitor>
  void visit_runs(const Entry& entry, const Test& test, const Visitor& visit) const {
    const Stored_path& path = path_of(entry);
    runs_[entry.note].visit_split(
        test, [&](const Box_tree::Entry& run) { visit(run_of(path, run.item, 1), run.box, true); },
        [&](Range<Box_tree::Entry> runs, const Box& box) {
          visit(run_of(path, runs[0].item, runs.size()), box, false);
        });
  }

  /// The segment nearest to p among those of other shapes than `left_out`.
  std::optional<Found_segment> nearest(Point p, Index left_out = no_index) const;

  /// How often a closed path goes around p, counter-clockwise.
  int winding(const Entry& entry, const Nudged_point& p) const;

 private:
  /// Testing a few segments in turn is as quick as testing boxes for them, and takes no memory.
  static constexpr Index segments_in_a_run = 8;
  static constexpr Index most_segments_without_tree = 4 * segments_in_a_run;

  /// That many items of a long path's tree, taken together.
  static Run run_of(const Stored_path& path, Index first_item, std::size_t count) {
    return {first_item * segments_in_a_run,
            std::min(path.segment_count(),
                     static_cast<Index>((first_item + count) * segments_in_a_run))};
  }

  Shape_store shapes_;
  Box_tree paths_;
  /// The trees of the long paths; an entry's note is the number of its own.
  std::vector<Box_tree> runs_;
};

}  // namespace orthosdg::detail
