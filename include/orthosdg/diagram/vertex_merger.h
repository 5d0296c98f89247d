#pragma once

#include <orthosdg/diagram/mesh.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Points come before segments, and each kind goes by its coordinates.
inline bool is_lesser_site(const Diagram_site& a, const Diagram_site& b) {
  if (a.is_segment() != b.is_segment()) return b.is_segment();
  if (!a.is_segment()) return a.source < b.source;
  return std::minmax(a.source, a.target) < std::minmax(b.source, b.target);
}

/// The same cycle of three sites, starting at the least.
inline std::array<Index, 3> least_first(const Site_table& table,
                                        const std::array<Index, 3>& cycle) {
  const auto is_lesser = [&](unsigned i, unsigned j) {
    return is_lesser_site(table.sites[cycle[i]], table.sites[cycle[j]]);
  };
  unsigned first = is_lesser(1, 0) ? 1 : 0;
  if (is_lesser(2, first)) first = 2;
  return {cycle[first], cycle[(first + 1) % 3], cycle[(first + 2) % 3]};
}

/// Gives the faces that empty edges join one Voronoi vertex.
///
/// How such a vertex is split into faces depends on the order of insertion. It is constructed from
/// its least three sites instead, so that every graph that holds it gives it the same bits.
class Vertex_merger {
 public:
  explicit Vertex_merger(Mesh& mesh) : mesh_(mesh) {}

  /// construct(three sites, counter-clockwise with the least first) returns their vertex, and
  /// `centres` has that for each face that has one. With nullptr, the first face's vertex is taken.
  template <class Construct>
  void merge(const std::vector<std::uint8_t>& has_vertex,
             const std::vector<Diagram_vertex>& centres, const Construct& construct) && {
    mesh_.vertex_of.assign(mesh_.faces.size(), no_index);
    mesh_.vertices.reserve(mesh_.faces.size());
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      if (mesh_.vertex_of[f] != no_index || !has_vertex[f]) continue;
      mesh_.vertex_of[f] = static_cast<Index>(mesh_.vertices.size());
      if (mesh_.empty_edges[f] != 0) walk_around(f);
      Diagram_vertex& vertex = mesh_.vertices.emplace_back(centres[f]);
      if constexpr (!std::is_null_pointer_v<Construct>) {
        if (mesh_.empty_edges[f] != 0 && !mesh_.has_apex(f)) vertex = construct(least_three());
      }
    }
  }

 private:
  /// Marks the faces of the vertex, and lists its sites counter-clockwise.
  void walk_around(Index first) {
    around_.clear();
    pending_.assign({{first, 2}, {first, 1}, {first, 0}});
    while (!pending_.empty()) {
      const Corner edge = pending_.back();
      pending_.pop_back();
      const Index beyond = mesh_.faces[edge.face].neighbours[edge.index];
      if ((mesh_.empty_edges[edge.face] >> edge.index & 1) == 0) {
        around_.push_back(mesh_.faces[edge.face].after(edge.index));
      } else if (mesh_.vertex_of[beyond] == no_index) {
        mesh_.vertex_of[beyond] = mesh_.vertex_of[first];
        const unsigned entry = mesh_.mirror(edge).index;
        pending_.push_back({beyond, (entry + 2) % 3});
        pending_.push_back({beyond, (entry + 1) % 3});
      }
    }
  }

  /// A point and two of its own segments touch the circle at one place, and do not define it.
  std::array<Index, 3> least_three() {
    places_.resize(around_.size());
    std::iota(places_.begin(), places_.end(), 0);
    std::sort(places_.begin(), places_.end(), [&](std::size_t a, std::size_t b) {
      return is_lesser_site(mesh_.sites[around_[a]], mesh_.sites[around_[b]]);
    });
    const auto is_its_own = [&](std::size_t i) {
      return mesh_.are_incident(around_[places_[0]], around_[places_[i]]);
    };
    if (is_its_own(1) && is_its_own(2)) places_[2] = places_[3];
    const auto steps_to = [&](std::size_t i) {
      return (places_[i] + around_.size() - places_[0]) % around_.size();
    };
    if (steps_to(2) < steps_to(1)) std::swap(places_[1], places_[2]);
    return {around_[places_[0]], around_[places_[1]], around_[places_[2]]};
  }

  Mesh& mesh_;

  std::vector<Corner> pending_;
  std::vector<Index> around_;
  std::vector<std::size_t> places_;
};

}  // namespace orthosdg::detail
