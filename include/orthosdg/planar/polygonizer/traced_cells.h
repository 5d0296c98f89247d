// Cells as the diagram has them: each shape's borders are linked end to end, with no sorting.
//
// Every chord is in the rings of two shapes, which run along it in opposite ways, or it is on the
// rim. So the cells' winding numbers sum to 1 in the box, and if each cell is valid by itself, no
// two overlap. A shape whose cell Ring_proof cannot prove valid is left to the noder.
#pragma once

#include <orthosdg/geometry/lists.h>
#include <orthosdg/number/float_arithmetic.h>
#include <orthosdg/planar/polygonizer/border_paths.h>
#include <orthosdg/planar/polygonizer/ring_proof.h>
#include <orthosdg/planar/winding_numbers.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::detail {

struct Traced_cells {
  /// By shape. One that is not proven has no polygons.
  std::vector<Multi_polygon> cells;
  /// The shapes that are not proven, in order.
  std::vector<Index> unproven;
};

class Cell_tracer {
 public:
  /// The rim joins the borders, with its owner on the left and no_index on the right. Its pieces
  /// run counter-clockwise, and are cut wherever a border ends. `windings` are those beside the
  /// first.
  Cell_tracer(Border_paths& borders, const std::vector<Segment>& rim,
              const Winding_numbers& windings, std::size_t shape_count)
      : paths_(borders), is_in_doubt_(shape_count) {
    const std::size_t all_paths = paths_.size() + rim.size();
    while (std::size_t{1} << slot_bits_ < 3 * all_paths) ++slot_bits_;
    first_at_slot_.assign(std::size_t{1} << slot_bits_, no_index);
    sides_.reserve(2 * all_paths);
    link_new_paths();
    add_rim(rim, windings);
    link_new_paths();
  }

  Traced_cells trace() && {
    const Lists<Index> sides_of(is_in_doubt_.size(), [&](const auto& add) {
      for (Index side = 0; side < sides_.size(); ++side) {
        if (sides_[side].shape < is_in_doubt_.size()) add(sides_[side].shape, side);
      }
    });
    successors_.resize(sides_.size());
    for (Index side = 0; side < sides_.size(); ++side) successors_[side] = successor_of(side);
    Traced_cells result = {std::vector<Multi_polygon>(is_in_doubt_.size()), {}};
    for (Index shape = 0; shape < result.cells.size(); ++shape) {
      const bool is_proven = !is_in_doubt_[shape] && trace_rings(sides_of[shape]) &&
                             proof_.make_polygons(rings_, result.cells[shape]);
      if (!is_proven) result.unproven.push_back(shape);
    }
    return result;
  }

 private:
  /// Side 2i is the left of path i, and runs along it. Side 2i + 1 is its right, and runs against
  /// it.
  struct Side {
    Point start;
    /// It is no_index outside the rim.
    Index shape;
    /// That of its start, in the hash table.
    Index slot;
    Index next_at_start;
  };

  /// Takes the place of a side's successor.
  static constexpr Index traced = no_index - 1;

  static Index twin(Index side) { return side ^ 1; }

  /// The point's place in the hash table, which is vacant if no side starts there.
  Index slot_of(Point p) const {
    const auto folded = [](double x) {
      const std::uint64_t bits = bits_of(x) << 1;  // Without the sign, since −0 equals 0.
      return bits ^ bits >> 32;
    };
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = folded(p.x) * golden_ratio;
    std::size_t slot = (mixed ^ mixed >> 32 ^ folded(p.y)) * golden_ratio >> (64 - slot_bits_);
    while (first_at_slot_[slot] != no_index && sides_[first_at_slot_[slot]].start != p)
      slot = (slot + 1) & (first_at_slot_.size() - 1);
    return static_cast<Index>(slot);
  }

  void link_new_paths() {
    const auto add_side = [&](Point start, Index shape) ORTHOSDG_INLINED_LAMBDA {
      ORTHOSDG_ASSERT(shape == no_index || shape <= is_in_doubt_.size());
      const Index slot = slot_of(start);
      const auto side = static_cast<Index>(sides_.size());
      append(sides_, {start, shape, slot, std::exchange(first_at_slot_[slot], side)});
    };
    for (auto path = static_cast<Index>(sides_.size() / 2); path < paths_.size(); ++path) {
      add_side(paths_.points_of(path)[0], paths_.shapes_of(path)[0]);
      add_side(paths_.points_of(path).back(), paths_.shapes_of(path)[1]);
    }
  }

