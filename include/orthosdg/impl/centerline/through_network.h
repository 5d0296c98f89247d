// Centerline_options::through: a medial axis with a run-out to each point, and the links of that
// which join the points.
#pragma once

#include <orthosdg/impl/centerline/run_outs.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

struct Through_point {
  enum class Outcome : std::uint8_t { stray, alone, joined };

  /// In the diagram's coordinates, and in those of the surface's paths.
  Point placed;
  Point drawn;
  /// It is alone if it has no way to another point.
  Outcome outcome = Outcome::stray;
};

/// By link, whether it lies on a way of open links from one terminal to another that passes no node
/// twice.
///
/// Let a further node be linked to all terminals. Those ways are then the cycles through it, and
/// their links are its biconnected component, which Tarjan's search finds.
inline std::vector<bool> links_between(const Skeleton& skeleton, const std::vector<bool>& is_open,
                                       const std::vector<Index>& terminals) {
  struct Visit {
    /// From 1; the further node has 0.
    Index time = no_index;
    /// The earliest time that one link leads back to, from here or below.
    Index low = no_index;
    Index way_in = no_index;
    Index links_tried = 0;
    bool is_between = false;
  };
  std::vector<Visit> visits(skeleton.nodes.size());
  for (const Index terminal : terminals) visits[terminal].low = 0;
  std::vector<Index> order;
  for (const Index root : terminals) {
    if (visits[root].time != no_index) continue;
    order.push_back(root);
    visits[root].low = visits[root].time = static_cast<Index>(order.size());
    for (Index node = root;;) {
      Visit& visit = visits[node];
      if (visit.links_tried == skeleton.links_at[node].size()) {
        if (node == root) break;
        node = skeleton.across(visit.way_in, node);
        visits[node].low = std::min(visits[node].low, visit.low);
        continue;
      }
      const Index link = skeleton.links_at[node][visit.links_tried++];
      if (!is_open[link]) continue;
      const Index next = skeleton.across(link, node);
      if (visits[next].time == no_index) {
        order.push_back(node = next);
        visits[next].time = static_cast<Index>(order.size());
        visits[next].way_in = link;
      } else if (link != visit.way_in) {
        visit.low = std::min(visit.low, visits[next].time);
      }
    }
  }
  for (const Index node : order) {
    Visit& visit = visits[node];
    const Visit* const parent =
        visit.way_in == no_index ? nullptr : &visits[skeleton.across(visit.way_in, node)];
    visit.is_between =
        parent != nullptr ? parent->is_between && visit.low < parent->time : visit.low == 0;
  }
  std::vector<bool> is_kept = is_open;
  for (Index link = 0; link < is_kept.size(); ++link) {
    for (const Index node : skeleton.links[link].nodes)
      is_kept[link] = is_kept[link] && visits[node].is_between;
  }
  return is_kept;
}

/// It has the members of a Surface that Path_joiner needs.
template <class Surface>
class Through_network {
 public:
  /// Sets the outcome of each point. Of equal points, only the first is joined. The surface must
  /// have all of the axis, also what is nearer than `least_radius` to the outline.
  Through_network(const Surface& surface, std::vector<Through_point>& points, double least_radius)
      : surface_(surface), skeleton_(surface.skeleton()) {
    Run_out_finder finder(surface);
    std::map<Point, std::vector<Index>> terminals_by_place;
    std::vector<Junction> junctions;
    for (const Through_point& point : points) {
      const auto [entry, is_new] = terminals_by_place.try_emplace(point.placed);
      if (!is_new) continue;
      for (const Run_out& run_out : finder.run_outs_to(point.placed)) {
        entry->second.push_back(static_cast<Index>(junctions.size()));
        junctions.push_back({run_out, &point, entry->second.back()});
      }
    }
    add_run_outs(std::move(junctions));
    skeleton_.list_links();
    is_kept_ = links_between(skeleton_, open_links(least_radius), terminals_);
    using Fate = Through_point::Outcome;
    for (Through_point& point : points) {
      for (const Index terminal : terminals_by_place[point.placed]) {
        const bool is_joined = is_kept_[skeleton_.links_at[terminals_[terminal]][0]];
        point.outcome = std::max(point.outcome, is_joined ? Fate::joined : Fate::alone);
      }
    }
  }

  /// By link, whether it joins two of the points.
  const std::vector<bool>& kept_links() const { return is_kept_; }
  const Skeleton& skeleton() const { return skeleton_; }
  /// The nodes at the points, in the order of those.
  const std::vector<Index>& terminals() const { return terminals_; }

