// A job's further files: the boundary, which is the polygons of Options::within or
// Options::enclosures, and the points of Options::through.
#pragma once

#include <orthosdg/engine.h>

#include "engine/coordinates/workspace.h"
#include "engine/diagrams/reporter.h"

#include <vector>

namespace orthosdg::detail {

/// The input that holds the boundary, if there is one.
inline const std::optional<engine::Input>& limit_of(const engine::Options& options) {
  return options.within ? options.within : options.enclosures;
}

std::vector<Input_state*> further_inputs(const engine::Options& options);

/// The polygons, in the user's coordinates. Throws engine::Error if any further file is in another
/// CRS than the input.
std::vector<Polygon> boundary_of(const engine::Options& options, const Statistics& input);

/// The choices that the readers had to make.
std::vector<engine::Warning> boundary_notes(const engine::Options& options);

/// What is wrong with the files, by the rules of the input. But the polygons of Options::within may
/// overlap, since only their union counts.
std::vector<engine::Warning> boundary_warnings(const engine::Options& options,
                                               const Workspace& workspace,
                                               const Reporter& reporter);

}  // namespace orthosdg::detail
