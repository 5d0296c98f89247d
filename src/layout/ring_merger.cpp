#include "layout/ring_merger.h"

#include <orthosdg/geometry/chain_joiner.h>
#include <orthosdg/planar/snap_rounding.h>
#include <orthosdg/planar/winding_walk.h>

#include "layout/chain_linker.h"
#include "layout/manhattan_merger.h"
#include "store/tile_splitter.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

namespace orthosdg::detail::io {
namespace {

bool is_earlier_segment(const Segment& a, const Segment& b) {
  return std::tie(a.from, a.to) < std::tie(b.from, b.to);
}

/// The edges of the formula's area, with that on their left.
///
/// Snap rounding bends an edge only by what lies within half a step of it. So all tiles that hold
/// an edge and its surroundings bend it alike.
std::vector<Segment> outline_edges(const std::vector<Operand_ring>& rings,
                                   const Layer_formula& formula) {
  std::vector<Segment> edges;
  std::vector<Index> operand_of_edge;
  for (const Operand_ring& own : rings) {
    visit_ring_edges(own.ring, [&](Point from, Point to) { edges.push_back({from, to}); });
    operand_of_edge.resize(edges.size(), own.operand);
  }
  const Lists<Point> paths = Snap_grid(1).round(edges);
  std::vector<Segment> pieces;
  std::vector<Index> operand_of_piece;
  for (Index edge = 0; edge < edges.size(); ++edge) {
    for (std::size_t i = 1; i < paths[edge].size(); ++i)
      pieces.push_back({paths[edge][i - 1], paths[edge][i]});
    operand_of_piece.resize(pieces.size(), operand_of_edge[edge]);
  }
  const Arrangement arrangement(pieces);
  std::vector<Segment> outline;
  std::vector<int> windings(formula.operands.size());
  const auto winding_of = [&](std::size_t operand) { return windings[operand]; };
  Winding_walk(arrangement)
      .visit_outline([&](Index piece, int gain) { windings[operand_of_piece[piece]] += gain; },
                     [&] { return formula.holds(winding_of); },
                     [&](Point from, Point to) {
                       outline.push_back({from, to});
                     });
  return outline;
}

/// An edge along an axis is cut to the box. An oblique one stays whole, in the box of its start.
std::vector<Segment> sorted_edges_of_box(const std::vector<Segment>& edges, const Box& box) {
  std::vector<Segment> own;
  for (const auto& [from, to] : edges) {
    if (from.x != to.x && from.y != to.y) {
      if (box.contains(from)) own.push_back({from, to});
    } else if (meet(box, box_between(from, to))) {
      own.push_back({clamped(from, box), clamped(to, box)});
    }
  }
  std::sort(own.begin(), own.end(), is_earlier_segment);
  return own;
}

/// Joins edges wherever just one arrives and one leaves.
Merged_part joined_edges(const std::vector<Segment>& edges) {
  Chain_joiner<Point> joiner(edges.size(),
                             [&](Index i) { return std::pair(edges[i].from, edges[i].to); });
  std::vector<Index> next(edges.size(), no_index);
  std::vector<bool> is_continuation(edges.size());
  for (Index i = 0; i < edges.size(); ++i) {
    if (const auto [first, last] = joiner.successors(i); last - first == 1)
      is_continuation[next[i] = first] = true;
  }
  Merged_part part;
  joiner.visit_chains([&](Index i) { return !is_continuation[i]; },
                      [&](Index /*first*/, Index last) { return next[last]; },
                      [&](const std::vector<Index>& pieces) {
                        Polyline chain;
                        for (const Index i : pieces) chain.push_back(edges[i].from);
                        if (!is_continuation[pieces[0]]) {
                          chain.push_back(edges[pieces.back()].to);
                          part.chains.push_back(std::move(chain));
                        } else if (const Ring ring = without_straight_points(chain);
                                   ring.size() >= 3) {
                          part.add_ring(ring);
                        }
                      });
  return part;
}

}  // namespace

bool is_manhattan(const Ring& ring) {
  Point from = ring.empty() ? Point() : ring.back();
  for (const Point to : ring) {
    if (from.x != to.x && from.y != to.y) return false;
    from = to;
  }
  return true;
}

Merged_part merge_oblique(const std::vector<Operand_ring>& rings, const Layer_formula& formula,
                          const Box& box) {
  return joined_edges(sorted_edges_of_box(outline_edges(rings, formula), box));
}

std::vector<Ring> wound_around_by(const Ring& ring) {
  if (ring.empty()) return {};
  static const Layer_formula plain = Layer_formula::of({});
  Manhattan_merger merger(whole_plane, plain);
  if (is_manhattan(ring)) merger.add(ring, 0);
  Merged_part part = is_manhattan(ring) ? std::move(merger).finish()
                                        : merge_oblique({{ring, 0}}, plain, whole_plane);
  std::optional<std::vector<Linked_ring>> linked = linked_rings(std::move(part.chains));
  if (!linked) throw unmergeable_layer();
  std::vector<Ring> rings;
  for (Linked_ring& one : *linked) rings.push_back(std::move(one.ring));
  std::size_t start = 0;
  for (const std::size_t end : part.ring_ends) {
    rings.push_back(
        Stored_path(&part.points[start], end - start, 0, Stored_path::Kind::outer_ring).points());
    start = end;
  }
  return rings;
}

}  // namespace orthosdg::detail::io
