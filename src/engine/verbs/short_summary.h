// What a layer and a whole stack both say about their critical area.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/engine/summary.h>

#include "format/short_report.h"
#include "layout/message.h"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

inline std::size_t marker_count(const engine::Options& options) {
  constexpr std::size_t usual = 100;
  return options.hot_spots.value_or(usual);
}

/// How many of the worst pairs a job must keep.
inline std::size_t most_pairs(const engine::Options& options) {
  return options.pairs ? SIZE_MAX : marker_count(options);
}

/// An infinite spacing is left out.
inline void describe_shorts(const io::Short_report& report, double least_spacing,
                            const engine::Options& options, engine::Summary& summary) {
  if (least_spacing != HUGE_VAL) summary.add("least_spacing", least_spacing);
  summary.add("radii", report.radii);
  summary.add("critical_area", report.critical.areas);
  summary.add("peak", report.peak);
  summary.add("average_critical_area", report.critical.average);
  if (options.power) summary.add("power", *options.power);
  if (options.largest) summary.add("largest", *options.largest);
}

/// `shorts` is their mean number.
inline void describe_yield(std::optional<double> density, double shorts, engine::Summary& summary) {
  if (density) summary.add("density", *density);
  summary.add("yield", std::exp(-shorts));
}

inline std::vector<engine::Warning> default_peak_notes(const engine::Options& options,
                                                       const std::string& name) {
  if (options.peak || (!options.density && options.layer_density.empty())) return {};
  return {(name +
           ": the default peak follows the layout's least spacing, so the yields of two "
           "layouts cannot be compared; give the process's " +
           option_name("peak"))
              .of_kind("default peak")};
}

}  // namespace orthosdg::detail
