#include "layout/ring_merger.h"

#include "layout/chain_linker.h"
#include "layout/manhattan_merger.h"
#include "store/tile_splitter.h"

#include <boost/polygon/polygon.hpp>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

namespace orthosdg::detail::io {
namespace {

namespace bp = boost::polygon;

/// Wider than the input, as the library reserves the extreme values and takes differences.
using Coordinate = long long;
using Vertex = bp::point_data<Coordinate>;
using General_set = bp::polygon_set_data<Coordinate>;

Point as_point(const Vertex& v) { return {static_cast<double>(v.x()), static_cast<double>(v.y())}; }

bool is_earlier_step(const Step& a, const Step& b) {
  return std::tie(a.from, a.to) < std::tie(b.from, b.to);
}

/// Rounding a crossing bends its edges, which can make new crossings; so merge until nothing moves.
/// Returns the edges with the inside on their left.
std::vector<Step> settled_edges(General_set set) {
  const auto is_oblique = [](const General_set::element_type& element) {
    const auto& [a, b] = element.first;
    return a.x() != b.x() && a.y() != b.y() && std::abs(a.x() - b.x()) != std::abs(a.y() - b.y());
  };
  set.clean();
  for (int pass = 0; pass < 16 && std::any_of(set.begin(), set.end(), is_oblique); ++pass) {
    General_set again;
    for (const auto& element : set) again.insert(element);
    again.clean();
    if (std::equal(set.begin(), set.end(), again.begin(), again.end())) break;
    set = again;
  }
  std::vector<Step> edges;
  for (const auto& [ends, count] : set) {
    // A positive count runs from the first end to the second, except on a vertical edge.
    const bool runs_forward = (count > 0) != (ends.first.x() == ends.second.x());
    edges.push_back({as_point(runs_forward ? ends.first : ends.second),
                     as_point(runs_forward ? ends.second : ends.first)});
  }
  return edges;
}

/// Where rounding has closed a gap, its two sides cancel.
std::vector<Step> without_opposites(std::vector<Step> edges) {
  std::vector<Step> reversed(edges.size());
  std::transform(edges.begin(), edges.end(), reversed.begin(), [](const Step& edge) {
    return Step{edge.to, edge.from};
  });
  std::sort(edges.begin(), edges.end(), is_earlier_step);
  std::sort(reversed.begin(), reversed.end(), is_earlier_step);
  std::vector<Step> kept;
  kept.reserve(edges.size());
  std::set_difference(edges.begin(), edges.end(), reversed.begin(), reversed.end(),
                      std::back_inserter(kept), is_earlier_step);
  return kept;
}

std::vector<Step> sorted_edges_of_box(const std::vector<Step>& edges, const Box& box) {
  std::vector<Step> own;
  for (const auto& [from, to] : edges) {
    if (from.x != to.x && from.y != to.y) {
      if (box.contains(from)) own.push_back({from, to});
    } else if (meet(box, box_between(from, to))) {
      own.push_back({clamped(from, box), clamped(to, box)});
    }
  }
  std::sort(own.begin(), own.end(), is_earlier_step);
  return own;
}

/// Joins edges wherever just one arrives and one leaves. Boost's own assembly of general polygons
/// can leave chains open, and leak them, after rounding.
Merged_part joined_edges(const std::vector<Step>& edges) {
  std::vector<Index> next(edges.size(), no_index);
  std::vector<bool> is_continued(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [first, last] =
        std::equal_range(edges.begin(), edges.end(), Step{edges[i].to, {}},
                         [](const Step& a, const Step& b) { return a.from < b.from; });
    if (last - first != 1) continue;
    next[i] = static_cast<Index>(first - edges.begin());
    is_continued[next[i]] = true;
  }
  Merged_part part;
  std::vector<bool> is_used(edges.size());
  for (const bool takes_rings : {false, true}) {
    for (Index first = 0; first < edges.size(); ++first) {
      if (is_used[first] || is_continued[first] != takes_rings) continue;
      Polyline chain = {edges[first].from};
      for (Index i = first; i != no_index && !is_used[i]; i = next[i]) {
        is_used[i] = true;
        chain.push_back(edges[i].to);
      }
      if (!takes_rings) {
        part.chains.push_back(std::move(chain));
        continue;
      }
      chain.pop_back();
      if (const Ring ring = without_straight_points(chain); ring.size() >= 3) part.add_ring(ring);
    }
  }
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

Merged_part merge_oblique(const std::vector<Ring>& rings, const Box& box) {
  General_set set;
  std::vector<Vertex> vertices;
  for (const Ring& ring : rings) {
    vertices.clear();
    for (const Point p : ring)
      vertices.emplace_back(static_cast<Coordinate>(p.x), static_cast<Coordinate>(p.y));
    set.insert_vertex_sequence(vertices.begin(), vertices.end(), bp::COUNTERCLOCKWISE, false);
  }
  return joined_edges(sorted_edges_of_box(without_opposites(settled_edges(set)), box));
}

std::vector<Ring> wound_around_by(const Ring& ring) {
  if (ring.empty()) return {};
  Manhattan_merger merger(whole_plane);
  if (is_manhattan(ring)) merger.add(ring);
  Merged_part part =
      is_manhattan(ring) ? std::move(merger).finish() : merge_oblique({ring}, whole_plane);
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
