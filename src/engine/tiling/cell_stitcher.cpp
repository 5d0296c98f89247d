#include "engine/tiling/cell_stitcher.h"

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/chain_joiner.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/planar/polygonizer.h>
#include <orthosdg/planar/ring_loops.h>

#include <algorithm>
#include <map>
#include <utility>

namespace orthosdg::detail {
namespace {

class Cell_stitcher {
 public:
  explicit Cell_stitcher(Range<Cell_fragment> fragments)
      : fragments_(fragments), groups_(fragments.size()) {}

  Multi_polygon polygons() && {
    for (Index i = 0; i < fragments_.size(); ++i) cut_at_seams(i);
    std::map<Point, Index> fragments_by_window;
    for (const Cell_fragment& fragment : fragments_) ++fragments_by_window[fragment.window.box.low];
    for (Chain& chain : chains_)
      chain.shares_window = fragments_by_window[fragments_[chain.group].window.box.low] > 1;
    cancel_seams();
    for (Chain& chain : chains_) chain.group = groups_.find(chain.group);
    std::sort(chains_.begin(), chains_.end(),
              [](const Chain& a, const Chain& b) { return a.key() < b.key(); });
    std::map<Index, Polygon> by_group;
    Chain_joiner<std::pair<Index, Point>> joiner(chains_.size(), [&](Index i) {
      return std::pair(chains_[i].key(), std::pair(chains_[i].group, chains_[i].points.back()));
    });
    // Any way on will do at a junction: the rings of a polygon can be told apart in only one way.
    const auto next = [&](Index first, Index last) {
      return joiner.continues(first, last) ? no_index : joiner.any_successor(last);
    };
    joiner.visit_cycles(next, [&](const std::vector<Index>& cycle) {
      ensure(joiner.continues(cycle[0], cycle.back()), "the parts of a cell close up");
      std::vector<Point> junctions = junctions_along(cycle);
      visit_loops(walk_along(cycle), junctions, [&](Ring ring) {
        add_simple_ring(std::move(ring), by_group[chains_[cycle[0]].group]);
      });
    });
    for (Index i = 0; i < fragments_.size(); ++i) {
      std::vector<Ring>& holes = by_group[groups_.find(i)].holes;
      holes.insert(holes.end(), fragments_[i].polygon.holes.begin(),
                   fragments_[i].polygon.holes.end());
    }
    Multi_polygon result;
    for (auto& [group, polygon] : by_group) result.push_back(std::move(polygon));
    return result;
  }

 private:
  /// A part of an outline between two points on seams.
  struct Chain {
    std::pair<Index, Point> key() const { return {group, points[0]}; }

    /// At first its fragment, and then the least of the fragments that make one polygon with that.
    Index group;
    Polyline points;
    bool starts_at_cut = false;
    bool ends_at_cut = false;
    /// It is what is left of an edge along a seam, where no other fragment lies against it.
    bool is_seam_rest = false;
    /// Its window has another fragment of the cell.
    bool shares_window = false;
    /// For such a rest: the fragment that it is from.
    Index fragment = no_index;
  };

  /// An edge along a seam.
  struct Seam_edge {
    std::pair<bool, double> line() const { return {is_vertical, is_vertical ? low.x : low.y}; }

    Index fragment;
    bool is_vertical;
    bool rises;
    Point low;
    Point high;
  };

  void cut_at_seams(Index number) {
    const Cell_fragment& fragment = fragments_[number];
    const Ring& ring = fragment.polygon.outer;
    const auto at = [&](std::size_t i) { return ring[i < ring.size() ? i : i - ring.size()]; };
    const auto is_seam = [&](std::size_t i) {
      return fragment.window.runs_along_seam(at(i), at(i + 1));
    };
    const auto is_cut = [&](Point p) {
      return std::binary_search(fragment.cuts.begin(), fragment.cuts.end(), p);
    };
    std::size_t start = 0;
    while (!is_seam(start)) ++start;
    bool is_open = false;
    for (std::size_t i = start; i < start + ring.size(); ++i) {
      const Point from = at(i);
      const Point to = at(i + 1);
      if (is_seam(i)) {
        seams_.push_back(
            {number, from.x == to.x, from < to, std::min(from, to), std::max(from, to)});
        is_open = false;
        continue;
      }
      if (!is_open) chains_.push_back({number, {from}, is_cut(from)});
      chains_.back().points.push_back(to);
      is_open = !fragment.window.is_on_seam(to);
      chains_.back().ends_at_cut = !is_open && is_cut(to);
    }
  }

