#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/triangle.h>
#include <orthosdg/graph/store.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A store for the inserters whose faces are those of a Mesh already.
///
/// Each vertex but the first brings two faces, which lie at its own number in their array. So if
/// the vertices are made in spatial order, neighbours are near in memory whatever the order of
/// insertion.
class Array_store {
 public:
  using Vertex = Index;
  using Face = Index;

  explicit Array_store(std::size_t expected_vertices) {
    vertices_.reserve(expected_vertices + 1);
    faces_.reserve(2 * expected_vertices);
    marks_.reserve(2 * expected_vertices);
  }

  static constexpr Vertex infinite() { return no_index; }
  static constexpr Vertex no_vertex() { return no_index - 1; }

  Index vertex_count() const { return static_cast<Index>(vertices_.size() - 1); }
  static std::size_t number_of(Face face) { return face; }
  /// The first of the vertex's two faces.
  static Face faces_for(Vertex v) { return 2 * v - 2; }

  const Storage_site& site(Vertex v) const { return record(v).site; }
  /// no_index until the vertex is inserted.
  Face face(Vertex v) const { return record(v).face; }
  Vertex vertex(Face face, int i) const { return faces_[face].sites[static_cast<std::size_t>(i)]; }
  Face neighbour(Face face, int i) const {
    return faces_[face].neighbours[static_cast<std::size_t>(i)];
  }

  template <class Visitor>
  void visit_faces(const Visitor& visit) const {
    for (Face face = 0; face < faces_.size(); ++face) {
      if (faces_[face].sites[0] != no_vertex()) visit(face);
    }
  }

  bool is_marked(Face face) const { return marks_[face] == Mark::on; }
  void set_mark(Face face, bool is_on) { marks_[face] = static_cast<Mark>(is_on); }

  void set_site(Vertex v, const Storage_site& site) { record(v).site = site; }
  void set_face(Vertex v, Face face) { record(v).face = face; }
  void set_vertex(Face face, int i, Vertex v) {
    faces_[face].sites[static_cast<std::size_t>(i)] = v;
  }
  void set_vertices(Face face, Vertex a, Vertex b, Vertex c) { faces_[face].sites = {a, b, c}; }
  void set_neighbour(Face face, int i, Face other) {
    faces_[face].neighbours[static_cast<std::size_t>(i)] = other;
  }

  Storage_site stored_point(const Position<double>& p) {
    return Storage_site::construct_storage_site_2(points_.add_new({p[0], p[1]}));
  }

  ORTHOSDG_INLINED Vertex create_vertex(Storage_site site) {
    const Vertex v = vertex_count();
    if (v >= no_index / 4) throw std::length_error("orthosdg: too many sites for a diagram");
    vertices_.emplace_back().site = std::move(site);
    for (int i = 0; i < (v == 0 ? 0 : 2); ++i) {
      append(faces_, {{no_vertex()}, {}});
      marks_.push_back(Mark::off);
    }
    return v;
  }

  static std::array<Face, 2> create_faces_for(Vertex v) { return {faces_for(v), faces_for(v) + 1}; }

  // It keeps no list of input sites.
  static void note_cut(Vertex /*segment*/, const Storage_site& /*point*/) {}
  static void note_piece(Vertex /*piece*/) {}
  static void note_whole_segment() {}

  // GCC drops a call that only prefetches.
  ORTHOSDG_INLINED void prefetch_face(Face face) const { ORTHOSDG_PREFETCH(&faces_[face]); }
  ORTHOSDG_INLINED void prefetch_point(Vertex v) const {
    ORTHOSDG_PREFETCH(std::addressof(*site(v).point()));
  }

  /// Closes up the gaps of the vertices that were never inserted, and calls on_move(from, to) for
  /// each face. Returns the new number of each vertex, or nothing if there was no gap.
  template <class On_move>
  std::vector<Vertex> close_gaps(const On_move& on_move) {
    const auto is_gap = [](const Record& v) { return v.face == no_index && v.site.is_segment(); };
    if (std::none_of(vertices_.begin(), vertices_.end(), is_gap)) return {};
    std::vector<Vertex> numbers(vertex_count());
    Index count = 0;
    for (Vertex v = 0; v < numbers.size(); ++v) {
      numbers[v] = count;
      count += is_gap(record(v)) ? 0U : 1U;
    }
    const auto new_vertex = [&](Vertex v) { return v == infinite() ? v : numbers[v]; };
    const auto new_face = [&](Face face) { return faces_for(numbers[face / 2 + 1]) + face % 2; };
    visit_faces([&](Face face) {
      Triangle moved = faces_[face];
      for (Vertex& v : moved.sites) v = new_vertex(v);
      for (Face& other : moved.neighbours) other = new_face(other);
      faces_[new_face(face)] = moved;
      on_move(face, new_face(face));
    });
    faces_.resize(faces_for(count));
    vertices_.erase(std::remove_if(vertices_.begin(), vertices_.end(), is_gap), vertices_.end());
    for (Record& v : vertices_) v.face = new_face(v.face);
    return numbers;
  }

  /// Only the sites are left.
  std::vector<Triangle> take_faces() {
    marks_ = std::vector<Mark>();
    return std::move(faces_);
  }

 private:
  struct Record {
    Storage_site site;
    Face face = no_index;
  };

  /// Not a character type, since a store to one could change anything as far as the compiler knows.
  enum class Mark : bool { off, on };

  // The infinite vertex wraps around to the first record.
  const Record& record(Vertex v) const { return vertices_[static_cast<Index>(v + 1)]; }
  Record& record(Vertex v) { return vertices_[static_cast<Index>(v + 1)]; }

  Point_pool points_;
  std::vector<Record> vertices_ = std::vector<Record>(1);
  std::vector<Triangle> faces_;
  std::vector<Mark> marks_;
};

}  // namespace orthosdg::detail
