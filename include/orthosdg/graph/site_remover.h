#pragma once

#include <orthosdg/graph/segment_inserter.h>
#include <orthosdg/predicate/zero_length.h>

#include <cstddef>
#include <map>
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
    const Storage_site site = vertex_->storage_site();
    if (!site.is_input() || ends_a_segment()) return false;
    if (graph_.number_of_vertices() <= 3) {
      graph_.remove_base(vertex_);
    } else {
      remove_from_faces();
    }
    unlist(site);
    return true;
  }

 private:
  std::vector<Face_handle> star() const {
    std::vector<Face_handle> faces;
    Face_handle face = vertex_->face();
    do {
      faces.push_back(face);
      face = face->neighbor(next_index(index_in(face, vertex_)));
    } while (face != faces.front());
    return faces;
  }

  Vertex_handle neighbour_in(Face_handle face) const {
    return face->vertex(next_index(index_in(face, vertex_)));
  }

  bool ends_a_segment() const {
    if (vertex_->is_segment() || graph_.dimension() < 2) return false;
    const std::vector<Face_handle> faces = star();
    return std::any_of(faces.begin(), faces.end(), [&](Face_handle face) {
      const Vertex_handle other = neighbour_in(face);
      return other->is_segment() && graph_.is_endpoint_of_segment(vertex_->site(), other->site());
    });
  }

  void remove_from_faces() {
    while (graph_.degree(vertex_) > 3 && flip_away_an_empty_edge()) {
    }
    const std::vector<Face_handle> hole = star();
    if (hole.size() == 2) return graph_.remove_degree_2(vertex_);
    if (hole.size() == 3) return graph_.remove_degree_3(vertex_);
    if (!refill_hole(hole)) refill_everything();
    graph_.delete_vertex(vertex_);
  }

  bool flip_away_an_empty_edge() {
    for (Face_handle face : star()) {
      const int i = next_index(index_in(face, vertex_));
      if (graph_.is_flippable(face, i) &&
          has_zero_length<Kernel, CGAL::Tag_true>(face->vertex(next_index(i))->site(),
                                                  vertex_->site(), face->vertex(i)->site(),
                                                  graph_.tds().mirror_vertex(face, i)->site())) {
        graph_.flip(face, i);
        return true;
      }
    }
    return false;
  }

  /// A graph of some of the sites, and the way back to their vertices.
  class Scratch {
   public:
    Scratch(const Graph_core& source, const std::vector<Vertex_handle>& sites) {
      original[graph.infinite_vertex()] = source.infinite_vertex();
      copy_[source.infinite_vertex()] = graph.infinite_vertex();
      for (const Vertex_handle site : sites) {
        if (!site->is_segment()) {
          copy_point(site);
        } else {
          copy_point(source.first_endpoint_of_segment(site));
          copy_point(source.second_endpoint_of_segment(site));
        }
      }
      Segment_inserter inserter(graph);
      for (const Vertex_handle site : sites) {
        if (!site->is_segment()) continue;
        const Vertex_handle start = copy_.at(source.first_endpoint_of_segment(site));
        original[inserter.insert(site->storage_site(), start)] = site;
      }
    }

    Graph_core graph;
    std::map<Vertex_handle, Vertex_handle> original;

   private:
    void copy_point(Vertex_handle point) {
      if (copy_.count(point) != 0) return;
      copy_[point] = hint_ = graph.add_point(point->storage_site(), hint_);
      original[hint_] = point;
    }

    std::map<Vertex_handle, Vertex_handle> copy_;
    Vertex_handle hint_;
  };

  /// The faces of the scratch graph that the site would destroy. False if there are none.
  bool dig_in(const Graph_core& scratch, Cavity& cavity) const {
    if (scratch.number_of_vertices() < 3) return false;
    const Cgal_graph::Site_2 site = vertex_->site();
    auto face = scratch.incident_faces(scratch.nearest_neighbor(*vertex_->storage_site().point()));
    const auto start = face;
    while (scratch.incircle(face, site) != NEGATIVE) {
      if (++face == start) return false;
    }
    return cavity.dig(face, [&](Face_handle from, int i, Face_handle next, int /*j*/) {
      const bool is_inside = scratch.incircle(next, site) == NEGATIVE &&
                             scratch.edge_interior(from, i, site, NEGATIVE);
      return is_inside ? Cavity::Verdict::inside : Cavity::Verdict::border;
    });
  }

  bool refill_hole(std::vector<Face_handle> hole) {
    std::vector<Vertex_handle> neighbours;
    neighbours.reserve(hole.size());
    for (const Face_handle face : hole) neighbours.push_back(neighbour_in(face));
    Scratch scratch(graph_, neighbours);
    Cavity cavity;
    if (!dig_in(scratch.graph, cavity) || cavity.border().size() != hole.size()) return false;
    const auto& border = cavity.border();
    const auto fits = [&](const Cavity::Border_edge& edge, Face_handle face) {
      return scratch.original.at(edge.from) == neighbour_in(face) &&
             edge.outer->tds_data().is_in_conflict() ==
                 face->neighbor(index_in(face, vertex_))->has_vertex(vertex_);
    };
    for (std::size_t turns = 0; !std::equal(border.begin(), border.end(), hole.begin(), fits);) {
      if (++turns == hole.size()) return false;
      std::rotate(hole.begin(), hole.begin() + 1, hole.end());
    }
    const std::map<Face_handle, Face_handle> copies = copy_faces(scratch, cavity.faces());
    for (std::size_t k = 0; k < hole.size(); ++k) {
      if (border[k].outer->tds_data().is_in_conflict()) continue;
      const int i = index_in(hole[k], vertex_);
      graph_.editable_tds().set_adjacency(copies.at(border[k].inner), border[k].inner_index,
                                          hole[k]->neighbor(i), mirror_index(hole[k], i));
    }
    for (const Face_handle face : hole) graph_.delete_face(face);
    return true;
  }

  void refill_everything() {
    std::vector<Vertex_handle> others;
    for (const Vertex_handle site : graph_.tds().vertex_handles()) {
      if (site != vertex_) others.push_back(site);
    }
    Scratch scratch(graph_, others);
    const auto faces_of = [](const Graph_core& graph) {
      const auto faces = graph.tds().face_handles();
      return std::vector<Face_handle>(faces.begin(), faces.end());
    };
    const std::vector<Face_handle> old_faces = faces_of(graph_);
    copy_faces(scratch, faces_of(scratch.graph));
    for (const Face_handle face : old_faces) graph_.delete_face(face);
  }

  /// Copies faces of the scratch graph, with their links to each other.
  std::map<Face_handle, Face_handle> copy_faces(const Scratch& scratch,
                                                const std::vector<Face_handle>& faces) {
    std::map<Face_handle, Face_handle> copies;
    for (const Face_handle face : faces) copies[face] = graph_.editable_tds().create_face();
    for (const auto& [face, copy] : copies) {
      for (int i = 0; i < 3; ++i) {
        copy->set_vertex(i, scratch.original.at(face->vertex(i)));
        copy->vertex(i)->set_face(copy);
        const auto neighbour = copies.find(face->neighbor(i));
        if (neighbour != copies.end()) copy->set_neighbor(i, neighbour->second);
      }
    }
    return copies;
  }

  void unlist(const Storage_site& site) {
    const auto& source = site.source_of_supporting_site();
    const auto& target = site.target_of_supporting_site();
    const std::size_t entries =
        graph_.isc_.erase({source, target, false}) + graph_.isc_.erase({target, source, false});
    if (site.is_point()) return;
    if (entries == 0) graph_.list_segments();  // It was listed as part of a longer segment.
    graph_.list_point(source);
    graph_.list_point(target);
  }

  Graph_core& graph_;
  Vertex_handle vertex_;
};

}  // namespace orthosdg::detail
