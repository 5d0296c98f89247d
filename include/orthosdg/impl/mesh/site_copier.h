// From CGAL's sites to plain ones. CGAL holds a crossing as the two segments that make it, and a
// piece as its whole segment and the crossings at its ends; the table has rounded coordinates.
#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/box.h>
#include <orthosdg/impl/mesh/site_table.h>
#include <orthosdg/planar/turn.h>
#include <orthosdg/predicate/construct_vertex_2.h>

#include <array>
#include <type_traits>
#include <vector>

namespace orthosdg::detail {

/// Fills a table with CGAL's sites on the kernel K, all but the ends of the segments.
template <class K>
class Site_copier {
 public:
  /// What tells the Vertex_placer that the table can stand in for the graph.
  struct Notes {
    bool is_segment;
    /// The table has the site's coordinates without rounding.
    bool is_exact;
    /// The site is exact, and is a point or runs along an axis, so the quickest predicates apply.
    bool is_plain;
  };

  /// site_of(number) returns a site.
  template <class Site_of>
  Site_copier(Site_table& table, Index count, const Site_of& site_of) {
    // link_segments_to_ends needs one place more.
    table.sites.reserve(std::size_t{count} + 1);
    table.is_rounded.resize(count);
    notes.reserve(count);
    for (Index i = 0; i < count; ++i) {
      const auto site = site_of(i);
      Diagram_site& copy = table.sites.emplace_back();
      if (site.is_point()) {
        const Point place = site.is_input() ? rounded(site.point()) : crossing(table, site, i);
        copy = {place, place};
        extent.include(place);
      } else if (site.is_input()) {
        copy = {rounded(site.source()), rounded(site.target())};
      } else {
        table.supports.add(i, {rounded(site.source_of_supporting_site()),
                               rounded(site.target_of_supporting_site())});
      }
      const bool is_exact =
          has_float_coordinates<K> && sizeof(typename K::FT) <= sizeof(double) && site.is_input();
      const int is_along_axis =
          int{copy.source.x == copy.target.x} | int{copy.source.y == copy.target.y};
      append(notes, {site.is_segment(), is_exact, is_exact && is_along_axis != 0});
    }
  }

  /// By site.
  std::vector<Notes> notes;
  /// The box around all sites.
  Box extent;

 private:
  template <class Point_2>
  static Point rounded(const Point_2& p) {
    return {CGAL::to_double(p.x()), CGAL::to_double(p.y())};
  }

  template <class Site_2>
  static Point crossing(Site_table& table, const Site_2& site, Index i) {
    const auto line = [&](unsigned k) {
      return Segment{rounded(site.source_of_supporting_site(k)),
                     rounded(site.target_of_supporting_site(k))};
    };
    const std::array lines = {line(0), line(1)};
    Point p;
    if constexpr (std::is_same_v<typename K::FT, double>) {
      const auto [place, is_exact] =
          rounded_crossing({position_of(lines[0].from), position_of(lines[0].to)},
                           {position_of(lines[1].from), position_of(lines[1].to)});
      p = {place[0], place[1]};
      table.is_rounded[i] = !is_exact;
    } else {
      using Crossing_point = typename Exact_kernel<K>::Point_2;
      const Crossing_point exact = exact_site<K>(site).point();
      p = rounded(exact);
      table.is_rounded[i] = exact != Crossing_point(p.x, p.y);
    }
    if (table.is_rounded[i]) table.crossing_lines.add(i, lines);
    return p;
  }
};

}  // namespace orthosdg::detail
