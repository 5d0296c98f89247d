#pragma once

#include "store/box_index.h"
#include "store/shape_store.h"

#include <algorithm>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Finds the paths and steps of a store by place. A long path has a tree of its own over runs of
/// its steps, so that no search need walk all of it.
class Outline_index {
 public:
  /// Its `item` is the path's place in the store.
  using Entry = Box_index::Entry;

  /// The steps from `first` up to `last` of a path.
  struct Run {
    Index first;
    Index last;
  };

  struct Found_step {
    Step step;
    Index shape;
    double distance;
  };

  explicit Outline_index(Shape_store shapes);

  const Shape_store& shapes() const { return shapes_; }
  const Stored_path& path_of(const Entry& entry) const { return shapes_.paths()[entry.item]; }
  static bool is_long(const Stored_path& path) { return path.steps() > 32; }

  // In each search, a box must pass the test if one inside it does.

  template <class Test, class Visitor>
  void visit_paths(const Test& test, const Visitor& visit) const {
    paths_.visit_passing(test, visit);
  }

  /// Calls visit(number, step) in order, for at least the path's steps whose boxes pass.
  template <class Test, class Visitor>
  void visit_steps_of(const Entry& entry, const Test& test, const Visitor& visit) const {
    const Stored_path& path = path_of(entry);
    const auto visit_run = [&](Run run, const Box& /*box*/, bool passes) {
      for (Index i = run.first; passes && i < run.last; ++i) visit(i, path.step(i));
    };
    is_long(path) ? visit_runs(entry, test, visit_run) : visit_run({0, path.steps()}, {}, true);
  }

  /// Covers a long path with runs, in order, and calls visit(run, its box, whether that passes).
  template <class Test, class Visitor>
  void visit_runs(const Entry& entry, const Test& test, const Visitor& visit) const {
    descend(&run_boxes_[entry.note], 0, {0, path_of(entry).steps()}, test, visit);
  }

  /// The step nearest to p among those of other shapes than `left_out`.
  std::optional<Found_step> nearest(Point p, Index left_out = no_index) const;

  /// How often a closed path goes around p, which is exact unless p is on it.
  int winding(const Entry& entry, Point p) const;

 private:
  static bool is_leaf(Run run) { return run.last - run.first <= 8; }
  static Run left_of(Run run) { return {run.first, (run.first + run.last) / 2}; }
  static Run right_of(Run run) { return {(run.first + run.last) / 2, run.last}; }

  static Box fill_boxes(const Stored_path& path, Box* boxes, std::size_t node, Run run);

  template <class Test, class Visitor>
  static void descend(const Box* boxes, std::size_t node, Run run, const Test& test,
                      const Visitor& visit) {
    const bool passes = test(boxes[node]);
    if (!passes || is_leaf(run)) return visit(run, boxes[node], passes);
    descend(boxes, 2 * node + 1, left_of(run), test, visit);
    descend(boxes, 2 * node + 2, right_of(run), test, visit);
  }

  template <class Cost, class Visitor>
  static void descend_cheapest(const Box* boxes, std::size_t node, Run run, const Cost& cost,
                               const double& bound, const Visitor& visit);

  Shape_store shapes_;
  Box_index paths_;
  /// The trees of the long paths; an entry's note says where its tree starts.
  std::vector<Box> run_boxes_;
};

}  // namespace orthosdg::detail
