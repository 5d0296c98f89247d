#pragma once

#include <orthosdg/graph/graph_core.h>

#include <array>
#include <iterator>

namespace orthosdg::detail {

/// Keeps CGAL's list of input sites true to the graph.
///
/// The listed segments are the graph's spans. A span runs from one input point to the next: it is
/// one segment of the graph, or several in line with crossings between them that no double holds.
class Input_list {
  using Handle = Point_pool::iterator;
  using Span = std::array<Handle, 2>;

 public:
  explicit Input_list(Graph_core& graph) : list_(graph.isc_) {}

  void add_point(Handle point) { list_.emplace(point, point, true); }
  void remove_point(Handle point) { list_.erase({point, point, true}); }

  /// Call it for each new segment of the graph, once all pieces are in.
  void add_segment(Vertex_handle segment) {
    if (segment->storage_site().is_input(0)) add(span_of(segment));
  }

  /// The segment's ends stay in the graph, and so in the list.
  void remove_segment(Vertex_handle segment) {
    const Span span = span_of(segment);
    remove(span);
    add_point(span[0]);
    add_point(span[1]);
  }

  /// Call it before the segment is cut at an input point.
  void cut_segment(Vertex_handle segment, Handle point) {
    const Span span = span_of(segment);
    remove(span);
    add({span[0], point});
    add({point, span[1]});
  }

  /// Lists the spans afresh, and keeps the points.
  void relist_segments(Tds& tds) {
    for (auto entry = list_.begin(); entry != list_.end();) {
      entry = boost::tuples::get<2>(*entry) ? std::next(entry) : list_.erase(entry);
    }
    // After a bulk build the segments come in long sorted runs, so the hint is mostly right.
    auto hint = list_.begin();
    for (const Vertex_handle vertex : tds.vertex_handles()) {
      if (!vertex->storage_site().is_segment() || !vertex->storage_site().is_input(0)) continue;
      const Span span = span_of(vertex);
      hint = std::next(list_.emplace_hint(hint, span[0], span[1], false));
    }
  }

 private:
  void add(const Span& span) { list_.emplace(span[0], span[1], false); }
  void remove(const Span& span) { list_.erase({span[0], span[1], false}); }

  static Span span_of(Vertex_handle segment) {
    return {last_piece(segment, 0)->storage_site().source_of_supporting_site(),
            last_piece(segment, 1)->storage_site().target_of_supporting_site()};
  }

  /// Walks through crossings towards one end of the span. All its pieces run the same way.
  static Vertex_handle last_piece(Vertex_handle piece, unsigned end) {
    for (const Vertex_handle first = piece; !piece->storage_site().is_input(end);) {
      const Vertex_handle crossing = end_vertex(Handles(), piece, end);
      const auto goes_on = [&](Vertex_handle other) {
        return other != piece && other->storage_site().is_segment() &&
               are_parallel(other->storage_site(), piece->storage_site());
      };
      // A graph that was stored with too few digits may have lost its alignment.
      const Vertex_handle next =
          crossing == Vertex_handle() ? crossing : find_neighbour(Handles(), crossing, goes_on);
      if (next == Vertex_handle() || next == first) break;
      piece = next;
    }
    return piece;
  }

  static bool are_parallel(const Storage_site& a, const Storage_site& b) {
    const auto [a0, a1] = a.support_positions();
    const auto [b0, b1] = b.support_positions();
    return turn_between(a0, a1, b0, b1) == ZERO;
  }

  Graph_core::Input_sites_container& list_;
};

}  // namespace orthosdg::detail
