#pragma once

#include <orthosdg/impl/mesh/mesh.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/planar/face_walk.h>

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
    std::vector<Index> queue(mesh.faces.size() + 1);
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      if (mesh.faces[f].is_infinite() && region_of_[f] == no_index) fill_from(f, outermost, queue);
    }
    for (Index f = 0; f < mesh.faces.size(); ++f) {
      if (region_of_[f] == no_index) fill_from(f, count_++, queue);
    }
  }

  Index count() const { return count_; }
  Index of_face(Index face) const { return region_of_[face]; }

  ORTHOSDG_INLINED void prefetch(Index face) const { ORTHOSDG_PREFETCH(&region_of_[face]); }

  /// The regions as the faces of a plane graph. Half-edge 2s is the left side of segment s.
  Face_walk face_walk() const {
    std::vector<Index> region_of(2 * mesh_.sites.size(), no_index);
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      if (site + prefetch_distance < mesh_.sites.size())
        ORTHOSDG_PREFETCH(&mesh_.faces[mesh_.face_of_site[site + prefetch_distance]]);
      if (!mesh_.sites[site].is_segment()) continue;
      const auto [left, right] = mesh_.faces_beside(site);
      region_of[std::size_t{2} * site] = region_of_[left];
      region_of[std::size_t{2} * site + 1] = region_of_[right];
    }
    return {std::move(region_of), count_};
  }

 private:
  /// A flood fill. Whether a neighbour is new cannot be predicted, so no branch depends on it: each
  /// is written to the queue, which grows only for a new one, and a mask sets only its region.
  void fill_from(Index first, Index region, std::vector<Index>& queue) {
    region_of_[first] = region;
    queue[0] = first;
    for (std::size_t done = 0, count = 1; done < count; ++done) {
      const Index face = queue[done];
      for (unsigned i = 0; i < 3; ++i) {
        const Index next = mesh_.faces[face].neighbours[i];
        const Index is_new =
            Index{region_of_[next] == no_index} & Index{!mesh_.is_secondary({face, i})};
        region_of_[next] &= region | (is_new - 1);
        queue[count] = next;
        ORTHOSDG_PREFETCH(&mesh_.faces[next]);
        count += is_new;
      }
    }
  }

  const Mesh& mesh_;
  std::vector<Index> region_of_;
  Index count_ = 1;
};

}  // namespace orthosdg::detail
