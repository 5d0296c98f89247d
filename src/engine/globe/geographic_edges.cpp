#include "engine/globe/geographic_edges.h"

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/turn.h>

#include "engine/globe/flattening.h"
#include "engine/globe/surroundings.h"
#include "engine/verbs/drawer.h"
#include "store/parallel.h"
#include "store/shape_block.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace orthosdg::detail {
namespace {

/// How far the chords of an edge stray, and how far they may. Points are in the file's units, and
/// lengths in metres.
class Chord_rules {
 public:
  Chord_rules(const Statistics& input, const Edge_accuracy& accuracy)
      : radius_(input.body.radius),
        degree_(input.units.from_user(1)),
        usual_(share_for_input * accuracy.tolerance),
        box_(accuracy.box) {}

  double degree() const { return degree_; }
  double radius() const { return radius_; }
  double floor() const { return std::min(usual_, finest_tolerance); }
  double usual() const { return usual_; }

  struct Span {
    /// At least the edge's length, in radians.
    double size;
    /// Of its greatest latitude.
    double cosine;
    double sine;
  };

  Span span_of(Point a, Point b) const {
    const auto [south, north] = std::minmax({radians(a.y), radians(b.y)});
    const double highest = std::max(-south, north);
    const double sine = std::sin(highest);
    const double narrowest = std::cos(highest);
    const double widest = std::min(1.0, narrowest + (north - south));
    return {hypotenuse(radians(b.x - a.x) * widest, north - south), narrowest, sine};
  }

  /// On a map whose lines have at most this curvature.
  double straying_bound(Point a, Point b, const Span& span, double curvature) const {
    constexpr double safety = 1.25;
    const double size = span.size * radius_;
    return safety * (radius_ * 2 * span.size * std::abs(radians(b.x - a.x)) * span.sine / 8 +
                     size * size * curvature / 8);
  }

  double allowed(Point a, Point b, const Span& span) const {
    if (!box_) return usual_;
    constexpr double share_of_distance = 5e-4;
    const Box own = box_between(a * (1 / degree_), b * (1 / degree_));
    const double beyond = std::abs(std::remainder(centre_of(own).x - centre_of(*box_).x, 360)) -
                          (own.width() + box_->width()) / 2;
    // A meridian that is farther round than a radian is still at least that far.
    const double across = std::sin(std::clamp(beyond * radians_in_a_degree, 0.0, 1.0));
    const double along = std::max(own.low.y - box_->high.y, box_->low.y - own.high.y);
    return std::max(usual_, share_of_distance * radius_ *
                                std::max(across * span.cosine, along * radians_in_a_degree));
  }

  /// In the file's units, along each axis: a length at the edge.
  Point in_units(double metres, const Span& span) const {
    const double rise = metres / radius_ / radians_in_a_degree * degree_;
    return {std::min(360 * degree_, rise / span.cosine), rise};
  }

  double radians(double x) const { return x / degree_ * radians_in_a_degree; }

 private:
  double radius_;
  double degree_;
  double usual_;
  std::optional<Box> box_;
};

void refuse_absurd_count(const Shape_store& shapes, const Chord_rules& rules, double tolerance) {
  // A tolerance under a tenth of a millimetre is mostly one that was meant as degrees.
  const double limit = (tolerance < finest_tolerance / 10 ? 2e4 : 2e7) +
                       100 * static_cast<double>(shapes.segment_count());
  // Most edges are too short to need a point, wherever they lie.
  const double harmless = 8 * rules.usual() / rules.radius();
  double points = 0;
  visit_segments(shapes, [&](Point a, Point b) {
    const Point step = {rules.radians(b.x - a.x), rules.radians(b.y - a.y)};
    if (dot(step, step) < harmless) return;
    const Chord_rules::Span span = rules.span_of(a, b);
    points += std::sqrt(rules.straying_bound(a, b, span, 0.5 / rules.radius()) /
                        rules.allowed(a, b, span));
  });
  if (!(points <= limit)) throw too_many_points(tolerance, std::round(points), limit);
}

/// Finds the points between an edge's ends. They depend on nothing but those ends and what lies
/// near, so that edges which lie on each other get the same.
class Edge_follower {
 public:
  /// A point in the file's units, and on the map.
  struct Stop {
    Point place;
    Point image;
  };

  Edge_follower(const Surroundings& surroundings, const io::Units& units, const Conformal_map& map,
                const Chord_rules& rules)
      : surroundings_(surroundings), units_(units), map_(map), rules_(rules) {}

  Stop stop_at(Point place) const { return {place, map_.from_degrees(units_.to_user(place))}; }

