// An exact number type for each kernel's coordinates.
#pragma once

#include <orthosdg/number/rational.h>

#include <CGAL/Lazy_exact_nt.h>

#include <locale>
#include <sstream>
#include <type_traits>

namespace orthosdg::detail {

template <class Number>
inline constexpr bool has_sqrt =
    std::is_base_of_v<CGAL::Field_with_sqrt_tag,
                      typename CGAL::Algebraic_structure_traits<Number>::Algebraic_category>;

/// Real algebraic numbers stay as they are; everything else is rational.
template <class FT>
using Exact_coordinate =
    std::conditional_t<has_sqrt<FT> && !std::is_floating_point_v<FT>, FT, Rational>;

/// Converts a coordinate without loss.
template <class Target>
struct To_exact {
  using result_type = Target;

  template <class Number>
  Target operator()(const Number& x) const {
    if constexpr (std::is_same_v<Number, Target>) {
      return x;
    } else if constexpr (std::is_floating_point_v<Number>) {
      static_assert(sizeof(Number) <= sizeof(double), "long double coordinates are not supported");
      return Target(static_cast<double>(x));
    } else {
      return Target(fraction(x));
    }
  }

 private:
  static Rational::Exact fraction(const Rational::Exact& x) { return x; }

  template <class Exact>
  static Rational::Exact fraction(const CGAL::Lazy_exact_nt<Exact>& x) {
    return fraction(x.exact());
  }

  /// Text is the one form that all rational backends share.
  template <class Other>
  static Rational::Exact fraction(const Other& x) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << x;
    return Rational::Exact(text.str());
  }
};

}  // namespace orthosdg::detail
