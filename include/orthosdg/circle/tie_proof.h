// Proves that a sign of a circle in any direction is zero, which no ball can (docs/any-angle.md).
//
// The centre is in general irrational, but it often lies on lines with rational equations: the
// bisector of two point sites, the normal where a point site ends a segment, and the bisector of
// two segments whose lengths have a rational ratio, as mirror images do. A tie is the claim that
// the centre lies on one more such line. That is true if the line is a combination of the known
// ones.
#pragma once

#include <orthosdg/circle/spot_signs.h>
#include <orthosdg/circle/voronoi_circle.h>
#include <orthosdg/number/extensions.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace orthosdg::detail {

/// A circle, and one of its three signs that may be zero.
struct Tie {
  enum class Kind : std::uint8_t { point, centre, line };

  std::array<const Site<Any_angle>*, 3> sites;
  /// For each segment, POSITIVE if the centre is proved to be on its left, and ZERO if unknown.
  std::array<Sign, 3> sides;
  Kind kind;
  /// The arguments of that sign. A point has no direction.
  Direction direction;
  Position<double> point;
  /// For a line, the side on which the centre seems to be. A wrong guess only fails to prove.
  Sign side;
};

/// Of degree 7 in differences of 35 bits, with room for the sums.
using Tie_integer = Fixed_integer<4>;

/// `Number` is Tie_integer, which the caller has found wide enough, or Big_float.
template <class Number>
class Tie_prover {
 public:
  explicit Tie_prover(const Tie& tie) : tie_(tie) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Site<Any_angle>& site = *tie.sites[i];
      if (site.is_segment() && tie.sides[i] != ZERO)
        tangents_[tangent_count_++] = tangent(site.heading, site.heading.from, tie.sides[i]);
      if (site.is_point() && site.source.is_input()) add_point(site.source);
    }
    for (std::size_t i = 1; i < tangent_count_; ++i) {
      for (std::size_t j = 0; j < i && !knows_centre(); ++j) {
        if (const std::optional<Line> line = bisector(tangents_[i], tangents_[j])) learn(*line);
      }
    }
  }

  /// Two of the known lines cross, so the centre is a rational point.
  bool knows_centre() const { return rank_ == 2; }

  /// By a line that holds the centre. False proves nothing.
  bool finds_line() const {
    const Offset p = offset_of(tie_.point);
    if (tie_.kind == Tie::Kind::centre)
      return holds_centre(normal_line(vector_of(tie_.direction), p));
    if (tie_.kind == Tie::Kind::point)
      return first_point_ && holds_centre(bisector(*first_point_, p));
    const Tangent query = tangent(tie_.direction, tie_.point, tie_.side);
    for (std::size_t i = 0; i < tangent_count_; ++i) {
      if (const std::optional<Line> line = bisector(query, tangents_[i]))
        return holds_centre(*line);
    }
    return false;
  }

  /// For a point or a line, once the centre is known: compares its squared distance with a site's.
  bool finds_equal_distances() const {
    static_assert(std::is_same_v<Number, Big_float>, "the degree is 14");
    if (!first_point_ && tangent_count_ == 0) return false;
    const Fraction radius = first_point_ ? square_to(*first_point_) : square_to(tangents_[0]);
    const Fraction query = tie_.kind == Tie::Kind::point
                               ? square_to(offset_of(tie_.point))
                               : square_to(tangent(tie_.direction, tie_.point, POSITIVE));
    return is_zero(radius.over * query.under - query.over * radius.under);
  }

 private:
  /// From the tie's point, which is the origin.
  using Offset = Vector<Number>;

  /// The points K with normal·K + constant = 0.
  struct Line {
    Offset normal;
    Number constant;
  };

  /// Its equation is positive at the centre.
  struct Tangent {
    Line line;
    /// The larger and the smaller of the sizes of the normal's two coordinates.
    Number major;
    Number minor;
  };

  struct Fraction {
    Number over;
    Number under;
  };

  static Sign sign_of(const Number& x) {
    if constexpr (std::is_same_v<Number, Tie_integer>) {
      return x.sign();
    } else {
      return CGAL::sign(x);
    }
  }

  static bool is_zero(const Number& x) { return sign_of(x) == ZERO; }
  static bool is_zero(const Offset& v) { return is_zero(v.x) && is_zero(v.y); }

  static Number difference(double a, double b) {
    if constexpr (std::is_same_v<Number, Tie_integer>) {
      return Number(static_cast<std::int64_t>(a - b));
    } else {
      return exact_from<Number>(a) - exact_from<Number>(b);
    }
  }

  static Offset step(const Position<double>& from, const Position<double>& to) {
    return {difference(to[0], from[0]), difference(to[1], from[1])};
  }

  static Offset vector_of(const Direction& d) {
    return d.kind == Direction::Kind::normal ? left_of(step(d.from, d.to)) : step(d.from, d.to);
  }

  Offset offset_of(const Position<double>& p) const { return step(tie_.point, p); }

  static Line normal_line(const Offset& normal, const Offset& through) {
    return {normal, -dot(normal, through)};
  }

  Tangent tangent(const Direction& along, const Position<double>& through, Sign side) const {
    const Offset normal = side == NEGATIVE ? right_of(vector_of(along)) : left_of(vector_of(along));
    const Number x = sign_of(normal.x) == NEGATIVE ? -normal.x : normal.x;
    const Number y = sign_of(normal.y) == NEGATIVE ? -normal.y : normal.y;
    const bool is_steep = sign_of(x - y) == NEGATIVE;
    return {normal_line(normal, offset_of(through)), is_steep ? y : x, is_steep ? x : y};
  }

  static Line bisector(const Offset& a, const Offset& b) {
    return {(b - a) + (b - a), dot(a, a) - dot(b, b)};
  }

  /// Nothing unless the ratio of the normals' lengths is plain to see: they are parallel, or would
  /// be after mirroring one in an axis or a diagonal, or they are equally long.
  static std::optional<Line> bisector(const Tangent& a, const Tangent& b) {
    const Line& p = a.line;
    const Line& q = b.line;
    if (is_zero(a.major * b.minor - a.minor * b.major))
      return Line{p.normal * b.major - q.normal * a.major,
                  p.constant * b.major - q.constant * a.major};
    if (!is_zero(dot(p.normal - q.normal, p.normal + q.normal))) return std::nullopt;
    return Line{p.normal - q.normal, p.constant - q.constant};
  }

  void add_point(const Spot& spot) {
    const Offset p = offset_of(spot.base);
    first_point_ ? learn(bisector(*first_point_, p)) : void(first_point_ = p);
    for (const Site<Any_angle>* site : tie_.sites) {
      if (site->is_segment() && site->ends_at(spot))
        learn(normal_line(vector_of(site->heading), p));
    }
  }

  void learn(const Line& line) {
    if (rank_ == 0 && !is_zero(line.normal)) {
      known_ = line;
      rank_ = 1;
    } else if (rank_ == 1) {
      weight_ = cross(known_.normal, line.normal);
      if (is_zero(weight_)) return;
      centre_ = right_of(known_.normal * line.constant - line.normal * known_.constant);
      rank_ = 2;
    }
  }

  bool holds_centre(const Line& line) const {
    if (knows_centre()) return is_zero(dot(line.normal, centre_) + line.constant * weight_);
    return rank_ == 1 && is_zero(cross(known_.normal, line.normal)) &&
           is_zero(known_.normal * line.constant - line.normal * known_.constant);
  }

  /// These two give the squared distance from the centre, times the square of its weight.
  Fraction square_to(const Offset& p) const {
    const Offset gap = centre_ - p * weight_;
    return {dot(gap, gap), Number(1)};
  }

  Fraction square_to(const Tangent& touching) const {
    const auto& [normal, constant] = touching.line;
    const Number height = dot(normal, centre_) + constant * weight_;
    return {height * height, dot(normal, normal)};
  }

  const Tie& tie_;
  std::optional<Offset> first_point_;
  std::array<Tangent, 3> tangents_;
  std::size_t tangent_count_ = 0;
  /// How many independent lines are known to hold the centre, and the first of them.
  int rank_ = 0;
  Line known_;
  /// With two, the centre is centre_ / weight_.
  Offset centre_;
  Number weight_;
};

