// CGAL's own traits to compare with, and graphs in a form that can be compared.
#pragma once

#include <orthosdg/graph/face_base.h>
#include <orthosdg/predicate/construct_vertex_2.h>

#include "support/sketch.h"

#include <CGAL/CORE_Expr.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>
#include <string>

namespace orthosdg::test {

using Kernel = CGAL::Simple_cartesian<double>;
using Stock_traits = CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel>;
using Reference_traits =
    CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel, CGAL::Field_with_sqrt_tag,
                                                   CGAL::Simple_cartesian<CORE::Expr>,
                                                   CGAL::Field_with_sqrt_tag>;
/// With its floating-point filter, CORE misjudges some ties among nearly parallel segments.
inline const bool core_had_its_filter = CORE::setFpFilterFlag(false);

using Site_2 = Reference_traits::Site_2;
using Point_2 = Kernel::Point_2;

/// CGAL's graph class with faces ordered by age. By default it orders them by address, which can
/// change the crossing that an insertion finds first, and so how a tie is split.
template <class Traits, class Storage = CGAL::Segment_Delaunay_graph_storage_traits_2<Traits>>
using Repeatable_graph = CGAL::Segment_Delaunay_graph_2<
    Traits, Storage,
    CGAL::Triangulation_data_structure_2<CGAL::Segment_Delaunay_graph_vertex_base_2<Storage>,
                                         detail::Face_base<>>>;

/// The exact coordinates, however the point is defined.
template <class Site>
std::string name_of_point(const Site& site) {
  using Rational = CGAL::Exact_rational;
  using Vector = std::array<Rational, 2>;
  const auto exact = [](const auto& p) {
    return Vector{CGAL::to_double(p.x()), CGAL::to_double(p.y())};
  };
  Vector p;
  if (site.is_input()) {
    p = exact(site.point());
  } else {
    const Vector a = exact(site.source_of_supporting_site(0));
    const Vector b = exact(site.target_of_supporting_site(0));
    const Vector c = exact(site.source_of_supporting_site(1));
    const Vector d = exact(site.target_of_supporting_site(1));
    const auto height = [&](const Vector& v) -> Rational {
      return (d[0] - c[0]) * (v[1] - c[1]) - (d[1] - c[1]) * (v[0] - c[0]);
    };
    const Rational t = height(a) / (height(a) - height(b));
    p = {a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])};
  }
  std::ostringstream name;
  name << '(' << p[0] << ' ' << p[1] << ')';
  return name.str();
}

template <class Site>
std::string name_of(const Site& site) {
  if (site.is_point()) return name_of_point(site);
  const std::string source = name_of_point(site.source_site());
  const std::string target = name_of_point(site.target_site());
  return std::min(source, target) + std::max(source, target);
}

template <class Graph>
std::map<typename Graph::Vertex_handle, std::string> names_in(const Graph& graph) {
  std::map<typename Graph::Vertex_handle, std::string> names = {{graph.infinite_vertex(), "inf"}};
  for (auto v = graph.finite_vertices_begin(); v != graph.finite_vertices_end(); ++v) {
    names[v] = name_of(v->site());
  }
  return names;
}

using Fingerprint = std::multiset<std::string>;

template <class Graph>
Fingerprint faces_of(const Graph& graph) {
  const auto names = names_in(graph);
  Fingerprint faces;
  for (const auto& [vertex, name] : names) faces.insert(name);
  if (graph.dimension() < 2) return faces;
  for (auto f = graph.all_faces_begin(); f != graph.all_faces_end(); ++f) {
    std::array<std::string, 3> sites = {names.at(f->vertex(0)), names.at(f->vertex(1)),
                                        names.at(f->vertex(2))};
    std::rotate(sites.begin(), std::min_element(sites.begin(), sites.end()), sites.end());
    faces.insert(sites[0] + ", " + sites[1] + ", " + sites[2]);
  }
  return faces;
}

/// Compares CGAL's own centres, computed to over 1000 bits, and so uses none of our predicates.
inline bool have_one_centre(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& s) {
  if (!detail::Generic_traits<Kernel, CGAL::Tag_true>::Is_degenerate_edge_2()(p, q, r, s))
    return false;
  const auto centre = [](const auto&... sites) {
    return detail::Exact_traits<Kernel>::Construct_svd_vertex_2()(
        detail::exact_site<Kernel>(sites)...);
  };
  return (centre(p, q, r) - centre(q, p, s)).squared_length() < 0x1p-900;
}

/// The sites, and the pairs of them whose cells share an edge of non-zero length.
template <class Graph>
Fingerprint diagram_of(const Graph& graph) {
  const auto names = names_in(graph);
  Fingerprint diagram;
  for (const auto& [vertex, name] : names) diagram.insert(name);
  for (auto e = graph.finite_edges_begin(); e != graph.finite_edges_end(); ++e) {
    const auto [f, i] = *e;
    const auto p = f->vertex(Graph::ccw(i));
    const auto q = f->vertex(Graph::cw(i));
    if (graph.dimension() == 2 && !graph.is_infinite(f) && !graph.is_infinite(f->neighbor(i)) &&
        have_one_centre(p->site(), q->site(), f->vertex(i)->site(),
                        graph.tds().mirror_vertex(f, i)->site())) {
      continue;
    }
    diagram.insert(std::min(names.at(p), names.at(q)) + " | " + std::max(names.at(p), names.at(q)));
  }
  return diagram;
}

/// Points every segment up or to the right. CGAL's graph class can lose part of a segment that
/// overlaps another in the opposite direction, whatever the traits.
inline Sketch directed_alike(Sketch sketch) {
  for (Stroke& s : sketch) {
    if (std::tie(s[2], s[3]) < std::tie(s[0], s[1])) s = {s[2], s[3], s[0], s[1]};
  }
  return sketch;
}

}  // namespace orthosdg::test
