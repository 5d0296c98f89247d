// Refuses the compiler flags under which the predicates would be wrong.
//
// Their error bounds assume that each operation rounds once to a double, in the order written, and
// that an overflow stays visible as an infinity or a NaN. Fused multiply-add is allowed for.
#pragma once

#if defined(__FAST_MATH__) || defined(_M_FP_FAST)
#error "orthosdg needs IEEE 754 arithmetic: compile without -ffast-math, or link orthosdg::core"
#elif defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "orthosdg needs IEEE 754 arithmetic: compile without -ffinite-math-only"
#elif defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__)
#error "orthosdg needs IEEE 754 arithmetic: compile without any part of -funsafe-math-optimizations"
#elif defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0)
#error "orthosdg needs IEEE 754 arithmetic, without excess precision: compile with -mfpmath=sse"
// GCC before 12 reveals most flags only through this macro, which is also 0 without an FPU.
#elif defined(__GCC_IEC_559) && __GCC_IEC_559 == 0 && (defined(__SSE2__) || defined(__ARM_FP))
#error "orthosdg needs IEEE 754 arithmetic, and GCC reports a flag that departs from it"
// Clang has no macro for the parts of -funsafe-math-optimizations, but refuses this under them.
#elif defined(__clang__) && __clang_major__ >= 13 && defined(__x86_64__)
#pragma float_control(except, on, push)  // orthosdg needs IEEE 754 arithmetic: see float_flags.h
#pragma float_control(pop)
#endif
