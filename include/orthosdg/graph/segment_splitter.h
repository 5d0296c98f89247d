#pragma once

#include <orthosdg/graph/graph_core.h>

#include <boost/container/small_vector.hpp>

#include <array>

namespace orthosdg::detail {

/// Cuts a segment of the graph at a point of its interior, and its cell along the normal there.
class Segment_splitter {
  using Site_2 = Cgal_graph::Site_2;

 public:
  Segment_splitter(Graph_core& graph, Vertex_handle segment) : graph_(graph), segment_(segment) {}

  /// Returns the point's vertex. The segment's vertex keeps the first piece.
  Vertex_handle split(const Storage_site& point) {
    const Storage_site whole = segment_->storage_site();
    const Vertex_handle second =
        graph_.create_vertex(graph_.split_storage_site(whole, point, false));
    const Vertex_handle middle = graph_.create_vertex(point);
    const Ring ring = share_out(point.site(), second);
    segment_->set_site(graph_.split_storage_site(whole, point, true));

    std::array<std::array<Face_handle, 2>, 2> seams;
    Share previous = ring.back();
    for (const Share& share : ring) {
      if (previous.piece != share.piece) {
        seams[share.piece == second ? 1 : 0] = open_seam(previous, middle, share);
      }
      share.face->set_vertex(share.index, share.piece);
      share.piece->set_face(share.face);
      previous = share;
    }
    for (std::size_t side = 0; side < 2; ++side) {
      graph_.editable_tds().set_adjacency(seams[side][0], 1, seams[1 - side][1], 1);
    }
    middle->set_face(seams[0][0]);
    return middle;
  }

 private:
  /// A face around the segment, the segment's index in it, and the piece that inherits it.
  struct Share {
    Face_handle face;
    int index;
    Vertex_handle piece;
  };
  using Ring = boost::container::small_vector<Share, 32>;

  Ring share_out(const Site_2& point, Vertex_handle second) const {
    const Site_2 support = segment_->site().supporting_site();
    Ring ring;
    Face_handle face = segment_->face();
    do {
      const int i = index_in(face, segment_);
      ring.push_back({face, i, is_beyond(face, support, point) ? second : segment_});
      face = face->neighbor(next_index(i));
    } while (face != segment_->face());
    return ring;
  }

  /// Is the face's Voronoi vertex beyond the point, looking along the segment?
  bool is_beyond(Face_handle face, const Site_2& support, const Site_2& point) const {
    const auto side = graph_.geom_traits().oriented_side_2_object();
    if (!graph_.is_infinite(face)) {
      return side(face->vertex(0)->site(), face->vertex(1)->site(), face->vertex(2)->site(),
                  support, point) == NEGATIVE;
    }
    const int end = 3 - index_in(face, segment_) - index_in(face, graph_.infinite_vertex());
    return side(face->vertex(end)->site(), support, point) == NEGATIVE;
  }

  /// Parts two consecutive faces by two new ones, which still lack neighbour 1.
  std::array<Face_handle, 2> open_seam(const Share& before, Vertex_handle middle,
                                       const Share& after) {
    const Vertex_handle across = before.face->vertex(previous_index(before.index));
    Tds& tds = graph_.editable_tds();
    const Face_handle first = tds.create_face(before.piece, across, middle);
    const Face_handle second = tds.create_face(middle, across, after.piece);
    tds.set_adjacency(first, 2, before.face, next_index(before.index));
    tds.set_adjacency(second, 0, after.face, previous_index(after.index));
    tds.set_adjacency(first, 0, second, 2);
    return {first, second};
  }

  Graph_core& graph_;
  Vertex_handle segment_;
};

}  // namespace orthosdg::detail
