// Inputs of the drop-in that meet other than at their ends: finding them, and cutting at touches.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/impl/boost_voronoi/sweep_order.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Is the point on the segment, and not one of its ends?
inline bool lies_between_ends(Point p, const Segment& segment) {
  return p != segment.from && p != segment.to && lies_on(p, segment);
}

/// Nothing if they meet at most at ends of both, or are the same. A point has equal ends.
inline std::optional<Voronoi_problem::Kind> contact_between(const Segment& a, const Segment& b) {
  using Kind = Voronoi_problem::Kind;
  if (cross_properly(a, b)) return Kind::cross;
  if (!lies_between_ends(a.from, b) && !lies_between_ends(a.to, b) &&
      !lies_between_ends(b.from, a) && !lies_between_ends(b.to, a))
    return std::nullopt;
  return a.from != a.to && b.from != b.to && turn_between(a, b) == ZERO ? Kind::overlap
                                                                        : Kind::touch;
}

/// Calls visit(problem) for each unusable item and each pair in contact, by the lesser index.
template <class Visitor>
void visit_problems(const std::vector<Boost_item>& items, const Visitor& visit) {
  const auto is_usable = [&](Index i) { return items[i].kind != Boost_item::Kind::unusable; };
  std::vector<Box_tree::Entry> entries;
  for (Index i = 0; i < items.size(); ++i) {
    if (is_usable(i)) entries.push_back({ends_of(items[i]).box(), i});
  }
  const Box_tree tree(std::move(entries));
  for (Index i = 0; i < items.size(); ++i) {
    if (!is_usable(i)) {
      visit(Voronoi_problem{Voronoi_problem::Kind::bad_coordinate, {i, i}});
      continue;
    }
    const Segment own = ends_of(items[i]);
    tree.visit_meeting(own.box(), [&](Index other) {
      if (other <= i) return;
      if (const auto kind = contact_between(own, ends_of(items[other])))
        visit(Voronoi_problem{*kind, {i, other}});
    });
  }
}

/// Cuts segments where other items touch them, and remembers which item each piece stands for.
class Touch_splitter {
 public:
  explicit Touch_splitter(const std::vector<Boost_item>& items) : items_(items) {}

  /// Notes a cut wherever an end of one of the two lies inside the other.
  void add(const Voronoi_problem& touch) {
    const auto a = static_cast<Index>(touch.source_indexes[0]);
    const auto b = static_cast<Index>(touch.source_indexes[1]);
    for (const auto& [segment, toucher] : {std::pair(a, b), std::pair(b, a)}) {
      for (const End& end : both_ends(toucher)) {
        if (lies_between_ends(end.point, ends_of(items_[segment]))) cuts_.push_back({segment, end});
      }
    }
  }

  /// The items in order, each cut segment replaced by its pieces in its own direction.
  std::vector<Boost_item> split() {
    std::sort(cuts_.begin(), cuts_.end(), [&](const Cut& a, const Cut& b) {
      if (a.segment != b.segment) return a.segment < b.segment;
      if (a.end.point == b.end.point) return a.end.item < b.end.item;
      const auto [from, to] = ends_of(items_[a.segment]);
      return (a.end.point < b.end.point) == (from < to);
    });
    std::vector<Boost_item> pieces;
    auto cut = cuts_.begin();
    for (Index i = 0; i < items_.size(); ++i) {
      const std::array<End, 2> ends = both_ends(i);
      End start = ends[0];
      const auto add_piece_to = [&](const End& end) {
        pieces.push_back(
            {{start.point.x, start.point.y}, {end.point.x, end.point.y}, items_[i].kind});
        sources_.push_back({i, start, end});
        start = end;
      };
      for (; cut != cuts_.end() && cut->segment == i; ++cut) {
        if (cut->end.point != start.point) add_piece_to(cut->end);
      }
      add_piece_to(ends[1]);
    }
    return pieces;
  }

  /// Makes a cell that names a piece name an item instead.
  void restore_source(Plain_diagram::Cell& cell) const {
    const Piece_source& source = sources_[cell.source_index];
    const bool is_start = cell.category == boost::polygon::SOURCE_CATEGORY_SEGMENT_START_POINT;
    if (is_start || cell.category == boost::polygon::SOURCE_CATEGORY_SEGMENT_END_POINT) {
      const End& end = is_start ? source.start : source.end;
      cell.source_index = end.item;
      cell.category = end.category;
    } else {
      cell.source_index = source.item;
    }
  }

 private:
  /// An end of an item, with the name that its cell would have.
  struct End {
    Point point;
    Index item;
    std::uint8_t category;
  };

  struct Cut {
    Index segment;
    End end;
  };

  struct Piece_source {
    Index item;
    End start;
    End end;
  };

  std::array<End, 2> both_ends(Index item) const {
    namespace bp = boost::polygon;
    const auto [from, to] = ends_of(items_[item]);
    const End single = {from, item, bp::SOURCE_CATEGORY_SINGLE_POINT};
    if (items_[item].kind == Boost_item::Kind::point) return {single, single};
    return {End{from, item, bp::SOURCE_CATEGORY_SEGMENT_START_POINT},
            End{to, item, bp::SOURCE_CATEGORY_SEGMENT_END_POINT}};
  }

  const std::vector<Boost_item>& items_;
  std::vector<Cut> cuts_;
  /// By piece.
  std::vector<Piece_source> sources_;
};

}  // namespace orthosdg::detail
