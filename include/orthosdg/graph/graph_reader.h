#pragma once

#include <orthosdg/graph/face_builder.h>
#include <orthosdg/graph/input_list.h>

#include <array>
#include <cstddef>
#include <istream>
#include <set>
#include <vector>

namespace orthosdg::detail {

/// Reads what CGAL's file_output writes, into an empty graph:
///
///     vertices faces dimension     the infinite vertex counts, and is number 0
///     points, then x y for each
///     input sites, then two point numbers for each
///     for each finite vertex: is_segment, which ends are cut, and two point numbers for each line
///     in dimension 2: three vertex numbers for each face, then three face numbers for each
///
/// CGAL's own reader trusts every number, and frees the points of a graph with one or two.
class Graph_reader {
  using Handle = Point_pool::iterator;

 public:
  Graph_reader(std::istream& stream, Graph_core& graph) : stream_(stream), graph_(graph) {}

  /// False if the text is cut short or is no graph. The graph is then only fit to be destroyed.
  bool read() && {
    try {
      const std::size_t vertex_count = number();
      const std::size_t face_count = number();
      int dimension = 0;
      require(stream_ >> dimension && vertex_count > 0 &&
              dimension == static_cast<int>(std::min<std::size_t>(vertex_count, 4)) - 2);
      read_points();
      vertices_ = {graph_.infinite_vertex()};
      while (vertices_.size() < vertex_count) vertices_.push_back(graph_.create_vertex(site()));
      dimension == 2 ? read_faces(face_count) : connect_few_points();
      make_crossings_input();
      list_input();
      return true;
    } catch (const Malformed&) {
      return false;
    }
  }

 private:
  struct Malformed {};

  static void require(bool condition) {
    if (!condition) throw Malformed();
  }

  std::size_t number() {
    std::size_t value = 0;
    require(static_cast<bool>(stream_ >> value));
    return value;
  }

  template <class Item>
  Item one_of(const std::vector<Item>& items) {
    const std::size_t i = number();
    require(i < items.size());
    return items[i];
  }

  void read_points() {
    for (std::size_t count = number(); count > 0; --count) {
      double x = 0;
      double y = 0;
      require(stream_ >> x >> y && std::isfinite(x) && std::isfinite(y));
      points_.push_back(graph_.pc_.insert({x, y}).first);
    }
    for (std::size_t count = number(); count > 0; --count) {
      const Handle source = one_of(points_);
      if (source == one_of(points_)) listed_points_.insert((*source).place);
    }
  }

  Storage_site site() {
    const std::size_t is_segment = number();
    const std::size_t cuts = number();
    require(is_segment <= 1 && cuts <= (is_segment == 1 ? 3 : 1));
    const Handle a = one_of(points_);
    if (is_segment == 0 && cuts == 0) return Storage_site::construct_storage_site_2(a);
    const Handle b = one_of(points_);
    if (cuts == 0) return Storage_site::construct_storage_site_2(a, b);
    const auto crossing_line = [&] {
      const std::array<Handle, 2> line = {one_of(points_), one_of(points_)};
      require(turn_between(position_of(*a), position_of(*b), position_of(*line[0]),
                           position_of(*line[1])) != ZERO);
      return line;
    };
    const auto [c, d] = crossing_line();
    if (is_segment == 0) return Storage_site::construct_storage_site_2(a, b, c, d);
    if (cuts < 3) return Storage_site::construct_storage_site_2(a, b, c, d, cuts == 1);
    const auto [e, f] = crossing_line();
    return Storage_site::construct_storage_site_2(a, b, c, d, e, f);
  }

  void connect_few_points() {
    const std::vector<Vertex_handle> points(vertices_.begin() + 1, vertices_.end());
    for (const Vertex_handle v : points) require(v->is_point());
    Face_builder(graph_).connect_points(points, false, [] {});
  }

  void read_faces(std::size_t count) {
    require(count == 2 * vertices_.size() - 4);
    Tds& tds = graph_.editable_tds();
    tds.faces().clear();
    tds.set_dimension(2);
    graph_.infinite_vertex()->set_face({});
    std::vector<Face_handle> faces;
    while (faces.size() < count) {
      const std::array<Vertex_handle, 3> v = {one_of(vertices_), one_of(vertices_),
                                              one_of(vertices_)};
      require(v[0] != v[1] && v[1] != v[2] && v[2] != v[0]);
      faces.push_back(tds.create_face(v[0], v[1], v[2]));
      for (const Vertex_handle vertex : v) vertex->set_face(faces.back());
    }
    for (const Face_handle face : faces) {
      for (int i = 0; i < 3; ++i) face->set_neighbor(i, one_of(faces));
    }
    for (const Vertex_handle v : vertices_) require(v->face() != Face_handle());
    for (const Face_handle face : faces) {
      for (int i = 0; i < 3; ++i) require(is_mirrored(face, i));
    }
  }

  static bool is_mirrored(Face_handle face, int i) {
    const Face_handle neighbour = face->neighbor(i);
    const int j = mirror_index(Handles(), face, i);
    return neighbour->neighbor(j) == face &&
           neighbour->vertex(previous_index(j)) == face->vertex(next_index(i)) &&
           neighbour->vertex(next_index(j)) == face->vertex(previous_index(i));
  }

  /// A stored graph may hold, as two lines, a crossing that doubles can hold.
  void make_crossings_input() {
    for (const Vertex_handle v : vertices_) {
      if (v->storage_site().is_input() || !v->is_point()) continue;
      const Rounded_crossing crossing = v->storage_site().rounded();
      if (!crossing.is_exact) continue;
      const Storage_site point = graph_.stored_point(crossing.place);
      if (graph_.dimension() == 2) {
        find_neighbour(Handles(), v, [&](Vertex_handle piece) {
          for (unsigned end = 0; end < 2 && piece->storage_site().is_segment(); ++end) {
            if (end_vertex(Handles(), piece, end) != v) continue;
            piece->set_site(graph_.split_storage_site(piece->storage_site(), point, end == 1));
          }
          return false;
        });
      }
      v->set_site(point);
    }
  }

  /// A stored list may name sites that were removed or cut, so only its points are heeded.
  void list_input() {
    Input_list list(graph_);
    list.relist_segments(graph_.editable_tds());
    for (const Vertex_handle v : vertices_) {
      const Storage_site& point = v->storage_site();
      if (point.is_point() && point.is_input() && listed_points_.count((*point.point()).place) != 0)
        list.add_point(point.point());
    }
  }

  std::istream& stream_;
  Graph_core& graph_;
  std::vector<Handle> points_;
  std::set<std::size_t> listed_points_;
  std::vector<Vertex_handle> vertices_;
};

}  // namespace orthosdg::detail
