#pragma once

#include <orthosdg/geometry/strip_tree.h>

#include "store/shape_store.h"

#include <vector>

namespace orthosdg::detail {

/// Finds how far a place is from the outline of its second nearest shape, closely enough for a
/// picture.
class Second_nearest {
 public:
  /// The shapes must outlive it.
  explicit Second_nearest(const Shape_store& shapes);

  /// It is at most a thousandth too large, and infinite if there is no second shape.
  double distance_from(Point p) const;

 private:
  /// Calls visit(segment) for an entry, whose item is a path and whose note is its first segment.
  template <class Visitor>
  void visit_segments_of(const Box_tree::Entry& entry, const Visitor& visit) const;
  Box_tree tree_of_stretches() const;

  const Shape_store& shapes_;
  Index segments_in_an_entry_;
  Strip_tree tree_;
  /// By node: the one shape below it, or no_index.
  std::vector<Index> sole_shapes_;
};

}  // namespace orthosdg::detail
