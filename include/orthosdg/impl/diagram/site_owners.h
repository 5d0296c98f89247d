#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/impl/diagram/coverage.h>
#include <orthosdg/impl/diagram/diagram_data.h>
#include <orthosdg/planar/turn.h>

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
/// sides. Then an owner is kept for each of its corners: it holds near that Voronoi vertex.
class Site_owners {
 public:
  /// It places the few vertices that it needs.
  Site_owners(Mesh& mesh, const Lists<Origin>& origins, const Coverage& coverage,
              const Diagram_request& request, On_flaw on_flaw, Flaw_list& flaws)
      : mesh_(mesh), origins_(origins), coverage_(coverage), request_(request), flaws_(&flaws) {
    share_sites();
    const std::vector<Flaw> found = flaws.flaws();
    if (on_flaw == On_flaw::resolve || std::none_of(found.begin(), found.end(), clouds_inside))
      return;
    // With no clear inside, each cell simply goes with the shape of its site.
    heeds_polygons_ = false;
    share_sites();
  }

  Index owner_at(Corner c) const {
    const Index site = mesh_.faces[c.face].sites[c.index];
    const Index owner = site == no_index ? no_index : owners_of_sites[site];
    return owner == several_shapes ? owners_[c.face][c.index] : owner;
  }
  Index owner(Index face, Index site) const {
    return owner_at({face, mesh_.faces[face].index_of(site)});
  }

  ORTHOSDG_INLINED void prefetch(Index face) const {
    if (!owners_.empty()) ORTHOSDG_PREFETCH(&owners_[face]);
  }

  /// By site: the owner of all its cell, or several_shapes.
  std::vector<Index> owners_of_sites;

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
    if (heeds_polygons_ && request_.facts.lists_flaws_at(place))
      flaws_->add({is_buried ? Flaw::Kind::overlap : Flaw::Kind::hidden, shape, holder, place});
  }

  /// Most cells have one owner, and only the others are gone around.
  void share_sites() {
    shared_segments.clear();
    wedges.clear();
    owners_of_sites.assign(mesh_.sites.size(), no_index);
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment() && !origins_[site].empty())
        owners_of_sites[site] = sole_shape_at(site);
    }
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment() || origins_[site].empty()) continue;
      const Index owner = owners_of_sites[site] = share_segment(site);
      for (const Index end : mesh_.sites[site].ends) {
        if (owners_of_sites[end] != owner) owners_of_sites[end] = several_shapes;
      }
    }
    if (std::find(owners_of_sites.begin(), owners_of_sites.end(), several_shapes) ==
        owners_of_sites.end())
      return;
    owners_.resize(mesh_.faces.size());
    for (const auto& [segment, shapes] : shared_segments)
      visit_sides(segment, [&, owners = shapes](Corner c, unsigned side) {
        owners_[c.face][c.index] = owners[side];
      });
    std::vector<Index> points;
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (owners_of_sites[site] == several_shapes && !mesh_.sites[site].is_segment())
        points.push_back(site);
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (i + 8 < points.size()) prefetch_around(points[i + 8], points[i + 4]);
      share_point(points[i]);
    }
  }

  /// Starts to load one face of a point that will soon be shared, and more of a sooner one.
  ORTHOSDG_INLINED void prefetch_around(Index soon, Index sooner) const {
    ORTHOSDG_PREFETCH(&mesh_.faces[mesh_.face_of_site[soon]]);
    for (const Index face : mesh_.faces[mesh_.face_of_site[sooner]].neighbours) {
      ORTHOSDG_PREFETCH(&mesh_.faces[face]);
      ORTHOSDG_PREFETCH(&mesh_.vertex_of[face]);
      prefetch(face);
    }
  }

  /// The one shape that has the point, unless another's polygon may lie around it.
  Index sole_shape_at(Index point) const {
    const Range<Origin> origins = origins_[point];
    const Index shape = origins[0].shape;
    const Index face = mesh_.face_of_site[point];
    const Index polygon = face == no_index ? no_index : polygon_at(face);
    const int is_clear = int{polygon == no_index} | int{polygon == shape};
    return is_clear != 0 && origins[origins.size() - 1].shape == shape ? shape : several_shapes;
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
  /// Returns the owner of both sides, or several_shapes.
  Index share_segment(Index segment) {
    std::array<Index, 2> owners =
        heeds_polygons_ ? coverage_.shapes_beside(segment) : std::array{no_index, no_index};
    const Range<Origin> origins = origins_[segment];
    // Mostly it is an edge of one polygon, with nothing on its other side.
    if (origins.size() == 1 && std::min(owners[0], owners[1]) == origins[0].shape &&
        std::max(owners[0], owners[1]) == no_index)
      return origins[0].shape;
    const bool is_buried = owners[0] != no_index && owners[1] != no_index;
    // A segment that was given twice may run either way, so its direction must not decide.
    const std::size_t upper_side =
        mesh_.sites[segment].source < mesh_.sites[segment].target ? 0 : 1;
    for (const Origin& origin : origins) {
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
    if (owners[0] == owners[1]) return owners[0];
    shared_segments.emplace_back(segment, owners);
    return several_shapes;
  }

  /// The segments at a point part its surroundings into sectors. Each is a run of corners, from the
  /// segment that opens it counter-clockwise to the one that closes it. The point's cell has area
  /// only in a sector wider than a half-plane, between the normals of those two.
  void share_point(Index point) {
    const Range<Origin> origins = origins_[point];
    const auto is_point = [](const Origin& origin) { return origin.kind == Origin::Kind::point; };
    const Origin* const own = std::find_if(origins.begin(), origins.end(), is_point);
    const Index own_shape = own == origins.end() ? no_index : own->shape;

    around_.clear();
    mesh_.circle_site(point, mesh_.face_of_site[point], [&](Corner c) {
      append(around_, c);
      prefetch(c.face);
      const Index vertex = mesh_.vertex_of[c.face];
      ORTHOSDG_PREFETCH(mesh_.vertices.data() + (vertex == no_index ? 0 : vertex));
    });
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

    if (request_.use == Diagram_use::flaws ||
        (request_.use == Diagram_use::inner_axis && !coverage_.is_interior(opening.face)))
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
    if (const Index vertex = mesh_.placed_vertex(c.face); vertex != no_index)
      return mesh_.vertices[vertex].point - mesh_.sites[point].source;
    const unsigned distant = face.index_of(no_index);
    return left_normal(mesh_.sites[face.before(distant)].source -
                       mesh_.sites[face.after(distant)].source);
  }

  Index opener_of(Corner c) const { return mesh_.faces[c.face].after(c.index); }

  Mesh& mesh_;
  const Lists<Origin>& origins_;
  const Coverage& coverage_;
  const Diagram_request& request_;
  Flaw_list* flaws_;
  bool heeds_polygons_ = true;
  /// By face and corner, for the sites of several shapes alone.
  std::vector<std::array<Index, 3>> owners_;
  std::vector<Corner> around_;
};

}  // namespace orthosdg::detail