  /// The numbers along the rim change where borders end on it. A piece has an owner if those are
  /// one 1 and no other. Else rounding has swapped the borders there.
  void add_rim(const std::vector<Segment>& rim, Winding_numbers windings) {
    for (const auto& [from, to] : rim) {
      const bool is_owned = windings.end() - windings.begin() == 1;
      ORTHOSDG_ASSERT(!is_owned || windings.begin()->second == 1);
      for (const auto& [shape, number] : windings) {
        if (!is_owned && shape < is_in_doubt_.size()) is_in_doubt_[shape] = true;
      }
      paths_.start_path(from, to, {is_owned ? windings.owner() : no_index, no_index});
      for (Index side = first_at_slot_[slot_of(to)]; side != no_index;
           side = sides_[side].next_at_start)
        windings.cross({sides_[side].shape, sides_[twin(side)].shape}, 1);
    }
  }

  /// The side of the same shape that starts where this one ends, or no_index.
  Index successor_of(Index side) const {
    const Index shape = sides_[side].shape;
    Index next = first_at_slot_[sides_[twin(side)].slot];
    // Mostly the twin and one other start there, in an order that cannot be predicted.
    next = std::array{next, sides_[next].next_at_start}[next == twin(side) ? 1 : 0];
    while (next != no_index && sides_[next].shape != shape) next = sides_[next].next_at_start;
    return next;
  }

  /// Fills rings_ from the sides of one shape. False if a ring does not close, or two share a
  /// start.
  bool trace_rings(Range<Index> sides) {
    rings_.clear();
    for (const Index first : sides) {
      if (successors_[first] == traced) continue;
      std::size_t count = 0;
      Index side = first;
      do {
        count = walk_along(side, count);
        side = std::exchange(successors_[side], traced);
        if (side == no_index || side == traced) return false;
      } while (side != first);
      const auto end = walk_.begin() + static_cast<std::ptrdiff_t>(count);
      Ring& ring = rings_.emplace_back();
      ring.reserve(count);
      const auto least = walk_.begin() + least_among(count);
      ring.insert(ring.end(), least, end);
      ring.insert(ring.end(), walk_.begin(), least);
    }
    return true;
  }

  /// Puts all its points but the last after the first `count` of the walk, and returns the new
  /// count.
  std::size_t walk_along(Index side, std::size_t count) {
    const Range<Point> points = paths_.points_of(side / 2);
    const std::size_t chords = points.size() - 1;
    // Most paths are short, so copying this many whatever the length saves a mispredicted branch.
    constexpr std::size_t at_once = 4;
    if (walk_.size() < count + chords + at_once) walk_.resize(2 * (count + chords + at_once));
    const std::size_t is_reversed = side % 2;
    const Point* const start = points.begin() + is_reversed * chords;
    const std::ptrdiff_t step = 1 - 2 * static_cast<std::ptrdiff_t>(is_reversed);
    for (std::size_t done = 0; done < chords; done += at_once) {
      for (std::size_t i = done; i < done + at_once; ++i)
        walk_[count + i] = start[step * static_cast<std::ptrdiff_t>(std::min(i, chords))];
    }
    return count + chords;
  }

  /// The place of the least of the walk's first points. Finding the least x first takes no branch.
  std::ptrdiff_t least_among(std::size_t count) const {
    Point least = {HUGE_VAL, HUGE_VAL};
    for (std::size_t i = 0; i < count; ++i) least.x = std::min(least.x, walk_[i].x);
    std::size_t place = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (walk_[i].x <= least.x && walk_[i].y < least.y) least = walk_[place = i];
    }
    return static_cast<std::ptrdiff_t>(place);
  }

  Border_paths& paths_;
  std::vector<bool> is_in_doubt_;
  std::vector<Side> sides_;
  unsigned slot_bits_ = 1;
  /// For each distinct start, one of the sides there.
  std::vector<Index> first_at_slot_;
  /// By side.
  std::vector<Index> successors_;
  /// Only its beginning is in use.
  Ring walk_;
  std::vector<Ring> rings_;
  Ring_proof proof_;
};

}  // namespace orthosdg::detail
