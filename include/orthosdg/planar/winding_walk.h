#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/planar/arrangement.h>

#include <vector>

namespace orthosdg::detail {

/// Finds winding numbers in all faces of an arrangement, with no geometry: they are zero outside,
/// and change by one across each segment of a closed path.
///
/// The caller keeps the numbers. A walk calls cross(segment, gain) as Arrangement::cross() does,
/// and visit(face) once in each face, when the numbers are that face's. It ends where it began.
template <class Edge>
class Winding_walk {
 public:
  explicit Winding_walk(const Basic_arrangement<Edge>& arrangement)
      : arrangement_(arrangement), faces_(arrangement.faces()) {
    ORTHOSDG_ASSERT(arrangement.intersecting().empty());
  }

  const Face_walk& faces() const { return faces_; }

  /// Reaches what it can through the faces that pass may_enter(face).
  template <class May_enter, class Cross, class Visitor>
  void from(Index start, const May_enter& may_enter, const Cross& cross,
            const Visitor& visit) const {
    faces_.walk(
        start, may_enter, [&](Index half_edge) { arrangement_.cross(half_edge, cross); }, visit);
  }

  template <class Cross, class Visitor>
  void from_outside(const Cross& cross, const Visitor& visit) const {
    from(
        Arrangement::outer_face, [](Index /*face*/) { return true; }, cross, visit);
  }

  /// Calls visit(from, to) around the faces where is_inside() holds, with those on the left.
  template <class Cross, class Is_inside, class Visitor>
  void visit_outline(const Cross& cross, const Is_inside& is_inside, const Visitor& visit) const {
    std::vector<bool> inside(faces_.face_count());
    from_outside(cross, [&](Index face) { inside[face] = is_inside(); });
    arrangement_.visit_half_edges([&](Index half_edge) {
      const Index twin = Arrangement::twin(half_edge);
      if (inside[faces_.face_of(half_edge)] && !inside[faces_.face_of(twin)])
        visit(arrangement_.start_of(half_edge), arrangement_.start_of(twin));
    });
  }

 private:
  const Basic_arrangement<Edge>& arrangement_;
  Face_walk faces_;
};

}  // namespace orthosdg::detail
