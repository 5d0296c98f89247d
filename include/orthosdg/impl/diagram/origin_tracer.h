// Finds the origins of each site: the parts of the input that it lies on.
//
// The graph has merged the segments that overlap, and cut each into pieces where it meets another
// site. So each input segment is walked from its start, piece by piece, to its end.
#pragma once

#include <orthosdg/diagram/origin.h>
#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/point_sort.h>
#include <orthosdg/impl/diagram/diagram_request.h>
#include <orthosdg/impl/mesh/mesh.h>
#include <orthosdg/impl/mesh/piece_finder.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Origin_tracer {
 public:
  /// The start of each path is then looked up by its coordinates.
  explicit Origin_tracer(const Site_table& table) : table_(table) {}

  /// Where the mesh knows the sites of its input, only segments that were cut need a search.
  explicit Origin_tracer(const Mesh& mesh)
      : table_(mesh),
        next_item_(mesh.sites_of_items.data()),
        last_item_(next_item_ + mesh.sites_of_items.size()) {}

  /// The origins by site, each list in input order. Throws std::invalid_argument if a part of a
  /// shape is not in the graph.
  Lists<Origin> trace(const std::vector<Shape>& shapes, const Diagram_request& request = {}) && {
    if (request.lines == Lines::are_open) overlaps_.resize(table_.sites.size());
    found_.reserve(table_.sites.size() * 3 / 2 + shapes.size());
    std::size_t ring = 0;
    const auto runs_counter_clockwise = [&](Range<Point> path) {
      const std::vector<bool>& known = request.facts.is_counter_clockwise;
      ORTHOSDG_ASSERT(known.empty() || ring < known.size());
      return known.empty() ? is_counter_clockwise(path) : known[ring++];
    };
    for (shape_ = 0; shape_ < shapes.size(); ++shape_) {
      part_ = 0;
      visit_paths(shapes[shape_], [&](Range<Point> path, Path_role role) {
        trace_path(
            path, role,
            is_ring(role) && runs_counter_clockwise(path) == (role == Path_role::outer_ring));
      });
    }
    return {table_.sites.size(), [&](const auto& add) {
              for (const auto& [site, origin] : found_) add(site, origin);
            }};
  }

 private:
  using Kind = Origin::Kind;

  struct Found {
    Index site;
    Origin origin;
  };

  [[noreturn]] void fail() const {
    throw std::invalid_argument("orthosdg: the graph lacks part " + std::to_string(part_) +
                                " of shape " + std::to_string(shape_));
  }

  void record(Index site, Kind kind) { append(found_, {site, {shape_, part_, kind}}); }

  void sort_points() {
    std::vector<Index> points;
    for (Index i = 0; i < table_.sites.size(); ++i) {
      if (!table_.sites[i].is_segment() && !table_.is_rounded[i]) points.push_back(i);
    }
    const auto place_of = [&](Index i) { return table_.sites[points[i]].source; };
    points_.reserve(points.size());
    for (const Index i : sorted_by_point(static_cast<Index>(points.size()), place_of))
      points_.emplace_back(place_of(i), points[i]);
  }

  /// The site of an input point.
  Index site_at(Point p) {
    // A path often starts where the one before it ended.
    if (last_end_ != no_index && table_.sites[last_end_].source == p) return last_end_;
    if (points_.empty()) sort_points();
    const auto found = std::partition_point(points_.begin(), points_.end(),
                                            [&](const auto& point) { return point.first < p; });
    if (found == points_.end() || found->first != p) fail();
    return found->second;
  }

  void trace_path(Range<Point> path, Path_role role, bool has_inside_left) {
    if (path.empty()) return;
    const bool is_ring = detail::is_ring(role);
    Index at = next_item_ != last_item_ ? (*next_item_)[0] : site_at(path[0]);
    ORTHOSDG_ASSERT(table_.sites[at].source == path[0]);
    visit_segments(path, role, [&](Point from, Point to) {
      const Index known_piece = next_item_ != last_item_ ? (*next_item_++)[1] : no_index;
      record(at, from == to ? Kind::point : Kind::point_of_segment);
      while (table_.sites[at].source != to || table_.is_rounded[at]) {
        const Index piece = next_piece(at, {from, to}, known_piece);
        const bool runs_forward = table_.sites[piece].ends[0] == at;
        const Kind edge = runs_forward == has_inside_left ? Kind::wall_with_inside_left
                                                          : Kind::wall_with_inside_right;
        record(piece, is_ring ? edge : Kind::line);
        at = table_.sites[piece].ends[runs_forward ? 1 : 0];
        if (!is_ring && !overlaps_.empty() && count_line_on(piece))
          at = skip_full_pieces(piece, at, {from, to});
        record(at, Kind::point_of_segment);
      }
      ++part_;
    });
    last_end_ = at;
  }

  /// The lines that lie on one piece. n lines that overlap in steps have about n² origins, so with
  /// Lines::are_open a line skips the pieces that have enough already.
  struct Overlap {
    /// Two shapes can own the piece's sides, and a third shows that some are hidden.
    bool is_full() const { return shapes >= 3; }

    Index shapes = 0;
    Index last_shape = no_index;
    /// For each way along the line, first towards lesser points: a piece further on, with only full
    /// ones before it.
    std::array<Index, 2> shortcuts = {no_index, no_index};
  };

  /// Counts the current shape among those on the piece, and returns whether the piece was full
  /// before.
  bool count_line_on(Index piece) {
    Overlap& overlap = overlaps_[piece];
    if (overlap.is_full()) return true;
    overlap.shapes += std::exchange(overlap.last_shape, shape_) != shape_ ? 1U : 0U;
    return false;
  }

  /// From the far end `at` of a full piece, skips the full ones that follow, and returns the point
  /// where the segment goes on. The last piece gets an origin too, since a flaw is reported at its
  /// least place, which may be there.
  Index skip_full_pieces(Index piece, Index at, const Segment& segment) {
    const bool rises = segment.from < segment.to;
    const auto far_end = [&](Index own) {
      const auto [from, to] = table_.line_of(own);
      return table_.sites[own].ends[(from < to) == rises ? 1 : 0];
    };
    const Index goal = site_at(segment.to);
    // A shortcut ends at an exact point, so that comparing places is exact.
    const auto is_beyond_goal = [&](Index point) {
      const Point place = table_.sites[point].source;
      return rises ? segment.to < place : place < segment.to;
    };
    std::vector<Index> passed;
    Index last = piece;
    while (at != goal) {
      const Index shortcut = overlaps_[last].shortcuts[rises ? 1 : 0];
      const Index next = shortcut != no_index ? shortcut : next_piece(at, segment);
      if (!overlaps_[next].is_full()) break;
      if (shortcut != no_index && is_beyond_goal(far_end(next))) {
        record(next_piece(goal, {segment.to, segment.from}), Kind::line);
        return goal;
      }
      passed.push_back(last);
      at = far_end(last = next);
    }
    if (last != piece) record(last, Kind::line);
    for (std::size_t i = 0; i < passed.size() && !table_.is_rounded[at]; ++i)
      overlaps_[passed[i]].shortcuts[rises ? 1 : 0] = last;
    return at;
  }

  /// The piece of the segment that leaves the point site `at`. The `likely` one is tried first.
  Index next_piece(Index at, const Segment& segment, Index likely = no_index) {
    const Index piece = pieces_.leaving(at, segment, likely);
    if (piece == no_index) fail();
    return piece;
  }

  const Site_table& table_;
  /// What is left of Mesh::sites_of_items.
  const std::array<Index, 2>* next_item_ = nullptr;
  const std::array<Index, 2>* last_item_ = nullptr;
  Piece_finder pieces_ = Piece_finder(table_);
  /// The input points with their sites, sorted. It is filled when it is first needed.
  std::vector<std::pair<Point, Index>> points_;
  std::vector<Found> found_;
  /// By site; empty if all origins are wanted.
  std::vector<Overlap> overlaps_;
  /// The site at which the previous path ended.
  Index last_end_ = no_index;
  /// The shape and the part that are being traced.
  Index shape_ = 0;
  Index part_ = 0;
};

}  // namespace orthosdg::detail
