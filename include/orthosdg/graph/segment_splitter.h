#pragma once

#include <orthosdg/graph/face_circles.h>

#include <boost/container/small_vector.hpp>

#include <array>
#include <optional>

namespace orthosdg::detail {

/// Cuts a segment of the graph at a point of its interior, and its cell along the normal there.
template <class Store>
class Segment_splitter {
  using Vertex = Vertex_in<Store>;
  using Face = Face_in<Store>;
  using Site_2 = Storage_traits::Site_2;

 public:
  Segment_splitter(Store& store, Face_circles<Store>& circles, Vertex segment)
      : store_(store), circles_(circles), segment_(segment) {}

  /// Returns the point's vertex. The segment's vertex keeps the first piece.
  Vertex split(const Storage_site& point) {
    const Storage_site whole = store_.site(segment_);
    const Vertex second = store_.create_vertex(piece_of(whole, point, false));
    const Vertex middle = store_.create_vertex(point);
    const Ring ring = share_out(point, second);
    store_.set_site(segment_, piece_of(whole, point, true));

    const std::array<std::array<Face, 2>, 2> seams = {store_.create_faces_for(second),
                                                      store_.create_faces_for(middle)};
    Share previous = ring.back();
    for (const Share& share : ring) {
      if (previous.piece != share.piece) {
        // Counter-clockwise, the ring goes along the segment on its right.
        const bool is_right = share.piece == second;
        const std::array<Face, 2>& seam = seams[is_right ? 1 : 0];
        open_seam(previous, middle, share, seam);
        circles_.add_at_cut(seam, whole, is_right, point, store_.vertex(seam[0], 1));
      }
      store_.set_vertex(share.face, share.index, share.piece);
      store_.set_face(share.piece, share.face);
      previous = share;
    }
    for (std::size_t side = 0; side < 2; ++side) {
      join_faces(store_, seams[side][0], 1, seams[1 - side][1], 1);
    }
    store_.set_face(middle, seams[0][0]);
    return middle;
  }

 private:
  /// A face around the segment, the segment's index in it, and the piece that inherits it.
  struct Share {
    Face face;
    int index;
    Vertex piece;
  };
  using Ring = boost::container::small_vector<Share, 32>;

  Ring share_out(const Storage_site& point, Vertex second) const {
    Ring ring;
    const auto [source, target] = store_.site(segment_).support_positions();
    const Rough_point cut = rough_place(point.end(0));
    const Rough_query from_cut = Rough_query(source, target).between(cut, cut);
    Face face = store_.face(segment_);
    do {
      const int i = index_in(store_, face, segment_);
      const std::optional<bool> known = from_cut.leads_to(circles_.of(face));
      ORTHOSDG_ASSERT(!known || *known == is_beyond(face, point));
      ring.push_back({face, i, (known ? *known : is_beyond(face, point)) ? second : segment_});
      face = store_.neighbour(face, next_index(i));
    } while (face != store_.face(segment_));
    return ring;
  }

  /// Is the face's Voronoi vertex beyond the point, looking along the segment?
  bool is_beyond(Face face, const Storage_site& cut) const {
    const Storage_site& segment = store_.site(segment_);
    if (!cut.is_input() && !is_infinite(store_, face)) {
      const auto site = [&](int i) -> const auto& { return store_.site(store_.vertex(face, i)); };
      try {
        return visit_any_angle_circle(site(0), site(1), site(2), [&](const auto& circle) {
          return centre_along<Directions::any>(circle, segment.any_angle().heading, cut.end(0)) ==
                 POSITIVE;
        });
      } catch (const Undecided&) {
        // The traits have a fallback.
      }
    }
    return is_beyond_by_traits(face, segment.site().supporting_site(), cut.site());
  }

  bool is_beyond_by_traits(Face face, const Site_2& support, const Site_2& point) const {
    const Storage_traits::Geom_traits::Oriented_side_2 side;
    if (!is_infinite(store_, face)) {
      return side(store_.site(store_.vertex(face, 0)).site(),
                  store_.site(store_.vertex(face, 1)).site(),
                  store_.site(store_.vertex(face, 2)).site(), support, point) == NEGATIVE;
    }
    const int end =
        3 - index_in(store_, face, segment_) - index_in(store_, face, store_.infinite());
    return side(store_.site(store_.vertex(face, end)).site(), support, point) == NEGATIVE;
  }

  /// Parts two consecutive faces by two new ones, which still lack neighbour 1.
  void open_seam(const Share& before, Vertex middle, const Share& after,
                 const std::array<Face, 2>& faces) {
    const Vertex across = store_.vertex(before.face, previous_index(before.index));
    const auto [first, second] = faces;
    store_.set_vertices(first, before.piece, across, middle);
    store_.set_vertices(second, middle, across, after.piece);
    join_faces(store_, first, 2, before.face, next_index(before.index));
    join_faces(store_, second, 0, after.face, previous_index(after.index));
    join_faces(store_, first, 0, second, 2);
  }

  Store& store_;
  Face_circles<Store>& circles_;
  Vertex segment_;
};

}  // namespace orthosdg::detail
