// Traits that answer as the reference does, and report every call that ours answer differently.
#pragma once

#include <orthosdg/traits.h>

#include "support/reference.h"

#include <gtest/gtest.h>

#include <map>
#include <string>
#include <typeinfo>

namespace orthosdg::test {

/// The calls that we answered ourselves, by functor and answer.
inline std::map<std::string, std::map<int, std::size_t>> own_answers;

inline std::string name_of(CGAL::Sign sign) { return std::to_string(static_cast<int>(sign)); }

template <class Result, class Reference, class... Ours>
struct Checked : detail::Arrangement_enum {
  using result_type = Result;

  template <class... Arguments>
  Result operator()(const Arguments&... arguments) const {
    const Result expected = Reference()(arguments...);
    (check<Ours>(expected, arguments...), ...);
    return expected;
  }

  template <class Functor, class... Arguments>
  static void check(Result expected, const Arguments&... arguments) {
    const auto generic_calls = detail::counters.generic_calls;
    const Result answer = Functor()(arguments...);
    if (detail::counters.generic_calls == generic_calls) {
      ++own_answers[typeid(Functor).name()][static_cast<int>(answer)];
    }
    EXPECT_EQ(answer, expected) << typeid(Functor).name() << (("\n" + name_of(arguments)) + ...);
  }
};

struct Checked_traits : Reference_traits {
  using Reference = Reference_traits;
  using Full = Traits_2<>;
  using Sign = CGAL::Sign;

  using Vertex_conflict_2 = Checked<Sign, Reference::Vertex_conflict_2, Full::Vertex_conflict_2,
                                    Incircle_traits_2<>::Vertex_conflict_2>;
  using Finite_edge_interior_conflict_2 = Checked<bool, Reference::Finite_edge_interior_conflict_2,
                                                  Full::Finite_edge_interior_conflict_2>;
  using Is_degenerate_edge_2 =
      Checked<bool, Reference::Is_degenerate_edge_2, Full::Is_degenerate_edge_2>;
  using Arrangement_type_2 =
      Checked<detail::Arrangement_type, Reference::Arrangement_type_2, Full::Arrangement_type_2>;
  using Oriented_side_of_bisector_2 =
      Checked<Sign, Reference::Oriented_side_of_bisector_2, Full::Oriented_side_of_bisector_2>;
  using Oriented_side_2 = Checked<Sign, Reference::Oriented_side_2, Full::Oriented_side_2>;
  using Equal_2 = Checked<bool, Reference::Equal_2, Full::Equal_2>;
  using Compare_x_2 = Checked<Sign, Reference::Compare_x_2, Full::Compare_x_2>;
  using Compare_y_2 = Checked<Sign, Reference::Compare_y_2, Full::Compare_y_2>;

  static Vertex_conflict_2 vertex_conflict_2_object() { return {}; }
  static Finite_edge_interior_conflict_2 finite_edge_interior_conflict_2_object() { return {}; }
  static Is_degenerate_edge_2 is_degenerate_edge_2_object() { return {}; }
  static Arrangement_type_2 arrangement_type_2_object() { return {}; }
  static Oriented_side_of_bisector_2 oriented_side_of_bisector_2_object() { return {}; }
  static Oriented_side_2 oriented_side_2_object() { return {}; }
  static Equal_2 equal_2_object() { return {}; }
  static Compare_x_2 compare_x_2_object() { return {}; }
  static Compare_y_2 compare_y_2_object() { return {}; }
};

}  // namespace orthosdg::test
