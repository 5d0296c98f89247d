// Polynomials with coefficients in Z[√2], which arise where axis-aligned and diagonal lines meet.
#pragma once

#include <orthosdg/number/graded.h>

#include <type_traits>

namespace orthosdg::detail {

/// whole + root·√2, where Part is a Graded.
template <class Part>
struct Surd {
  /// Taking the sign squares both parts.
  static constexpr int degree = 2 * Part::degree;

  Part whole;
  Part root;
};

template <class Number>
inline constexpr bool is_surd = false;
template <class Part>
inline constexpr bool is_surd<Surd<Part>> = true;

template <class Whole, class Root>
auto make_surd(const Whole& whole, const Root& root) {
  return Surd<std::common_type_t<Whole, Root>>{whole, root};
}

template <class A>
auto operator-(const Surd<A>& a) {
  return make_surd(-a.whole, -a.root);
}

template <class A, class B>
auto operator+(const Surd<A>& a, const Surd<B>& b) {
  return make_surd(a.whole + b.whole, a.root + b.root);
}

template <class A, class B>
auto operator-(const Surd<A>& a, const Surd<B>& b) {
  return make_surd(a.whole - b.whole, a.root - b.root);
}

template <class A, class B>
auto operator*(const Surd<A>& a, const Surd<B>& b) {
  return make_surd(a.whole * b.whole + twice(a.root * b.root), a.whole * b.root + a.root * b.whole);
}

template <class A, class Rep, int Degree, int Cost>
auto operator+(const Surd<A>& a, const Graded<Rep, Degree, Cost>& b) {
  return make_surd(a.whole + b, a.root);
}

template <class A, class Rep, int Degree, int Cost>
auto operator-(const Surd<A>& a, const Graded<Rep, Degree, Cost>& b) {
  return make_surd(a.whole - b, a.root);
}

template <class A, class Rep, int Degree, int Cost>
auto operator*(const Surd<A>& a, const Graded<Rep, Degree, Cost>& b) {
  return make_surd(a.whole * b, a.root * b);
}

template <class B, class Rep, int Degree, int Cost>
auto operator+(const Graded<Rep, Degree, Cost>& a, const Surd<B>& b) {
  return b + a;
}

template <class B, class Rep, int Degree, int Cost>
auto operator-(const Graded<Rep, Degree, Cost>& a, const Surd<B>& b) {
  return make_surd(a - b.whole, -b.root);
}

template <class B, class Rep, int Degree, int Cost>
auto operator*(const Graded<Rep, Degree, Cost>& a, const Surd<B>& b) {
  return b * a;
}

}  // namespace orthosdg::detail
