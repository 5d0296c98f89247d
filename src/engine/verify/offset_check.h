#pragma once

#include "engine/verify/result_check.h"

namespace orthosdg::detail {

/// Tries seeded points beside the offset's outline, at its distance from the sites, and all over
/// the box. With `owners`, which has the shapes under their own numbers, the offset is that of one
/// shape within its cell. The tolerance is in the user's units.
void check_offset(const Check_basis& basis, const Brute_force* owners,
                  const io::Drawn_offset& offset, double tolerance);

}  // namespace orthosdg::detail
