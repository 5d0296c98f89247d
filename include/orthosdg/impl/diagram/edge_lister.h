// Lists the Voronoi edges of a mesh.
//
// Each edge of the mesh is the dual of a Voronoi edge, which runs between the vertices of its two
// faces. Those that have length, and that the request has a use for, are listed with their sites
// and shapes. Their vertices are placed on the way.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>
#include <orthosdg/impl/diagram/site_owners.h>
#include <orthosdg/impl/mesh/site_order.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Edge_lister {
 public:
  Edge_lister(Mesh& mesh, const Coverage& coverage, const Site_owners& owners,
              const Diagram_request& request, Diagram_notes& notes)
      : mesh_(mesh), coverage_(coverage), owners_(owners), request_(request), notes_(notes) {
    if (request.use == Diagram_use::whole || !owners.wedges.empty())
      numbers_.resize(mesh.faces.size(), {no_index, no_index, no_index});
    if (request.use != Diagram_use::flaws) add_edges(wanted_edges());
  }

  /// The place of a mesh's edge in the list, or no_index. It is known only for Diagram_use::whole,
  /// or if there are wedges.
  Index number_of(Corner edge) const {
    ORTHOSDG_ASSERT(edge.face < numbers_.size());
    return numbers_[edge.face][edge.index];
  }

  /// For each site, its edges counter-clockwise.
  Lists<Index> cells() const {
    Lists<Index> cells;
    cells.reserve(mesh_.sites.size(), 2 * edges_.size());
    for (Index site = 0; site < mesh_.sites.size(); ++site) {
      prefetch_cells_after(site);
      cells.append([&](const auto& add) {
        mesh_.circle_site(site, mesh_.face_of_site[site], [&](Corner c) {
          const Index edge = numbers_[c.face][after_index(c.index)];
          if (edge != no_index) add(edge);
        });
      });
    }
    return cells;
  }

  std::vector<Diagram_edge> take_edges() && { return std::move(edges_); }

 private:
  /// An edge runs from its lesser vertex, or towards infinity, whatever the order of the faces.
  bool runs_into_face(Corner edge) const {
    const Mesh::Face& face = mesh_.faces[edge.face];
    const Index source = mesh_.vertex_of[face.neighbours[edge.index]];
    const Index target = mesh_.vertex_of[edge.face];
    if (std::max(source, target) != no_index)
      return !(mesh_.vertices[target].point < mesh_.vertices[source].point);
    if (source != target) return target == no_index;
    return is_lesser_site(mesh_.sites[face.after(edge.index)],
                          mesh_.sites[face.before(edge.index)]);
  }

  /// Bit i is set if the request has a use for the face's edge i.
  unsigned edges_in_use(Index f) const {
    constexpr unsigned all_three = 0b111;
    const Diagram_use use = request_.use;
    if (use == Diagram_use::whole || use == Diagram_use::edges) return all_three;
    if (use == Diagram_use::inner_axis)
      return all_three * unsigned{coverage_.is_interior(f)} & ~unsigned{mesh_.secondary_edges[f]};
    const auto owner = [&](unsigned i) {
      const Index site = mesh_.faces[f].sites[i];
      return site == no_index ? no_index : owners_.owners_of_sites[site];
    };
    const auto may_differ = [](Index a, Index b) {
      return unsigned{a != b} | unsigned{a == several_shapes};
    };
    return may_differ(owner(1), owner(2)) | may_differ(owner(2), owner(0)) << 1 |
           may_differ(owner(0), owner(1)) << 2;
  }

  /// Each edge that is to be listed, as the lesser of its two faces has it.
  std::vector<Corner> wanted_edges() const {
    // Which edges count is a matter of chance, and a branch on it is often mispredicted. So each is
    // written, and only one that counts moves the end. That saves about 5% of the work after the
    // graph.
    std::vector<Corner> wanted(mesh_.faces.size() * 3 / 2 + 1);
    std::size_t count = 0;
    for (Index f = 0; f < mesh_.faces.size(); ++f) {
      const Mesh::Face& face = mesh_.faces[f];
      unsigned edges = edges_in_use(f) & ~unsigned{mesh_.empty_edges[f]};
      // Of an infinite face, only the edge between its two finite sites has a dual.
      if (face.is_infinite()) edges &= 1U << face.index_of(no_index);
      for (unsigned i = 0; i < 3; ++i) {
        wanted[count] = {f, i};
        count += edges >> i & unsigned{f < face.neighbours[i]};
      }
    }
    wanted.resize(count);
    return wanted;
  }

  void add_edges(const std::vector<Corner>& wanted) {
    edges_.reserve(wanted.size());
    for (std::size_t k = 0; k < wanted.size(); ++k) {
      prefetch_edges_after(wanted, k);
      const Corner edge = wanted[k];
      const Corner mirror = mesh_.mirror(edge);
      if (mesh_.vertex_source) {
        mesh_.placed_vertex(edge.face);
        mesh_.placed_vertex(mirror.face);
        // Only with its ends placed is it known whether the edge has length.
        if ((mesh_.empty_edges[edge.face] >> edge.index & 1) != 0) continue;
      }
      if (!numbers_.empty())
        numbers_[edge.face][edge.index] = numbers_[mirror.face][mirror.index] =
            static_cast<Index>(edges_.size());
      // The direction is a matter of chance too, so it is an index and no branch.
      const std::array<Corner, 2> views = {mirror, edge};
      const auto target = static_cast<std::size_t>(runs_into_face(edge));
      add_edge(views[1 - target], views[target]);
      if (request_.use == Diagram_use::second_shapes) {
        const auto third = [&](Corner c) { return mesh_.faces[c.face].sites[c.index]; };
        notes_.third_sites.push_back({third(views[1 - target]), third(views[target])});
      }
    }
  }

  // Memory is asked for some steps before it is needed: first an element, and later what that
  // points to. These functions are inlined because GCC drops a call that only prefetches.
  static constexpr unsigned far_ahead = 16;
  static constexpr unsigned ahead = 8;
  static constexpr unsigned just_ahead = 4;

  /// The faces at the far ends of the edges lie scattered in memory. Loading them early saves 5% to
  /// 15% of the work after the graph.
  ORTHOSDG_INLINED void prefetch_edges_after(const std::vector<Corner>& wanted,
                                             std::size_t k) const {
    const auto edge_at = [&](unsigned steps) {
      return wanted[std::min(k + steps, wanted.size() - 1)];
    };
    const auto far_face = [&](Corner edge) {
      return mesh_.faces[edge.face].neighbours[edge.index];
    };
    const Index face = far_face(edge_at(far_ahead));
    ORTHOSDG_PREFETCH(&mesh_.faces[face]);
    ORTHOSDG_PREFETCH(&mesh_.vertex_of[face]);
    coverage_.prefetch(face);
    owners_.prefetch(face);
    if (!numbers_.empty()) ORTHOSDG_PREFETCH(&numbers_[face]);
    const Index vertex = mesh_.vertex_of[far_face(edge_at(ahead))];
    ORTHOSDG_PREFETCH(mesh_.vertices.data() + (vertex == no_index ? 0 : vertex));
    if (!mesh_.vertex_source) return;
    mesh_.vertex_source->prefetch(mesh_, edge_at(just_ahead).face);
    mesh_.vertex_source->prefetch(mesh_, far_face(edge_at(just_ahead)));
  }

  /// The faces around the next sites. That saves about 3% on a large input.
  ORTHOSDG_INLINED void prefetch_cells_after(Index site) const {
    if (site + ahead >= mesh_.sites.size()) return;
    ORTHOSDG_PREFETCH(&mesh_.faces[mesh_.face_of_site[site + ahead]]);
    ORTHOSDG_PREFETCH(&numbers_[mesh_.face_of_site[site + ahead]]);
    for (const Index face : mesh_.faces[mesh_.face_of_site[site + just_ahead]].neighbours) {
      ORTHOSDG_PREFETCH(&mesh_.faces[face]);
      ORTHOSDG_PREFETCH(&numbers_[face]);
    }
  }

  /// Both corners name the same edge: as the face at its source has it, and as that at its target
  /// does.
  void add_edge(Corner source, Corner target) {
    // An edge between a segment and its endpoint may start or end at a corner, whose face lies
    // across that segment. Then the other end tells what it runs through.
    const bool is_secondary = mesh_.is_secondary(target);
    const std::array<Index, 2> faces = {source.face, target.face};
    const Index first = faces[std::size_t{is_secondary} & std::size_t{mesh_.has_apex(source.face)}];
    const Index left = mesh_.faces[target.face].after(target.index);
    const Index right = mesh_.faces[target.face].before(target.index);
    const std::array<Index, 2> shapes = {owners_.owners_of_sites[left],
                                         owners_.owners_of_sites[right]};
    Diagram_edge& edge = edges_.emplace_back();
    edge.sites = {left, right};
    edge.vertices = {mesh_.vertex_of[source.face], mesh_.vertex_of[target.face]};
    edge.shapes = shapes;
    edge.is_interior = coverage_.is_interior(first);
    edge.is_primary = !is_secondary;
    if (shapes[0] != several_shapes && shapes[1] != several_shapes) return;
    const auto shapes_at = [&](Index face) {
      return std::array{owners_.owner(face, left), owners_.owner(face, right)};
    };
    edge.shapes = shapes_at(first);
    const std::array<Index, 2> last =
        shapes_at(is_secondary && mesh_.has_apex(target.face) ? source.face : target.face);
    if (last != edge.shapes) notes_.changed_shapes.emplace_back(edges_.size() - 1, last);
  }

  Mesh& mesh_;
  const Coverage& coverage_;
  const Site_owners& owners_;
  const Diagram_request& request_;
  Diagram_notes& notes_;
  std::vector<Diagram_edge> edges_;
  /// For each side of each face; no_index if it is not listed.
  std::vector<std::array<Index, 3>> numbers_;
};

}  // namespace orthosdg::detail
