// The fans of a site's whole cell in a mesh, one or more for each of its edges. The cell must be
// bounded.
#pragma once

#include <orthosdg/impl/critical_area/edge_fans.h>
#include <orthosdg/impl/mesh/mesh.h>

#include <algorithm>
#include <array>
#include <utility>

namespace orthosdg::detail {

/// Calls visit(other site, its edge) counter-clockwise for the primary edges of a site. It starts
/// at the vertex of a face, and goes around once or up to the edge to `stop`. vertex_of(face) gives
/// the ends.
template <class Vertex_of, class Visitor>
void visit_primary_edges(const Mesh& mesh, Index site, Index first, Index stop,
                         const Vertex_of& vertex_of, const Visitor& visit) {
  Index face = first;
  Point from = vertex_of(face);
  do {
    const unsigned i = mesh.faces[face].index_of(site);
    const Index other = mesh.faces[face].before(i);
    if (other == stop) return;
    const bool is_primary = !mesh.is_secondary({face, after_index(i)});
    face = mesh.faces[face].neighbours[after_index(i)];
    const Point to = vertex_of(face);
    if (is_primary) visit(other, Segment{from, to});
    from = to;
  } while (face != first);
}

/// Calls visit(fan) around a point site, for the rays that end within `reach`.
template <class Visitor>
void visit_fans_of_point(const Mesh& mesh, Index point, double reach, const Visitor& visit) {
  const auto vertex_of = [&](Index face) {
    return mesh.rough_vertex(face) - mesh.sites[point].source;
  };
  visit_primary_edges(
      mesh, point, mesh.face_of_site[point], no_index, vertex_of,
      [&](Index other, const Segment& edge) {
        const Bisector curve = bisector_around(mesh, point, other);
        within_reach({curve, dot(curve.direction, edge.from), dot(curve.direction, edge.to)}, reach)
            .visit_fans(visit);
      });
}

/// Calls visit(fan) along one side of a segment site. The rays are those of that side, and may be
/// from any segment that holds this one.
template <class Visitor>
void visit_fans_of_side(const Mesh& mesh, Index segment, bool is_right, const Rays& rays,
                        double reach, const Visitor& visit) {
  // The left side runs from the target to the source, and the right side back.
  const Index source = mesh.sites[segment].ends[0];
  const Index target = mesh.sites[segment].ends[1];
  Index first = mesh.face_of_site[segment];
  for (unsigned i = mesh.faces[first].index_of(segment);
       is_right && mesh.faces[first].after(i) != source;) {
    first = mesh.faces[first].neighbours[after_index(i)];
    i = mesh.faces[first].index_of(segment);
  }
  const Index start = is_right ? source : target;
  const Index stop = is_right ? target : source;
  const std::pair<double, double> span = span_of(mesh.sites[segment], rays);
  // In a vast window, rounding could move a distant vertex along the whole segment.
  const auto vertex_of = [&](Index face) {
    const std::array<Index, 3>& sites = mesh.faces[face].sites;
    const auto has = [&](Index end) {
      return std::find(sites.begin(), sites.end(), end) != sites.end();
    };
    const Point p = rays.to_local(mesh.rough_vertex(face));
    return Point{p.x, has(start)  ? span.first
                      : has(stop) ? span.second
                                  : std::clamp(p.y, span.first, span.second)};
  };
  visit_primary_edges(mesh, segment, first, stop, vertex_of, [&](Index other, const Segment& edge) {
    visit_fan_beside(mesh, segment, other, rays, edge, reach, visit);
  });
}

}  // namespace orthosdg::detail
