#include "engine/verify/result_check.h"

#include <orthosdg/planar/point_location.h>

#include "engine/diagrams/failed_check.h"
#include "engine/verify/seeded_shares.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace orthosdg::detail {
namespace {

class Cell_check {
 public:
  Cell_check(const Check_basis& basis, const Brute_force* within, const io::Drawn_cell& cell)
      : basis_(basis), workspace_(basis.workspace), within_(within), shape_(cell.shape) {
    for (const Polygon& polygon : cell.polygons) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        visit_segments(ring, role, [&](Point from, Point to) { sides_.push_back({from, to}); });
      });
    }
  }

  void run() const {
    // A few shapes get many points each, and many shapes a few.
    constexpr std::size_t rounds_in_a_job = 2048;
    const std::size_t rounds =
        std::clamp<std::size_t>(rounds_in_a_job / basis_.input.shapes().size(), 2, 128);
    const Range<Stored_path> paths = basis_.input.shapes().paths_of(shape_);
    const Metric& metric = workspace_.metric();
    const Box& box = workspace_.user_box();
    const double size =
        metric.distance(workspace_.from_user(box.low), workspace_.from_user(box.high));
    Seeded_shares random(shape_);
    for (std::size_t round = 0; round < rounds; ++round) {
      check_at(basis_.any_shown(random));
      if (!sides_.empty()) {
        const auto [from, to] = sides_[random.below(sides_.size())];
        const Segment side = {workspace_.from_user(from), workspace_.from_user(to)};
        check_at(random.beside(metric, side, 2 * margin_at(side.from),
                               metric.distance(side.from, side.to)));
      }
      if (paths.empty()) continue;
      const Stored_path& path = paths[random.below(paths.size())];
      if (path.size() == 0) continue;
      const Segment own = path.segment(random.below(path.segment_count()));
      check_at(random.beside(metric, own, 2 * margin_at(own.from), size));
    }
  }

 private:
  /// Beyond this distance from all borders and limits, a point must be in the right cell.
  double margin_at(Point p) const {
    const double clearance = basis_.input.distance(p);
    return 3 *
           (workspace_.straying_at(clearance) + basis_.rounding(clearance) + basis_.grid_step());
  }

  /// A point that is wrong while one near it is right lies within the tolerance of a border.
  void check_at(Point p) const {
    if (!is_wrong_at(p)) return;
    constexpr int neighbours = 9;
    constexpr double phase = 0.3;  // No neighbour then lies along an axis, as borders often do.
    const double margin = margin_at(p);
    for (int i = 0; i < neighbours; ++i) {
      const Point step = Seeded_shares::way_at_turn((i + phase) / neighbours) * margin;
      if (!is_wrong_at(workspace_.metric().moved(p, step))) return;
    }
    basis_.require(false, "the cell", shape_,
                   is_drawn_at(p) ? "has area that is not its own" : "lacks area that is its own",
                   p);
  }

  bool is_drawn_at(Point p) const {
    const Point shown = workspace_.to_written(p);
    int winding = 0;
    for (const auto& [from, to] : sides_) winding += ray_crossing(shown, from, to);
    return winding != 0;
  }

  bool is_wrong_at(Point p) const {
    if (!basis_.shows(p)) return false;
    const bool is_drawn = is_drawn_at(p);
    const std::vector<Index> owners = basis_.input.owners(p);
    if (std::find(owners.begin(), owners.end(), shape_) == owners.end() ||
        (within_ != nullptr && !within_->covers(workspace_.to_written(p))))
      return is_drawn;
    if (const std::optional<double> limit = basis_.options.max_distance;
        limit && !basis_.input.covers(p)) {
      const double distance = workspace_.to_user(basis_.input.distance(p));
      if (distance >= *limit) return is_drawn && distance > *limit;
    }
    return !is_drawn && owners.size() == 1;
  }

  const Check_basis& basis_;
  const Workspace& workspace_;
  const Brute_force* within_;
  Index shape_;
  /// Of all the cell's rings, in the user's coordinates.
  std::vector<Segment> sides_;
};

/// A point of a written line.
struct Line_point {
  Line_point(const Check_basis& basis, Point shown)
      : place(basis.workspace.from_user(shown)),
        clearance(basis.outline.distance(place)),
        slack(basis.rounding(clearance) + 2 * basis.workspace.straying_of_points(clearance)) {}

  /// All three are in the workspace.
  Point place;
  double clearance;
  /// How far two distances from it may differ that are truly equal.
  double slack;
};

}  // namespace

double Check_basis::rounding(double clearance) const {
  const double size =
      workspace.metric().size_for_rounding(std::max(magnitude(workspace.box()), input.scale())) +
      clearance;
  // The arms of a thinner parabola are drawn as those of the thinnest.
  const double widening = std::sqrt(2 * least_invertible) * std::sqrt(least_invertible + clearance);
  // On a grid the work is done in integers, but what is written may be subnormal.
  const double spacing = workspace.from_user(std::numeric_limits<double>::denorm_min());
  return 8 * (resolution_share * size + spacing) + 2 * widening;
}

bool Check_basis::shows(Point p) const {
  const Point written = workspace.to_written(p);
  return std::any_of(
      workspace.windows().begin(), workspace.windows().end(),
      [&](const Workspace::Window& window) { return window.written().contains(written); });
}

Point Check_basis::any_shown(Seeded_shares& random) const {
  return workspace.from_user(random.in(workspace.user_box()));
}

