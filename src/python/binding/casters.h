// The engine's small types as plain Python values.
#pragma once

#include "cluster/cluster.h"

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <array>
#include <cstdint>

namespace nanobind::detail {

/// A box is x0, y0, x1, y1.
template <>
struct type_caster<orthosdg::Box> {
  using Numbers = make_caster<std::array<double, 4>>;
  NB_TYPE_CASTER(orthosdg::Box, Numbers::Name)

  bool from_python(handle source, std::uint8_t flags, cleanup_list* cleanup) noexcept {
    Numbers numbers;
    if (!numbers.from_python(source, flags, cleanup)) return false;
    const auto [x0, y0, x1, y1] = numbers.value;
    value = {{x0, y0}, {x1, y1}};
    return true;
  }

  static handle from_cpp(const orthosdg::Box& box, rv_policy policy, cleanup_list* cleanup) {
    return Numbers::from_cpp(std::array{box.low.x, box.low.y, box.high.x, box.high.y}, policy,
                             cleanup);
  }
};

/// A packet is `bytes`, which Dask can move.
template <>
struct type_caster<orthosdg::detail::cluster::Packet> {
  NB_TYPE_CASTER(orthosdg::detail::cluster::Packet, const_name("bytes"))

  bool from_python(handle source, std::uint8_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    if (!isinstance<bytes>(source)) return false;
    const auto given = borrow<bytes>(source);
    value.bytes.assign(given.c_str(), given.size());
    return true;
  }

  static handle from_cpp(const Value& packet, rv_policy /*policy*/, cleanup_list* /*cleanup*/) {
    return PyBytes_FromStringAndSize(packet.bytes.data(),
                                     static_cast<Py_ssize_t>(packet.bytes.size()));
  }
};

}  // namespace nanobind::detail
