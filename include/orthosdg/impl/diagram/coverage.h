#pragma once

#include <orthosdg/impl/diagram/diagram_data.h>
#include <orthosdg/impl/diagram/diagram_request.h>
#include <orthosdg/impl/diagram/flaw_list.h>
#include <orthosdg/impl/diagram/ring_walk.h>
#include <orthosdg/planar/covered_area.h>
#include <orthosdg/planar/overlap_rule.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Whose area each region of a mesh is, and where the input's polygons are flawed.
///
/// One walk over the regions counts the polygons over each, and for valid input that is all. For
/// flawed input a second lists the flaws, and a third shares out the overlaps by Overlap_rule.
class Coverage {
 public:
  Coverage(const Mesh& mesh, const Lists<Origin>& origins, const std::vector<Shape>& shapes,
           const Diagram_request& request, Flaw_list& flaws)
      : mesh_(mesh),
        origins_(origins),
        request_(request),
        regions_(mesh),
        rings_(regions_, origins, shapes),
        owners_(regions_.count(), no_index),
        is_shared_(regions_.count()),
        is_invalid_(rings_.polygon_count()) {
    if (!rings_.has_polygon_edges()) {
      if (request.lines == Lines::may_enclose) enclose_by_lines();
      return;
    }
    has_interior_ = true;
    if (give_to_sole_polygons()) return;
    give_to_smallest(find_flaws(flaws));
  }

  /// There are polygons or, failing that, lines that all close up.
  bool has_interior() const { return has_interior_; }
  bool has_polygons() const { return has_interior_ && is_enclosed_.empty(); }

  bool is_interior(Index face) const {
    const Index region = regions_.of_face(face);
    return is_enclosed_.empty() ? owners_[region] != no_index : is_enclosed_[region];
  }

  ORTHOSDG_INLINED void prefetch(Index face) const { regions_.prefetch(face); }

  /// The shape of the smallest polygon over the face's Voronoi vertex, or no_index.
  Index shape_at(Index face) const { return owners_[regions_.of_face(face)]; }

  /// The shapes that own the area to the left and to the right of a segment, or no_index.
  std::array<Index, 2> shapes_beside(Index segment) const {
    return {owners_[rings_.regions().face_of(2 * segment)],
            owners_[rings_.regions().face_of(2 * segment + 1)]};
  }

  /// Whether a shape that lies on the segment has area beside it that others cover too.
  bool shares_ground_beside(Index shape, Index segment) const {
    return std::binary_search(shared_sides_.begin(), shared_sides_.end(),
                              std::pair(segment, shape));
  }

  /// See Diagram_notes::covers.
  std::vector<std::array<Index, 2>> covers() const {
    const auto cover_of = [&](Index region) {
      return is_shared_[region] ? several_shapes : owners_[region];
    };
    const auto cover_around = [&](Index point) {
      Index face = mesh_.face_of_site[point];
      if (face == no_index) return no_index;
      while (mesh_.has_apex(face)) {
        face = mesh_.faces[face].neighbours[after_index(mesh_.faces[face].index_of(point))];
        if (face == mesh_.face_of_site[point]) return several_shapes;
      }
      return cover_of(regions_.of_face(face));
    };
    std::vector<std::array<Index, 2>> result(mesh_.sites.size());
    for (Index site = 0; site < result.size(); ++site) {
      result[site] = mesh_.sites[site].is_segment()
                         ? std::array{cover_of(rings_.regions().face_of(2 * site)),
                                      cover_of(rings_.regions().face_of(2 * site + 1))}
                         : std::array{cover_around(site), no_index};
    }
    return result;
  }

  /// See Diagram_notes::covered_sides.
  std::vector<std::uint8_t> covered_sides() const {
    std::vector<std::uint8_t> result(mesh_.sites.size());
    const auto is_covered = [&](Index half_edge) {
      return owners_[rings_.regions().face_of(half_edge)] != no_index;
    };
    for (Index site = 0; site < result.size(); ++site) {
      if (mesh_.sites[site].is_segment())
        result[site] = static_cast<std::uint8_t>(int{is_covered(2 * site)} |
                                                 int{is_covered(2 * site + 1)} << 1);
    }
    return result;
  }

 private:
  /// For each shape over the current region, how many of its polygons cover it.
  using Shape_depths = std::map<Index, Index>;

  /// Returns whether all polygons are valid and no two overlap. If not, the owners are provisional.
  bool give_to_sole_polygons() {
    bool is_plain = true;
    // While just one polygon covers, the exclusive or of all that do is its number.
    Index sole = 0;
    rings_.walk([&](Index polygon, bool /*covers*/) { sole ^= polygon; },
                [&](Index region) {
                  if (rings_.cover().depth() == 1) owners_[region] = rings_.shape_of(sole);
                  is_plain &= !rings_.cover().is_flawed_here();
                });
    return is_plain;
  }

  /// Returns the polygons that share area with another, in order.
  std::vector<Index> find_flaws(Flaw_list& flaws) {
    Shape_depths depths;
    std::set<Index> contested;
    std::vector<Index> entered;
    const auto on_change = [&](Index polygon, bool covers) {
      const Index shape = rings_.shape_of(polygon);
      if (covers) {
        ++depths[shape];
        entered.push_back(polygon);
      } else if (--depths[shape] == 0) {
        depths.erase(shape);
      }
    };
    rings_.walk(on_change, [&](Index region) {
      if (!rings_.cover().is_flawed_here()) return;
      for (const Index half_edge : rings_.regions().half_edges_of(region))
        find_flaws_along(half_edge, depths, flaws);
      if (rings_.cover().depth() < 2) return;
      is_shared_[region] = depths.size() > 1;
      for (const Index polygon : std::exchange(entered, {})) {
        if (rings_.cover().covers(polygon)) contested.insert(polygon);
      }
    });
    std::sort(shared_sides_.begin(), shared_sides_.end());
    return {contested.begin(), contested.end()};
  }