void Check_basis::require(bool holds, const char* subject, Index shape, const char* fault,
                          Point place) const {
  if (holds) return;
  const Point shown = workspace.to_written(place);
  throw Failed_check(subject + (shape == no_index ? "" : " of shape " + std::to_string(shape)) +
                     " " + fault + " at (" + io::number_text(shown.x) + ", " +
                     io::number_text(shown.y) + ")");
}

void check_cell(const Check_basis& basis, const Brute_force* within, const io::Drawn_cell& cell) {
  Cell_check(basis, within, cell).run();
}

void check_edge(const Check_basis& basis, const io::Drawn_edge& edge) {
  const Workspace& workspace = basis.workspace;
  for (const Point shown : edge.path.points) {
    const Line_point p(basis, shown);
    for (const io::Drawn_edge::Site& site : edge.sites) {
      const double gap = workspace.metric().distance_to(
          p.place, {workspace.from_user(site.source), workspace.from_user(site.target)});
      basis.require(gap <= p.clearance + p.slack, "an edge", edge.feature,
                    "is nearer to another site than to its own", p.place);
    }
    basis.require(edge.clearance <= workspace.to_user(p.clearance + p.slack), "an edge",
                  edge.feature, "is narrower than its least clearance", p.place);
  }
}

void check_axis(const Check_basis& basis, const Axis_path& path, const Axis_rules& rules) {
  const Workspace& workspace = basis.workspace;
  const engine::Options& options = basis.options;
  for (std::size_t i = 0; i < path.points.size(); ++i) {
    const Line_point p(basis, path.points[i]);
    const auto require = [&](bool holds, const char* fault) {
      basis.require(holds, "the axis", rules.shape, fault, p.place);
    };
    require(std::abs(path.radii[i] - workspace.to_user(p.clearance)) <= workspace.to_user(p.slack),
            "has a false radius");
    require(workspace.to_user(p.clearance - p.slack) <= rules.most_width / 2, "is too wide");
    if (p.clearance <= p.slack) continue;  // It is a corner, or the tip of an extension.
    // Where a chord is cut, the new point lies off the axis, and on an extension it may be narrow.
    // A connected line is cut at every shape's outline, even where it stays with its owner.
    const double off_axis =
        workspace.straying_at(p.clearance) + workspace.from_user(options.simplify.value_or(0));
    const bool is_cut = i == 0 || i + 1 == path.points.size() ||
                        workspace.straying_of_points(0) > 0 ||
                        (options.connect && basis.input.distance(p.place) <= p.slack);
    require((is_cut && options.extend) ||
                workspace.to_user(p.clearance + p.slack + (is_cut ? off_axis : 0)) >=
                    rules.least_width / 2,
            "is too narrow");
    if (options.outside) {
      require(!basis.input.covers(p.place), "is inside a shape");
    } else {
      require(rules.holder == no_index ? basis.input.covers(p.place)
                                       : basis.input.reaches(rules.holder, p.place, p.slack),
              "is outside");
    }
  }
}

void check_border(const Check_basis& basis, const Shape_border& border) {
  for (const Point shown : border.points) {
    const Line_point p(basis, shown);
    for (const Index shape : border.shapes)
      basis.require(basis.input.reaches(shape, p.place, p.clearance + p.slack), "a border", shape,
                    "is nearer to another shape", p.place);
    basis.require(basis.workspace.to_user(p.clearance - p.slack) <=
                      basis.options.below.value_or(HUGE_VAL) / 2,
                  "a border", border.shapes[0], "has a width beyond its limit", p.place);
    basis.require(border.clearance <= basis.workspace.to_user(p.clearance + p.slack), "a border",
                  border.shapes[0], "is narrower than its least clearance", p.place);
  }
}

void check_critical_area(const Check_basis& basis, const Window& window, const Defects& defects,
                         const Critical_area& measured) {
  constexpr int samples = 2048;
  const Box& box = window.bounds();
  Critical_area hits = {std::vector<double>(defects.radii.size()), 0};
  Seeded_shares random(0);
  for (int i = 0; i < samples; ++i) {
    const Point p = random.in(box);
    if (!window.contains(p)) continue;
    const double distance = basis.input.second_distance(p);
    for (std::size_t k = 0; k < hits.areas.size(); ++k)
      hits.areas[k] += distance <= defects.radii[k] ? 1 : 0;
    hits.average += defects.share_reaching(distance);
  }
  // Rounding costs a strip along the rim, and a share of the fans that reach the window from afar.
  const double reach = basis.input.second_distance(centre_of(box)) + magnitude(box.high - box.low);
  const double rounding = 8 * basis.rounding(0) * (box.width() + box.height()) +
                          (std::isfinite(reach) ? resolution_share * reach * reach : 0);
  const auto agrees = [&](double area, double count) {
    const auto in_samples = [&](double x) { return x / box.width() / box.height() * samples; };
    // By Bernstein's inequality, a right figure fails this less than once in 10⁹ times.
    return std::abs(count - in_samples(area)) <=
           7 * std::sqrt(in_samples(area)) + 16 + in_samples(rounding);
  };
  bool all_agree = agrees(measured.average, hits.average);
  for (std::size_t k = 0; k < hits.areas.size(); ++k)
    all_agree &= agrees(measured.areas[k], hits.areas[k]);
  basis.require(all_agree, "the critical area", no_index, "is far from its estimate in the tile",
                centre_of(box));
}

}  // namespace orthosdg::detail
