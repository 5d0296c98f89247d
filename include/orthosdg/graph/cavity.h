#pragma once

#include <orthosdg/geometry/range.h>
#include <orthosdg/graph/store.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// The faces that a new site destroys, which form a tree. The buffers are reused from one site to
/// the next.
template <class Store>
class Cavity {
  using Vertex = Vertex_in<Store>;
  using Face = Face_in<Store>;

 public:
  explicit Cavity(Store& store) : store_(store) {}

  struct Border_edge {
    Face inner;
    Face outer;
    Vertex from;
    Vertex to;
    int inner_index;
    int outer_index;
  };

  /// Grows from a face in conflict across each edge i of a face that passes is_inside(face, i,
  /// neighbour). It gives up and returns false at a new vertex for which is_obstacle(vertex) holds.
  /// Otherwise the faces stay marked until fill() or release().
  ///
  /// No branch depends on is_inside(), since it could not be predicted. The border is a linked
  /// list, in which each face that is taken replaces the edge that led to it by its two others.
  template <class Is_inside, class Is_obstacle>
  ORTHOSDG_INLINED bool dig(Face first, const Is_inside& is_inside,
                            const Is_obstacle& is_obstacle) {
    touches_itself_ = false;
    if (room_ == 0) make_room();
    store_.set_mark(first, true);
    faces_[0] = first;
    std::size_t taken = 1;
    const auto try_edge = [&](std::size_t place, const Link& link) ORTHOSDG_INLINED_LAMBDA {
      links_[place] = link;
      const Face outer = store_.neighbour(link.face, link.index);
      if (!ORTHOSDG_LIKELY(!store_.is_marked(outer))) return void(touches_itself_ = true);
      store_.prefetch_face(outer);
      const bool is_taken = is_inside(link.face, link.index, outer);
      store_.set_mark(outer, is_taken);
      faces_[taken] = outer;
      entries_[taken] = place;
      taken += std::size_t{is_taken};
    };
    try_edge(0, {first, 0, 1});
    try_edge(1, {first, 1, 2});
    try_edge(2, {first, 2, 0});
    for (std::size_t done = 1; done < taken; ++done) {
      if (taken + 4 > room_) make_room();
      const Face face = faces_[done];
      const std::size_t place = entries_[done];
      const Link way_in = links_[place];
      const int entry =
          next_index(index_in(store_, face, store_.vertex(way_in.face, next_index(way_in.index))));
      if (is_obstacle(store_.vertex(face, entry))) {
        face_count_ = taken;
        release();
        return false;
      }
      try_edge(place, {face, next_index(entry), done + 2});
      try_edge(done + 2, {face, previous_index(entry), way_in.next});
    }
    face_count_ = taken;
    list_border();
    return true;
  }

  template <class Is_inside>
  ORTHOSDG_INLINED void dig(Face first, const Is_inside& is_inside) {
    dig(first, is_inside, [](Vertex /*vertex*/) { return false; });
  }

  /// Replaces the faces by a star around the vertex.
  void fill(Vertex centre) {
    const auto [first, second] = store_.create_faces_for(centre);
    faces_[face_count_] = first;
    faces_[face_count_ + 1] = second;
    touches_itself_ ? join_twin_edges() : keep_faces_in_place();
    const std::size_t count = face_count_ + 2;
    Face previous = star_[count - 1];
    for (std::size_t k = 0; k < count; ++k) {
      const Border_edge edge = border_[k];
      const Face face = star_[k];
      store_.set_mark(face, false);
      store_.set_vertices(face, centre, edge.from, edge.to);
      store_.set_neighbour(face, 0, edge.outer);
      store_.set_neighbour(face, 2, previous);
      store_.set_neighbour(previous, 1, face);
      store_.set_neighbour(edge.outer, edge.outer_index, face);
      store_.set_face(edge.from, face);
      previous = face;
    }
    store_.set_face(centre, previous);
  }

  void release() {
    for (const Face face : faces()) store_.set_mark(face, false);
  }

  /// Some edge of the border has the cavity on both sides.
  bool touches_itself() const { return touches_itself_; }
  Range<Face> faces() const { return {faces_.data(), faces_.data() + face_count_}; }
  /// Counter-clockwise.
  Range<Border_edge> border() const { return {border_.data(), border_.data() + face_count_ + 2}; }
  /// After fill(): the new face on each edge of the border.
  Range<Face> star() const { return {star_.data(), star_.data() + face_count_ + 2}; }

 private:
  /// Edge `index` of a face, and the place of the next edge.
  struct Link {
    Face face;
    int index;
    std::size_t next;
  };

  ORTHOSDG_NOT_INLINED void make_room() {
    room_ = 2 * room_ + 16;
    faces_.resize(room_);
    entries_.resize(room_);
    links_.resize(room_);
    border_.resize(room_);
    star_.resize(room_);
  }

  void list_border() {
    for (std::size_t k = 0, place = 0; k < face_count_ + 2; ++k) {
      const auto [inner, i, next] = links_[place];
      const Face outer = store_.neighbour(inner, i);
      const Vertex from = store_.vertex(inner, next_index(i));
      border_[k] = {inner, outer,
                    from,  store_.vertex(inner, previous_index(i)),
                    i,     next_index(index_in(store_, outer, from))};
      place = next;
    }
  }

  /// An old face stays on one of its edges of the border if it has one. Faces that are near in
  /// memory then stay near in the plane, also along a long segment.
  void keep_faces_in_place() {
    std::size_t open = 0;
    for (std::size_t k = 0; k < face_count_ + 2; ++k) {
      const Face inner = star_[k] = border_[k].inner;
      entries_[open] = k;
      open += std::size_t{!store_.is_marked(inner)};
      store_.set_mark(inner, false);
    }
    star_[entries_[0]] = faces_[face_count_];
    star_[entries_[1]] = faces_[face_count_ + 1];
    for (std::size_t k = 0, given = 2; given < open; ++k) {
      star_[entries_[given]] = faces_[k];
      given += std::size_t{store_.is_marked(faces_[k])};
    }
  }

  /// An edge that loses both ends but keeps its middle is on the border twice. Such pairs nest like
  /// brackets, and their new faces become neighbours.
  void join_twin_edges() {
    std::copy_n(faces_.begin(), face_count_ + 2, star_.begin());
    for (std::size_t k = 0; k < face_count_ + 2; ++k) {
      Border_edge& edge = border_[k];
      if (!store_.is_marked(edge.outer)) continue;
      Border_edge* const twin = unmatched_.empty() ? nullptr : &border_[unmatched_.back()];
      if (twin == nullptr || twin->inner != edge.outer || twin->inner_index != edge.outer_index) {
        unmatched_.push_back(k);
        continue;
      }
      twin->outer = faces_[k];
      edge.outer = faces_[unmatched_.back()];
      twin->outer_index = edge.outer_index = 0;
      unmatched_.pop_back();
    }
  }

  Store& store_;
  // The next five have this size, and only their beginnings are in use.
  std::size_t room_ = 0;
  std::vector<Face> faces_;
  /// For each face, the place among the links of the edge that led to it.
  std::vector<std::size_t> entries_;
  std::vector<Link> links_;
  std::vector<Border_edge> border_;
  std::vector<Face> star_;
  std::size_t face_count_ = 0;
  std::vector<std::size_t> unmatched_;
  bool touches_itself_ = false;
};

}  // namespace orthosdg::detail
