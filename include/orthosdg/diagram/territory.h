#pragma once

#include <orthosdg/diagram/coverage.h>
#include <orthosdg/diagram/exact_turn.h>
#include <orthosdg/number/extensions.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Area that is nearest to a corner of two shapes. A ray from the corner halves it.
struct Wedge {
  Index corner;
  /// A unit vector.
  Point direction;
  /// To the left and to the right of the ray.
  std::array<Index, 2> shapes;
  /// The edge of the mesh whose Voronoi edge the ray meets.
  Corner end;
};

/// Which shape owns each site's cell. One cell can have several owners, as a polygon's edge has two
/// sides, so an owner is kept for each corner of each face: it holds near that Voronoi vertex.
class Territory {
 public:
  Territory(const Mesh& mesh, const Lists<Origin>& origins, const Coverage& coverage,
            const Diagram_options& options, On_flaw on_flaw, Flaw_list& flaws)
      : mesh_(mesh),
        origins_(origins),
        coverage_(coverage),
        options_(options),
        flaws_(&flaws),
        owners_(mesh.faces.size(), {no_index, no_index, no_index}) {
    share_sites();
    const std::vector<Flaw> found = flaws.flaws();
    if (on_flaw == On_flaw::resolve || std::none_of(found.begin(), found.end(), clouds_inside))
      return;
    // With no clear inside, each cell simply goes with the shape of its site.
    heeds_polygons_ = false;
    share_sites();
  }

  Index owner_at(Corner c) const { return owners_[c.face][c.index]; }
  Index owner(Index face, Index site) const {
    return owner_at({face, mesh_.faces[face].index_of(site)});
  }

  ORTHOSDG_INLINED void prefetch(Index face) const { ORTHOSDG_PREFETCH(&owners_[face]); }

  /// The segments with different shapes to their left and right.
  std::vector<std::pair<Index, std::array<Index, 2>>> shared_segments;
  std::vector<Wedge> wedges;

 private:
  Index polygon_at(Index face) const {
    return heeds_polygons_ ? coverage_.shape_at(face) : no_index;
  }

  /// The shape has a point or line at the site, but `holder` has the area there.
  void report_loss(Index shape, Index holder, Index site, bool is_buried) const {
    const Point place = mesh_.sites[site].lesser_end();
    if (heeds_polygons_ && options_.lists_flaws_at(place))
      flaws_->add({is_buried ? Flaw::Kind::overlap : Flaw::Kind::hidden, shape, holder, place});
  }

  ORTHOSDG_INLINED void prefetch_ahead_of(Index site) const {
    if (site + 8 >= mesh_.sites.size()) return;
    ORTHOSDG_PREFETCH(&mesh_.faces[mesh_.face_of_site[site + 8]]);
    prefetch(mesh_.face_of_site[site + 8]);
    for (const Index soon : mesh_.faces[mesh_.face_of_site[site + 4]].neighbours) {
      ORTHOSDG_PREFETCH(&mesh_.faces[soon]);
      prefetch(soon);
    }
  }

