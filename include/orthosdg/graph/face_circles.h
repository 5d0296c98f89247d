#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/graph/cavity.h>
#include <orthosdg/graph/formulas_for_sites.h>

#include <array>
#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// The rough circle of each face, while many segments go into a graph. Nothing is known of
/// infinite faces.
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
            Rough_formulas<Among_input>::through(corner(0), corner(1), corner(2));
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
    // Counter-clockwise around a segment, its right side comes after its source.
    std::size_t source = 0;
    std::size_t target = 0;
    for (std::size_t k = 0; k < border.size(); ++k) {
      source += k * std::size_t{border[k].from == ends[0]};
      target += k * std::size_t{border[k].from == ends[1]};
    }
    ORTHOSDG_ASSERT(border[source].from == ends[0] && border[target].from == ends[1]);
    const auto left = Formulas_for_sites<Among_input>::line_of(segment);
    const std::array seats = {left, left.signed_by(-1)};
    for (std::size_t k = 0; k < border.size(); ++k) {
      const bool is_right = ((k >= source) != (k >= target)) == (source < target);
      const Edge& edge = border[k];
      const bool are_uncut = segment.is_input() && store_.site(edge.from).is_uncut() &&
                             store_.site(edge.to).is_uncut();
      foreseen_[k] = ORTHOSDG_LIKELY(are_uncut)
                         ? circle_on(edge, segment, seats[std::size_t{is_right}])
                         : circle_among_crossings(edge, segment, is_right);
    }
  }

  /// Call it after the cavity is filled.
  void take_foreseen(const Cavity<Store>& cavity) {
    if (circles_.empty()) return;
    const Range<Face> faces = cavity.star();
    for (std::size_t k = 0; k < faces.size(); ++k) set(faces[k], foreseen_[k]);
  }

  /// For the two faces that a cut adds on one side of a segment. Their vertex is where the normal
  /// at the cut meets the cell of `across`.
  void add_at_cut(const std::array<Face, 2>& faces, const Storage_site& segment, bool is_right,
                  const Storage_site& cut, Vertex across) {
    if (circles_.empty()) return;
    using Formulas = Formulas_for_sites<Among_crossings>;
    const Rough_circle circle =
        across == store_.infinite()
            ? Rough_circle()
            : Formulas::at_cut(cut, Formulas::line_of(segment).signed_by(is_right ? -1 : 1),
                               store_.site(across));
    for (const Face face : faces) set(face, circle);
  }

 private:
  ORTHOSDG_INLINED void set(Face face, const Rough_circle& circle) {
    const std::size_t number = store_.number_of(face);
    if (number >= circles_.size()) circles_.resize(number + 1);
    circles_[number] = circle;
  }

  /// Of the face that the segment, seen from `seat`, forms with an edge of the cavity's border.
  template <class Numbers>
  ORTHOSDG_FLATTENED Rough_circle circle_on(const Edge& edge, const Storage_site& segment,
                                            const Facing_line<Numbers>& seat) const {
    const Storage_site& from = store_.site(edge.from);
    const Storage_site& to = store_.site(edge.to);
    if (!from.is_segment() || !to.is_segment())
      return Formulas_for_sites<Numbers>::with_point(segment, seat, from, to);
    // The Voronoi edge between two segments stays on one side of each, so either of its old ends
    // shows those sides.
    const Rough_circle& inner = of(edge.inner);
    const Rough_circle& outer = of(edge.outer);
    return Formulas_for_sites<Numbers>::with_segments(
        seat, from, to, inner.radius - inner.error > outer.radius - outer.error ? inner : outer);
  }

  ORTHOSDG_NOT_INLINED Rough_circle circle_among_crossings(const Edge& edge,
                                                           const Storage_site& segment,
                                                           bool is_right) const {
    if (edge.from == store_.infinite() || edge.to == store_.infinite()) return {};
    return circle_on(
        edge, segment,
        Formulas_for_sites<Among_crossings>::line_of(segment).signed_by(is_right ? -1 : 1));
  }

  const Store& store_;
  std::vector<Rough_circle> circles_;
  std::vector<Rough_circle> foreseen_;
};

}  // namespace orthosdg::detail
