#pragma once

#include <cstdint>

namespace orthosdg::detail {

/// How often this thread left the floating-point stage.
struct Counters {
  std::uint64_t integer_stage = 0;
  std::uint64_t big_stage = 0;
  std::uint64_t double_double_stage = 0;
  std::uint64_t long_float_stage = 0;
  std::uint64_t generic_calls = 0;
};

inline thread_local Counters counters;

}  // namespace orthosdg::detail
