// The boundary of a job: the polygons of Options::within or Options::enclosures.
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

/// The polygons, in the user's coordinates. Throws engine::Error if they are in another CRS than
/// the input.
std::vector<Polygon> boundary_of(const engine::Options& options, const Statistics& input);

/// The choices that their reader had to make.
std::vector<engine::Warning> boundary_notes(const engine::Options& options);

/// What is wrong with them, by the rules of the input. But those of Options::within may overlap,
/// since only their union counts.
std::vector<engine::Warning> boundary_warnings(const engine::Options& options,
                                               const Workspace& workspace,
                                               const Reporter& reporter);

}  // namespace orthosdg::detail
