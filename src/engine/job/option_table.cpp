#include "engine/job/option_checks.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace orthosdg::detail {

void check_options(const engine::Options& options) {
  for (const auto& [name, value] : {std::pair{"tolerance", options.tolerance},
                                    {"max-distance", options.max_distance},
                                    {"below", options.below},
                                    {"peak", options.peak},
                                    {"simplify", options.simplify}}) {
    if (value && !(*value > 0 && std::isfinite(*value)))
      throw engine::Error(std::string("--") + name + ": expected a positive number");
  }
  if (options.min_branch && !(*options.min_branch >= 0))
    throw engine::Error("--min-branch: expected a number that is not negative");
  const auto is_amount = [](double x) { return x >= 0 && std::isfinite(x); };
  if (!std::all_of(options.radii.begin(), options.radii.end(), is_amount))
    throw engine::Error("--radii: expected numbers that are not negative");
  if (options.density && !is_amount(*options.density))
    throw engine::Error("--density: expected a number that is not negative");
  if (options.threads == 0U) throw engine::Error("--threads: expected a positive number");
  if (options.tile_segments == 0U)
    throw engine::Error("--tile-segments: expected a positive number");
  if (options.geographic && options.planar)
    throw engine::Error("--geographic and --planar exclude each other");
  // A box of degrees that passes the antimeridian has its west side at the greater longitude.
  const auto has_area = [&](const Box& box) {
    return (box.width() > 0 || (options.geographic && box.width() < 0)) && box.height() > 0;
  };
  if (options.clip && !has_area(*options.clip))
    throw engine::Error("--clip: expected x0,y0,x1,y1 with x0 < x1 and y0 < y1");
}

}  // namespace orthosdg::detail