  void add_inner_points(Index link, Index from, Axis_path& path) const {
    const auto own = paths_.find(link);
    if (own == paths_.end()) return surface_.add_inner_points(link, from, path);
    const auto& [points, radii] = own->second;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const std::size_t at = skeleton_.links[link].nodes[0] == from ? i : points.size() - 1 - i;
      append(path, points[at], radii[at]);
    }
  }

 private:
  struct Junction {
    Run_out run_out;
    const Through_point* point;
    Index terminal;
  };

  /// Those that are wide enough. A point in a narrower place, such as a corner, is led up the axis
  /// to them, if the way never gets narrower.
  std::vector<bool> open_links(double least_radius) const {
    std::vector<bool> is_open(skeleton_.links.size());
    for (Index link = 0; link < is_open.size(); ++link)
      is_open[link] = skeleton_.links[link].waist >= least_radius;
    const auto radius = [&](Index node) { return skeleton_.nodes[node].radius; };
    for (Index node : terminals_) {
      std::vector<Index> way = {skeleton_.links_at[node][0]};
      for (node = skeleton_.across(way[0], node); radius(node) < least_radius;) {
        std::pair<double, Index> widest = {radius(node), no_index};
        for (const Index link : skeleton_.links_at[node]) {
          // The waist is not quite the radius of the node where it is.
          constexpr double nearly = 1 - 0x1p-20;
          const Index next = skeleton_.across(link, node);
          if (skeleton_.links[link].waist >= nearly * radius(node) && radius(next) > widest.first)
            widest = {radius(next), link};
        }
        if (widest.second == no_index) break;
        node = skeleton_.across(way.emplace_back(widest.second), node);
      }
      for (std::size_t i = 0; i < way.size() && radius(node) >= least_radius; ++i)
        is_open[way[i]] = true;
    }
    return is_open;
  }

  void add_run_outs(std::vector<Junction> junctions) {
    terminals_.resize(junctions.size());
    const auto key = [](const Junction& junction) {
      const Run_out& own = junction.run_out;
      return std::tie(own.link, own.chord, own.share, junction.terminal);
    };
    std::sort(junctions.begin(), junctions.end(),
              [&](const Junction& a, const Junction& b) { return key(a) < key(b); });
    for (auto first = junctions.begin(); first != junctions.end();) {
      const auto last = std::find_if(first, junctions.end(), [&](const Junction& other) {
        return other.run_out.link != first->run_out.link;
      });
      split_link({&*first, &*first + (last - first)});
      first = last;
    }
  }

  /// The junctions are those of one link, in order. Its last piece keeps its number.
  void split_link(Range<Junction> junctions) {
    const Index link = junctions[0].run_out.link;
    const Skeleton::Link whole = skeleton_.links[link];
    const Axis_path path = path_of_link(surface_, link);
    Index start = whole.nodes[0];
    Axis_path piece = {{path.points[0]}, {path.radii[0]}};
    std::size_t next = 1;
    const auto draw_up_to = [&](std::size_t last) {
      for (; next <= last; ++next) append(piece, path.points[next], path.radii[next]);
    };
    for (const Junction& junction : junctions) {
      const Run_out& at = junction.run_out;
      if (at.chord + 1 == path.points.size()) {
        add_run_out(whole, whole.nodes[1], junction);
        continue;
      }
      draw_up_to(at.chord);
      if (at.share > 0) {
        const Point point =
            at.is_on_axis ? junction.point->drawn
                          : surface_.on_link(
                                link, {path.points[at.chord], path.points[at.chord + 1]}, at.share);
        // Two points on one way from a site meet the axis in one place, but for rounding.
        if (length(point - piece.points.back()) > resolution_share * magnitude(point))
          append(piece, point,
                 std::max(whole.waist, surface_.radius_at(surface_.in_diagram(point))));
      }
      if (piece.points.size() > 1) {
        const Index end = add_node(piece.points.back(), piece.radii.back());
        skeleton_.links.push_back(link_like(whole, {start, end}, piece));
        paths_[last_link()] =
            std::exchange(piece, Axis_path{{piece.points.back()}, {piece.radii.back()}});
        start = end;
      }
      add_run_out(whole, start, junction);
    }
    draw_up_to(path.points.size() - 1);
    skeleton_.links[link] = link_like(whole, {start, whole.nodes[1]}, piece);
    paths_[link] = std::move(piece);
  }

  /// A point on the axis gets one of no length, so that paths still end there.
  void add_run_out(const Skeleton::Link& beside, Index node, const Junction& junction) {
    const Through_point& point = *junction.point;
    Axis_path path = {{skeleton_.nodes[node].point}, {skeleton_.nodes[node].radius}};
    if (!junction.run_out.is_on_axis)
      surface_.run_to(path, point.drawn, surface_.radius_at(point.placed));
    const Index end = terminals_[junction.terminal] =
        add_node(path.points.back(), path.radii.back());
    skeleton_.nodes[end].is_exit = true;  // It is no loose end.
    skeleton_.links.push_back(link_like(beside, {node, end}, path));
    paths_[last_link()] = std::move(path);
  }

  Index add_node(Point point, double radius) {
    skeleton_.nodes.push_back({point, radius, false});
    return static_cast<Index>(skeleton_.nodes.size() - 1);
  }

  Index last_link() const { return static_cast<Index>(skeleton_.links.size() - 1); }

  Skeleton::Link link_like(const Skeleton::Link& model, std::array<Index, 2> nodes,
                           const Axis_path& path) const {
    double size = 0;
    for (std::size_t i = 1; i < path.points.size(); ++i)
      size += skeleton_.distance(path.points[i - 1], path.points[i]);
    return {nodes, model.edge, size, *std::min_element(path.radii.begin(), path.radii.end()),
            model.sites};
  }

  const Surface& surface_;
  Skeleton skeleton_;
  std::vector<Index> terminals_;
  std::vector<bool> is_kept_;
  /// By link, for those that the surface does not have as they are.
  std::map<Index, Axis_path> paths_;
};

}  // namespace orthosdg::detail
