// Signs of polynomials and of p + q·√D, in any arithmetic, with the degree pinned by the caller.
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/number/float_arithmetic.h>
#include <orthosdg/number/sign.h>
#include <orthosdg/number/surd.h>

#include <cmath>
#include <type_traits>

namespace orthosdg::detail {

template <int Degree, class Arithmetic, class Number>
Sign sign_of(Arithmetic& arithmetic, const Number& x);

/// The sign of p + q·√D for D > 0. norm() returns a positive multiple of p² − q²D.
template <int Degree, class Arithmetic, class P, class Q, class Norm>
Sign root_sign(Arithmetic& arithmetic, const P& p, const Q& q, const Norm& norm) {
  static_assert(P::degree <= Degree && Q::degree <= Degree);
  const Sign sign_p = sign_of<P::degree>(arithmetic, p);
  const Sign sign_q = sign_of<Q::degree>(arithmetic, q);
  if (are_opposite(sign_p, sign_q)) return sign_p * sign_of<Degree>(arithmetic, norm());
  return sign_p == ZERO ? sign_q : sign_p;
}

/// root_sign for any D ≥ 0. Doubles first try the square root itself, which saves two signs and a
/// branch that cannot be predicted.
template <int Degree, class Arithmetic, class P, class Q, class D, class Norm>
Sign root_sign(Arithmetic& arithmetic, const P& p, const Q& q, const D& d, bool is_d_zero,
               const Norm& norm) {
  if constexpr (std::is_base_of_v<Float_arithmetic, Arithmetic> && !is_surd<P> && !is_surd<D>) {
    const Sign estimate = Float_arithmetic::estimate(p, q, d);
    if (ORTHOSDG_LIKELY(estimate != ZERO)) return estimate;
  }
  return is_d_zero ? sign_of<P::degree>(arithmetic, p) : root_sign<Degree>(arithmetic, p, q, norm);
}

template <int Degree, class Arithmetic, class Number>
Sign sign_of(Arithmetic& arithmetic, const Number& x) {
  static_assert(Number::degree == Degree, "the polynomial does not have its stated degree");
  if constexpr (is_surd<Number>) {
    return root_sign<Degree>(arithmetic, x.whole, x.root,
                             [&] { return squared(x.whole) - twice(squared(x.root)); });
  } else {
    return arithmetic.sign(x);
  }
}

/// x as a number with division and square roots. Each part has a small relative error.
template <class Arithmetic, class Number>
typename Arithmetic::Real real_of(Arithmetic& arithmetic, const Number& x) {
  if constexpr (is_surd<Number>) {
    using std::sqrt;
    const typename Arithmetic::Real two(2);
    return arithmetic.real(x.whole) + arithmetic.real(x.root) * sqrt(two);
  } else {
    return arithmetic.real(x);
  }
}

}  // namespace orthosdg::detail
