#include "engine/verbs/hot_spots.h"

#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/number/gauss_rule.h>

#include "store/narrowest_gap.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace orthosdg::detail {
namespace {

Border_course reversed(const Border_course& course) {
  Bisector bisector = course.bisector;
  bisector.direction = bisector.direction * -1;
  bisector.bend = -bisector.bend;
  bisector.widening = -bisector.widening;
  const auto& [from, to] = course.ends;
  return {bisector,
          {{{-to.parameter, to.point}, {-from.parameter, from.point}}},
          {course.is_cut[1], course.is_cut[0]}};
}

Pair_piece piece_of_border(const Tile_diagram& tile, const Border_arc& arc, const Curve& part) {
  const std::size_t low = arc.shapes[0] < arc.shapes[1] ? 0 : 1;
  const auto nearest = [&](std::size_t side) {
    return nearest_on_site(tile.diagram, arc.sites[side], part.narrowest());
  };
  const auto is_cut = [&](std::size_t end) {
    return part.ends()[end].parameter != arc.curve.ends()[end].parameter;
  };
  const Border_course course = {part.bisector(), part.ends(), {is_cut(0), is_cut(1)}};
  return {tile.numbers_of({arc.shapes[low], arc.shapes[1 - low]}),
          true,
          {},
          2 * part.clearance(),
          {nearest(low), nearest(1 - low)},
          low == 0 ? course : reversed(course)};
}

/// A border along a seam is in the windows on both sides of it, but only one tile may count it.
bool is_another_tiles(const Tile_diagram& tile, const Curve& part) {
  const auto& [from, to] = part.ends();
  return !tile.owns(from.point) && !tile.owns(to.point) &&
         !tile.owns(part.bisector().at(from.parameter / 2 + to.parameter / 2));
}

/// A pair's share of the critical area in a tile. Its nearest points are used only if the pair has
/// no border in the window.
Pair_piece piece_of_share(const Tile_diagram& tile, const Pair_share& share) {
  const Diagram& diagram = tile.diagram;
  const Point place = share.edge == no_index
                          ? diagram.sites()[share.sites[0]].source
                          : diagram.curve(diagram.edges()[share.edge]).narrowest();
  const std::array<Point, 2> nearest = {nearest_on_site(diagram, share.sites[0], place),
                                        nearest_on_site(diagram, share.sites[1], place)};
  return {tile.numbers_of(share.shapes),   false,   share.share,
          length(nearest[1] - nearest[0]), nearest, {}};
}

/// Puts the edges that seams have cut together again, so that tiles change no ranking.
std::vector<Border_course> whole_edges(const std::vector<Border_course>& parts, double slack) {
  const auto starts = Box_tree::sorted(parts.size(), [&](Index i) {
    return Box{parts[i].ends[0].point, parts[i].ends[0].point};
  });
  std::vector<Index> next(parts.size(), no_index);
  std::vector<bool> is_continuation(parts.size());
  for (Index i = 0; i < parts.size(); ++i) {
    if (!parts[i].is_cut[1]) continue;
    const Point end = parts[i].ends[1].point;
    std::pair<double, Index> nearest = {HUGE_VAL, no_index};
    starts.visit_meeting(Box{end, end}.grown(slack), [&](Index j) {
      if (j != i && parts[j].is_cut[0] && !is_continuation[j])
        nearest = std::min(nearest, std::pair(length(parts[j].ends[0].point - end), j));
    });
    next[i] = nearest.second;
    if (next[i] != no_index) is_continuation[next[i]] = true;
  }
  std::vector<Border_course> edges;
  std::vector<bool> is_used(parts.size());
  follow_chains(
      is_used, [&](Index i) { return !is_continuation[i]; },
      [&](Index /*first*/, Index last) { return next[last]; },
      [&](const std::vector<Index>& chain) {
        Curve::End& end = edges.emplace_back(parts[chain[0]]).ends[1];
        for (std::size_t i = 1; i < chain.size(); ++i) {
          const auto& [from, to] = parts[chain[i]].ends;
          end = {end.parameter + (to.parameter - from.parameter), to.point};
        }
      });
  return edges;
}

struct Weighed_edge {
  /// Its start, for an arc its middle, and its end.
  Polyline points;
  /// The share that it would have between parallel wires, and the same for each unit of length.
  double weight;
  double density;
};

Weighed_edge weighed(const Border_course& edge, const Defects& defects) {
  const auto& [from, to] = edge.ends;
  const auto width_at = [&](double u) {
    return 2 *
           std::max(0.0, defects.mean_radius() - defects.along_normal(edge.bisector.clearance(u)));
  };
  const double weight = gauss_integral(width_at, from.parameter, to.parameter);
  Polyline points = {from.point, to.point};
  if (edge.bisector.bend != 0)
    points.insert(points.begin() + 1, edge.bisector.at(from.parameter / 2 + to.parameter / 2));
  const double size = length(to.point - from.point);
  return {std::move(points), weight, size > 0 ? weight / size : 0};
}

/// The edges with the most weight for their length, until they have most of the weight.
std::vector<Polyline> riskiest_stretches(const std::vector<Border_course>& border,
                                         const Defects& defects) {
  std::vector<Weighed_edge> edges;
  constexpr double share_to_show = 0.8;
  double wanted = 0;
  for (const Border_course& edge : border)
    wanted += share_to_show * edges.emplace_back(weighed(edge, defects)).weight;
  std::stable_sort(edges.begin(), edges.end(), [](const Weighed_edge& a, const Weighed_edge& b) {
    return a.density > b.density;
  });
  // Edges of one even gap differ only by rounding, and go together.
  constexpr double nearly = 0.999;
  double least_density = 0;
  std::vector<Shape_border> taken;
  for (Weighed_edge& edge : edges) {
    if (wanted > 0) least_density = nearly * edge.density;
    if (edge.density < least_density) break;
    wanted -= edge.weight;
    taken.push_back({{}, std::move(edge.points), 0, {}});
  }
  std::vector<std::pair<double, Polyline>> by_length;
  for (Shape_border& line : joined_borders(std::move(taken))) {
    Axis_path path = {std::move(line.points), {}};
    const double size = path.length();
    by_length.emplace_back(-size, std::move(path.points));
  }
  std::sort(by_length.begin(), by_length.end());
  std::vector<Polyline> stretches;
  stretches.reserve(by_length.size());
  for (auto& [size, points] : by_length) stretches.push_back(std::move(points));
  return stretches;
}

/// A gap gives way only to one that is narrower than its own rounding allows.
double plainly_less_than(double spacing, const std::array<Point, 2>& nearest) {
  return std::max(0.0, spacing - rounding_at(nearest[0], spacing));
}

/// A bit for each side of the box that the point lies beyond.
unsigned sides_passed(const Box& box, Point p) {
  return (p.x < box.low.x ? 1U : 0U) | (p.x > box.high.x ? 2U : 0U) | (p.y < box.low.y ? 4U : 0U) |
         (p.y > box.high.y ? 8U : 0U);
}

}  // namespace

