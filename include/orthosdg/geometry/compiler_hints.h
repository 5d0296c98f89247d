// Hints to the compiler that change no result. ORTHOSDG_NO_EXTENSIONS turns them off, and forces
// the fallbacks of number/extensions.h; define it in all units of a program or in none.
#pragma once

#include <cstddef>

#if defined(__GNUC__) && defined(__SIZEOF_INT128__) && !defined(ORTHOSDG_NO_EXTENSIONS)
#define ORTHOSDG_HAS_EXTENSIONS
#define ORTHOSDG_INLINED [[gnu::always_inline]]
#define ORTHOSDG_INLINED_LAMBDA __attribute__((always_inline))
#define ORTHOSDG_NOT_INLINED [[gnu::noinline]]
#define ORTHOSDG_FLATTENED [[gnu::flatten]]
#define ORTHOSDG_COLD [[gnu::cold]]
#define ORTHOSDG_UNROLLED _Pragma("GCC unroll 12")
#define ORTHOSDG_LIKELY(condition) __builtin_expect(condition, 1)
#define ORTHOSDG_PREFETCH(address) __builtin_prefetch(address)
#else
#define ORTHOSDG_INLINED
#define ORTHOSDG_INLINED_LAMBDA
#define ORTHOSDG_NOT_INLINED
#define ORTHOSDG_FLATTENED
#define ORTHOSDG_COLD
#define ORTHOSDG_UNROLLED
#define ORTHOSDG_LIKELY(condition) (condition)
#define ORTHOSDG_PREFETCH(address) static_cast<void>(address)
#endif

namespace orthosdg::detail {

/// How many rounds ahead a loop asks for scattered data, so that memory has answered in time.
inline constexpr std::size_t prefetch_distance = 16;

}  // namespace orthosdg::detail
