// From the arcs between cells to the lines between shapes, and the spacing of those shapes.
#pragma once

#include <orthosdg/geometry/chain_joiner.h>
#include <orthosdg/geometry/shape_border.h>
#include <orthosdg/impl/cells/border_arcs.h>

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// The point of a site that is nearest to p. It does not depend on a segment's direction, and lies
/// exactly on a horizontal or vertical one.
inline Point nearest_on_site(const Diagram& diagram, Index index, Point p) {
  const Diagram::Site& site = diagram.sites()[index];
  if (!site.is_segment()) return site.source;
  const auto [from, to] = std::minmax(site.source, site.target);
  const Point along = table_of(diagram).direction_of(index) * (from == site.source ? 1 : -1);
  if (dot(along, p - from) <= 0) return from;
  if (dot(along, p - to) >= 0) return to;
  if (from.x == to.x) return {from.x, p.y};
  return from.y == to.y ? Point{p.x, from.y} : from + along * dot(along, p - from);
}

/// Joins pieces that meet end to end into lines, ordered by their shapes.
inline std::vector<Shape_border> joined_borders(std::vector<Shape_border> pieces) {
  std::sort(pieces.begin(), pieces.end(), [](const Shape_border& a, const Shape_border& b) {
    return std::tie(a.shapes[0], a.shapes[1], a.points, a.clearance, a.nearest) <
           std::tie(b.shapes[0], b.shapes[1], b.points, b.clearance, b.nearest);
  });
  // Edges within a rounding of each other can be drawn as the same points.
  const auto repeats = [](const Shape_border& a, const Shape_border& b) {
    return a.shapes == b.shapes && a.points == b.points;
  };
  pieces.erase(std::unique(pieces.begin(), pieces.end(), repeats), pieces.end());
  using Node = std::pair<std::array<Index, 2>, Point>;
  Chain_joiner<Node> joiner(pieces.size(), [&](Index i) {
    const Shape_border& piece = pieces[i];
    return std::pair(Node{piece.shapes, piece.points.front()},
                     Node{piece.shapes, piece.points.back()});
  });
  std::vector<bool> is_continuation(pieces.size());
  for (Index i = 0; i < pieces.size(); ++i) {
    for (auto [next, last] = joiner.successors(i); next < last; ++next)
      is_continuation[next] = true;
  }
  std::vector<Shape_border> lines;
  joiner.visit_chains(
      [&](Index i) { return !is_continuation[i]; },
      [&](Index /*first*/, Index last) { return joiner.any_successor(last); },
      [&](const std::vector<Index>& chain) {
        Shape_border& line = lines.emplace_back(std::move(pieces[chain[0]]));
        for (std::size_t i = 1; i < chain.size(); ++i) {
          const Shape_border& next = pieces[chain[i]];
          line.points.insert(line.points.end(), next.points.begin() + 1, next.points.end());
          if (next.clearance < line.clearance)
            std::tie(line.clearance, line.nearest) = std::tie(next.clearance, next.nearest);
        }
      });
  std::stable_sort(lines.begin(), lines.end(), [](const Shape_border& a, const Shape_border& b) {
    return a.shapes < b.shapes;
  });
  return lines;
}

/// Calls visit(part) for each part of the arc that shape_borders keeps.
template <class Visitor>
void visit_border_parts(const Border_arc& arc, const Box& box, std::optional<double> below,
                        const Visitor& visit) {
  const std::optional<Curve> kept = below ? arc.curve.nearer_than(*below / 2) : arc.curve;
  if (!kept) return;
  visit_parts(*kept, box, [&](const Curve& part) {
    if (has_length(part)) visit(part);
  });
}

/// A part of an arc as a line, directed so that the lower shape is on its left.
inline Shape_border border_piece(const Diagram& diagram, const Border_arc& arc, const Curve& part,
                                 double tolerance) {
  const std::size_t low = arc.shapes[0] < arc.shapes[1] ? 0 : 1;
  const auto nearest = [&](std::size_t side) {
    return nearest_on_site(diagram, arc.sites[side], part.narrowest());
  };
  Shape_border piece = {{arc.shapes[low], arc.shapes[1 - low]},
                        part.polyline(tolerance),
                        part.clearance(),
                        {nearest(low), nearest(1 - low)}};
  if (low == 1) std::reverse(piece.points.begin(), piece.points.end());
  return piece;
}

/// The distance between two sites. They do not cross, so it is reached at an end of one.
inline double distance_between(const Diagram& diagram, Index a, Index b) {
  double least = HUGE_VAL;
  for (const auto& [own, other] : {std::pair(a, b), {b, a}}) {
    for (const Point end : {diagram.sites()[own].source, diagram.sites()[own].target})
      least = std::min(least, length(end - nearest_on_site(diagram, other, end)));
  }
  return least;
}

/// The least distance between two shapes whose border meets the box; infinite if there is none.
/// The middle of the closest pair of all lies on their border, so boxes that cover the input find
/// that pair between them.
inline double least_spacing_in(const Diagram& diagram, const Box& box) {
  for (const Flaw& flaw : diagram.flaws()) {
    if (flaw.first != flaw.second) return 0;
  }
  double least = HUGE_VAL;
  const bool is_everywhere = !std::isfinite(magnitude(box));
  Border_arcs(diagram, 0).visit_all([&](const Border_arc& arc) {
    const std::array<Index, 2>& sites = arc.sites;
    const auto box_of = [&](Index i) {
      return box_between(diagram.sites()[i].source, diagram.sites()[i].target);
    };
    const Box overlap = shared_by(box_of(sites[0]), box_of(sites[1]));
    // Boxes that are apart have an overlap of negative size, which bounds the distance from below.
    if (-std::min(overlap.width(), overlap.height()) >= least) return;
    const double distance = distance_between(diagram, sites[0], sites[1]);
    if (distance < least && (is_everywhere || !arc.curve.clipped(box).empty())) least = distance;
  });
  return least;
}

}  // namespace orthosdg::detail
