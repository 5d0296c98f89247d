// Doubles with a running error bound, for formulas with quotients and roots (docs/method.md).
#pragma once

#include <orthosdg/number/ball.h>
#include <orthosdg/number/float_arithmetic.h>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

/// A double that is within error_of(x) of the true value. If nothing is known of that, the error is
/// infinite or NaN, and so is the error of every result that depends on it.
template <int Degree, int Cost>
using Rough = Graded<Float_arithmetic, Degree, Cost>;

/// Coordinates must be smaller than this. Every difference counts as at least its inverse, so no
/// short formula leaves the range of doubles unnoticed.
inline constexpr double rough_range = 0x1p60;

inline Rough<1, 1> rough_difference(double a, double b) {
  return Rough<1, 1>(Bounded(with_size(a - b) + Lanes{0, 1 / rough_range}));
}

template <int Degree, int Cost>
double value_of(const Rough<Degree, Cost>& x) {
  return x.value.value();
}

template <int Degree, int Cost>
double error_of(const Rough<Degree, Cost>& x) {
  return (Cost + 1) * 0x1p-52 * x.value.magnitude();
}

/// x, or −x if `sign` is negative.
template <int Degree, int Cost>
Rough<Degree, Cost> signed_by(double sign, const Rough<Degree, Cost>& x) {
  return Rough<Degree, Cost>(x.value * Bounded(std::copysign(1.0, sign), 1));
}

/// For a number that truly is not negative. An error δ in x leaves at most δ/√x in its root.
template <int Degree, int Cost>
Rough<Degree / 2, Cost + 2> root_of(const Rough<Degree, Cost>& x) {
  static_assert(Degree % 2 == 0);
  const double root = std::sqrt(std::abs(value_of(x)));
  return Rough<Degree / 2, Cost + 2>(Bounded(root, x.value.magnitude() / root));
}

/// An error δ in x leaves at most δ/(|x|(|x| − δ)) in its inverse.
template <int Degree, int Cost>
Rough<-Degree, Cost + 4> inverse_of(const Rough<Degree, Cost>& x) {
  const double size = std::abs(value_of(x));
  const double least_square = size * std::max(size - error_of(x), 0.0);
  return Rough<-Degree, Cost + 4>(
      Bounded(Lanes{1, x.value.magnitude()} / Lanes{value_of(x), least_square}));
}

// The same for balls, so that one formula serves both.
inline double value_of(const Ball<double>& x) { return x.value(); }
inline double error_of(const Ball<double>& x) { return x.error(); }
inline Ball<double> signed_by(double sign, const Ball<double>& x) { return sign < 0 ? -x : x; }
inline Ball<double> twice(const Ball<double>& x) { return x.twice(); }
inline Ball<double> root_of(const Ball<double>& x) { return sqrt(x); }
inline Ball<double> inverse_of(const Ball<double>& x) { return Ball<double>::exactly(1) / x; }

}  // namespace orthosdg::detail
