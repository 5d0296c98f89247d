#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/number/sign.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace orthosdg::detail {

/// A two's-complement integer of 64·Limbs bits. The caller rules out overflow.
template <std::size_t Limbs>
class Fixed_integer {
 public:
  Fixed_integer() = default;

  explicit Fixed_integer(std::int64_t x) {
    limbs_.fill(x < 0 ? all_ones : 0);
    limbs_[0] = static_cast<std::uint64_t>(x);
  }

  /// The non-negative x·2^shift, for a result below 2¹²⁷.
  Fixed_integer(std::uint64_t x, int shift) {
    limbs_[0] = shift < 64 ? x << shift : 0;
    limbs_[1] = shift < 64 ? x >> 1 >> (63 - shift) : x << (shift - 64);
  }

  template <std::size_t Fewer>
  explicit Fixed_integer(const Fixed_integer<Fewer>& x) {
    static_assert(Fewer < Limbs);
    const std::uint64_t extension = x.is_negative() ? all_ones : 0;
    for (std::size_t i = 0; i < Limbs; ++i) limbs_[i] = i < Fewer ? x.limb(i) : extension;
  }

  std::uint64_t limb(std::size_t i) const { return limbs_[i]; }
  bool is_negative() const { return (limbs_.back() >> 63) != 0; }

  Sign sign() const {
    if (is_negative()) return NEGATIVE;
    std::uint64_t any_bits = 0;
    for (const std::uint64_t limb : limbs_) any_bits |= limb;
    return any_bits == 0 ? ZERO : POSITIVE;
  }

  /// Within two ulps.
  double to_double() const {
    const Fixed_integer absolute = is_negative() ? -*this : *this;
    double result = 0;
    for (std::size_t i = Limbs; i-- > 0;) {
      result = result * 0x1p64 + static_cast<double>(absolute.limbs_[i]);
    }
    return is_negative() ? -result : result;
  }

  friend Fixed_integer operator+(const Fixed_integer& a, const Fixed_integer& b) {
    return add(a, b, 0);
  }
  friend Fixed_integer operator-(const Fixed_integer& a, const Fixed_integer& b) {
    return add(a, b, all_ones);
  }
  friend Fixed_integer operator-(const Fixed_integer& a) { return Fixed_integer() - a; }

  friend Fixed_integer operator*(const Fixed_integer& a, const Fixed_integer& b) {
    Fixed_integer product;
    ORTHOSDG_UNROLLED
    for (std::size_t i = 0; i < Limbs; ++i) {
      std::uint64_t carry = 0;
      ORTHOSDG_UNROLLED
      for (std::size_t j = 0; j < Limbs - i; ++j)
        product.limbs_[i + j] =
            multiply_add(a.limbs_[i], b.limbs_[j], product.limbs_[i + j], carry);
    }
    return product;
  }

 private:
  static constexpr std::uint64_t all_ones = ~std::uint64_t{0};

  /// a + b, or a − b when flip is all ones.
  static Fixed_integer add(const Fixed_integer& a, const Fixed_integer& b, std::uint64_t flip) {
    Fixed_integer sum;
    std::uint64_t carry = flip & 1;
    ORTHOSDG_UNROLLED
    for (std::size_t i = 0; i < Limbs; ++i)
      sum.limbs_[i] = multiply_add(a.limbs_[i], 1, b.limbs_[i] ^ flip, carry);
    return sum;
  }

  std::array<std::uint64_t, Limbs> limbs_{};
};

}  // namespace orthosdg::detail
