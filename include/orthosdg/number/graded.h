// Numbers that carry the degree of their polynomial in their type.
#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>

namespace orthosdg::detail {

/// The value of a homogeneous polynomial in coordinate differences, stored as Rep chooses.
///
/// Cost bounds two things that obey the same recurrence: the roundings that a term suffers in
/// floating point, and the bits that the value needs beyond those of Degree differences.
template <class Rep, int Degree, int Cost>
struct Graded {
  using Value = typename Rep::template Value<Degree, Cost>;
  static constexpr int degree = Degree;

  Graded() = default;
  explicit Graded(Value x) : value(std::move(x)) {}

  template <int Less, std::enable_if_t<(Less < Cost), int> = 0>
  Graded(const Graded<Rep, Degree, Less>& x) : value(x.value) {}

  Value value{};
};

/// A small integer, at most 4 in magnitude.
template <class Rep>
using Constant = Graded<Rep, 0, 2>;

/// One coordinate minus another.
template <class Rep>
using Difference = Graded<Rep, 1, 1>;

template <class Result, class Operand>
decltype(auto) widened(const Operand& x) {
  if constexpr (std::is_same_v<typename Result::Value, typename Operand::Value>) {
    return (x.value);
  } else {
    return typename Result::Value(x.value);
  }
}

template <class Rep, int Degree, int A, int B>
auto operator+(const Graded<Rep, Degree, A>& a, const Graded<Rep, Degree, B>& b) {
  using Sum = Graded<Rep, Degree, std::max(A, B) + 1>;
  return Sum(widened<Sum>(a) + widened<Sum>(b));
}

template <class Rep, int Degree, int A, int B>
auto operator-(const Graded<Rep, Degree, A>& a, const Graded<Rep, Degree, B>& b) {
  using Sum = Graded<Rep, Degree, std::max(A, B) + 1>;
  return Sum(widened<Sum>(a) - widened<Sum>(b));
}

template <class Rep, int Degree, int Cost>
auto operator-(const Graded<Rep, Degree, Cost>& a) {
  return Graded<Rep, Degree, Cost>(-a.value);
}

template <class Rep, int DegreeA, int A, int DegreeB, int B>
auto operator*(const Graded<Rep, DegreeA, A>& a, const Graded<Rep, DegreeB, B>& b) {
  using Product = Graded<Rep, DegreeA + DegreeB, A + B + 1>;
  return Product(widened<Product>(a) * widened<Product>(b));
}

template <class Number>
auto twice(const Number& x) {
  return x + x;
}

template <class Number>
auto four_times(const Number& x) {
  return twice(twice(x));
}

template <class Number>
auto squared(const Number& x) {
  return x * x;
}

}  // namespace orthosdg::detail
