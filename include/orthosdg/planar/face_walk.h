#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/lists.h>

#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// The faces of a plane graph. Half-edges 2i and 2i + 1 are the two sides of edge i.
class Face_walk {
 public:
  /// `face_of` has the face of each half-edge, or no_index for one that is not in the graph.
  Face_walk(std::vector<Index> face_of, Index face_count)
      : face_of_(std::move(face_of)),
        face_count_(face_count),
        half_edges_(face_count, [&](const auto& add) {
          for (Index half_edge = 0; half_edge < face_of_.size(); ++half_edge) {
            if (face_of_[half_edge] != no_index) add(face_of_[half_edge], half_edge);
          }
        }) {}

  Index face_count() const { return face_count_; }
  Index face_of(Index half_edge) const { return face_of_[half_edge]; }
  Range<Index> half_edges_of(Index face) const { return half_edges_[face]; }

  /// Calls visit(face) once for each face that can be reached from `start` through faces that pass
  /// may_enter(face). The walk calls cross(half-edge) whenever it leaves that half-edge's face for
  /// its twin's, on the way back too. So one running state can serve all faces, with no copies.
  template <class May_enter, class Cross, class Visitor>
  void walk(Index start, const May_enter& may_enter, const Cross& cross,
            const Visitor& visit) const {
    struct Visit {
      const Index* next;
      const Index* end;
      Index way_back;
    };
    std::vector<bool> is_reached(face_count_);
    std::vector<Visit> stack;
    const auto enter = [&](Index face, Index way_back) {
      is_reached[face] = true;
      visit(face);
      append(stack, {half_edges_[face].begin(), half_edges_[face].end(), way_back});
    };
    for (enter(start, no_index); !stack.empty();) {
      Visit& top = stack.back();
      if (top.next == top.end) {
        if (top.way_back != no_index) cross(top.way_back);
        stack.pop_back();
        continue;
      }
      const Index half_edge = *top.next++;
      const Index beyond = face_of_[half_edge ^ 1];
      if (is_reached[beyond] || !may_enter(beyond)) continue;
      cross(half_edge);
      enter(beyond, half_edge ^ 1);
    }
  }

  template <class Cross, class Visitor>
  void walk(Index start, const Cross& cross, const Visitor& visit) const {
    walk(
        start, [](Index /*face*/) { return true; }, cross, visit);
  }

 private:
  std::vector<Index> face_of_;
  Index face_count_;
  Lists<Index> half_edges_;
};

}  // namespace orthosdg::detail
