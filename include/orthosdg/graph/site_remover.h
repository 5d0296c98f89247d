#pragma once

#include <orthosdg/graph/face_builder.h>
#include <orthosdg/predicate/zero_length.h>

#include <algorithm>
#include <cstddef>
#include <unordered_map>
#include <vector>

namespace orthosdg::detail {

/// Removes one site. Its hole is filled from a scratch graph of its neighbours, as in CGAL, with
/// three differences. The scratch graph holds the very pieces, where CGAL's holds their uncut
/// supports. Only edges that truly have no length are flipped. And the filling is used only if its
/// border fits the hole; if a tie makes it differ, all faces are computed anew.
class Site_remover {
 public:
  Site_remover(Graph_core& graph, Vertex_handle vertex) : graph_(graph), vertex_(vertex) {}

  /// Returns false, with nothing changed, for a site made by a crossing or a segment's endpoint.
  bool remove() {
    const Storage_site& site = vertex_->storage_site();
    if (!site.is_input() || ends_a_segment()) return false;
    if (site.is_point()) {
      Input_list(graph_).remove_point(site.point());
      graph_.pc_.erase(site.point());
    } else {
      Input_list(graph_).remove_segment(vertex_);
    }
    if (graph_.number_of_vertices() <= 3 || !remove_locally()) {
      const Loose_sites others = Loose_sites::of(graph_, vertex_);
      graph_.delete_vertex(vertex_);
      Face_builder(graph_).connect(others);
    }
    return true;
  }

 private:
  using Face_copies = std::unordered_map<Face_handle, Face_handle>;

  std::vector<Face_handle> star() const {
    std::vector<Face_handle> faces;
    Face_handle face = vertex_->face();
    do {
      faces.push_back(face);
      face = next_around(Handles(), vertex_, face);
    } while (face != faces.front());
    return faces;
  }

  Vertex_handle neighbour_in(Face_handle face) const {
    return face->vertex(next_index(index_in(Handles(), face, vertex_)));
  }

  bool ends_a_segment() const {
    if (vertex_->is_segment() || graph_.dimension() < 2) return false;
    return find_neighbour(Handles(), vertex_, [&](Vertex_handle other) {
             return other->is_segment() &&
                    graph_.is_endpoint_of_segment(vertex_->site(), other->site());
           }) != Vertex_handle();
  }

  /// False if the vertex is still there.
  bool remove_locally() {
    flip_away_empty_edges();
    const std::vector<Face_handle> hole = star();
    if (hole.size() == 2) {
      graph_.remove_degree_2(vertex_);
    } else if (hole.size() == 3) {
      graph_.remove_degree_3(vertex_);
    } else {
      return refill_hole(hole);
    }
    return true;
  }

  /// Goes around the vertex until a whole round finds no edge of zero length.
  void flip_away_empty_edges() {
    std::size_t degree = graph_.degree(vertex_);
    Face_handle face = vertex_->face();
    for (std::size_t kept = 0; degree > 3 && kept < degree;) {
      const int i = next_index(index_in(Handles(), face, vertex_));
      const Face_handle next = face->neighbor(i);
      if (graph_.is_flippable(face, i) &&
          has_zero_length<Kernel, CGAL::Tag_true>(face->vertex(next_index(i))->site(),
                                                  vertex_->site(), face->vertex(i)->site(),
                                                  graph_.tds().mirror_vertex(face, i)->site())) {
        graph_.flip(face, i);
        if (!face->has_vertex(vertex_)) face = next;
        --degree;
        kept = 0;
      } else {
        face = next;
        ++kept;
      }
    }
  }

  /// A graph of some of the sites, and the way back to their vertices.
  class Scratch {
   public:
    Scratch(const Graph_core& source, const std::vector<Vertex_handle>& sites) {
      original[graph.infinite_vertex()] = source.infinite_vertex();
      copies_[source.infinite_vertex()] = graph.infinite_vertex();
      for (const Vertex_handle site : sites) copy(site);
      Face_builder(graph).connect(loose_);
    }

    Graph_core graph;
    std::unordered_map<Vertex_handle, Vertex_handle> original;

