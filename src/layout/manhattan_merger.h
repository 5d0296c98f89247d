#pragma once

#include "layout/expression/layer_formula.h"
#include "layout/merged_part.h"

#include <cstdint>
#include <vector>

namespace orthosdg::detail::io {

/// Merges axis-aligned rings inside a box by one sweep from left to right.
class Manhattan_merger {
 public:
  /// The formula must outlive it.
  Manhattan_merger(const Box& box, const Layer_formula& formula) : box_(box), formula_(formula) {}

  void add(const Ring& ring, Index operand);
  Merged_part finish() &&;

 private:
  /// A vertical edge. Crossing it to the right adds `gain` to its operand's winding number.
  struct Vertical_edge {
    double x;
    double low;
    double high;
    int gain;
    Index operand;
  };

  /// A vertical edge of the result, and the one that its last horizontal edge leads to.
  struct Side {
    Segment segment;
    Index next = no_index;
    bool starts_at_touch = false;
    bool ends_at_touch = false;
  };

  /// A horizontal edge of the result that has only its left end yet.
  struct Open_end {
    Index side = no_index;
    bool is_its_target = false;
  };

  /// Returns the level of the low and the high end of each edge.
  std::vector<Index> find_levels();
  void sweep();
  /// Sets is_inside_ for the gaps between two levels.
  void find_inside(Index first, Index last);
  void add_sides(double x, Index first, Index last, bool enters);
  void connect(Index level, double x, Open_end end);
  void trace(Index first, Merged_part& part);

  Box box_;
  const Layer_formula& formula_;
  std::vector<Vertical_edge> edges_;
  /// The different values of y, in order. The arrays below go by level, or the gap above it.
  std::vector<double> levels_;
  /// One such array for each operand, end to end.
  std::vector<int> windings_;
  std::vector<std::uint8_t> is_inside_;
  std::vector<std::uint8_t> was_inside_;
  std::vector<Open_end> open_ends_;
  /// The side that last closed a horizontal edge.
  std::vector<Open_end> closers_;
  std::vector<Side> sides_;
  Ring ring_;
  std::vector<std::uint8_t> touches_;
};

}  // namespace orthosdg::detail::io
