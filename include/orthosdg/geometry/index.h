#pragma once

#include <cstdint>
#include <limits>

namespace orthosdg {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

}  // namespace orthosdg
