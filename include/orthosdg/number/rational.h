// The number type of the generic predicates' exact stage. It is a type of our own so that we may
// give its square-root extension a correct sign: CGAL's answers sign(b) for 0 + b·√0.
#pragma once

#include <orthosdg/number/big_arithmetic.h>

#include <CGAL/Exact_rational.h>
#include <CGAL/Fraction_traits.h>
#include <CGAL/Sqrt_extension.h>
#include <CGAL/number_utils.h>

#include <orthosdg/number/extensions.h>
#include <boost/operators.hpp>

#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// For a finite sum of powers of two. It takes doubles off the number until nothing is left, which
/// needs only what every ring offers.
template <class Number>
CGAL::Exact_rational dyadic_to_fraction(Number rest) {
  using Exact = CGAL::Exact_rational;
  if (CGAL::is_negative(rest)) return -dyadic_to_fraction(Number(-rest));
  constexpr double large = 0x1p500;
  Exact sum(0);
  Exact unit(1);
  if constexpr (std::is_same_v<Number, Big_float>) {
    for (; !(rest < Number(large)); unit *= Exact(large)) rest = rest * Number(1 / large);
  } else if (!(rest < Number(large))) {
    // An integer cannot be scaled down, so what may be too large for a double goes bit by bit.
    std::vector<std::pair<Number, Exact>> powers = {{Number(large), Exact(large)}};
    while (powers.back().first < rest) {
      const auto [power, value] = powers.back();
      powers.emplace_back(power + power, value + value);
    }
    for (auto power = powers.rbegin(); power != powers.rend(); ++power) {
      if (rest < power->first) continue;
      rest = rest - power->first;
      sum += power->second;
    }
  }
  while (!CGAL::is_zero(rest)) {
    const double part = CGAL::to_double(rest);
    if (std::abs(part) < 1 / large) {
      rest = rest * Number(large);
      unit /= Exact(large);
    } else {
      rest = rest - Number(part);
      sum += unit * Exact(part);
    }
  }
  return sum;
}

/// Until something divides it, a number is kept as a big float: that is several times as fast as a
/// fraction, and CGAL's predicates divide only to find crossings.
class Rational : boost::totally_ordered<Rational> {
 public:
  using Exact = CGAL::Exact_rational;

  Rational() : Rational(0) {}
  ORTHOSDG_NOT_INLINED Rational(int x) : float_(x) {}
  ORTHOSDG_NOT_INLINED Rational(double x) : float_(exact_from<Big_float>(x)) {}
  explicit Rational(Exact x) : float_(0), fraction_(std::move(x)) {}

  // CGAL's formulas have thousands of operations, and inlining them only slows the compiler.
  ORTHOSDG_NOT_INLINED Rational(const Rational&) = default;
  ORTHOSDG_NOT_INLINED Rational(Rational&&) = default;
  ORTHOSDG_NOT_INLINED Rational& operator=(const Rational&) = default;
  ORTHOSDG_NOT_INLINED Rational& operator=(Rational&&) = default;
  ORTHOSDG_NOT_INLINED ~Rational() = default;

  ORTHOSDG_NOT_INLINED Exact exact() const {
    return fraction_ ? *fraction_ : dyadic_to_fraction(float_);
  }

  ORTHOSDG_NOT_INLINED CGAL::Sign sign() const {
    return fraction_ ? CGAL::sign(*fraction_) : CGAL::sign(float_);
  }

  ORTHOSDG_NOT_INLINED friend Rational operator+(const Rational& a, const Rational& b) {
    return combined(a, b, [](const auto& x, const auto& y) { return x + y; });
  }
  ORTHOSDG_NOT_INLINED friend Rational operator-(const Rational& a, const Rational& b) {
    return combined(a, b, [](const auto& x, const auto& y) { return x - y; });
  }
  ORTHOSDG_NOT_INLINED friend Rational operator*(const Rational& a, const Rational& b) {
    if (a.sign() == CGAL::ZERO || b.sign() == CGAL::ZERO) return 0;
    return combined(a, b, [](const auto& x, const auto& y) { return x * y; });
  }
  ORTHOSDG_NOT_INLINED friend Rational operator/(const Rational& a, const Rational& b) {
    return Rational(Exact(a.exact() / b.exact()));
  }

