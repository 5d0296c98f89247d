// Stage 3: numbers of any size.
#pragma once

#include <orthosdg/number/graded.h>
#include <orthosdg/number/sign.h>

#include <CGAL/Number_types/internal/Exact_type_selector.h>
#include <CGAL/number_utils.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <cmath>

namespace orthosdg::detail {

/// Exact under +, − and × on doubles; CGAL picks the backend.
using Big_float = CGAL::internal::Exact_ring_selector<double>::Type;

/// Converts without loss. CGAL 6's big float for systems without GMP misreads a subnormal double,
/// so that is given to it as a product.
template <class Number>
Number exact_from(double x) {
  if (std::fpclassify(x) != FP_SUBNORMAL) return Number(x);
  return Number(x * 0x1p100) * Number(0x1p-100);
}

template <class Number>
class Big_arithmetic {
 public:
  using Coordinate = Number;
  /// Wanted for its range of exponents.
  using Real = boost::multiprecision::cpp_bin_float_double_extended;
  using Rep = Big_arithmetic;
  template <int Degree, int Cost>
  using Value = Number;

  static auto constant(int k) { return Constant<Rep>(Number(k)); }
  static auto difference(const Number& a, const Number& b) { return Difference<Rep>(a - b); }

  static Difference<Rep> negated_if(bool negate, const Difference<Rep>& x) {
    return negate ? -x : x;
  }

  template <int Degree, int Cost>
  static Sign sign(const Graded<Rep, Degree, Cost>& x) {
    return CGAL::sign(x.value);
  }

  template <int Degree, int Cost>
  static Real real(const Graded<Rep, Degree, Cost>& x) {
    return rounded(x.value);
  }

  static double displaced(const Number& origin, const Real& offset) {
    return static_cast<double>(rounded(origin) + offset);
  }

 private:
  static Real rounded(Number x) {
    if (CGAL::is_zero(x)) return 0;
    const Number large(0x1p500);
    const Number tiny(0x1p-500);
    int exponent = 0;
    for (; CGAL::abs(x) > large; exponent += 500) x = x * tiny;
    for (; CGAL::abs(x) < tiny; exponent -= 500) x = x * large;
    return ldexp(Real(CGAL::to_double(x)), exponent);
  }
};

}  // namespace orthosdg::detail
