#pragma once

#include <orthosdg/graph/face_base.h>
#include <orthosdg/graph/storage_site.h>

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <orthosdg/graph/store.h>
#include <orthosdg/number/extensions.h>

namespace orthosdg::detail {

using Tds =
    CGAL::Triangulation_data_structure_2<CGAL::Segment_Delaunay_graph_vertex_base_2<Storage_traits>,
                                         Face_base<>>;
using Vertex_handle = Tds::Vertex_handle;
using Face_handle = Tds::Face_handle;
using Cgal_graph = CGAL::Segment_Delaunay_graph_2<Traits_2<Kernel>, Storage_traits, Tds>;

/// The part of Handle_store that needs no graph.
struct Handles {
  using Vertex = Vertex_handle;
  using Face = Face_handle;

  static Vertex no_vertex() { return {}; }
  static const Storage_site& site(Vertex v) { return v->storage_site(); }
  static Face face(Vertex v) { return v->face(); }
  static Vertex vertex(Face face, int i) { return face->vertex(i); }
  static Face neighbour(Face face, int i) { return face->neighbor(i); }
};

/// The Voronoi vertex of a finite face. Sites without crossings need not pass through CGAL's.
inline Position<double> centre_of_face(Face_handle face) {
  const Storage_site& p = face->vertex(0)->storage_site();
  const Storage_site& q = face->vertex(1)->storage_site();
  const Storage_site& r = face->vertex(2)->storage_site();
  const auto centre = [](const auto& circle) ORTHOSDG_INLINED_LAMBDA { return centre_of(circle); };
  if (p.is_plain() && q.is_plain() && r.is_plain()) return visit_plain_circle(p, q, r, centre);
  if (p.is_input() && q.is_input() && r.is_input()) return visit_any_angle_circle(p, q, r, centre);
  return Construct_vertex_2<Kernel, CGAL::Tag_true>::rounded(p.site(), q.site(), r.site());
}

/// CGAL's graph, opened to the algorithms that edit it.
///
/// One rule holds beyond CGAL's: a crossing that doubles can hold is stored as an input point.
class Graph_core : public Cgal_graph {
  friend class Face_builder;
  friend class Graph_reader;
  friend class Input_list;
  friend class Handle_store;
  friend class Site_inserter;
  friend class Site_remover;
  friend class Bulk_builder;

 protected:
  /// CGAL keeps the structure in a private base and hands out only a constant view.
  Tds& editable_tds() { return const_cast<Tds&>(tds()); }

  /// For a point that is not a site of the graph.
  Storage_site stored_point(const Position<double>& p) {
    return Storage_site::construct_storage_site_2(pc_.add_new({p[0], p[1]}));
  }
};

}  // namespace orthosdg::detail
