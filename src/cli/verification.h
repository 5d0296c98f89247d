#pragma once

#include <orthosdg/graph.h>

#include <cstddef>
#include <functional>

namespace orthosdg::cli {

/// Is the structure sound, and every face's circle free of the sites across its edges? Only CGAL's
/// generic predicates are asked.
template <class Graph>
bool is_valid_by_generic_predicates(const Graph& graph,
                                    const std::function<void(double)>& progress) {
  if (!graph.is_valid(false, 0)) return false;
  if (graph.dimension() < 2) return true;
  const typename detail::Generic_traits<detail::Kernel, CGAL::Tag_true>::Vertex_conflict_2 incircle;
  std::size_t done = 0;
  for (const auto face : graph.tds().face_handles()) {
    if (++done % 1024 == 0)
      progress(static_cast<double>(done) / static_cast<double>(graph.tds().number_of_faces()));
    const int first = graph.is_infinite(face) ? face->index(graph.infinite_vertex()) : 0;
    const auto site = [&](int i) { return face->vertex((first + i) % 3)->site(); };
    for (int i = 0; i < 3; ++i) {
      const auto across = graph.tds().mirror_vertex(face, i);
      if (graph.is_infinite(across) || across == face->vertex(i)) continue;
      const CGAL::Sign sign = graph.is_infinite(face)
                                  ? incircle(site(1), site(2), across->site())
                                  : incircle(site(0), site(1), site(2), across->site());
      if (sign == CGAL::NEGATIVE) return false;
    }
  }
  return true;
}

}  // namespace orthosdg::cli
