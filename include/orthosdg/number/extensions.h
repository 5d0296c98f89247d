// The compiler extensions that the arithmetic uses, each with a fallback in standard C++17.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>

#include <cmath>
#include <cstddef>
#include <cstdint>

#ifdef ORTHOSDG_HAS_EXTENSIONS
#ifdef __SSE2__
#define ORTHOSDG_HAS_SSE2
#include <emmintrin.h>
#endif
#else
#include <boost/multiprecision/cpp_int.hpp>
#endif

namespace orthosdg::detail {

#ifdef ORTHOSDG_HAS_EXTENSIONS

__extension__ using Int128 = __int128;

/// The low half of a·b + c + carry. The high half becomes the carry.
inline std::uint64_t multiply_add(std::uint64_t a, std::uint64_t b, std::uint64_t c,
                                  std::uint64_t& carry) {
  __extension__ using Uint128 = unsigned __int128;
  const Uint128 sum = Uint128{a} * b + c + carry;
  carry = static_cast<std::uint64_t>(sum >> 64);
  return static_cast<std::uint64_t>(sum);
}

// For these two, x is not 0.
inline int trailing_zeros(std::uint64_t x) { return __builtin_ctzll(x); }
inline int leading_zeros(std::uint64_t x) { return __builtin_clzll(x); }

/// Two doubles that are added and multiplied side by side.
using Lanes = double __attribute__((vector_size(16)));
using Lane_bits = std::uint64_t __attribute__((vector_size(16)));

inline Lanes least_of(Lanes a, Lanes b) { return a < b ? a : b; }
inline Lanes greatest_of(Lanes a, Lanes b) { return a > b ? a : b; }

inline Lanes with_first_negated(Lanes a) {
  return reinterpret_cast<Lanes>(reinterpret_cast<Lane_bits>(a) ^ Lane_bits{1ULL << 63, 0});
}

/// x, and its size.
inline Lanes with_size(double x) {
  const Lanes both = {x, x};
  return reinterpret_cast<Lanes>(reinterpret_cast<Lane_bits>(both) & Lane_bits{~0ULL, ~0ULL >> 1});
}

/// The same. Unless x is 0, `floor` is added to that.
inline Lanes with_magnitude(double x, double floor) {
  const Lanes both = {x, x};
  const Lane_bits added =
      reinterpret_cast<Lane_bits>(both != 0) & reinterpret_cast<Lane_bits>(Lanes{0, floor});
  return with_size(x) + reinterpret_cast<Lanes>(added);
}

#else

using Int128 = boost::multiprecision::int128_t;

inline std::uint64_t multiply_add(std::uint64_t a, std::uint64_t b, std::uint64_t c,
                                  std::uint64_t& carry) {
  // No step overflows, since (2³² − 1)² + 2·(2³² − 1) < 2⁶⁴.
  constexpr std::uint64_t half = 0xFFFFFFFF;
  const std::uint64_t low = (a & half) * (b & half) + (c & half) + (carry & half);
  const std::uint64_t first = (a >> 32) * (b & half) + (low >> 32) + (c >> 32);
  const std::uint64_t second = (a & half) * (b >> 32) + (first & half) + (carry >> 32);
  carry = (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
  return second << 32 | (low & half);
}

inline int trailing_zeros(std::uint64_t x) {
  int count = 0;
  for (; (x & 0xFF) == 0; x >>= 8) count += 8;
  for (; (x & 1) == 0; x >>= 1) ++count;
  return count;
}

inline int leading_zeros(std::uint64_t x) {
  int count = 0;
  for (; x >> 56 == 0; x <<= 8) count += 8;
  for (; x >> 63 == 0; x <<= 1) ++count;
  return count;
}

struct Lanes {
  double operator[](std::size_t i) const { return i == 0 ? first : second; }
  friend Lanes operator+(Lanes a, Lanes b) { return {a.first + b.first, a.second + b.second}; }
  friend Lanes operator*(Lanes a, Lanes b) { return {a.first * b.first, a.second * b.second}; }
  friend Lanes operator/(Lanes a, Lanes b) { return {a.first / b.first, a.second / b.second}; }

  double first;
  double second;
};

inline Lanes least_of(Lanes a, Lanes b) {
  return {a[0] < b[0] ? a[0] : b[0], a[1] < b[1] ? a[1] : b[1]};
}
inline Lanes greatest_of(Lanes a, Lanes b) {
  return {a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]};
}
inline Lanes with_first_negated(Lanes a) { return {-a[0], a[1]}; }
inline Lanes with_size(double x) { return {x, std::abs(x)}; }
inline Lanes with_magnitude(double x, double floor) {
  return {x, std::abs(x) + (x != 0 ? floor : 0)};
}

#endif

// These two set bit i if the comparison holds in lane i.
#ifdef ORTHOSDG_HAS_SSE2
inline int equal_lanes(Lanes a, Lanes b) { return _mm_movemask_pd(_mm_cmpeq_pd(a, b)); }
inline int lesser_lanes(Lanes a, Lanes b) { return _mm_movemask_pd(_mm_cmplt_pd(a, b)); }
#else
inline int equal_lanes(Lanes a, Lanes b) {
  return static_cast<int>(a[0] == b[0]) | static_cast<int>(a[1] == b[1]) << 1;
}
inline int lesser_lanes(Lanes a, Lanes b) {
  return static_cast<int>(a[0] < b[0]) | static_cast<int>(a[1] < b[1]) << 1;
}
#endif

}  // namespace orthosdg::detail
