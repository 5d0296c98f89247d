// Picks the formula of a face's rough circle, by the kinds of its sites and the ends they share.
#pragma once

#include <orthosdg/circle/rough_circle.h>
#include <orthosdg/graph/storage_site.h>

#include <type_traits>

namespace orthosdg::detail {

/// Each face has a new segment, which is seen from `seat`, and then `from` and `to`. With
/// Among_input, none of them may be cut.
template <class Numbers>
class Formulas_for_sites {
  using Line = Facing_line<Numbers>;
  using Formulas = Rough_formulas<Numbers>;
  static constexpr bool has_crossings = std::is_same_v<Numbers, Among_crossings>;

 public:
  /// It faces the segment's left side.
  static Line line_of(const Storage_site& segment) {
    const auto [source, target] = segment.support_positions();
    const Heading heading = segment.is_plain() ? segment.plain().heading : Heading::none;
    return segment.is_plain() && !is_diagonal(heading) ? Line::of(Point{source}, heading)
                                                       : Line::of(Point{source}, Point{target});
  }

  /// At least one of the two is a point.
  static Rough_circle with_point(const Storage_site& segment, const Line& seat,
                                 const Storage_site& from, const Storage_site& to) {
    if (from.is_segment() != to.is_segment()) {
      const bool has_point_first = to.is_segment();
      return with_point_and_segment(segment, seat, has_point_first ? from : to,
                                    has_point_first ? to : from, has_point_first);
    }
    const bool starts_at_end = ends_at(segment, from);
    if (!starts_at_end && !ends_at(segment, to))
      return Formulas::through(place_of(from), place_of(to), seat);
    return Formulas::touching_at(place_of(starts_at_end ? from : to), seat,
                                 place_of(starts_at_end ? to : from));
  }

  /// It touches the seat at a point where the segment has just been cut, and also the other site.
  static Rough_circle at_cut(const Storage_site& cut, const Line& seat, const Storage_site& other) {
    const Point p = place_of(cut);
    if (!other.is_segment()) return Formulas::touching_at(p, seat, place_of(other));
    const auto line = line_of(other).facing(p);
    return line ? Formulas::touching_at(p, seat, *line) : Rough_circle();
  }

  /// `beside` is a circle on the same side of both.
  static Rough_circle with_segments(const Line& seat, const Storage_site& from,
                                    const Storage_site& to, const Rough_circle& beside) {
    const auto first = line_of(from).facing(Point{beside.centre}, beside.error);
    const auto second = line_of(to).facing(Point{beside.centre}, beside.error);
    return first && second ? Formulas::among(seat, *first, *second) : Rough_circle();
  }

 private:
  using Point = typename Numbers::Point;

  static Point place_of(const Storage_site& point) {
    if constexpr (has_crossings) {
      return rough_place(point.end(0));
    } else {
      return point.position();
    }
  }

  static bool is_end(const Storage_site& segment, unsigned end, const Storage_site& point) {
    if constexpr (has_crossings) {
      return coincide(segment.end(end), point.end(0));
    } else {
      return (end == 0 ? segment.source_of_supporting_site()
                       : segment.target_of_supporting_site()) == point.point();
    }
  }

  static bool ends_at(const Storage_site& segment, const Storage_site& point) {
    return (int{is_end(segment, 0, point)} | int{is_end(segment, 1, point)}) != 0;
  }

  static Rough_circle with_point_and_segment(const Storage_site& segment, const Line& seat,
                                             const Storage_site& point, const Storage_site& other,
                                             bool has_point_first) {
    const Point p = place_of(point);
    if (ends_at(other, point)) {
      if (ends_at(segment, point)) return {Numbers::rough(p).place, 0, 2 * Numbers::rough(p).error};
      // As in Pss_circle, the order of the contacts says which side the circle is on.
      return Formulas::touching_at(
          p, line_of(other).signed_by(is_end(other, 0, point) == has_point_first ? 1 : -1), seat);
    }
    const auto line = line_of(other).facing(p);
    if (!line) return {};
    if (ends_at(segment, point)) return Formulas::touching_at(p, seat, *line);
    return Formulas::through(p, has_point_first ? *line : seat, has_point_first ? seat : *line);
  }
};

}  // namespace orthosdg::detail
