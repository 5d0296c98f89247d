#pragma once

#include <orthosdg/engine/input.h>

#include "python/binding/arrays.h"
#include "python/binding/casters.h"

#include <optional>
#include <string>
#include <tuple>

namespace orthosdg::python {

inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

void bind_jobs(nb::module_& module);
void bind_wkb(nb::module_& module);
void bind_cluster(nb::module_& module);

/// The members of an engine::Angular_crs, or None.
using Angles = std::optional<std::tuple<double, double, std::string>>;

inline std::optional<engine::Angular_crs> angular_crs_of(const Angles& angles) {
  if (!angles) return std::nullopt;
  const auto& [radius, flattening, other_angles] = *angles;
  return engine::Angular_crs{radius, flattening, other_angles};
}

}  // namespace orthosdg::python
