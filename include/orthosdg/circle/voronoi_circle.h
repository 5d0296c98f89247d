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

#include <array>
#include <cstdint>

namespace orthosdg::detail {

enum class Circle_kind : std::uint8_t { ppp, pps, pss, sss, corner };

/// The sites of a circle, shifted cyclically so that the points come first.
template <class Coordinate>
struct Circle_sites {
  [[gnu::always_inline]] Circle_sites(const Site<Coordinate>& p, const Site<Coordinate>& q,
                                      const Site<Coordinate>& r) {
    static constexpr std::array<std::uint8_t, 8> shifts = {0, 1, 2, 2, 0, 1, 0, 0};
    const int a = p.is_segment() ? 1 : 0;
    const int b = q.is_segment() ? 1 : 0;
    const int c = r.is_segment() ? 1 : 0;
    const std::array<const Site<Coordinate>*, 5> cycle = {&p, &q, &r, &p, &q};
    const int shift = shifts[a + 2 * b + 4 * c];
    first = cycle[shift];
    second = cycle[shift + 1];
    third = cycle[shift + 2];
    kind = static_cast<Circle_kind>(a + b + c);
    if (kind == Circle_kind::pss && second->ends_at(first->source) &&
        third->ends_at(first->source)) {
      kind = Circle_kind::corner;
    }
  }

  [[gnu::always_inline]] bool has_point_at(const Position<Coordinate>& p) const {
    return (static_cast<int>(first->is_point_at(p)) | static_cast<int>(second->is_point_at(p)) |
            static_cast<int>(third->is_point_at(p))) != 0;
  }

  bool has_end_at(const Position<Coordinate>& p) const {
    return (static_cast<int>(first->ends_at(p)) | static_cast<int>(second->ends_at(p)) |
            static_cast<int>(third->ends_at(p))) != 0;
  }

  const Site<Coordinate>* first;
  const Site<Coordinate>* second;
  const Site<Coordinate>* third;
  Circle_kind kind;
};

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
