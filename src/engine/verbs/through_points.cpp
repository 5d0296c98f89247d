#include "engine/verbs/through_points.h"

#include "layout/message.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

Through_points::Through_points(const Job_context& job) : job_(job) {
  const std::vector<Shape> shapes = job.options.through.value().shapes();
  const double period = job.workspace.period();
  for (Index i = 0; i < shapes.size(); ++i) {
    if (!shapes[i].lines.empty() || !shapes[i].polygons.empty()) other_shapes_.push_back(i);
    for (const Point p : shapes[i].points) {
      if (period > 0 && !(std::abs(p.y) <= 90))
        throw bad_input(option_name("through") + ": shape " + std::to_string(i) +
                        " is not in degrees");
      points_.push_back({period > 0 ? std::remainder(p.x, period) : p.x, p.y});
      shapes_.push_back(i);
    }
  }
  if (points_.empty())
    throw bad_input(option_name("through") + " needs points, and there are none");
  outcomes_.resize(points_.size(), Through_point::Outcome::stray);
  written_tree_ = Box_tree::sorted(points_.size(), [&](Index i) {
    return Box{points_[i], points_[i]};
  });
  if (job.workspace.takes_shapes_alone()) return;
  std::vector<Box_tree::Entry> placed;
  for (Index i = 0; i < points_.size(); ++i) {
    const Point p = job.workspace.from_user(points_[i]);
    if (std::isfinite(p.x) && std::isfinite(p.y)) placed.push_back({{p, p}, i});
  }
  placed_tree_ = Box_tree(std::move(placed));
}

std::vector<Index> Through_points::candidates(const Job_context& own,
                                              const Diagram& diagram) const {
  // A point on the outline may lie beyond it by a rounding, or in degrees by a chord's straying.
  const auto around = [](const Box& box) { return box.grown(length(box.high - box.low) / 8); };
  std::vector<Index> found;
  const auto add = [&](Index i) { found.push_back(i); };
  if (job_.workspace.takes_shapes_alone()) {
    for (const double turns : {-1, 0, 1}) {
      const Point shift = {turns * own.workspace.period(), 0};
      const Box& extent = own.workspace.user_extent();
      written_tree_.visit_meeting(around({extent.low + shift, extent.high + shift}), add);
    }
  } else {
    Box extent;
    for (const Diagram::Site& site : diagram.sites()) extent.include(site.source);
    placed_tree_.visit_meeting(job_.options.outside ? placed_tree_.extent() : around(extent), add);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<io::Drawn_centerline> Through_points::lines_by(const Job_context& own,
                                                           const Diagram& diagram,
                                                           const Draw& draw) const {
  const std::vector<Index> numbers = candidates(own, diagram);
  std::vector<Through_point> points;
  for (const Index i : numbers) {
    const Point placed = own.workspace.from_user(points_[i]);
    points.push_back({placed, job_.options.geographic ? points_[i] : placed});
  }
  std::vector<io::Drawn_centerline> lines = draw(points);
  for (io::Drawn_centerline& line : lines) {
    for (Axis_path& path : line.paths) {
      put_on_point(path.points.front());
      put_on_point(path.points.back());
    }
  }
  const std::lock_guard lock(mutex_);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    outcomes_[numbers[i]] = std::max(outcomes_[numbers[i]], points[i].outcome);
  return lines;
}

/// The way through the workspace and back may have rounded it.
void Through_points::put_on_point(Point& end) const {
  const Box& box = job_.workspace.user_box();
  const Point drawn = end;
  const double reach = std::max(resolution_in(box), resolution_share * job_.workspace.period());
  double least = HUGE_VAL;
  written_tree_.visit_meeting(Box{end, end}.grown(reach), [&](Index i) {
    if (length(points_[i] - drawn) >= least || (box.contains(drawn) && !box.contains(points_[i])))
      return;
    least = length(points_[i] - drawn);
    end = points_[i];
  });
}

std::vector<engine::Warning> Through_points::said_of(Through_point::Outcome outcome,
                                                     const char* kind, const Message& what) const {
  const std::vector<Workspace::Window>& windows = job_.workspace.windows();
  std::vector<engine::Warning> warnings;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const Point p = points_[i];
    // Beyond a box of the user's, not all lines are looked at.
    const bool is_shown = !job_.options.clip || std::any_of(windows.begin(), windows.end(),
                                                            [&](const Workspace::Window& window) {
                                                              return window.written().contains(p);
                                                            });
    if (outcomes_[i] != outcome || !is_shown) continue;
    warnings.push_back((option_name("through") + ": shape " + std::to_string(shapes_[i]) + " at (" +
                        io::number_text(p.x) + ", " + io::number_text(p.y) + ") " + what)
                           .of_kind(kind, {}, p));
  }
  return warnings;
}

std::vector<engine::Warning> Through_points::flaws() const {
  const Message where = job_.options.outside
                            ? "is not in the free space that the box's routes serve"
                            : "is in no polygon and on no outline";
  std::vector<engine::Warning> all = said_of(Through_point::Outcome::stray, "stray points", where);
  for (const Index shape : other_shapes_)
    all.push_back((option_name("through") + ": the lines and polygons of shape " +
                   std::to_string(shape) + " are left out; give points")
                      .of_kind("shapes that are no points"));
  return all;
}

std::vector<engine::Warning> Through_points::notes() const {
  return said_of(Through_point::Outcome::alone, "lone points",
                 std::string("has no way to another point") +
                     (job_.options.min_width > 0.0 ? " that is wide enough" : "") +
                     ", and gets no line");
}

}  // namespace orthosdg::detail
