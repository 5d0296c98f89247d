#pragma once

#include <orthosdg/diagram/mesh.h>
#include <orthosdg/geometry/face_walk.h>

#include <array>
#include <vector>

namespace orthosdg::detail {

/// The parts into which the segments cut the plane, and the part that each Voronoi vertex is in.
///
/// No geometry is needed. A Voronoi edge crosses no site, except that the edge between a segment
/// and its own endpoint leads from one side of that segment to the other:
///
///          left |                So a region is whatever a walk over the mesh's faces
///     o=========o  <- that edge  reaches without taking such an edge.
///         right |
class Regions {
 public:
  /// The region that reaches infinity.
  static constexpr Index outermost = 0;

  explicit Regions(const Mesh& mesh) : mesh_(mesh), region_of_(mesh.faces.size(), no_index) {
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      if (mesh.faces[f].is_infinite() && region_of_[f] == no_index) fill_from(f, outermost);
    }
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      if (region_of_[f] == no_index) fill_from(f, count_++);
    }
  }

  Index count() const { return count_; }
  Index of_face(Index face) const { return region_of_[face]; }

  /// To the left and to the right.
  std::array<Index, 2> beside(Index segment) const {
    const auto [left, right] = mesh_.faces_beside(segment);
    return {region_of_[left], region_of_[right]};
  }

  /// The regions as the faces of a plane graph, in which half-edge 2s is the left side of segment
  /// s.
  Face_walk face_walk() const {
    std::vector<Index> region_of(2 * mesh_.sites.size(), no_index);
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (!mesh_.sites[site].is_segment()) continue;
      const auto [left, right] = beside(site);
      region_of[std::size_t{2} * site] = left;
      region_of[std::size_t{2} * site + 1] = right;
    }
    return {std::move(region_of), count_};
  }

 private:
  void fill_from(Index first, Index region) {
    region_of_[first] = region;
    for (stack_.push_back(first); !stack_.empty();) {
      const Index face = stack_.back();
      stack_.pop_back();
      for (unsigned i = 0; i < 3; ++i) {
        const Index next = mesh_.faces[face].neighbours[i];
        if (region_of_[next] != no_index || mesh_.is_secondary({face, i})) continue;
        region_of_[next] = region;
        stack_.push_back(next);
      }
    }
  }

  const Mesh& mesh_;
  std::vector<Index> region_of_;
  std::vector<Index> stack_;
  Index count_ = 1;
};

}  // namespace orthosdg::detail
