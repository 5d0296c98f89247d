#pragma once

#include <orthosdg/diagram/mesh.h>
#include <orthosdg/diagram/origin.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Which polygon each Voronoi vertex lies in, and which shape each cell belongs to around it.
///
/// No geometry is needed. Only the edge between a segment and its endpoint passes from one side of
/// a segment to the other, so a flood from infinity changes polygon exactly across those edges.
class Territory {
 public:
  Territory(const Mesh& mesh, const Lists<Origin>& origins)
      : mesh_(mesh),
        origins_(origins),
        polygon_of_(mesh.faces.size(), no_index),
        is_interior_(mesh.faces.size()),
        owners_(mesh.faces.size(), {no_index, no_index, no_index}) {
    for (Index site = 0; site < mesh.sites.size(); ++site) {
      for (const Origin& origin : origins[site]) has_interior_ |= is_wall(origin);
    }
    if (has_interior_) {
      flood([&](Index polygon, Index segment, bool to_left) {
        return across_walls(polygon, segment, to_left);
      });
      for (Index f = 0; f < mesh.faces.size(); ++f) is_interior_[f] = polygon_of_[f] != no_index;
    } else {
      find_enclosed_faces();
    }
    share_sites();
    if (!inside_fault) return;
    // With no clear inside, each cell simply goes with the shape of its site.
    std::fill(polygon_of_.begin(), polygon_of_.end(), no_index);
    share_sites();
  }

  bool has_interior() const { return has_interior_; }
  bool is_interior(Index face) const { return is_interior_[face]; }
  Index owner(Index face, Index site) const {
    return owners_[face][mesh_.faces[face].index_of(site)];
  }

  /// The segments with different shapes to their left and right.
  std::vector<std::pair<Index, std::array<Index, 2>>> shared_walls;
  /// Set if the polygons have no clear inside.
  std::optional<Shape_error> inside_fault;
  /// Set if a point or line gets no cell because others cover it.
  std::optional<Shape_error> cover_fault;

 private:
  static bool is_wall(const Origin& origin) {
    return origin.kind >= Origin::Kind::wall_with_inside_left;
  }

  void report(std::optional<Shape_error>& fault, Index first, Index second, Index site) const {
    if (!fault) fault.emplace(first, second, mesh_.sites[site].source);
  }

