// Finds where a point is joined to a medial axis: at the centre of the disc in which it lies
// deepest. That is straight away from its nearest site. The disc holds the whole way there, so a
// run-out never leaves the shape. A point that no disc holds is not in the axis' region at all.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// A link as it is drawn, from its first node to its second.
template <class Surface>
Axis_path path_of_link(const Surface& surface, Index link) {
  const Skeleton& skeleton = surface.skeleton();
  const auto [from, to] = skeleton.links[link].nodes;
  Axis_path path;
  append(path, skeleton.nodes[from].point, skeleton.nodes[from].radius);
  surface.add_inner_points(link, from, path);
  append(path, skeleton.nodes[to].point, skeleton.nodes[to].radius);
  return path;
}

/// Where a run-out leaves the axis.
struct Run_out {
  Index link;
  /// The place in path_of_link(): after that many chords, and this share of the next.
  std::size_t chord;
  double share;
  /// The connected part of the axis.
  Index part;
  /// The point is that place itself, but for rounding.
  bool is_on_axis;
};

/// For a Surface, see line_drawing.h. All is measured in the diagram's coordinates.
template <class Surface>
class Run_out_finder {
 public:
  explicit Run_out_finder(const Surface& surface)
      : surface_(surface),
        skeleton_(surface.skeleton()),
        sites_(surface.diagram().sites()),
        parts_(skeleton_.nodes.size()),
        links_by_site_(sites_.size(), [&](const auto& add) {
          for (Index link = 0; link < skeleton_.links.size(); ++link) {
            for (const Index site : skeleton_.links[link].sites) {
              if (site < sites_.size()) add(site, link);
            }
          }
        }) {
    std::vector<Box_tree::Entry> sites;
    std::vector<Box_tree::Entry> cuts;
    for (Index site = 0; site < sites_.size(); ++site) {
      if (!links_by_site_[site].empty()) sites.push_back({segment_of(site).box(), site});
      for (const Index link : links_by_site_[site]) {
        const auto [first, second] = skeleton_.links[link].nodes;
        parts_.join(first, second);
        for (const Index node : {first, second}) {
          if (!skeleton_.nodes[node].is_exit) continue;
          const Point centre = surface.in_diagram(skeleton_.nodes[node].point);
          cuts.push_back({Box{centre, centre}.grown(gap_to(site, centre)), link, site});
        }
      }
    }
    site_tree_ = Box_tree(std::move(sites));
    cut_tree_ = Box_tree(std::move(cuts));
  }

  /// One for each connected part of the axis that has the point in its region, or on the outline.
  std::vector<Run_out> run_outs_to(Point p) {
    std::vector<Place> places;
    const double slack = visit_nearest_sites(p, [&](Index site) {
      for (const Index link : links_by_site_[site]) add_places(link, site, p, places);
    });
    // The way from the site may lead to a part of the axis that is cut off.
    cut_tree_.visit_passing(
        [&](const Box& box) { return box.grown(slack).contains(p); },
        [&](const Box_tree::Entry& cut) { add_places(cut.item, cut.note, p, places); });
    std::map<Index, double> deepest;
    for (const Place& place : places) {
      double& depth = deepest.try_emplace(place.run_out.part, 0).first->second;
      depth = std::max(depth, place.depth);
    }
    // All discs around a reflex corner hold it equally deep, so the nearest of those is taken.
    std::sort(places.begin(), places.end(), [](const Place& a, const Place& b) {
      return std::tie(a.distance, a.point, a.run_out.link) <
             std::tie(b.distance, b.point, b.run_out.link);
    });
    std::vector<Run_out> found;
    for (const Place& place : places) {
      const auto open = deepest.find(place.run_out.part);
      if (open == deepest.end() || place.depth < open->second - slack) continue;
      deepest.erase(open);
      found.push_back(place.run_out);
      found.back().is_on_axis = place.distance <= resolution_share * magnitude(p);
    }
    return found;
  }

 private:
  struct Place {
    Run_out run_out;
    Point point;
    /// To the point that is to be joined, and how deep that lies in the disc here.
    double distance;
    double depth;
  };

  Segment segment_of(Index site) const { return {sites_[site].source, sites_[site].target}; }

  double gap_to(Index site, Point p) const {
    return distance_to_segment(p, sites_[site].source, sites_[site].target);
  }

  /// Also those that rounding cannot tell from the nearest. Returns the most that it may be off.
  template <class Visitor>
  double visit_nearest_sites(Point p, const Visitor& visit) const {
    std::pair<double, Index> nearest = {HUGE_VAL, no_index};
    site_tree_.visit_cheapest([&](const Box& box) { return length(p - clamped(p, box)); },
                              nearest.first,
                              [&](const Box_tree::Entry& entry) {
                                nearest = std::min(nearest, {gap_to(entry.item, p), entry.item});
                              });
    if (nearest.second == no_index) return 0;
    const Segment own = segment_of(nearest.second);
    const double slack =
        resolution_share * std::max(magnitude(p), magnitude(own.box())) + surface_.doubt_of(own);
    const double reach = nearest.first + slack;
    site_tree_.visit_passing([&](const Box& box) { return length(p - clamped(p, box)) <= reach; },
                             [&](const Box_tree::Entry& entry) {
                               if (gap_to(entry.item, p) <= reach) visit(entry.item);
                             });
    return slack;
  }

  /// The link's points, and where its chords meet the way from the site through `p`.
  void add_places(Index link, Index site, Point p, std::vector<Place>& places) {
    const Index part = parts_.find(skeleton_.links[link].nodes[0]);
    const Segment own = segment_of(site);
    const bool is_at_site = own.from == own.to && own.from == p;
    const Point across = is_at_site           ? Point{}
                         : own.from == own.to ? left_normal(unit(p - own.from))
                                              : direction_of(own);
    const auto add = [&](std::size_t chord, double share, Point point) {
      const double distance = length(point - p);
      if (const double depth = gap_to(site, point) - distance; std::isfinite(depth))
        places.push_back({{link, chord, share, part, false}, point, distance, depth});
    };
    const Polyline points = path_of_link(surface_, link).points;
    Point from = surface_.in_diagram(points[0]);
    add(0, 0, from);
    for (std::size_t chord = 0; chord + 1 < points.size(); ++chord) {
      const Point to = surface_.in_diagram(points[chord + 1]);
      const double before = dot(across, from - p);
      const double share = before / (before - dot(across, to - p));
      if (share > 0 && share < 1) add(chord, share, from + (to - from) * share);
      add(chord + 1, 0, from = to);
    }
  }

  const Surface& surface_;
  const Skeleton& skeleton_;
  const std::vector<Diagram::Site>& sites_;
  Disjoint_sets parts_;
  Lists<Index> links_by_site_;
  Box_tree site_tree_;
  /// The discs where a box has cut the axis, each with its link and a site.
  Box_tree cut_tree_;
};

}  // namespace orthosdg::detail
