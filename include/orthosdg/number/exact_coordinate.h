// An exact number type for each kernel's coordinates.
#pragma once

#include <orthosdg/number/rational.h>

#include <CGAL/Fraction_traits.h>
#include <CGAL/Lazy_exact_nt.h>
#include <CGAL/MP_Float.h>
#ifdef CGAL_USE_GMP
#include <CGAL/Mpzf.h>
#endif

#include <type_traits>

namespace orthosdg::detail {

template <class Number, class Category>
inline constexpr bool is_in_category =
    std::is_base_of_v<Category,
                      typename CGAL::Algebraic_structure_traits<Number>::Algebraic_category>;

template <class Number>
inline constexpr bool has_sqrt = is_in_category<Number, CGAL::Field_with_sqrt_tag>;

template <class Number>
inline constexpr bool is_exact_number = CGAL::Algebraic_structure_traits<Number>::Is_exact::value;

/// Big integers and big binary floats: each value is a finite sum of powers of two.
template <class Number>
inline constexpr bool is_dyadic =
#ifdef CGAL_HAS_MPZF
    std::is_same_v<Number, CGAL::Mpzf> ||
#endif
    std::is_same_v<Number, CGAL::MP_Float> || std::is_same_v<Number, Big_float> ||
    (is_exact_number<Number> && is_in_category<Number, CGAL::Euclidean_ring_tag>);

/// Real algebraic numbers stay as they are; everything else is rational.
template <class FT>
using Exact_coordinate = std::conditional_t<has_sqrt<FT> && is_exact_number<FT>, FT, Rational>;

template <class Exact>
Rational to_rational(const CGAL::Lazy_exact_nt<Exact>& x);

template <class Number>
Rational to_rational(const Number& x) {
  using Fraction = CGAL::Fraction_traits<Number>;
  if constexpr (std::is_same_v<Number, Rational::Exact> || std::is_same_v<Number, int>) {
    return Rational(x);
  } else if constexpr (is_dyadic<Number>) {
    return Rational(dyadic_to_fraction(x));
  } else if constexpr (Fraction::Is_fraction::value) {
    typename Fraction::Numerator_type numerator;
    typename Fraction::Denominator_type denominator;
    typename Fraction::Decompose()(x, numerator, denominator);
    return to_rational(numerator) / to_rational(denominator);
  } else {
    static_assert(sizeof(Number) == 0,
                  "orthosdg cannot convert this kernel's numbers exactly; it takes float, double, "
                  "exact integers, binary floats and fractions, and exact reals");
  }
}

template <class Exact>
Rational to_rational(const CGAL::Lazy_exact_nt<Exact>& x) {
  return to_rational(x.exact());
}

/// Converts a coordinate without loss.
template <class Target>
struct To_exact {
  using result_type = Target;

  template <class Number>
  Target operator()(const Number& x) const {
    if constexpr (std::is_same_v<Number, Target>) {
      return x;
    } else if constexpr (std::is_same_v<Number, double> || std::is_same_v<Number, float>) {
      return exact_from<Target>(static_cast<double>(x));
    } else {
      return to_rational(x);
    }
  }
};

}  // namespace orthosdg::detail
