#pragma once

#include <orthosdg/graph/face_base.h>
#include <orthosdg/graph/storage_site.h>

#include <CGAL/Segment_Delaunay_graph_2.h>

#include <iterator>

namespace orthosdg::detail {

using Tds =
    CGAL::Triangulation_data_structure_2<CGAL::Segment_Delaunay_graph_vertex_base_2<Storage_traits>,
                                         Face_base<>>;
using Vertex_handle = Tds::Vertex_handle;
using Face_handle = Tds::Face_handle;
using Cgal_graph = CGAL::Segment_Delaunay_graph_2<Traits_2<Kernel>, Storage_traits, Tds>;

constexpr int next_index(int i) { return i == 2 ? 0 : i + 1; }
constexpr int previous_index(int i) { return i == 0 ? 2 : i - 1; }

/// Face::index without its branches.
inline int index_in(Face_handle face, Vertex_handle v) {
  return static_cast<int>(face->vertex(1) == v) + 2 * static_cast<int>(face->vertex(2) == v);
}

/// The index, in the neighbour, of the face's edge i.
inline int mirror_index(Face_handle face, int i) {
  return next_index(index_in(face->neighbor(i), face->vertex(next_index(i))));
}

/// CGAL's graph, opened to the algorithms that edit it.
class Graph_core : public Cgal_graph {
  friend class Bulk_builder;
  friend class Segment_inserter;
  friend class Segment_splitter;
  friend class Site_remover;

 protected:
  /// CGAL keeps the structure in a private base and hands out only a constant view.
  Tds& editable_tds() { return const_cast<Tds&>(tds()); }

  /// Adds a point, which may be a crossing, that is not yet a site and lies on no segment.
  Vertex_handle add_point(const Storage_site& point, Vertex_handle hint) {
    switch (number_of_vertices()) {
      case 0:
        return insert_first(point, CGAL::ORIGIN);
      case 1:
        return create_vertex_dim_up(point);
      case 2:
        return insert_third(point.site(), point);
      default:
        return insert_point(point, point.site(), hint);
    }
  }

  void list_point(Point_handle point) { isc_.emplace(point, point, true); }

  /// Makes the listed input segments those that support the graph's segments.
  void list_segments() {
    for (auto entry = isc_.begin(); entry != isc_.end();) {
      entry = boost::tuples::get<2>(*entry) ? std::next(entry) : isc_.erase(entry);
    }
    // After a bulk build the segments come in long sorted runs, so the hint is mostly right.
    auto hint = isc_.begin();
    for (const auto& vertex : tds().vertices()) {
      const Storage_site& site = vertex.storage_site();
      if (!site.is_segment()) continue;
      hint = std::next(isc_.emplace_hint(hint, site.source_of_supporting_site(),
                                         site.target_of_supporting_site(), false));
    }
  }
};

}  // namespace orthosdg::detail
