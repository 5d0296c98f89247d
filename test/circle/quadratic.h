// Exact quadratic extensions for the oracle, sharing nothing with the library's arithmetic.
#pragma once

#include <CGAL/enum.h>

#include <memory>
#include <utility>
#include "support/big_numbers.h"

namespace orthosdg::test {

using Long_real = Big_real<150>;

class Fraction {
 public:
  Fraction(double x = 0) : value_(x) {}

  CGAL::Sign sign() const { return static_cast<CGAL::Sign>(value_.sign()); }
  Long_real approximation() const { return Long_real(value_); }
  Fraction inverse() const { return Fraction(1 / value_); }

  friend Fraction operator+(const Fraction& a, const Fraction& b) {
    return Fraction(a.value_ + b.value_);
  }
  friend Fraction operator-(const Fraction& a, const Fraction& b) {
    return Fraction(a.value_ - b.value_);
  }
  friend Fraction operator*(const Fraction& a, const Fraction& b) {
    return Fraction(a.value_ * b.value_);
  }

 private:
  explicit Fraction(Big_rational x) : value_(std::move(x)) {}

  Big_rational value_;
};

/// whole + part·√radicand. Numbers that meet share their radicand or have none.
template <class Base>
class Quadratic {
  struct Root {
    Base part;
    std::shared_ptr<const Base> radicand;
  };

 public:
  Quadratic(double x = 0) : whole_(x) {}
  explicit Quadratic(Base x) : whole_(std::move(x)) {}

  static Quadratic sqrt(const Base& positive) { return {0, {1, std::make_shared<Base>(positive)}}; }

  const Base& whole() const { return whole_; }

  CGAL::Sign sign() const {
    const CGAL::Sign of_whole = whole_.sign();
    const CGAL::Sign of_part = root_ ? root_->part.sign() : CGAL::ZERO;
    if (of_whole == CGAL::ZERO) return of_part;
    return of_whole == -of_part ? of_whole * norm().sign() : of_whole;
  }

  Long_real approximation() const {
    if (!root_) return whole_.approximation();
    return whole_.approximation() +
           root_->part.approximation() *
               boost::multiprecision::sqrt(root_->radicand->approximation());
  }

  /// The radicand must not be a square.
  Quadratic inverse() const {
    if (!root_) return Quadratic(whole_.inverse());
    return Quadratic(whole_, {0 - root_->part, root_->radicand}) * Quadratic(norm().inverse());
  }

  friend Quadratic operator+(const Quadratic& a, const Quadratic& b) {
    Quadratic sum(a.whole_ + b.whole_);
    sum.root_ = a.root_ ? a.root_ : b.root_;
    if (a.root_ && b.root_) sum.set_part(a.root_->part + b.root_->part);
    return sum;
  }

  friend Quadratic operator-(const Quadratic& a, const Quadratic& b) {
    Quadratic difference(a.whole_ - b.whole_);
    difference.root_ = a.root_ ? a.root_ : b.root_;
    if (b.root_) difference.set_part((a.root_ ? a.root_->part : 0) - b.root_->part);
    return difference;
  }

  friend Quadratic operator*(const Quadratic& a, const Quadratic& b) {
    if (!a.root_ && b.root_) return b * a;
    if (!a.root_) return Quadratic(a.whole_ * b.whole_);
    const auto& [part, radicand] = *a.root_;
    if (!b.root_) return {a.whole_ * b.whole_, {part * b.whole_, radicand}};
    return {a.whole_ * b.whole_ + part * b.root_->part * *radicand,
            {part * b.whole_ + a.whole_ * b.root_->part, radicand}};
  }

  friend Quadratic operator-(const Quadratic& a) { return 0 - a; }
  friend Quadratic operator/(const Quadratic& a, const Quadratic& b) { return a * b.inverse(); }

 private:
  Quadratic(Base whole, Root root)
      : whole_(std::move(whole)), root_(std::make_shared<Root>(std::move(root))) {}

  void set_part(Base part) {
    root_ = std::make_shared<Root>(Root{std::move(part), root_->radicand});
  }
  Base norm() const { return whole_ * whole_ - root_->part * root_->part * *root_->radicand; }

  Base whole_;
  std::shared_ptr<const Root> root_;
};

}  // namespace orthosdg::test