  /// Every flaw shows along an edge of a flawed polygon, so only the polygons on this segment are
  /// looked at, however many lie over the region.
  void find_flaws_along(Index half_edge, const Shape_depths& depths, Flaw_list& flaws) {
    const Index segment = half_edge / 2;
    const Point place = mesh_.sites[segment].lesser_end();
    const bool is_listed = request_.facts.lists_flaws_at(place);
    for (const Origin& origin : origins_[segment]) {
      const auto depth = depths.find(origin.shape);
      if (depth != depths.end()) shared_sides_.emplace_back(segment, origin.shape);
      if (!is_polygon_edge(origin)) continue;
      const Index polygon = rings_.polygon_of(origin);
      const bool is_valid = rings_.cover().is_valid_here(polygon);
      if (!is_valid) is_invalid_[polygon] = true;
      if (is_listed && (!is_valid || (depth != depths.end() && depth->second > 1)))
        flaws.add({Flaw::Kind::self_overlap, origin.shape, origin.shape, place});
    }
    if (!is_listed || depths.size() < 2) return;
    std::vector<Index> ending;
    for (const Index polygon : rings_.polygons_ending_at(half_edge))
      ending.push_back(rings_.shape_of(polygon));
    // Where more shapes lie than this, each has too many partners for all of them to be listed.
    if (depths.size() <= Flaw_list::most_partners + 2) {
      for (const Index shape : ending) {
        for (const auto& [other, depth] : depths) {
          if (other != shape) flaws.add({Flaw::Kind::overlap, shape, other, place});
        }
      }
      return;
    }
    // A shape that holds the others may have no edge in any overlap, so it is named by them.
    const auto holder = std::find_if(depths.begin(), depths.end(), [&](const auto& entry) {
      return !std::binary_search(ending.begin(), ending.end(), entry.first);
    });
    for (const Index shape : ending) {
      const auto earliest_other = std::next(depths.begin(), depths.begin()->first == shape ? 1 : 0);
      flaws.add({Flaw::Kind::overlap, shape,
                 (holder != depths.end() ? holder : earliest_other)->first, place});
    }
  }

  /// A tile may hold only a part of a polygon, and then the request knows the area of the whole.
  Rational doubled_area_of(Index polygon) const {
    if (request_.facts.doubled_area) {
      if (std::optional<Rational> known = request_.facts.doubled_area(polygon))
        return std::move(*known);
    }
    return is_invalid_[polygon] ? doubled_covered_area(rings_.polygon(polygon))
                                : doubled_valid_area(rings_.polygon(polygon));
  }

  /// Ranks the polygons once, so that the walk need only keep the ranks of those over a region.
  void give_to_smallest(std::vector<Index> contested) {
    if (contested.empty()) return;
    Overlap_rule rule([&](Index polygon) { return doubled_area_of(polygon); });
    std::stable_sort(contested.begin(), contested.end(),
                     [&](Index a, Index b) { return rule.prefers(a, b); });
    std::vector<Index> rank_of(rings_.polygon_count(), no_index);
    for (Index rank = 0; rank < contested.size(); ++rank) rank_of[contested[rank]] = rank;
    std::set<Index> ranks;
    const auto on_change = [&](Index polygon, bool covers) {
      if (rank_of[polygon] == no_index) return;
      covers ? void(ranks.insert(rank_of[polygon])) : void(ranks.erase(rank_of[polygon]));
    };
    rings_.walk(on_change, [&](Index region) {
      if (rings_.cover().depth() < 2) return;
      ORTHOSDG_ASSERT(static_cast<int>(ranks.size()) == rings_.cover().depth());
      owners_[region] = rings_.shape_of(contested[*ranks.begin()]);
    });
  }

  /// Lines have an inside by the even-odd rule, if every way into a region agrees on it.
  void enclose_by_lines() {
    const auto toggles = [&](Index segment) {
      return origins_[segment].empty() || origins_[segment].size() % 2 == 1;
    };
    std::vector<bool> is_enclosed(regions_.count());
    bool is_inside = false;
    rings_.regions().walk(
        Regions::outermost, [&](Index half_edge) { is_inside ^= toggles(half_edge / 2); },
        [&](Index region) { is_enclosed[region] = is_inside; });
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) continue;
      const Index left = rings_.regions().face_of(2 * site);
      const Index right = rings_.regions().face_of(2 * site + 1);
      if ((is_enclosed[left] != is_enclosed[right]) != toggles(site)) return;
    }
    has_interior_ = std::find(is_enclosed.begin(), is_enclosed.end(), true) != is_enclosed.end();
    is_enclosed_ = std::move(is_enclosed);
  }

  const Mesh& mesh_;
  const Lists<Origin>& origins_;
  const Diagram_request& request_;
  Regions regions_;
  Ring_walk rings_;
  /// By region: a shape, or no_index.
  std::vector<Index> owners_;
  /// By region: two shapes or more cover it.
  std::vector<bool> is_shared_;
  /// By region; empty unless lines enclose the inside.
  std::vector<bool> is_enclosed_;
  /// By polygon.
  std::vector<bool> is_invalid_;
  /// Sorted pairs of a segment and a shape, for shares_ground_beside().
  std::vector<std::pair<Index, Index>> shared_sides_;
  bool has_interior_ = false;
};

}  // namespace orthosdg::detail