/// Whether all coordinates are integers within 2³⁴ of the tie's point.
inline bool fits_tie_integers(const Tie& tie) {
  bool fits = true;
  const auto include = [&](const Position<double>& p) {
    for (std::size_t axis = 0; axis < 2; ++axis)
      fits &= is_integer(p[axis]) && std::abs(p[axis] - tie.point[axis]) < 0x1p34;
  };
  const auto include_line = [&](const Direction& d) {
    include(d.from);
    include(d.to);
  };
  include(tie.point);
  if (tie.kind != Tie::Kind::point) include_line(tie.direction);
  for (const Site<Any_angle>* site : tie.sites)
    site->is_segment() ? include_line(site->heading) : include(site->source.base);
  return fits;
}

/// False proves nothing.
ORTHOSDG_NOT_INLINED inline bool proves(const Tie& tie) {
  if (fits_tie_integers(tie)) {
    const Tie_prover<Tie_integer> prover(tie);
    if (prover.finds_line()) return true;
    if (!prover.knows_centre() || tie.kind == Tie::Kind::centre) return false;
  }
  const Tie_prover<Big_float> prover(tie);
  return prover.knows_centre() && tie.kind != Tie::Kind::centre ? prover.finds_equal_distances()
                                                                : prover.finds_line();
}

}  // namespace orthosdg::detail
