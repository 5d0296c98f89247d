// Turns a closed walk along the edges of an arrangement into the simple rings of a polygon.
#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/planar/turn.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

namespace orthosdg::detail {

/// Adds a ring that runs with the polygon on its left. It will start at its least point.
inline void add_simple_ring(Ring ring, Polygon& polygon) {
  ensure(ring.size() >= 3, "a ring has three corners");
  std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
  const bool is_outer = turn(ring.back(), ring[0], ring[1]) == POSITIVE;
  (is_outer ? polygon.outer : polygon.holes.emplace_back()) = std::move(ring);
}

/// Calls visit(ring) for the loops into which a closed walk falls where it passes a point again.
/// Each such point must be among the junctions twice, which are sorted here.
template <class Visitor>
void visit_loops(Ring walk, std::vector<Point>& junctions, const Visitor& visit) {
  boost::sort::pdqsort_branchless(junctions.begin(), junctions.end());
  std::map<Point, std::size_t> places;
  for (std::size_t i = 1; i < junctions.size(); ++i) {
    if (junctions[i - 1] == junctions[i]) places.emplace(junctions[i], walk.size());
  }
  if (places.empty()) return visit(std::move(walk));
  Ring open;
  for (const Point p : walk) {
    if (const auto found = places.find(p); found != places.end()) {
      std::size_t& place = found->second;
      if (place < open.size() && open[place] == p) {
        visit(Ring(open.begin() + static_cast<std::ptrdiff_t>(place), open.end()));
        open.resize(place);
      }
      place = open.size();
    }
    open.push_back(p);
  }
  visit(std::move(open));
}

/// The same for a walk that may return to any of its points.
template <class Visitor>
void visit_loops(Ring walk, const Visitor& visit) {
  std::vector<Point> junctions = walk;
  visit_loops(std::move(walk), junctions, visit);
}

}  // namespace orthosdg::detail