std::vector<Pair_piece> pair_pieces(const Tile_diagram& tile, const Window& window,
                                    const std::vector<Sector>& sectors) {
  std::vector<Pair_piece> pieces;
  for (const Pair_share& share : pair_shares(tile.diagram, sectors))
    pieces.push_back(piece_of_share(tile, share));
  Border_arcs(tile.diagram, 0).visit_all([&](const Border_arc& arc) {
    window.visit_parts(arc.curve, [&](const Curve& part) {
      if (part.source() != part.target() && !is_another_tiles(tile, part))
        pieces.push_back(piece_of_border(tile, arc, part));
    });
  });
  return pieces;
}

std::vector<io::Hot_spot> hot_spots_of(std::vector<Pair_piece> pieces, const Defects& defects,
                                       const Ranking& ranking) {
  std::sort(pieces.begin(), pieces.end(), [](const Pair_piece& a, const Pair_piece& b) {
    return std::tie(a.shapes[0], a.shapes[1], b.is_border, a.spacing, a.nearest, a.share.area) <
           std::tie(b.shapes[0], b.shapes[1], a.is_border, b.spacing, b.nearest, b.share.area);
  });
  std::vector<io::Hot_spot> pairs;
  for (auto piece = pieces.begin(); piece != pieces.end();) {
    io::Hot_spot pair = {piece->shapes, 0, piece->spacing, piece->nearest};
    Share share;
    for (; piece != pieces.end() && piece->shapes == pair.shapes; ++piece) {
      share += piece->share;
      if (piece->spacing < plainly_less_than(pair.spacing, pair.nearest))
        std::tie(pair.spacing, pair.nearest) = std::tie(piece->spacing, piece->nearest);
    }
    constexpr double error_of_a_term = 0x1p-36;  // Fan_sum has about 11 digits.
    pair.area = share.area;
    if (share.area > error_of_a_term * share.gross + ranking.least_area)
      pairs.push_back(std::move(pair));
  }
  io::keep_worst(pairs, ranking.most_pairs);
  for (std::size_t rank = 0; rank < std::min(pairs.size(), ranking.most_marked); ++rank) {
    io::Hot_spot& pair = pairs[rank];
    const auto first =
        std::partition_point(pieces.begin(), pieces.end(),
                             [&](const Pair_piece& piece) { return piece.shapes < pair.shapes; });
    const auto last = std::partition_point(first, pieces.end(), [&](const Pair_piece& piece) {
      return piece.shapes == pair.shapes && piece.is_border;
    });
    std::vector<Border_course> border;
    for (auto piece = first; piece != last; ++piece) border.push_back(piece->course);
    pair.stretches = riskiest_stretches(whole_edges(border, ranking.slack), defects);
  }
  return pairs;
}

void find_true_gap(const Job_context& job, const std::array<Index, 2>& shapes, double& spacing,
                   std::array<Point, 2>& nearest) {
  const std::optional<Segment> gap =
      gap_under(job.source().index(), shapes, plainly_less_than(spacing, nearest));
  if (!gap) return;
  spacing = length(gap->to - gap->from);
  nearest = {gap->from, gap->to};
}

std::vector<io::Nearby_shape> shapes_near(const Job_context& job, const Box& user_box) {
  Box box;
  for (const Point corner : corners_of(user_box)) box.include(job.workspace.from_user(corner));
  box = box.grown(box.width() / 8);
  const Outline_index& index = job.source().index();
  std::map<Index, io::Nearby_shape> found;
  index.visit_paths(
      [&](const Box& other) { return meet(box, other); },
      [&](const Outline_index::Entry& entry) {
        const Stored_path& path = index.path_of(entry);
        Polyline points;
        Point last;
        for (Index i = 0; i < path.size(); ++i) {
          if (i > 0 && i + 1 < path.size() &&
              (sides_passed(box, last) & sides_passed(box, path[i]) &
               sides_passed(box, path[i + 1])) != 0)
            continue;
          points.push_back(job.workspace.to_written(last = path[i]));
        }
        io::Nearby_shape& shape =
            found.try_emplace(path.shape(), io::Nearby_shape{path.shape(), {}, {}}).first->second;
        (path.is_ring() ? shape.rings : shape.lines).push_back(std::move(points));
      });
  std::vector<io::Nearby_shape> shapes;
  shapes.reserve(found.size());
  for (auto& [number, shape] : found) shapes.push_back(std::move(shape));
  return shapes;
}

}  // namespace orthosdg::detail
