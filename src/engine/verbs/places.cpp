// Edges that continue each other end in the very same point, whichever tiles drew them.
#include "engine/verbs/places.h"

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace orthosdg::detail {
namespace {

class Place_finder {
 public:
  Place_finder(std::vector<io::Drawn_edge> edges, const engine::Options& options)
      : edges_(std::move(edges)), options_(options), is_used_(edges_.size()) {
    for (io::Drawn_edge& edge : edges_) {
      if (edge.path.points.back() < edge.path.points[0]) reverse(edge.path);
    }
    std::sort(edges_.begin(), edges_.end(), [](const io::Drawn_edge& a, const io::Drawn_edge& b) {
      return std::tie(a.feature, a.path.points) < std::tie(b.feature, b.path.points);
    });
    ends_.resize(2 * edges_.size());
    for (Index end = 0; end < ends_.size(); ++end) ends_[end] = end;
    std::sort(ends_.begin(), ends_.end(), [&](Index a, Index b) {
      return std::pair(node_of(a), a) < std::pair(node_of(b), b);
    });
  }

  std::vector<io::Drawn_centerline> places() && {
    Disjoint_sets sets(edges_.size());
    partners_.assign(ends_.size(), no_index);
    for (std::size_t first = 0, last = 0; first < ends_.size(); first = last) {
      for (; last < ends_.size() && node_of(ends_[last]) == node_of(ends_[first]); ++last)
        sets.join(ends_[first] / 2, ends_[last] / 2);
      if (last - first == 2 && point_at(ends_[first]) == point_at(ends_[first + 1])) {
        partners_[ends_[first]] = ends_[first + 1];
        partners_[ends_[first + 1]] = ends_[first];
      }
    }
    const Lists<Index> members(edges_.size(), [&](const auto& add) {
      for (Index edge = 0; edge < edges_.size(); ++edge) add(sets.find(edge), edge);
    });
    std::vector<io::Drawn_centerline> all;
    for (Index least = 0; least < edges_.size(); ++least) {
      if (!members[least].empty()) all.push_back(place_of(members[least]));
    }
    return all;
  }

 private:
  // Edge i has the ends 2i and 2i + 1.

  Point point_at(Index end) const {
    const Polyline& points = edges_[end / 2].path.points;
    return end % 2 == 0 ? points[0] : points.back();
  }

  /// The two sides of the antimeridian are one.
  std::pair<Index, Point> node_of(Index end) const {
    const Point p = point_at(end);
    return {edges_[end / 2].feature, options_.geographic && p.x == -180 ? Point{180, p.y} : p};
  }

  /// Goes on until a junction, a loose end or its own start.
  Axis_path path_from(Index end) {
    Axis_path path;
    for (; end != no_index && !is_used_[end / 2]; end = partners_[end ^ 1]) {
      is_used_[end / 2] = true;
      Axis_path piece = edges_[end / 2].path;
      if (end % 2 == 1) reverse(piece);
      for (std::size_t i = path.points.empty() ? 0 : 1; i < piece.points.size(); ++i)
        append(path, piece.points[i], piece.radii[i]);
    }
    return path;
  }

  static std::array<Point, 2> gap_at(const io::Drawn_edge& edge, const double* radius) {
    const Point p = edge.path.points[static_cast<std::size_t>(radius - edge.path.radii.data())];
    const auto& [left, right] = edge.sites;
    return {nearest_on_segment(p, left.source, left.target),
            nearest_on_segment(p, right.source, right.target)};
  }

  io::Place_widths widths_of(Range<Index> members) const {
    const bool marks_widest = options_.above && !options_.below;
    io::Place_widths widths = {0, {}, HUGE_VAL, -1};
    for (const Index member : members) {
      const io::Drawn_edge& edge = edges_[member];
      const std::vector<double>& radii = edge.path.radii;
      const auto [least, most] = std::minmax_element(radii.data(), radii.data() + radii.size());
      if (marks_widest ? 2 * *most > widths.greatest : 2 * edge.clearance < widths.least)
        widths.gap = gap_at(edge, marks_widest ? most : least);
      widths.least = std::min(widths.least, 2 * edge.clearance);
      widths.greatest = std::max(widths.greatest, 2 * *most);
    }
    widths.marked = marks_widest ? widths.greatest : widths.least;
    return widths;
  }

  io::Drawn_centerline place_of(Range<Index> members) {
    io::Drawn_centerline place = {edges_[members[0]].feature, {}, 0, widths_of(members)};
    for (const bool is_loop : {false, true}) {
      for (const Index member : members) {
        for (const Index end : {2 * member, 2 * member + 1}) {
          if (!is_used_[member] && (is_loop || partners_[end] == no_index))
            place.paths.push_back(path_from(end));
        }
      }
    }
    return place;
  }

  std::vector<io::Drawn_edge> edges_;
  const engine::Options& options_;
  /// In the order of their nodes.
  std::vector<Index> ends_;
  /// By end: the only other one at its point, or no_index.
  std::vector<Index> partners_;
  std::vector<bool> is_used_;
};

}  // namespace

std::vector<io::Drawn_centerline> places_of(std::vector<io::Drawn_edge> edges,
                                            const engine::Options& options) {
  return Place_finder(std::move(edges), options).places();
}

}  // namespace orthosdg::detail
