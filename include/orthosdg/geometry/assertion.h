// ORTHOSDG_ASSERT(condition) states an invariant, and throws std::logic_error if it is broken. It
// is checked unless NDEBUG is defined; ORTHOSDG_ASSERTIONS keeps it in an optimised build too.
#pragma once

#include <stdexcept>
#include <string>

namespace orthosdg::detail {

#if defined(NDEBUG) && !defined(ORTHOSDG_ASSERTIONS)
#define ORTHOSDG_ASSERT(condition) static_cast<void>(sizeof(!(condition)))
#else
#define ORTHOSDG_ASSERT(condition) \
  ((condition) ? void() : ::orthosdg::detail::fail_assertion(#condition))
#endif

[[noreturn]] inline void fail_assertion(const char* condition) {
  throw std::logic_error(std::string("orthosdg: internal error: expected ") + condition);
}

}  // namespace orthosdg::detail
