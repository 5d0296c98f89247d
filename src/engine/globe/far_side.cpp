#include "engine/globe/far_side.h"

#include <orthosdg/planar/exact_point.h>
#include <orthosdg/planar/turn.h>

#include "store/tile_splitter.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace orthosdg::detail {
namespace {

/// For a triangle that runs counter-clockwise.
bool is_outside_circle(const std::array<Point, 3>& triangle, Point p) {
  double sum = 0;
  double size = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Point a = triangle[i] - p;
    const Point b = triangle[(i + 1) % 3] - p;
    const Point c = triangle[(i + 2) % 3] - p;
    sum += dot(a, a) * cross(b, c);
    size += dot(a, a) * (std::abs(b.x * c.y) + std::abs(b.y * c.x));
  }
  constexpr double rounding = 0x1p-48;  // Three times Shewchuk's bound.
  if (std::abs(sum) > rounding * size && size > least_safe_square) return sum < 0;
  Rational exact = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Exact_point a = exact_step(p, triangle[i]);
    exact += (a[0] * a[0] + a[1] * a[1]) *
             swept(exact_step(p, triangle[(i + 1) % 3]), exact_step(p, triangle[(i + 2) % 3]));
  }
  return exact.sign() == NEGATIVE;
}

/// Calls visit(sites, shapes) for each end at infinity, with left and right as seen on the way out.
template <class Visitor>
void visit_endless_edges(const Diagram& diagram, const Visitor& visit) {
  const auto swapped = [](const std::array<Index, 2>& sides) {
    return std::array{sides[1], sides[0]};
  };
  for (Index i = 0; i < diagram.edges().size(); ++i) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (edge.vertices[0] == no_index) visit(swapped(edge.sites), swapped(edge.shapes));
    if (edge.vertices[1] == no_index)
      visit(edge.sites, notes_of(diagram).shapes_at_target(i, edge.shapes));
  }
}

}  // namespace

Far_side::Far_side(const Diagram& diagram) : diagram_(diagram) {
  using Sides = std::array<Index, 2>;
  std::vector<std::pair<Sides, Sides>> rays;
  std::vector<Index> points;
  visit_endless_edges(diagram, [&](const Sides& sites, const Sides& shapes) {
    rays.emplace_back(sites, shapes);
    for (const Index site : sites) {
      if (!diagram.sites()[site].is_segment()) points.push_back(site);
    }
  });
  if (points.empty()) return;
  find_corners(std::move(points));
  for (const auto& [sites, shapes] : rays) {
    const Index side = vertex_beyond(sites);
    Corner& start = corners_[side];
    Corner& end = corners_[(side + 1) % corners_.size()];
    if (start.site == sites[1]) start.shapes[1] = shapes[1];
    if (end.site == sites[0]) end.shapes[0] = shapes[0];
  }
  triangulate();
}

/// By Andrew's method: the lower chain from left to right, and then the upper one back.
void Far_side::find_corners(std::vector<Index> sites) {
  const auto point_of = [&](Index site) { return diagram_.sites()[site].source; };
  std::sort(sites.begin(), sites.end(),
            [&](Index a, Index b) { return point_of(a) < point_of(b); });
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  for (const bool is_lower : {true, false}) {
    const std::size_t first = corners_.size();
    for (const Index site : sites) {
      while (corners_.size() >= first + 2 &&
             turn(corners_.end()[-2].point, corners_.back().point, point_of(site)) != POSITIVE)
        corners_.pop_back();
      corners_.push_back({site, point_of(site), {no_index, no_index}});
    }
    corners_.pop_back();
    if (is_lower) rightmost_ = static_cast<Index>(corners_.size());
    std::reverse(sites.begin(), sites.end());
  }
  ensure(corners_.size() >= 2, "a diagram with edges has two corners on its hull");
}