  /// Labels the faces; cross(label, segment, to_left) gives the label on a segment's other side.
  /// Returns whether every way to a face agreed.
  template <class Cross>
  bool flood(const Cross& cross) {
    std::vector<bool> is_reached(mesh_.faces.size());
    std::vector<Index> stack;
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      is_reached[f] = mesh_.faces[f].is_infinite();
      if (is_reached[f]) stack.push_back(f);
    }
    while (!stack.empty()) {
      const Index f = stack.back();
      stack.pop_back();
      const Mesh::Face& face = mesh_.faces[f];
      for (unsigned i = 0; i < 3; ++i) {
        const Index p = face.after(i);
        const Index q = face.before(i);
        Index label = polygon_of_[f];
        if (mesh_.are_incident(p, q)) {
          // The face is left of the step from p to q.
          const bool runs_forward = mesh_.sites[p].ends[1] == q || mesh_.sites[q].ends[0] == p;
          label = cross(label, mesh_.sites[p].is_segment() ? p : q, !runs_forward);
        }
        const Index g = face.neighbours[i];
        if (is_reached[g] && polygon_of_[g] != label) return false;
        if (is_reached[g]) continue;
        is_reached[g] = true;
        polygon_of_[g] = label;
        stack.push_back(g);
      }
    }
    return true;
  }

  /// Each shape's winding number must stay 0 or 1, and be 1 for at most one shape.
  Index across_walls(Index polygon, Index segment, bool to_left) {
    const Range<Origin> origins = origins_[segment];
    const auto winding = [&](Index shape) {
      int number = shape == polygon ? 1 : 0;
      for (const Origin& origin : origins) {
        if (origin.shape != shape || !is_wall(origin)) continue;
        number += (origin.kind == Origin::Kind::wall_with_inside_left) == to_left ? 1 : -1;
      }
      return number;
    };
    Index beyond = polygon != no_index && winding(polygon) > 0 ? polygon : no_index;
    for (const Origin& origin : origins) {
      if (inside_fault) break;
      const int number = winding(origin.shape);
      if (number < 0 || number > 1) report(inside_fault, origin.shape, origin.shape, segment);
      if (number != 1) continue;
      if (beyond != no_index && beyond != origin.shape)
        report(inside_fault, beyond, origin.shape, segment);
      beyond = origin.shape;
    }
    return beyond;
  }

  /// Without polygons, lines that all close up enclose an inside by the even-odd rule.
  void find_enclosed_faces() {
    const bool are_closed = flood([&](Index label, Index segment, bool /*to_left*/) {
      const bool toggles = origins_[segment].empty() || origins_[segment].size() % 2 == 1;
      return toggles ? ~label : label;
    });
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      is_interior_[f] = are_closed && polygon_of_[f] != no_index;
      has_interior_ |= is_interior_[f];
      polygon_of_[f] = no_index;
    }
  }

  /// visit(corner, side) with side 0 on the left.
  template <class Visitor>
  void visit_sides(Index segment, const Visitor& visit) const {
    const auto& ends = mesh_.sites[segment].ends;
    unsigned side = 0;
    mesh_.circle_site(segment, mesh_.face_of_site[segment], [&](Corner c) {
      if (mesh_.faces[c.face].after(c.index) == ends[0]) side = 1;
      visit(c, side);
    });
  }

  void share_sites() {
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (mesh_.sites[site].is_segment()) share_segment(site);
    }
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) share_point(site);
    }
  }

  /// A side in a polygon is that polygon's. The free sides go to the shapes that have none yet.
  void share_segment(Index segment) {
    const Range<Origin> origins = origins_[segment];
    if (origins.empty()) return;
    std::array<Index, 2> owners{};
    visit_sides(segment, [&](Corner c, unsigned side) { owners[side] = polygon_of_[c.face]; });
    const bool is_buried = owners[0] != no_index && owners[1] != no_index;
    for (const Origin& origin : origins) {
      if (origin.shape == owners[0] || origin.shape == owners[1]) continue;
      auto* const free_side = std::find(owners.begin(), owners.end(), no_index);
      if (free_side != owners.end()) {
        *free_side = origin.shape;
      } else {
        report(is_buried ? inside_fault : cover_fault, origin.shape, owners[0], segment);
      }
    }
    std::replace(owners.begin(), owners.end(), no_index, origins[0].shape);
    if (owners[0] != owners[1]) shared_walls.emplace_back(segment, owners);
    visit_sides(segment, [&](Corner c, unsigned side) { owners_[c.face][c.index] = owners[side]; });
  }

  /// The segments at a point part its surroundings into sectors. Each goes with the segment that
  /// opens it, unless the point is a shape itself and the sector is wider than a half-plane.
  void share_point(Index point) {
    const Range<Origin> origins = origins_[point];
    const auto is_point = [](const Origin& origin) { return origin.kind == Origin::Kind::point; };
    const Origin* const own = std::find_if(origins.begin(), origins.end(), is_point);
    Index start = mesh_.face_of_site[point];
    mesh_.circle_site(point, start, [&](Corner c) {
      if (mesh_.are_incident(point, mesh_.faces[c.face].after(c.index))) start = c.face;
    });
    Index owner = own == origins.end() ? no_index : own->shape;
    present_.assign(start == no_index ? 1 : 0, owner);
    mesh_.circle_site(point, start, [&](Corner c) {
      const Index opener = mesh_.faces[c.face].after(c.index);
      if (mesh_.are_incident(point, opener)) {
        owner =
            own != origins.end() && is_wide(point, c) ? own->shape : this->owner(c.face, opener);
      }
      owners_[c.face][c.index] = polygon_of_[c.face] == no_index ? owner : polygon_of_[c.face];
      present_.push_back(owners_[c.face][c.index]);
    });
    for (const Origin& origin : origins) {
      if (!is_point(origin) || std::count(present_.begin(), present_.end(), origin.shape) != 0)
        continue;
      const bool is_buried = start != no_index && polygon_of_[start] != no_index;
      report(is_buried ? inside_fault : cover_fault, origin.shape, present_[0], point);
    }
  }

  /// Does the point's cell have area in the sector that opens at this corner?
  bool is_wide(Index point, Corner opening) const {
    if (mesh_.apex_of(opening.face) == point) return false;
    const Index opener = mesh_.faces[opening.face].after(opening.index);
    Index closer = no_index;
    mesh_.circle_site(point, opening.face, [&](Corner c) {
      const Index next = mesh_.faces[c.face].before(c.index);
      if (closer == no_index && mesh_.are_incident(point, next)) closer = next;
    });
    return closer == opener || cross(mesh_.direction_of(opener), mesh_.direction_of(closer)) != 0;
  }

  const Mesh& mesh_;
  const Lists<Origin>& origins_;
  std::vector<Index> polygon_of_;
  std::vector<bool> is_interior_;
  std::vector<std::array<Index, 3>> owners_;
  std::vector<Index> present_;
  bool has_interior_ = false;
};

}  // namespace orthosdg::detail
