#include "engine/globe/antimeridian.h"

#include <orthosdg/planar/point_location.h>

#include "store/shape_block.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {
namespace {

template <class Any_ring>
bool winds_around(const Any_ring& ring, Point p) {
  int winding = 0;
  for (Index i = 0; i < ring.size(); ++i)
    winding += ray_crossing(p, ring[i], ring[i + 1 == ring.size() ? 0 : i + 1]);
  return winding != 0;
}

/// The rings are one polygon's, in the file's units.
bool covers_place(Range<Stored_path> rings, const io::Units& units, Point degrees) {
  for (const double turn : {0, 360, -360}) {
    const auto is_around = [&](const Stored_path& ring) {
      return winds_around(ring, units.from_user(degrees + Point{turn, 0}));
    };
    if (is_around(rings[0]) && std::none_of(rings.begin() + 1, rings.end(), is_around)) return true;
  }
  return false;
}

/// The rings of some polygons as directed edges, with the inside on their left. Two that lie on
/// each other and run opposite ways cancel.
class Ring_mender {
 public:
  void add(Ring ring, bool is_reversed) {
    if (is_reversed) std::reverse(ring.begin(), ring.end());
    const auto first = static_cast<Index>(edges_.size());
    visit_ring_edges(ring, [&](Point from, Point to) {
      if (from == to) return;
      const auto own = static_cast<Index>(edges_.size());
      edges_.push_back({from, own + 1});
      const auto twin = single_.find({to, from});
      if (twin == single_.end()) return void(single_.emplace(std::pair(from, to), own));
      edges_[own].twin = twin->second;
      edges_[twin->second].twin = own;
      single_.erase(twin);
      has_cancelled_ = true;
    });
    if (edges_.size() > first) edges_.back().next = first;
  }

  bool has_cancelled() const { return has_cancelled_; }

  /// A hole goes to the smallest outer ring around it. The frame is one more of those.
  std::vector<Polygon> polygons(const std::optional<Box>& frame) const {
    std::vector<Polygon> all;
    std::vector<Ring> holes;
    for (Ring& ring : loops())
      is_counter_clockwise(ring) ? all.push_back({std::move(ring), {}})
                                 : holes.push_back(std::move(ring));
    std::stable_sort(all.begin(), all.end(),
                     [](const Polygon& a, const Polygon& b) { return area(a) < area(b); });
    if (frame) {
      const std::array<Point, 4> corners = corners_of(*frame);
      all.push_back({{corners.begin(), corners.end()}, {}});
    }
    for (Ring& hole : holes) {
      const auto around = std::find_if(all.begin(), all.end(), [&](const Polygon& polygon) {
        return winds_around(polygon.outer, hole[0] * 0.5 + hole[1] * 0.5);
      });
      around != all.end() ? around->holes.push_back(std::move(hole))
                          : all.push_back({std::move(hole), {}});
    }
    return all;
  }

 private:
  struct Edge {
    Point from;
    Index next;
    Index twin = no_index;
  };

  std::vector<Ring> loops() const {
    std::vector<Ring> all;
    std::vector<bool> is_traced(edges_.size());
    for (Index first = 0; first < edges_.size(); ++first) {
      Ring ring;
      for (Index i = first; edges_[i].twin == no_index && !is_traced[i];) {
        is_traced[i] = true;
        ring.push_back(edges_[i].from);
        for (i = edges_[i].next; edges_[i].twin != no_index;) i = edges_[edges_[i].twin].next;
      }
      if (ring.size() >= 3) all.push_back(std::move(ring));
    }
    return all;
  }

  std::vector<Edge> edges_;
  /// By their ends: the edges that have no twin.
  std::multimap<std::pair<Point, Point>, Index> single_;
  bool has_cancelled_ = false;
};

class Cut_remover {
 public:
  Cut_remover(const Shape_store& placed, const Shape_store& degrees, const io::Units& units,
              std::optional<Point> pole, const Box& frame)
      : placed_(placed),
        degrees_(degrees),
        units_(units),
        pole_(pole),
        frame_(frame),
        half_turn_(units.from_user(180)),
        cuts_at_0_(degrees.extent().high.x == 2 * half_turn_ && degrees.extent().low.x == 0) {}

  bool may_have_work() const {
    return degrees_.has_polygons() && (pole_ || magnitude(degrees_.extent()) >= half_turn_);
  }