  Rational operator-() const { return Rational() - *this; }
  Rational& operator+=(const Rational& x) { return *this = *this + x; }
  Rational& operator-=(const Rational& x) { return *this = *this - x; }
  Rational& operator*=(const Rational& x) { return *this = *this * x; }
  Rational& operator/=(const Rational& x) { return *this = *this / x; }

  ORTHOSDG_NOT_INLINED friend bool operator==(const Rational& a, const Rational& b) {
    return a.fraction_ || b.fraction_ ? a.exact() == b.exact() : a.float_ == b.float_;
  }
  ORTHOSDG_NOT_INLINED friend bool operator<(const Rational& a, const Rational& b) {
    return a.fraction_ || b.fraction_ ? a.exact() < b.exact() : a.float_ < b.float_;
  }

  /// Within an ulp, and infinite beyond the range of doubles.
  double rounded() const {
    const Exact value = exact();
    const Exact largest(std::numeric_limits<double>::max());
    if (value > largest) return HUGE_VAL;
    return value < -largest ? -HUGE_VAL : CGAL::to_double(value);
  }

  /// Rounded, so for constructions only; no predicate takes a root. It keeps 10,000 bits, which
  /// outlast a cancellation twice across the whole range of doubles.
  Rational close_sqrt() const {
    using Fraction = CGAL::Fraction_traits<Exact>;
    using Integer = Fraction::Numerator_type;
    Integer numerator;
    Integer denominator;
    Fraction::Decompose()(exact(), numerator, denominator);
    if (numerator == 0) return {};
    Integer scale(1);
    for (int i = 0; i < 10; ++i) scale *= Integer(0x1p1000);
    const Integer radicand = numerator * denominator * scale * scale;
    return Rational(Fraction::Compose()(CGAL::sqrt(radicand), Integer(denominator * scale)));
  }

 private:
  struct Undivided {};

  template <class Make>
  Rational(Undivided /*tag*/, const Make& make) : float_(make()) {}

  template <class Operation>
  static Rational combined(const Rational& a, const Rational& b, const Operation& operation) {
    if (!a.fraction_ && !b.fraction_)
      return {Undivided(), [&] { return Big_float(operation(a.float_, b.float_)); }};
    const auto converted = [](const Rational& x) { return x.fraction_ ? Exact() : x.exact(); };
    const Exact x = converted(a);
    const Exact y = converted(b);
    return Rational(
        Exact(operation(a.fraction_ ? *a.fraction_ : x, b.fraction_ ? *b.fraction_ : y)));
  }

  Big_float float_;
  std::optional<Exact> fraction_;
};

}  // namespace orthosdg::detail

namespace CGAL {

template <>
class Algebraic_structure_traits<orthosdg::detail::Rational>
    : public Algebraic_structure_traits_base<orthosdg::detail::Rational, Field_with_sqrt_tag> {
 public:
  using Is_exact = Tag_true;
  using Is_numerical_sensitive = Tag_false;

  struct Sqrt : cpp98::unary_function<Type, Type> {
    Type operator()(const Type& x) const { return x.close_sqrt(); }
  };
};

template <>
class Real_embeddable_traits<orthosdg::detail::Rational>
    : public INTERN_RET::Real_embeddable_traits_base<orthosdg::detail::Rational, Tag_true> {
 public:
  struct Sgn : cpp98::unary_function<Type, CGAL::Sign> {
    CGAL::Sign operator()(const Type& x) const { return x.sign(); }
  };
  struct To_double : cpp98::unary_function<Type, double> {
    double operator()(const Type& x) const { return x.rounded(); }
  };
  struct To_interval : cpp98::unary_function<Type, std::pair<double, double>> {
    std::pair<double, double> operator()(const Type& x) const {
      return CGAL::to_interval(x.exact());
    }
  };
};

CGAL_DEFINE_COERCION_TRAITS_FROM_TO(int, orthosdg::detail::Rational)

template <>
inline Sign Sqrt_extension<orthosdg::detail::Rational, orthosdg::detail::Rational, Tag_true>::sign()
    const {
  const Sign whole = CGAL::sign(a0());
  const Sign part = is_extended() ? CGAL::sign(a1()) * CGAL::sign(root()) : ZERO;
  if (whole * part != NEGATIVE) return whole == ZERO ? part : whole;
  return whole * CGAL::sign(a0() * a0() - a1() * a1() * root());
}

}  // namespace CGAL