  /// Appends their images, in order.
  void follow(const Stop& from, const Stop& to, Polyline& path) {
    const bool is_on_pole =
        from.place.y == to.place.y && std::abs(to.place.y) == 90 * rules_.degree();
    if (from.place == to.place || is_on_pole) return;
    const bool rises = from.place < to.place;
    const Stop& low = rises ? from : to;
    const Stop& high = rises ? to : from;
    line_ = {low.place, high.place};
    const auto first = static_cast<std::ptrdiff_t>(path.size());
    find_corners_near(low, high);
    if (on_edge_.empty()) {
      add_feet(low, high, path);
    } else {
      std::vector<Point> corners = on_edge_;
      corners.push_back(high.place);
      Stop start = low;
      for (const Point corner : corners) {
        const Stop end = stop_at(corner);
        if (start.place != low.place) path.push_back(start.image);
        find_corners_near(start, end);
        add_feet(std::exchange(start, end), end, path);
      }
    }
    if (!rises) std::reverse(path.begin() + first, path.end());
  }

 private:
  static constexpr double share_of_gap = 1.0 / 8;

  double curvature_at(const Stop& a, const Stop& b) const {
    return std::max(map_.curvature_at(a.image), map_.curvature_at(b.image));
  }

  /// What is near an edge may lie across the antimeridian.
  std::array<Point, 3> shifts() const {
    const double turn = 360 * rules_.degree();
    return {{{0, 0}, {turn, 0}, {-turn, 0}}};
  }

  void find_corners_near(const Stop& a, const Stop& b) {
    on_edge_.clear();
    beside_edge_.clear();
    const Point low = a.place;
    const Point high = b.place;
    const Chord_rules::Span span = rules_.span_of(low, high);
    bound_ = rules_.straying_bound(low, high, span, curvature_at(a, b));
    const double straying =
        bound_ <= rules_.usual() ? bound_ : std::min(bound_, rules_.allowed(low, high, span));
    const Point margin = rules_.in_units(straying / share_of_gap, span);
    for (const Point shift : shifts()) {
      const auto is_near = [&](const Box& box) {
        return may_meet({box.low + shift - margin, box.high + shift + margin}, low, high);
      };
      surroundings_.corners().visit_passing(is_near, [&](const Box_tree::Entry& entry) {
        const Point corner = entry.box.low + shift;
        if (corner == low || corner == high) return;
        const bool is_on = low < corner && corner < high && turn(low, high, corner) == ZERO;
        (is_on ? on_edge_ : beside_edge_).push_back(corner);
      });
    }
    std::sort(on_edge_.begin(), on_edge_.end());
    on_edge_.erase(std::unique(on_edge_.begin(), on_edge_.end()), on_edge_.end());
  }

  /// For a part with no corner on it. Its points are placed by the coordinate that changes most, so
  /// that those of edges which run side by side are level with each other.
  void add_feet(const Stop& a, const Stop& b, Polyline& path) {
    if (beside_edge_.empty() && bound_ <= rules_.floor() && !is_wide(a, b)) return;
    part_ = {a.place, b.place};
    axis_ =
        std::abs(b.place.x - a.place.x) >= std::abs(b.place.y - a.place.y) ? &Point::x : &Point::y;
    const auto [least, most] = std::minmax(a.place.*axis_, b.place.*axis_);
    feet_.clear();
    for (const Point corner : beside_edge_) {
      if (least < corner.*axis_ && corner.*axis_ < most) feet_.push_back(corner.*axis_);
    }
    std::sort(feet_.begin(), feet_.end());
    feet_.erase(std::unique(feet_.begin(), feet_.end()), feet_.end());
    if (b.place.*axis_ < a.place.*axis_) std::reverse(feet_.begin(), feet_.end());
    Stop last = a;
    for (const double foot : feet_) go_on(last, stop_along(foot), path);
    add_between(last, b, path);
  }

  Stop stop_along(double at) const {
    const auto [a, b] = part_;
    Point p = a + (b - a) * ((at - a.*axis_) / (b.*axis_ - a.*axis_));
    p.*axis_ = at;
    return stop_at(p);
  }

  void go_on(Stop& last, const Stop& next, Polyline& path) const {
    add_between(last, next, path);
    path.push_back(next.image);
    last = next;
  }

  /// It is too long for its straying to be judged, or to be sure on which side of the map's pole
  /// its chord passes.
  bool is_wide(const Stop& a, const Stop& b) const {
    constexpr double widest = 0.5;
    const double size = rules_.radians(magnitude(b.place - a.place));
    return size * std::max(1.0, rules_.radius() * curvature_at(a, b)) > widest &&
           (size > widest ||
            rules_.span_of(a.place, b.place).size * rules_.radius() * curvature_at(a, b) > widest);
  }

  void add_between(const Stop& a, const Stop& b, Polyline& path) const {
    const int pieces = is_wide(a, b) ? 2 : pieces_for(a, b);
    const double first = a.place.*axis_;
    const double end = b.place.*axis_;
    Stop last = a;
    for (int i = 1; i < pieces; ++i) {
      const double at = first + (end - first) * i / pieces;
      if (at != last.place.*axis_ && at != end) go_on(last, stop_along(at), path);
    }
    if (last.place != a.place) add_between(last, b, path);
  }