  void share_sites() {
    shared_segments.clear();
    wedges.clear();
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment() || origins_[site].empty()) continue;
      prefetch_ahead_of(site);
      share_segment(site);
    }
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (mesh_.sites[site].is_segment() || origins_[site].empty()) continue;
      prefetch_ahead_of(site);
      share_point(site);
    }
  }

  /// Most points are corners with one shape on all sides of their segments.
  bool give_to_sole_shape(Index point) {
    const Range<Origin> origins = origins_[point];
    const Index shape = origins[0].shape;
    for (const Origin& origin : origins) {
      if (origin.shape != shape || origin.kind == Origin::Kind::point) return false;
    }
    unsigned strangers = 0;
    mesh_.circle_site(point, mesh_.face_of_site[point], [&](Corner c) {
      owners_[c.face][c.index] = shape;
      for (const unsigned other : {after_index(c.index), before_index(c.index)}) {
        const auto is_own_segment =
            static_cast<unsigned>(mesh_.is_secondary({c.face, 3 - c.index - other}));
        strangers |= is_own_segment & static_cast<unsigned>(owners_[c.face][other] != shape);
      }
    });
    return strangers == 0;
  }

  /// Calls visit(corner, side) around a segment: first side 0, its left, then side 1.
  template <class Visitor>
  void visit_sides(Index segment, const Visitor& visit) const {
    const Index source = mesh_.sites[segment].ends[0];
    unsigned side = 0;
    mesh_.circle_site(segment, mesh_.face_of_site[segment], [&](Corner c) {
      side |= static_cast<unsigned>(mesh_.faces[c.face].after(c.index) == source);
      visit(c, side);
    });
  }

  /// A side in a polygon is that polygon's. A free side goes to the earliest line along the
  /// segment that has no side yet, and failing that to the owner of the other side.
  void share_segment(Index segment) {
    const auto [left, right] = mesh_.faces_beside(segment);
    std::array<Index, 2> owners = {polygon_at(left), polygon_at(right)};
    const bool is_buried = owners[0] != no_index && owners[1] != no_index;
    // A segment that was given twice may run either way, so its direction must not decide.
    const std::size_t upper_side =
        mesh_.sites[segment].source < mesh_.sites[segment].target ? 0 : 1;
    for (const Origin& origin : origins_[segment]) {
      if (origin.shape == owners[0] || origin.shape == owners[1]) continue;
      if (heeds_polygons_ && coverage_.shares_ground_beside(origin.shape, segment)) continue;
      const std::size_t side = owners[upper_side] == no_index ? upper_side : 1 - upper_side;
      if (owners[side] == no_index) {
        owners[side] = origin.shape;
      } else {
        report_loss(origin.shape, std::min(owners[0], owners[1]), segment, is_buried);
      }
    }
    std::replace(owners.begin(), owners.end(), no_index, std::min(owners[0], owners[1]));
    if (owners[0] != owners[1]) shared_segments.emplace_back(segment, owners);
    visit_sides(segment, [&](Corner c, unsigned side) { owners_[c.face][c.index] = owners[side]; });
  }

  /// The segments at a point part its surroundings into sectors. Each is a run of corners, from the
  /// segment that opens it counter-clockwise to the one that closes it. The point's cell has area
  /// only in a sector wider than a half-plane, between the normals of those two.
  void share_point(Index point) {
    if (give_to_sole_shape(point)) return;
    const Range<Origin> origins = origins_[point];
    const auto is_point = [](const Origin& origin) { return origin.kind == Origin::Kind::point; };
    const Origin* const own = std::find_if(origins.begin(), origins.end(), is_point);
    const Index own_shape = own == origins.end() ? no_index : own->shape;

    around_.clear();
    mesh_.circle_site(point, mesh_.face_of_site[point], [&](Corner c) { around_.push_back(c); });
    const auto opens = [&](Corner c) {
      return mesh_.is_secondary({c.face, before_index(c.index)});
    };
    std::rotate(around_.begin(), std::find_if(around_.begin(), around_.end(), opens),
                around_.end());
    for (const Corner *first = around_.data(), *end = first + around_.size(); first != end;) {
      const Corner* const last = std::find_if(first + 1, end, opens);
      share_sector(point, {first, last}, own_shape);
      first = last;
    }

    Index holder = around_.empty() ? own_shape : no_index;
    for (const Corner c : around_) holder = std::min(holder, owner_at(c));
    for (const Origin& origin : origins) {
      const auto is_its = [&](Corner c) { return owner_at(c) == origin.shape; };
      if (!is_point(origin) || origin.shape == holder ||
          std::any_of(around_.begin(), around_.end(), is_its)) {
        continue;
      }
      const auto is_covered = [&](Corner c) { return polygon_at(c.face) != no_index; };
      const bool is_buried =
          !around_.empty() && std::all_of(around_.begin(), around_.end(), is_covered);
      report_loss(origin.shape, holder, point, is_buried);
    }
  }

  /// A sector in a polygon is that polygon's, and one with area goes to a shape that is this very
  /// point. Any other goes with its two segments, and is halved if their owners differ.
  void share_sector(Index point, Range<Corner> sector, Index own_shape) {
    const auto give = [&](const Corner* first, Index shape) {
      for (; first != sector.end(); ++first) owners_[first->face][first->index] = shape;
    };
    const Corner opening = sector[0];
    const Corner closing = sector[sector.size() - 1];
    if (const Index polygon = polygon_at(opening.face); polygon != no_index)
      return give(sector.begin(), polygon);
    const Index opener = opener_of(opening);
    if (!mesh_.are_incident(point, opener)) return give(sector.begin(), own_shape);
    const Index closer = mesh_.faces[closing.face].before(closing.index);
    const Index first_shape = owner(opening.face, opener);
    const Index last_shape = owner(closing.face, closer);
    give(sector.begin(), first_shape);
    if (sector.size() == 1 || (own_shape == no_index && first_shape == last_shape)) return;

    if (opener != closer && turn_between(mesh_.line_of(opener), mesh_.line_of(closer)) == ZERO)
      return;
    if (own_shape != no_index) return give(sector.begin(), own_shape);

    if (options_.wanted_edges == Wanted_edges::none ||
        (options_.wanted_edges == Wanted_edges::inner_axis && !coverage_.is_interior(opening.face)))
      return;

    const auto leaving = [&](Index segment) {
      return mesh_.direction_of(segment) * (mesh_.sites[segment].ends[0] == point ? 1 : -1);
    };
    const Point opening_way = leaving(opener);
    const Point closing_way = leaving(closer);
    // Of two ways to find the middle, each cancels where the other does not.
    const Point middle = unit(left_normal(opening_way - closing_way) - (opening_way + closing_way));
    const Corner* const beyond = std::find_if(sector.begin() + 1, sector.end() - 1, [&](Corner c) {
      return cross(middle, towards_centre(point, c)) > 0;
    });
    give(beyond, last_shape);
    wedges.push_back(
        {point, middle, {last_shape, first_shape}, {beyond->face, (beyond->index + 2) % 3}});
  }

  /// From a point site towards the Voronoi vertex at one of its corners, which may be at infinity.
  Point towards_centre(Index point, Corner c) const {
    const Mesh::Face& face = mesh_.faces[c.face];
    if (!face.is_infinite())
      return mesh_.vertices[mesh_.vertex_of[c.face]].point - mesh_.sites[point].source;
    const unsigned distant = face.index_of(no_index);
    return left_normal(mesh_.sites[face.before(distant)].source -
                       mesh_.sites[face.after(distant)].source);
  }

  Index opener_of(Corner c) const { return mesh_.faces[c.face].after(c.index); }

  const Mesh& mesh_;
  const Lists<Origin>& origins_;
  const Coverage& coverage_;
  const Diagram_options& options_;
  Flaw_list* flaws_;
  bool heeds_polygons_ = true;
  std::vector<std::array<Index, 3>> owners_;
  std::vector<Corner> around_;
};

}  // namespace orthosdg::detail
