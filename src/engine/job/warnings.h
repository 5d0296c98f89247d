#pragma once

#include <orthosdg/diagram/flaw.h>
#include <orthosdg/engine/options.h>
#include <orthosdg/engine/summary.h>

#include "engine/coordinates/workspace.h"
#include "layout/message.h"

#include <string>
#include <vector>

namespace orthosdg::detail {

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

/// Given where a result can be over 1% off. `farthest` is the greatest distance to the input in it.
std::optional<engine::Warning> distortion_warning(const Workspace& workspace, double farthest,
                                                  const std::string& name,
                                                  const engine::Options& options);

/// Names the shapes, their lines and ids, and the place, which must be in the user's coordinates.
/// On a cluster there is no layout.
engine::Warning flaw_warning(const Flaw& flaw, const io::Layout* layout, const Message& name);

}  // namespace orthosdg::detail