   private:
    /// A segment brings its ends.
    Vertex_handle copy(Vertex_handle site) {
      if (const auto known = copies_.find(site); known != copies_.end()) return known->second;
      const Vertex_handle vertex = copies_[site] = graph.create_vertex(site->storage_site());
      original[vertex] = site;
      if (site->is_point()) {
        loose_.points.push_back(vertex);
      } else {
        loose_.segments.push_back(
            {vertex, copy(end_vertex(Handles(), site, 0)), copy(end_vertex(Handles(), site, 1))});
      }
      return vertex;
    }

    std::unordered_map<Vertex_handle, Vertex_handle> copies_;
    Loose_sites loose_;
  };

  /// The faces of the scratch graph that the site would destroy. False if there are none.
  bool dig_in(const Graph_core& scratch, Cavity<Handle_store>& cavity) const {
    if (scratch.number_of_vertices() < 3) return false;
    const Cgal_graph::Site_2 site = vertex_->site();
    auto face = scratch.incident_faces(scratch.nearest_neighbor(*vertex_->storage_site().point()));
    const auto start = face;
    while (scratch.incircle(face, site) != NEGATIVE) {
      if (++face == start) return false;
    }
    cavity.dig(face, [&](Face_handle inner, int i, Face_handle outer) {
      return scratch.incircle(outer, site) == NEGATIVE &&
             scratch.edge_interior(inner, i, site, NEGATIVE);
    });
    return true;
  }

  bool refill_hole(std::vector<Face_handle> hole) {
    std::vector<Vertex_handle> neighbours;
    neighbours.reserve(hole.size());
    for (const Face_handle face : hole) neighbours.push_back(neighbour_in(face));
    Scratch scratch(graph_, neighbours);
    Handle_store store(scratch.graph);
    Cavity<Handle_store> cavity(store);
    if (!dig_in(scratch.graph, cavity) || cavity.border().size() != hole.size()) return false;
    const Range<Cavity<Handle_store>::Border_edge> border = cavity.border();
    const auto fits = [&](Face_handle face, const Cavity<Handle_store>::Border_edge& edge) {
      return scratch.original.at(edge.from) == neighbour_in(face) &&
             edge.outer->tds_data().is_in_conflict() ==
                 face->neighbor(index_in(Handles(), face, vertex_))->has_vertex(vertex_);
    };
    // The border may start anywhere along the hole.
    std::vector<Face_handle> twice_around = hole;
    twice_around.insert(twice_around.end(), hole.begin(), hole.end());
    const auto start =
        std::search(twice_around.begin(), twice_around.end(), border.begin(), border.end(), fits);
    if (start == twice_around.end()) return false;
    std::copy_n(start, hole.size(), hole.begin());
    const Face_copies copies = copy_faces(scratch, cavity.faces());
    for (std::size_t k = 0; k < hole.size(); ++k) {
      if (border[k].outer->tds_data().is_in_conflict()) continue;
      const int i = index_in(Handles(), hole[k], vertex_);
      graph_.editable_tds().set_adjacency(copies.at(border[k].inner), border[k].inner_index,
                                          hole[k]->neighbor(i),
                                          mirror_index(Handles(), hole[k], i));
    }
    for (const Face_handle face : hole) graph_.delete_face(face);
    graph_.delete_vertex(vertex_);
    return true;
  }

  /// Copies faces of the scratch graph, with their links to each other.
  Face_copies copy_faces(const Scratch& scratch, Range<Face_handle> faces) {
    Face_copies copies;
    for (const Face_handle face : faces) copies[face] = graph_.editable_tds().create_face();
    for (const Face_handle face : faces) {
      const Face_handle copy = copies.at(face);
      for (int i = 0; i < 3; ++i) {
        copy->set_vertex(i, scratch.original.at(face->vertex(i)));
        copy->vertex(i)->set_face(copy);
        const auto neighbour = copies.find(face->neighbor(i));
        if (neighbour != copies.end()) copy->set_neighbor(i, neighbour->second);
      }
    }
    return copies;
  }

  Graph_core& graph_;
  Vertex_handle vertex_;
};

}  // namespace orthosdg::detail
