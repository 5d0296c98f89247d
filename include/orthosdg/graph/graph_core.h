#pragma once

#include <orthosdg/graph/face_base.h>
#include <orthosdg/graph/storage_site.h>

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <orthosdg/number/extensions.h>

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

/// The next face counter-clockwise around one of its vertices.
inline Face_handle next_around(Vertex_handle v, Face_handle face) {
  return face->neighbor(next_index(index_in(face, v)));
}

/// The first neighbour of the vertex that passes the test, or null. The graph must have faces.
template <class Test>
Vertex_handle find_neighbour(Vertex_handle v, const Test& test) {
  Face_handle face = v->face();
  do {
    const Vertex_handle neighbour = face->vertex(next_index(index_in(face, v)));
    if (test(neighbour)) return neighbour;
    face = next_around(v, face);
  } while (face != v->face());
  return {};
}

/// The vertex at a segment's source (end 0) or target (end 1).
inline Vertex_handle end_vertex(Vertex_handle segment, unsigned end) {
  const Storage_site& site = segment->storage_site();
  const Storage_site wanted = end == 0 ? site.source_site() : site.target_site();
  return find_neighbour(segment, [&](Vertex_handle v) {
    const Storage_site& point = v->storage_site();
    if (!point.is_point()) return false;
    if (point.is_input() && wanted.is_input()) return coincide(point.position(), wanted.position());
    return Cgal_graph::Geom_traits::Equal_2()(point.site(), wanted.site());
  });
}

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
  friend class Segment_inserter;
  friend class Segment_splitter;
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