Segment Far_side::hull_piece(const std::array<Index, 2>& sites) const {
  const auto point_of = [&](std::size_t side) {
    const Diagram::Site& own = diagram_.sites()[sites[side]];
    return own.ends[0] == sites[1 - side] ? own.target : own.source;
  };
  return {point_of(1), point_of(0)};
}

Index Far_side::vertex_beyond(const std::array<Index, 2>& sites) const {
  const Segment piece = hull_piece(sites);
  const bool is_lower = piece.from < piece.to;
  const auto first = corners_.begin() + (is_lower ? 0 : rightmost_);
  const auto after = std::partition_point(
      first + 1, is_lower ? corners_.begin() + rightmost_ : corners_.end(),
      [&](const Corner& c) { return !(is_lower ? piece.from < c.point : c.point < piece.from); });
  return static_cast<Index>(after - corners_.begin() - 1);
}

/// By Chew's method: the corners are taken off in a scattered order, and put back one by one.
void Far_side::triangulate() {
  const auto count = static_cast<Index>(corners_.size());
  if (count == 2) return edges_.push_back({{1, 0}, {0, 1}});
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::array<Index, 2>> neighbours(count);
  for (Index i = 0; i < count; ++i) {
    std::swap(order[i], order[static_cast<Index>(scattered(i) * (i + 1))]);
    neighbours[i] = {(i + count - 1) % count, (i + 1) % count};
  }
  for (Index i = count - 1; i > 1; --i) {
    const auto [before, after] = neighbours[order[i]];
    neighbours[before][1] = after;
    neighbours[after][0] = before;
  }

  // By a directed edge: the third corner of the triangle on its left.
  std::unordered_map<std::uint64_t, Index> apex;
  std::vector<std::array<Index, 2>> open;
  for (Index i = 2; i < count; ++i) {
    const Index a = order[i];
    for (open = {{neighbours[a][1], neighbours[a][0]}}; !open.empty();) {
      const auto [b, c] = open.back();
      open.pop_back();
      const auto across = apex.find(packed(c, b));
      if (across == apex.end() ||
          !is_outside_circle({corners_[a].point, corners_[b].point, corners_[c].point},
                             corners_[across->second].point)) {
        apex[packed(a, b)] = c;
        apex[packed(b, c)] = a;
        apex[packed(c, a)] = b;
        continue;
      }
      const Index d = across->second;
      for (const std::uint64_t edge : {packed(c, b), packed(b, d), packed(d, c)}) apex.erase(edge);
      open.insert(open.end(), {{b, d}, {d, c}});
    }
  }

  // Each edge goes into the triangle that has its right corner before its left one.
  for (std::vector<Edge> ways_in = {{{0, count - 1}, {count - 1, no_index}}}; !ways_in.empty();) {
    Edge edge = ways_in.back();
    ways_in.pop_back();
    const auto [left, right] = edge.corners;
    const auto found = apex.find(packed(right, left));
    edge.vertices[1] = found == apex.end() ? left : count + static_cast<Index>(triangles_.size());
    edges_.push_back(edge);
    if (found == apex.end()) continue;
    triangles_.push_back({right, left, found->second});
    ways_in.push_back({{left, found->second}, {edge.vertices[1], no_index}});
    ways_in.push_back({{found->second, right}, {edge.vertices[1], no_index}});
  }
  ensure(triangles_.size() + 2 == count, "the hull falls into triangles");
}

Index farthest_site(const Diagram& diagram, Point p) {
  constexpr double rounding = 0x1p-48;
  double least_farthest = 0;
  for (const Diagram::Site& site : diagram.sites())
    least_farthest = std::max(least_farthest, length(site.source - p) * (1 - rounding));
  std::pair<Rational, Index> best = {-1, no_index};
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    const Diagram::Site& site = diagram.sites()[i];
    if (site.is_segment() || length(site.source - p) < least_farthest) continue;
    const Exact_point step = exact_step(p, site.source);
    best = std::max(best, std::pair<Rational, Index>(step[0] * step[0] + step[1] * step[1], i));
  }
  return best.second;
}

}  // namespace orthosdg::detail
