// Notices a box that is too large for its shapes, or a grid that is too coarse.
#include "engine/job/warnings.h"
#include "store/tile_splitter.h"

#include <algorithm>
#include <vector>

namespace orthosdg::detail {
namespace {

/// The lower median of a sample of the segments' lengths and of the steps between lone points.
std::optional<double> usual_detail(const Shape_store& shapes) {
  constexpr double samples = 256;
  std::vector<double> sizes;
  std::optional<Point> last;
  visit_samples(shapes, static_cast<double>(shapes.segment_count()) / samples,
                [&](Index /*shape*/, const Segment& segment) {
                  const Point from =
                      segment.from != segment.to ? segment.from : last.value_or(segment.to);
                  if (from != segment.to) sizes.push_back(length(segment.to - from));
                  last = segment.to;
                });
  if (sizes.empty()) return std::nullopt;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::nth_element(sizes.begin(), middle, sizes.end());
  return *middle;
}

}  // namespace

std::vector<engine::Warning> resolution_warnings(const Workspace& workspace,
                                                 const Shape_store& shapes, const Output_grid& grid,
                                                 const std::string& name) {
  const double resolution = workspace.resolution();
  const double detail = usual_detail(shapes).value_or(HUGE_VAL);
  if (const double step = workspace.length_of_step(grid); step > std::max(detail, resolution))
    return {(name + ": " + option_name("decimals") + " gives steps of " +
             io::short_number(workspace.to_user(step), 2) +
             ", which is more than most shapes measure; their results may vanish")
                .of_kind("resolution")};
  if (!(resolution > detail)) return {};
  const Stored_path& farthest = *std::max_element(shapes.paths().begin(), shapes.paths().end(),
                                                  [](const Stored_path& a, const Stored_path& b) {
                                                    return magnitude(a.box()) < magnitude(b.box());
                                                  });
  const Point place = workspace.to_written(farthest[0]);
  return {(name + ": the box is so large that results are right only to " +
           io::short_number(workspace.to_user(resolution), 2) +
           ", which is more than most shapes measure; the farthest is shape " +
           std::to_string(farthest.shape()) + " at (" + io::number_text(place.x) + ", " +
           io::number_text(place.y) + "); give a smaller " + option_name("clip"))
              .of_kind("resolution", {farthest.shape()}, place)};
}

}  // namespace orthosdg::detail
