#pragma once

#include <orthosdg/critical_area/defects.h>

#include "engine/verbs/job_context.h"

#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// For each pixel of the user's box, from the top left: the chance that a defect there makes a
/// short.
std::vector<double> chances_of_shorts(const Job_context& job, const Defects& defects,
                                      std::size_t columns, std::size_t rows);

}  // namespace orthosdg::detail
