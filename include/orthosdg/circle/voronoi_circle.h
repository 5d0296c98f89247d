// Picks the circle class for three sites. Each class offers the same vocabulary:
//
//   point(p)            NEGATIVE inside the circle, ZERO on it, POSITIVE outside
//   centre(heading, p)  the sign of heading·(centre − p)
//   line(heading, p)    the line through p cuts (NEGATIVE), touches (ZERO) or misses the circle
//   construct()         the centre, rounded to doubles
//
// The circle must exist and meet its sites counter-clockwise.
#pragma once

#include <orthosdg/circle/corner_circle.h>
#include <orthosdg/circle/ppp_circle.h>
#include <orthosdg/circle/pps_circle.h>
#include <orthosdg/circle/pss_circle.h>
#include <orthosdg/circle/sss_circle.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <cstdint>

namespace orthosdg::detail {

enum class Circle_kind : std::uint8_t { ppp, pps, pss, sss, corner };

/// Three sites of any class, shifted cyclically so that the points come first.
template <class Any_site>
struct Points_first {
  ORTHOSDG_INLINED Points_first(const Any_site& p, const Any_site& q, const Any_site& r) {
    static constexpr std::array<std::uint8_t, 8> shifts = {0, 1, 2, 2, 0, 1, 0, 0};
    const auto a = static_cast<unsigned>(p.is_segment());
    const auto b = static_cast<unsigned>(q.is_segment());
    const auto c = static_cast<unsigned>(r.is_segment());
    const std::array<const Any_site*, 5> cycle = {&p, &q, &r, &p, &q};
    const unsigned shift = shifts[a + 2 * b + 4 * c];
    sites = {cycle[shift], cycle[shift + 1], cycle[shift + 2]};
    kind = static_cast<Circle_kind>(a + b + c);
  }

  Points_first(const std::array<const Any_site*, 3>& shifted, Circle_kind known)
      : sites(shifted), kind(known) {}

  std::array<const Any_site*, 3> sites;
  Circle_kind kind;
};

/// The sites of a circle, points first.
template <class Coordinate>
struct Circle_sites {
  using Point = typename Site<Coordinate>::Point;

  ORTHOSDG_INLINED Circle_sites(const Site<Coordinate>& p, const Site<Coordinate>& q,
                                const Site<Coordinate>& r)
      : Circle_sites(Points_first<Site<Coordinate>>(p, q, r)) {}

  ORTHOSDG_INLINED explicit Circle_sites(const Points_first<Site<Coordinate>>& shifted)
      : first(shifted.sites[0]),
        second(shifted.sites[1]),
        third(shifted.sites[2]),
        kind(shifted.kind) {
    if (kind == Circle_kind::pss && second->ends_at(first->source) &&
        third->ends_at(first->source)) {
      kind = Circle_kind::corner;
    }
  }

  ORTHOSDG_INLINED bool has_point_at(const Point& p) const {
    const auto is_at = [&](bool is_point, const Site<Coordinate>* site) {
      return static_cast<int>(is_point) & static_cast<int>(coincide(site->source, p));
    };
    return (is_at(kind != Circle_kind::sss, first) | is_at(kind <= Circle_kind::pps, second) |
            is_at(kind == Circle_kind::ppp, third)) != 0;
  }

  bool has_end_at(const Point& p) const {
    return (static_cast<int>(first->ends_at(p)) | static_cast<int>(second->ends_at(p)) |
            static_cast<int>(third->ends_at(p))) != 0;
  }

  const Site<Coordinate>* first;
  const Site<Coordinate>* second;
  const Site<Coordinate>* third;
  Circle_kind kind;
};

/// Returns visit(Circle_sites) for sites of another class, which read(site, is_segment) converts.
/// One early branch on the kind replaces a test of each site at every later step.
template <class Any_site, class Read, class Visitor>
ORTHOSDG_INLINED inline auto visit_circle_sites(const Any_site& p, const Any_site& q,
                                                const Any_site& r, const Read& read,
                                                const Visitor& visit) {
  const Points_first<Any_site> shifted(p, q, r);
  const auto as = [&](Circle_kind kind) ORTHOSDG_INLINED_LAMBDA {
    const Site<double> a = read(*shifted.sites[0], kind == Circle_kind::sss);
    const Site<double> b = read(*shifted.sites[1], kind >= Circle_kind::pss);
    const Site<double> c = read(*shifted.sites[2], kind >= Circle_kind::pps);
    return visit(Circle_sites<double>(Points_first<Site<double>>({&a, &b, &c}, kind)));
  };
  if (shifted.kind == Circle_kind::ppp) return as(Circle_kind::ppp);
  if (shifted.kind == Circle_kind::pps) return as(Circle_kind::pps);
  return shifted.kind == Circle_kind::pss ? as(Circle_kind::pss) : as(Circle_kind::sss);
}

template <class Plane, class Visitor>
auto visit_circle(Plane& plane, const Circle_sites<typename Plane::Coordinate>& sites,
                  const Visitor& visit) {
  const auto& p = *sites.first;
  const auto& q = *sites.second;
  const auto& r = *sites.third;
  switch (sites.kind) {
    case Circle_kind::ppp:
      return visit(Ppp_circle<Plane>(plane, p.source, q.source, r.source));
    case Circle_kind::pps:
      return visit(Pps_circle<Plane>(plane, p.source, q.source, r));
    case Circle_kind::pss:
      if constexpr (Plane::has_diagonals) {
        if (is_diagonal(q.heading) != is_diagonal(r.heading)) {
          return visit(Pss_circle<Plane, true>(plane, p.source, q, r));
        }
      }
      return visit(Pss_circle<Plane, false>(plane, p.source, q, r));
    case Circle_kind::sss: {
      const Tangent_triple<Plane> triple = face_segments(plane, p, q, r);
      if constexpr (Plane::has_diagonals) {
        if (is_diagonal(p.heading) != is_diagonal(q.heading) ||
            is_diagonal(p.heading) != is_diagonal(r.heading)) {
          return visit(Sss_circle<Plane, true>(plane, triple));
        }
      }
      return visit(Sss_circle<Plane, false>(plane, triple));
    }
    case Circle_kind::corner:
      break;
  }
  return visit(Corner_circle<Plane>(plane, p.source));
}

}  // namespace orthosdg::detail
