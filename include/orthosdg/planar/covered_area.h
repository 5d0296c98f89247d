// The exact area of any polygon, valid or not. A polygon covers what its outer ring winds around
// and none of its holes does. The loops of a ring that crosses itself may cancel in the shoelace
// formula, so that formula is applied to the outline of the covered faces instead.
#pragma once

#include <orthosdg/planar/exact_noder.h>
#include <orthosdg/planar/exact_point.h>
#include <orthosdg/planar/polygon_edges.h>
#include <orthosdg/planar/winding_walk.h>

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Twice the area of a polygon that is known to be valid, and so is its own outline.
inline Rational doubled_valid_area(const Polygon& polygon) {
  Rational total(0);
  visit_rings(polygon, [&](const Ring& ring, Path_role role) {
    Rational sum(0);
    visit_ring_edges(ring, [&](Point from, Point to) { sum += swept(exactly(from), exactly(to)); });
    total += role == Path_role::hole ? -CGAL::abs(sum) : CGAL::abs(sum);
  });
  return total;
}

/// Each crossing adds its digits to the denominator, so a running sum would take quadratic time.
inline Rational sum_in_pairs(std::vector<Rational> terms) {
  for (std::size_t gap = 1; gap < terms.size(); gap *= 2) {
    for (std::size_t i = 0; i + gap < terms.size(); i += 2 * gap)
      terms[i] += std::exchange(terms[i + gap], 0);
  }
  return terms.empty() ? 0 : std::move(terms[0]);
}

/// Twice the area that a polygon covers, also if it crosses itself.
inline Rational doubled_covered_area(const Polygon& polygon) {
  Polygon_edges edges({&polygon, &polygon + 1});
  const auto cross_edge = [&](Index edge, int gain) { edges.cross(edge, gain); };
  const auto is_covered = [&] { return edges.cover().depth() > 0; };
  const Arrangement given(edges.segments());
  if (given.intersecting().empty()) {
    Rational sum(0);
    Winding_walk(given).visit_outline(cross_edge, is_covered, [&](Point from, Point to) {
      sum += swept(exactly(from), exactly(to));
    });
    return sum;
  }
  const Exact_noder noder(given);
  const Basic_arrangement<Exact_piece> noded(noder.pieces());
  const auto cross_piece = [&](Index piece, int gain) {
    const Index source = noder.source_of(piece);
    given.cross(gain < 0 ? source : Arrangement::twin(source), cross_edge);
  };
  std::vector<Rational> terms;
  Winding_walk(noded).visit_outline(cross_piece, is_covered, [&](Exact_node from, Exact_node to) {
    terms.push_back(swept(exact_place(*from.spot), exact_place(*to.spot)));
  });
  return sum_in_pairs(std::move(terms));
}

/// A quick proof that a polygon has area: its outer ring passes its least point once and turns
/// there, and all holes stay to the right of that point. Rings need size() and operator[].
template <class Any_ring, class Holes>
bool has_exposed_corner(const Any_ring& outer, const Holes& holes) {
  const auto count = static_cast<Index>(outer.size());
  if (count < 3) return false;
  Index least = 0;
  Index visits = 0;
  for (Index i = 0; i < count; ++i) {
    if (outer[i] < outer[least]) std::tie(least, visits) = std::pair(i, 0U);
    visits += outer[i] == outer[least] && outer[i] != outer[i + 1 == count ? 0 : i + 1] ? 1U : 0U;
  }
  if (visits != 1) return false;
  for (const auto& hole : holes) {
    for (Index i = 0; i < hole.size(); ++i) {
      if (!(outer[least] < hole[i])) return false;
    }
  }
  return turn_at(outer, decltype(outer.size()){least}) != ZERO;
}

/// All its points are on one line.
inline bool is_flat(const Ring& ring) {
  const auto second = std::find_if(ring.begin(), ring.end(), [&](Point p) { return p != ring[0]; });
  return std::all_of(second, ring.end(), [&](Point p) {
    return p == *second || p == ring[0] || turn(ring[0], *second, p) == ZERO;
  });
}

inline bool has_area(const Polygon& polygon) {
  return has_exposed_corner(polygon.outer, polygon.holes) ||
         (!is_flat(polygon.outer) && doubled_covered_area(polygon).sign() == POSITIVE);
}

}  // namespace orthosdg::detail
