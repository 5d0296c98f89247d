#pragma once

#include <cstdint>

namespace orthosdg::detail {

/// How often this thread left the floating-point stage, and took other slow paths.
struct Counters {
  std::uint64_t integer_stage = 0;
  std::uint64_t big_stage = 0;
  std::uint64_t double_double_stage = 0;
  std::uint64_t long_float_stage = 0;
  std::uint64_t proved_ties = 0;
  std::uint64_t generic_calls = 0;
  // Work after the graph, which tests count to see that it stays in step with the input.
  std::uint64_t hot_squares = 0;
  std::uint64_t chord_tests = 0;
};

inline thread_local Counters counters;

}  // namespace orthosdg::detail
