// The floor for any traits class: a construction whose predicates are read from a recording.
#pragma once

#include <orthosdg/traits.h>

#include <cstdint>

namespace orthosdg::test {

/// The next answer to write or read.
inline std::int8_t* tape = nullptr;

template <class Functor, bool Records>
struct Taped : detail::Arrangement_enum {
  using result_type = typename Functor::result_type;

  template <class... Arguments>
  result_type operator()(const Arguments&... arguments) const {
    if constexpr (Records) *tape = static_cast<std::int8_t>(Functor()(arguments...));
    return static_cast<result_type>(*tape++);
  }
};

template <bool Records>
struct Tape_traits : Traits_2<> {
  using Live = Traits_2<>;
  using Vertex_conflict_2 = Taped<Live::Vertex_conflict_2, Records>;
  using Finite_edge_interior_conflict_2 = Taped<Live::Finite_edge_interior_conflict_2, Records>;
  using Arrangement_type_2 = Taped<Live::Arrangement_type_2, Records>;
  using Oriented_side_of_bisector_2 = Taped<Live::Oriented_side_of_bisector_2, Records>;
  using Oriented_side_2 = Taped<Live::Oriented_side_2, Records>;
  using Equal_2 = Taped<Live::Equal_2, Records>;

  static Vertex_conflict_2 vertex_conflict_2_object() { return {}; }
  static Finite_edge_interior_conflict_2 finite_edge_interior_conflict_2_object() { return {}; }
  static Arrangement_type_2 arrangement_type_2_object() { return {}; }
  static Oriented_side_of_bisector_2 oriented_side_of_bisector_2_object() { return {}; }
  static Oriented_side_2 oriented_side_2_object() { return {}; }
  static Equal_2 equal_2_object() { return {}; }
};

}  // namespace orthosdg::test