  /// Edges that overlap run opposite ways, since their windows do not overlap.
  void cancel_seams() {
    std::sort(seams_.begin(), seams_.end(), [](const Seam_edge& a, const Seam_edge& b) {
      return std::pair(a.line(), a.low) < std::pair(b.line(), b.low);
    });
    const auto keep = [&](const Seam_edge& edge, Point up_to) {
      if (edge.low == up_to) return;
      chains_.push_back(
          {edge.fragment, edge.rises ? Polyline{edge.low, up_to} : Polyline{up_to, edge.low}});
      chains_.back().is_seam_rest = true;
      chains_.back().fragment = edge.fragment;
    };
    ORTHOSDG_ASSERT(!seams_.empty());
    Seam_edge open = seams_[0];
    for (auto next = seams_.begin() + 1; next != seams_.end(); ++next) {
      if (next->line() != open.line() || !(next->low < open.high)) {
        keep(open, open.high);
        open = *next;
        continue;
      }
      keep(open, next->low);
      groups_.join(open.fragment, next->fragment);
      const Point shared_end = std::min(open.high, next->high);
      if (open.high < next->high) open = *next;
      open.low = shared_end;
    }
    keep(open, open.high);
  }

  /// The points that a walk may pass twice. A fragment's outline is simple, so a chain can meet
  /// another between seams only if its window has another fragment.
  std::vector<Point> junctions_along(const std::vector<Index>& cycle) const {
    std::vector<Point> junctions;
    for (const Index i : cycle) {
      const Polyline& points = chains_[i].points;
      junctions.insert(junctions.end(), points.begin(),
                       chains_[i].shares_window ? points.end() - 1 : points.begin() + 1);
    }
    return junctions;
  }

  Ring walk_along(const std::vector<Index>& cycle) const {
    // Two windows may round the cut of one border a little differently.
    const double resolution = fragments_[0].window.resolution();
    const auto chain_at = [&](std::size_t i) { return &chains_[cycle[i % cycle.size()]]; };
    const auto is_rounding_step = [&](std::size_t i) {
      const Chain& rest = *chain_at(i);
      return rest.is_seam_rest && length(rest.points[1] - rest.points[0]) <= resolution &&
             chain_at(i - 1)->ends_at_cut && chain_at(i + 1)->starts_at_cut;
    };
    // A border along a seam passes corners of windows, which the cell across it does not have.
    const auto starts_at_corner = [&](std::size_t i) {
      const Chain& before = *chain_at(i - 1);
      const Chain& rest = *chain_at(i);
      const auto is_mere_corner = [&](const Chain& own) {
        const std::vector<Point>& corners =
            fragments_[own.fragment].corners[own.points[0].x == own.points[1].x ? 0 : 1];
        return std::find(corners.begin(), corners.end(), rest.points[0]) != corners.end();
      };
      return before.is_seam_rest && rest.is_seam_rest && is_mere_corner(before) &&
             is_mere_corner(rest) &&
             turn(before.points[0], rest.points[0], rest.points[1]) == ZERO &&
             std::count_if(chains_.begin(), chains_.end(), [&](const Chain& other) {
               return other.points[0] == rest.points[0];
             }) == 1;
    };
    Ring walk;
    for (std::size_t i = cycle.size(); i < 2 * cycle.size(); ++i) {
      if (is_rounding_step(i) || starts_at_corner(i)) continue;
      const Chain& chain = *chain_at(i);
      const bool is_mended = chain.starts_at_cut && (chain_at(i - 1)->ends_at_cut ||
                                                     (cycle.size() > 1 && is_rounding_step(i - 1)));
      walk.insert(walk.end(), chain.points.begin() + (is_mended ? 1 : 0), chain.points.end() - 1);
    }
    return walk;
  }

  Range<Cell_fragment> fragments_;
  Disjoint_sets groups_;
  std::vector<Chain> chains_;
  std::vector<Seam_edge> seams_;
};

}  // namespace

Multi_polygon stitched(Range<Cell_fragment> fragments) {
  return fragments.empty() ? Multi_polygon() : Cell_stitcher(fragments).polygons();
}

}  // namespace orthosdg::detail
