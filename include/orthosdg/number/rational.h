// The number type of the generic predicates' exact stage. It is a type of our own so that we may
// give its square-root extension a correct sign: CGAL's answers sign(b) for 0 + b·√0.
#pragma once

#include <CGAL/Exact_rational.h>
#include <CGAL/Fraction_traits.h>
#include <CGAL/Sqrt_extension.h>
#include <CGAL/number_utils.h>

#include <boost/operators.hpp>

#include <utility>

namespace orthosdg::detail {

class Rational : boost::ordered_field_operators<Rational> {
 public:
  using Exact = CGAL::Exact_rational;

  Rational() = default;
  Rational(int x) : exact_(x) {}
  Rational(double x) : exact_(x) {}
  explicit Rational(Exact x) : exact_(std::move(x)) {}

  const Exact& exact() const { return exact_; }

  Rational& operator+=(const Rational& x) { return exact_ += x.exact_, *this; }
  Rational& operator-=(const Rational& x) { return exact_ -= x.exact_, *this; }
  Rational& operator*=(const Rational& x) { return exact_ *= x.exact_, *this; }
  Rational& operator/=(const Rational& x) { return exact_ /= x.exact_, *this; }
  Rational operator-() const { return Rational(Exact(-exact_)); }

  friend bool operator==(const Rational& a, const Rational& b) { return a.exact_ == b.exact_; }
  friend bool operator<(const Rational& a, const Rational& b) { return a.exact_ < b.exact_; }

  /// Rounded, so for constructions only; no predicate takes a root. It keeps 1000 bits more than
  /// half the argument's own length, which outlasts the cancellation in CGAL's formulas.
  Rational close_sqrt() const {
    using Fraction = CGAL::Fraction_traits<Exact>;
    using Integer = Fraction::Numerator_type;
    Integer numerator;
    Integer denominator;
    Fraction::Decompose()(exact_, numerator, denominator);
    if (numerator == 0) return {};
    const Integer product = numerator * denominator;
    const Integer scale(0x1p1000);
    const Integer radicand = product * scale * scale;
    return Rational(Fraction::Compose()(CGAL::sqrt(radicand), Integer(denominator * scale)));
  }

 private:
  Exact exact_{0};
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
    CGAL::Sign operator()(const Type& x) const { return CGAL::sign(x.exact()); }
  };
  struct To_double : cpp98::unary_function<Type, double> {
    double operator()(const Type& x) const { return CGAL::to_double(x.exact()); }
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
