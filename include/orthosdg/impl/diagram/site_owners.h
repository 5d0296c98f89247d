// Decides which shape owns the cell of each site.
//
// Mostly that is the one shape that the site lies on. But a segment's two sides can have different
// owners, and so can the angles between the segments at a point. Such a site is marked
// several_shapes, and has an owner for each of its corners in the mesh, which holds near that
// corner's Voronoi vertex.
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

class Site_owners {
 public:
  /// Adds a flaw for each point or line that gets no area, and places the few vertices that it
  /// needs.
  Site_owners(Mesh& mesh, const Lists<Origin>& origins, const Coverage& coverage,
              const Diagram_request& request, On_flaw on_flaw, Flaw_list& flaws)
      : mesh_(mesh), origins_(origins), coverage_(coverage), request_(request), flaws_(&flaws) {
    assign_sites();
    const std::vector<Flaw> found = flaws.flaws();
    if (on_flaw == On_flaw::resolve || std::none_of(found.begin(), found.end(), is_overlap)) return;
    // With no clear inside, each cell simply goes with the shape of its site.
    heeds_polygons_ = false;
    assign_sites();
  }

  /// The owner of a site's cell near one of its Voronoi vertices.
  Index owner_at(Corner c) const {
    const Index site = mesh_.faces[c.face].sites[c.index];
    const Index owner = site == no_index ? no_index : owners_of_sites[site];
    ORTHOSDG_ASSERT(owner != several_shapes || c.face < owners_.size());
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

  /// Lists the flaw that a shape has a point or line at the site, but `holder` has the area there.
  void report_loss(Index shape, Index holder, Index site, bool is_inside_polygons) const {
    const Point place = mesh_.sites[site].lesser_end();
    if (heeds_polygons_ && request_.facts.lists_flaws_at(place))
      flaws_->add(
          {is_inside_polygons ? Flaw::Kind::overlap : Flaw::Kind::hidden, shape, holder, place});
  }

  /// A point has one owner if it has one shape, and all its segments have that owner too. Only the
  /// other points need a walk around their corners.
  void assign_sites() {
    shared_segments.clear();
    wedges.clear();
    owners_of_sites.assign(mesh_.sites.size(), no_index);
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment() && !origins_[site].empty())
        owners_of_sites[site] = sole_shape_at(site);
    }
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment() || origins_[site].empty()) continue;
      const Index owner = owners_of_sites[site] = assign_segment(site);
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
      prefetch_points_after(points, i);
      assign_point(points[i]);
    }
  }

  /// Starts to load one face of a point that is some steps ahead, and the faces beside that of a
  /// nearer one. Where many points are shared, this and prefetch_corner() save 3% to 8% of the work
  /// after the graph.
  ORTHOSDG_INLINED void prefetch_points_after(const std::vector<Index>& points,
                                              std::size_t i) const {
    constexpr std::size_t ahead = 8;
    if (i + ahead >= points.size()) return;
    ORTHOSDG_PREFETCH(&mesh_.faces[mesh_.face_of_site[points[i + ahead]]]);
    for (const Index face : mesh_.faces[mesh_.face_of_site[points[i + ahead / 2]]].neighbours) {
      ORTHOSDG_PREFETCH(&mesh_.faces[face]);
      ORTHOSDG_PREFETCH(&mesh_.vertex_of[face]);
      prefetch(face);
    }
  }

  /// Starts to load what assign_angle() reads and writes at a corner.
  ORTHOSDG_INLINED void prefetch_corner(Corner c) const {
    prefetch(c.face);
    const Index vertex = mesh_.vertex_of[c.face];
    ORTHOSDG_PREFETCH(mesh_.vertices.data() + (vertex == no_index ? 0 : vertex));
  }

  /// The one shape that has the point. It is several_shapes if there are more, or if another
  /// shape's polygon may lie around the point.
  Index sole_shape_at(Index point) const {
    const Range<Origin> origins = origins_[point];
    const Index shape = origins[0].shape;
    const Index face = mesh_.face_of_site[point];
    const Index polygon = face == no_index ? no_index : polygon_at(face);
    // On an outline the face is inside or outside by chance, so no branch tells the two apart.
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
  Index assign_segment(Index segment) {
    std::array<Index, 2> owners =
        heeds_polygons_ ? coverage_.shapes_beside(segment) : std::array{no_index, no_index};
    const Range<Origin> origins = origins_[segment];
    // Mostly it is an edge of one polygon, with nothing on its other side.
    if (origins.size() == 1 && std::min(owners[0], owners[1]) == origins[0].shape &&
        std::max(owners[0], owners[1]) == no_index)
      return origins[0].shape;
    const bool is_inside_polygons = owners[0] != no_index && owners[1] != no_index;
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
        report_loss(origin.shape, std::min(owners[0], owners[1]), segment, is_inside_polygons);
      }
    }
    std::replace(owners.begin(), owners.end(), no_index, std::min(owners[0], owners[1]));
    if (owners[0] == owners[1]) return owners[0];
    shared_segments.emplace_back(segment, owners);
    return several_shapes;
  }

  /// The segments at a point part its surroundings into angles. Each is a run of corners, from the
  /// segment that opens it counter-clockwise to the one that closes it. The point's cell has area
  /// only in an angle of over 180°, between the normals of those two.
  void assign_point(Index point) {
    const Range<Origin> origins = origins_[point];
    const auto is_point = [](const Origin& origin) { return origin.kind == Origin::Kind::point; };
    const Origin* const own = std::find_if(origins.begin(), origins.end(), is_point);
    const Index own_shape = own == origins.end() ? no_index : own->shape;

    around_.clear();
    mesh_.circle_site(point, mesh_.face_of_site[point], [&](Corner c) {
      append(around_, c);
      prefetch_corner(c);
    });
    const auto opens = [&](Corner c) {
      return mesh_.is_secondary({c.face, before_index(c.index)});
    };
    std::rotate(around_.begin(), std::find_if(around_.begin(), around_.end(), opens),
                around_.end());
    for (const Corner *first = around_.data(), *end = first + around_.size(); first != end;) {
      const Corner* const last = std::find_if(first + 1, end, opens);
      assign_angle(point, {first, last}, own_shape);
      first = last;
    }

    // A shape that is this very point, and has got none of its corners, is hidden.
    Index holder = around_.empty() ? own_shape : no_index;
    for (const Corner c : around_) holder = std::min(holder, owner_at(c));
    for (const Origin& origin : origins) {
      const auto is_its = [&](Corner c) { return owner_at(c) == origin.shape; };
      if (!is_point(origin) || origin.shape == holder ||
          std::any_of(around_.begin(), around_.end(), is_its)) {
        continue;
      }
      const auto is_covered = [&](Corner c) { return polygon_at(c.face) != no_index; };
      const bool is_inside_polygons =
          !around_.empty() && std::all_of(around_.begin(), around_.end(), is_covered);
      report_loss(origin.shape, holder, point, is_inside_polygons);
    }
  }

  /// An angle in a polygon is that polygon's, and one with area goes to `own_shape`, which is this
  /// very point, if there is one. Any other goes with its two segments, and is halved if their
  /// owners differ.
  void assign_angle(Index point, Range<Corner> angle, Index own_shape) {
    const auto give = [&](const Corner* first, Index shape) {
      for (; first != angle.end(); ++first) owners_[first->face][first->index] = shape;
    };
    const Corner opening = angle[0];
    const Corner closing = angle[angle.size() - 1];
    if (const Index polygon = polygon_at(opening.face); polygon != no_index)
      return give(angle.begin(), polygon);
    const Index opener = opener_of(opening);
    if (!mesh_.are_incident(point, opener)) return give(angle.begin(), own_shape);
    const Index closer = mesh_.faces[closing.face].before(closing.index);
    const Index first_shape = owner(opening.face, opener);
    const Index last_shape = owner(closing.face, closer);
    give(angle.begin(), first_shape);
    if (angle.size() == 1 || (own_shape == no_index && first_shape == last_shape)) return;

    // Between two segments of one line, the point's cell has no area.
    if (opener != closer && turn_between(mesh_.line_of(opener), mesh_.line_of(closer)) == ZERO)
      return;
    if (own_shape != no_index) return give(angle.begin(), own_shape);

    // These uses would list no edge of the wedge, so its vertices need not be placed.
    if (request_.use == Diagram_use::flaws ||
        (request_.use == Diagram_use::inner_axis && !coverage_.is_interior(opening.face)))
      return;

    const auto leaving = [&](Index segment) {
      return mesh_.direction_of(segment) * (mesh_.sites[segment].ends[0] == point ? 1 : -1);
    };
    const Point opening_way = leaving(opener);
    const Point closing_way = leaving(closer);
    // Both terms point along the middle, and each cancels only where the other does not.
    const Point middle = unit(left_normal(opening_way - closing_way) - (opening_way + closing_way));
    const Corner* const beyond = std::find_if(angle.begin() + 1, angle.end() - 1, [&](Corner c) {
      return cross(middle, towards_centre(point, c)) > 0;
    });
    give(beyond, last_shape);
    wedges.push_back(
        {point, middle, {last_shape, first_shape}, {beyond->face, before_index(beyond->index)}});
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
  /// False where overlaps are refused, and polygons therefore have no clear inside.
  bool heeds_polygons_ = true;
  /// By face and corner, for the sites of several shapes alone.
  std::vector<std::array<Index, 3>> owners_;
  /// The corners of the point that is being assigned.
  std::vector<Corner> around_;
};

}  // namespace orthosdg::detail
