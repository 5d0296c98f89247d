// The wording of a job's warnings. `name` is always that of the input.
#pragma once

#include <orthosdg/diagram/flaw.h>
#include <orthosdg/engine/options.h>
#include <orthosdg/engine/summary.h>

#include "engine/coordinates/workspace.h"
#include "layout/message.h"

#include <string>
#include <vector>

namespace orthosdg::detail {

void add_warnings(std::vector<engine::Warning>& warnings, std::vector<engine::Warning> more);

/// The error with which Options::strict refuses these flaws.
Job_error strict_refusal(std::vector<engine::Warning> flaws);

/// What the reader found wrong with the file.
std::vector<engine::Warning> reading_warnings(const io::Layout& layout, const std::string& name);

/// The choices that the reader had to make. These do not stop a strict job.
std::vector<engine::Warning> reading_notes(const io::Layout& layout, const std::string& name);

/// Both of the above, for a caller that is never strict.
std::vector<engine::Warning> all_reading_warnings(const io::Layout& layout,
                                                  const std::string& name);

/// Empty input, and degrees that are taken as planar. These do not stop a strict job.
std::vector<engine::Warning> usage_warnings(const Statistics& input, const std::string& name,
                                            const engine::Options& options);

/// An edge in degrees that may have been meant to cross the antimeridian, and is not taken so. The
/// shape may be no_index.
std::vector<engine::Warning> long_edge_warnings(Index shape, const Workspace& workspace,
                                                const std::string& name);

/// One warning if the box is so large that its resolution is coarser than the usual detail of the
/// shapes, as when one of them stands at a NoData value. It names the farthest shape.
std::vector<engine::Warning> resolution_warnings(const Workspace& workspace,
                                                 const Shape_store& shapes, const Output_grid& grid,
                                                 const std::string& name);

/// One warning for each thing that Options::verify found wrong.
std::vector<engine::Warning> check_warnings(const std::vector<std::string>& failed_checks,
                                            const std::string& name);

/// Names the shapes, their lines and ids, and the place, which must be in the user's coordinates.
/// On a cluster there is no layout.
engine::Warning flaw_warning(const Flaw& flaw, const io::Layout* layout, const Message& name);

}  // namespace orthosdg::detail
