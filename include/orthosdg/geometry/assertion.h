// Invariants. A broken one throws std::logic_error, and is a fault of ours whatever the input.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>

#include <stdexcept>
#include <string>

namespace orthosdg::detail {

[[noreturn]] ORTHOSDG_COLD inline void fail_assertion(const char* expected) {
  throw std::logic_error(std::string("orthosdg: internal error: expected that ") + expected +
                         "; please report this, with the input and the options");
}

/// For an invariant that stands between a fault and a wrong result, and costs little. It is checked
/// in every build. `expected` completes the words "expected that".
inline void ensure(bool condition, const char* expected) {
  if (!condition) fail_assertion(expected);
}

// ORTHOSDG_ASSERT(condition) is checked unless NDEBUG is defined. ORTHOSDG_ASSERTIONS keeps it in
// an optimised build too.
#if defined(NDEBUG) && !defined(ORTHOSDG_ASSERTIONS)
#define ORTHOSDG_ASSERT(condition) static_cast<void>(sizeof(!(condition)))
#else
#define ORTHOSDG_ASSERT(condition) \
  ((condition) ? void() : ::orthosdg::detail::fail_assertion(#condition))
#endif

}  // namespace orthosdg::detail
