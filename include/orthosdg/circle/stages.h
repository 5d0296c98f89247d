// The ladder of arithmetics. A question is a class whose static answer(plane, arguments...) is
// written once and tried in each arithmetic until one is sure.
#pragma once

#include <orthosdg/circle/ball_plane.h>
#include <orthosdg/circle/voronoi_circle.h>
#include <orthosdg/number/big_arithmetic.h>
#include <orthosdg/number/counters.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/number/float_arithmetic.h>
#include <orthosdg/number/integer_arithmetic.h>

#include <type_traits>

namespace orthosdg::detail {

template <class Argument, class Visitor>
void visit_coordinates(const Argument& argument, const Visitor& visit) {
  if constexpr (std::is_same_v<Argument, Position<double>>) {
    visit(argument[0]);
    visit(argument[1]);
  } else if constexpr (std::is_same_v<Argument, Site<double>>) {
    visit_coordinates(argument.source, visit);
    visit_coordinates(argument.target, visit);
  } else if constexpr (std::is_same_v<Argument, Circle_sites<double>>) {
    for (const auto* site : {argument.first, argument.second, argument.third}) {
      visit_coordinates(*site, visit);
    }
  } else {
    static_assert(std::is_enum_v<Argument>);
  }
}

/// Owns the converted sites that a Circle_sites points to.
struct Big_circle_sites {
  operator Circle_sites<Big_float>() const { return {first, second, third}; }

  Site<Big_float> first;
  Site<Big_float> second;
  Site<Big_float> third;
};

template <class Argument>
auto to_big(const Argument& argument) {
  if constexpr (std::is_same_v<Argument, Position<double>>) {
    return Position<Big_float>{exact_from<Big_float>(argument[0]),
                               exact_from<Big_float>(argument[1])};
  } else if constexpr (std::is_same_v<Argument, Site<double>>) {
    return Site<Big_float>{to_big(argument.source), to_big(argument.target), argument.heading};
  } else if constexpr (std::is_same_v<Argument, Circle_sites<double>>) {
    return Big_circle_sites{to_big(*argument.first), to_big(*argument.second),
                            to_big(*argument.third)};
  } else {
    return argument;
  }
}

template <class Question, Directions Handled, class Big, class... Arguments>
ORTHOSDG_NOT_INLINED ORTHOSDG_COLD auto decide_in_big_numbers(const Arguments&... arguments) {
  ++counters.big_stage;
  Plane<Big_arithmetic<Big>, Handled> plane;
  return Question::answer(plane, arguments...);
}

template <class Question, Directions Handled, class... Arguments>
ORTHOSDG_NOT_INLINED auto decide_in_integers(const Arguments&... arguments) {
  Plane<Integer_arithmetic, Handled> plane;
  (visit_coordinates(arguments, [&](double x) { plane.include(x); }), ...);
  if (plane.fit()) {
    ++counters.integer_stage;
    return Question::answer(plane, arguments...);
  }
  return decide_in_big_numbers<Question, Handled, Big_float>(to_big(arguments)...);
}

template <class... Arguments>
ORTHOSDG_NOT_INLINED ORTHOSDG_FLATTENED bool are_integers(const Arguments&... arguments) {
  bool result = true;
  (visit_coordinates(arguments, [&](double x) { result &= is_integer(x); }), ...);
  return result;
}

template <class Question, Directions Handled, class... Arguments>
ORTHOSDG_FLATTENED auto decide_in_doubles(const Arguments&... arguments) {
  Plane<Float_arithmetic, Handled> plane;
  const auto answer = Question::answer(plane, arguments...);
  if (plane.is_certain() || (plane.is_exact_on_integers() && are_integers(arguments...))) {
    return answer;
  }
  return decide_in_integers<Question, Handled>(arguments...);
}

/// Thrown for sites in any direction when no ball settles a sign, which nearly always means that it
/// is zero. CGAL's exact predicates then take the whole call.
struct Undecided {};

template <class Question, class... Arguments>
ORTHOSDG_NOT_INLINED auto decide_in_finer_balls(const Arguments&... arguments) {
  ++counters.double_double_stage;
  Ball_plane<Double_double> fine;
  if (const auto answer = Question::answer(fine, arguments...); fine.is_certain()) return answer;
  ++counters.long_float_stage;
  Ball_plane<Long_float> finest;
  if (const auto answer = Question::answer(finest, arguments...); finest.is_certain())
    return answer;
  throw Undecided();
}

template <class Question, class... Arguments>
auto decide_in_balls(const Arguments&... arguments) {
  Ball_plane<double> plane;
  const auto answer = Question::answer(plane, arguments...);
  return plane.is_certain() ? answer : decide_in_finer_balls<Question>(arguments...);
}

/// Coordinates that are not doubles start at the last stage.
template <class Question, Directions Handled, class Coordinate, class... Arguments>
auto decide(const Arguments&... arguments) {
  if constexpr (std::is_same_v<Coordinate, double>) {
    return decide_in_doubles<Question, Handled>(arguments...);
  } else if constexpr (std::is_same_v<Coordinate, Any_angle>) {
    return decide_in_balls<Question>(arguments...);
  } else {
    return decide_in_big_numbers<Question, Handled, Coordinate>(arguments...);
  }
}

}  // namespace orthosdg::detail
