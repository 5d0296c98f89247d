#pragma once

#include <orthosdg/circle/rough_circle.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/graph/cavity.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// The rough circle of each face, while many segments go into a graph. Nothing is known of faces
/// that are infinite or have a site that a crossing made.
template <class Store>
class Face_circles {
  using Vertex = Vertex_in<Store>;
  using Face = Face_in<Store>;
  using Edge = typename Cavity<Store>::Border_edge;

 public:
  /// It knows no face, and learns none before start().
  explicit Face_circles(const Store& store) : store_(store) {}

  /// For a graph of input points within the rough_range, whose faces were all made at once. Their
  /// numbers, and those to come, should be below the count.
  void start(std::size_t face_count) {
    circles_.resize(face_count);
    store_.visit_faces([&](Face face) {
      const auto corner = [&](int i) { return store_.site(store_.vertex(face, i)).position(); };
      if (!is_infinite(store_, face))
        circles_.at(store_.number_of(face)) =
            Rough_formulas::through(corner(0), corner(1), corner(2));
    });
  }

  /// By the number of the face. Faces beyond its end are not known.
  std::vector<Rough_circle>& all() { return circles_; }

  const Rough_circle& of(Face face) const {
    static constexpr Rough_circle unknown;
    return store_.number_of(face) < circles_.size() ? circles_[store_.number_of(face)] : unknown;
  }

  /// Call it before the cavity is filled with the segment between these two ends.
  void foresee(const Cavity<Store>& cavity, const Storage_site& segment,
               const std::array<Vertex, 2>& ends) {
    if (circles_.empty()) return;
    const Range<Edge> border = cavity.border();
    if (foreseen_.size() < border.size()) foreseen_.resize(border.size());
    if (!segment.is_uncut())
      return void(std::fill_n(foreseen_.begin(), border.size(), Rough_circle()));
    // Counter-clockwise around a segment, its right side comes after its source.
    std::size_t source = 0;
    std::size_t target = 0;
    for (std::size_t k = 0; k < border.size(); ++k) {
      source += k * std::size_t{border[k].from == ends[0]};
      target += k * std::size_t{border[k].from == ends[1]};
    }
    ORTHOSDG_ASSERT(border[source].from == ends[0] && border[target].from == ends[1]);
    const Facing_line left = line_of(segment);
    const std::array<Facing_line, 2> seats = {left, left.signed_by(-1)};
    for (std::size_t k = 0; k < border.size(); ++k) {
      const bool is_right = ((k >= source) != (k >= target)) == (source < target);
      foreseen_[k] = circle_on(border[k], segment, seats[std::size_t{is_right}]);
    }
  }

  /// Call it after the cavity is filled.
  void take_foreseen(const Cavity<Store>& cavity) {
    if (circles_.empty()) return;
    const Range<Face> faces = cavity.star();
    for (std::size_t k = 0; k < faces.size(); ++k) {
      const std::size_t number = store_.number_of(faces[k]);
      if (number >= circles_.size()) circles_.resize(number + 1);
      circles_[number] = foreseen_[k];
    }
  }

 private:
  static Facing_line line_of(const Storage_site& segment) {
    const Site<double> site = segment.plain();
    return segment.is_plain() && !is_diagonal(site.heading)
               ? Facing_line::of(site.source, site.heading)
               : Facing_line::of(site.source, site.target);
  }

  static bool ends_at(const Storage_site& segment, const Storage_site& point) {
    return (int{segment.source_of_supporting_site() == point.point()} |
            int{segment.target_of_supporting_site() == point.point()}) != 0;
  }

  /// Of the face that the segment, seen from `seat`, forms with an edge of the cavity's border.
  ORTHOSDG_FLATTENED Rough_circle circle_on(const Edge& edge, const Storage_site& segment,
                                            const Facing_line& seat) const {
    const Storage_site& from = store_.site(edge.from);
    const Storage_site& to = store_.site(edge.to);
    if (!from.is_uncut() || !to.is_uncut()) return {};
    if (from.is_segment() != to.is_segment()) {
      const bool has_point_first = to.is_segment();
      return with_point_and_segment(segment, seat, has_point_first ? from : to,
                                    has_point_first ? to : from, has_point_first);
    }
    if (from.is_segment()) return with_segments(edge, seat);
    const bool starts_at_end = ends_at(segment, from);
    if (!starts_at_end && !ends_at(segment, to))
      return Rough_formulas::through(from.position(), to.position(), seat);
    return Rough_formulas::touching_at((starts_at_end ? from : to).position(), seat,
                                       (starts_at_end ? to : from).position());
  }

  static Rough_circle with_point_and_segment(const Storage_site& segment, const Facing_line& seat,
                                             const Storage_site& point, const Storage_site& other,
                                             bool has_point_first) {
    const Position<double> p = point.position();
    if (ends_at(other, point)) {
      if (ends_at(segment, point)) return {p, 0, 0};
      // As in Pss_circle, the order of the contacts says which side the circle is on.
      const bool is_source = other.source_of_supporting_site() == point.point();
      return Rough_formulas::touching_at(
          p, line_of(other).signed_by(is_source == has_point_first ? 1 : -1), seat);
    }
    const std::optional<Facing_line> line = line_of(other).facing(p);
    if (!line) return {};
    if (ends_at(segment, point)) return Rough_formulas::touching_at(p, seat, *line);
    return Rough_formulas::through(p, has_point_first ? *line : seat,
                                   has_point_first ? seat : *line);
  }

  /// The Voronoi edge between two segments stays on one side of each, so either of its old ends
  /// shows those sides.
  Rough_circle with_segments(const Edge& edge, const Facing_line& seat) const {
    const Rough_circle& inner = of(edge.inner);
    const Rough_circle& outer = of(edge.outer);
    const Rough_circle& old =
        inner.radius - inner.error > outer.radius - outer.error ? inner : outer;
    const auto first = line_of(store_.site(edge.from)).facing(old.centre, old.error);
    const auto second = line_of(store_.site(edge.to)).facing(old.centre, old.error);
    return first && second ? Rough_formulas::among(seat, *first, *second) : Rough_circle();
  }

  const Store& store_;
  std::vector<Rough_circle> circles_;
  std::vector<Rough_circle> foreseen_;
};

}  // namespace orthosdg::detail