  /// Nothing if it stays as it is.
  std::optional<Shape> mended(Index shape) const {
    const Range<Stored_path> paths = degrees_.paths_of(shape);
    const auto first = static_cast<Index>(paths.begin() - degrees_.paths().data());
    Ring_mender mender;
    std::vector<bool> is_taken(paths.size());
    bool surrounds_pole = false;
    bool covers_pole = false;
    for (Index i = 0; i < paths.size(); ++i) {
      if (paths[i].kind() != Stored_path::Kind::outer_ring) continue;
      const Range<Stored_path> rings = degrees_.rings_of(first + i);
      const bool has_pole = pole_ && winds_around_pole(rings[0]);
      if (!has_pole && !has_cut(rings[0])) continue;
      covers_pole |= has_pole && covers_place(rings, units_, *pole_);
      surrounds_pole |= has_pole;
      for (Index k = 0; k < rings.size(); ++k) {
        is_taken[i + k] = true;
        mender.add(placed_.paths()[first + i + k].points(),
                   is_counter_clockwise(rings[k].points()) != (k == 0));
      }
    }
    if (!surrounds_pole && !mender.has_cancelled()) return std::nullopt;
    Shape result = {{}, {}, mender.polygons(covers_pole ? std::optional(frame_) : std::nullopt)};
    for (Index i = 0; i < paths.size(); ++i) {
      if (!is_taken[i]) add_path(result, placed_.paths()[first + i]);
    }
    return result;
  }

 private:
  bool winds_around_pole(const Stored_path& ring) const {
    return covers_place({&ring, &ring + 1}, units_, *pole_);
  }

  bool has_cut(const Stored_path& ring) const {
    bool has_one = false;
    visit_segments(ring, [&](Point from, Point to) {
      has_one |= from.x == to.x && (std::abs(from.x) == half_turn_ ||
                                    (cuts_at_0_ && std::abs(from.x - half_turn_) == half_turn_));
    });
    return has_one;
  }

  const Shape_store& placed_;
  const Shape_store& degrees_;
  const io::Units& units_;
  std::optional<Point> pole_;
  Box frame_;
  double half_turn_;
  /// The file counts longitudes from 0 to 360.
  bool cuts_at_0_;
};

}  // namespace

bool needs_other_chart_pole(const Globe_extent& extent) {
  constexpr double last_latitude = 89;
  return extent.goes_around() && extent.box().low.y < -last_latitude &&
         extent.box().high.y > last_latitude;
}

/// They lie on a spiral that turns by the golden angle, and so spread evenly.
std::optional<Point> uncovered_chart_pole(const Shape_store& shapes, const Statistics& input) {
  if (!needs_other_chart_pole(input.on_globe)) return first_chart_pole;
  constexpr int places = 256;
  constexpr double golden_angle = 137.50776405003785;
  for (int i = 0; i <= places; ++i) {
    const Point place = i == 0 ? first_chart_pole
                               : Point{std::remainder(i * golden_angle, 360),
                                       std::asin((2 * i - 1.0) / places - 1) / radians_in_a_degree};
    bool is_covered = false;
    for (Index k = 0; k < shapes.paths().size() && !is_covered; ++k) {
      is_covered = shapes.paths()[k].kind() == Stored_path::Kind::outer_ring &&
                   covers_place(shapes.rings_of(k), input.units, place);
    }
    if (!is_covered) return place;
  }
  return std::nullopt;
}

Shape_store without_cuts(const Shape_store& placed, const Shape_store& degrees,
                         const io::Units& units, std::optional<Point> pole, const Box& frame) {
  const Cut_remover remover(placed, degrees, units, pole, frame);
  if (!remover.may_have_work()) return placed;
  std::vector<Shape_block> block(1);
  for (std::size_t i = 0; i < placed.paths().size();) {
    const Index shape = placed.paths()[i].shape();
    const Range<Stored_path> own = placed.paths_of(shape);
    i += own.size();
    const std::optional<Shape> mended = remover.mended(shape);
    if (!mended) {
      for (const Stored_path& path : own) block[0].add(path);
      continue;
    }
    const Shape_store alone({*mended});
    for (Stored_path path : alone.paths()) {
      path.set_shape(shape);
      block[0].add(path);
    }
  }
  return store_of_blocks(std::move(block), placed.size());
}

}  // namespace orthosdg::detail