  int pieces_for(const Stop& a, const Stop& b) const {
    const Chord_rules::Span span = rules_.span_of(a.place, b.place);
    if (rules_.straying_bound(a.place, b.place, span, curvature_at(a, b)) <= rules_.floor())
      return 1;
    double straying = 0;
    for (const double share : {1.0 / 3, 2.0 / 3}) {
      // A parabola has 8/9 of its height at these places, and a cubic nearly all.
      constexpr double to_greatest = 1.15;
      const Point image = stop_at(a.place + (b.place - a.place) * share).image;
      straying = std::max(straying, to_greatest * distance_to_segment(image, a.image, b.image) /
                                        map_.scale_at(image));
    }
    // The map itself is rounded to a few nanometres.
    constexpr double rounding = 0x1p-48;
    if (straying <= std::max(rules_.floor(), rounding * rules_.radius())) return 1;
    const double allowed = rules_.allowed(a.place, b.place, span);
    constexpr double most_at_once = 64;
    if (straying > allowed)
      return static_cast<int>(std::min(most_at_once, std::ceil(std::sqrt(straying / allowed))));
    return is_crowded(a.place * 0.5 + b.place * 0.5, straying / share_of_gap) ? 2 : 1;
  }

  /// Whether anything that is not on the edge's line is this near to the point.
  bool is_crowded(Point p, double metres) const {
    const Point margin = rules_.in_units(metres, rules_.span_of(p, p));
    const auto scaled = [&](Point q) {
      return Point{(q.x - p.x) / margin.x, (q.y - p.y) / margin.y};
    };
    bool is_near = false;
    for (const Point shift : shifts()) {
      surroundings_.visit_edges_near(p - shift, magnitude(margin), [&](const Segment& edge) {
        const Segment other = {edge.from + shift, edge.to + shift};
        is_near = is_near || (distance_to_segment({}, scaled(other.from), scaled(other.to)) < 1 &&
                              (turn(line_.from, line_.to, other.from) != ZERO ||
                               turn(line_.from, line_.to, other.to) != ZERO));
      });
    }
    return is_near;
  }

  const Surroundings& surroundings_;
  const io::Units& units_;
  const Conformal_map& map_;
  const Chord_rules& rules_;
  /// The edge, and its part between two corners that lie on it.
  Segment line_;
  Segment part_;
  double Point::*axis_ = &Point::x;
  /// On the straying of that part as one chord.
  double bound_ = 0;
  std::vector<Point> on_edge_;
  std::vector<Point> beside_edge_;
  std::vector<double> feet_;
};

}  // namespace

Shape_store unwrapped_shapes(const Shape_store& shapes, const io::Units& units,
                             const Unwrapping& unwrapping) {
  const auto put_at_end = [&](double& x, double end) {
    constexpr double last_digits = 1e-12;
    if (std::abs(std::abs(units.to_user(x)) - end) < last_digits)
      x = units.from_user(std::copysign(end, x));
  };
  std::vector<Shape_block> blocks(1);
  for (const Stored_path& path : shapes.paths()) blocks[0].add(path);
  for (Point& p : blocks[0].points) {
    put_at_end(p.x, 180);
    put_at_end(p.y, 90);
    if (const double gain = unwrapping.gain_of(units.to_user(p.x)); gain != 0)
      p.x += units.from_user(gain);
  }
  return store_of_blocks(std::move(blocks), shapes.size());
}

Shape_store with_edges_followed(const Shape_store& shapes, const Statistics& input,
                                const Conformal_map& map, const Edge_accuracy& accuracy) {
  const Chord_rules rules(input, accuracy);
  refuse_absurd_count(shapes, rules, accuracy.tolerance);
  const Surroundings surroundings(shapes);
  const std::vector<Stored_path>& paths = shapes.paths();
  constexpr std::size_t paths_in_a_block = 256;
  std::vector<Shape_block> blocks((paths.size() + paths_in_a_block - 1) / paths_in_a_block);
  for_each_in_parallel(blocks.size(), [&](std::size_t block) {
    Edge_follower follower(surroundings, input.units, map, rules);
    std::vector<Edge_follower::Stop> corners;
    Polyline points;
    for (std::size_t i = block * paths_in_a_block;
         i < std::min(paths.size(), (block + 1) * paths_in_a_block); ++i) {
      const Stored_path& path = paths[i];
      corners.clear();
      points.clear();
      for (Index k = 0; k < path.size(); ++k) corners.push_back(follower.stop_at(path[k]));
      for (Index k = 0; k < path.size(); ++k) {
        points.push_back(corners[k].image);
        if (k < path.segment_count())
          follower.follow(corners[k], corners[(k + 1) % path.size()], points);
      }
      blocks[block].add({points.data(), points.size(), path.shape(), path.kind()});
    }
  });
  return store_of_blocks(std::move(blocks), shapes.size());
}

}  // namespace orthosdg::detail
