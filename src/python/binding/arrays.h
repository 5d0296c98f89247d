// NumPy arrays over C++ vectors, and the reverse.
#pragma once

#include <orthosdg/geometry/box.h>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::python {

namespace nb = nanobind;

template <class Number, nb::ssize_t... extents>
using Array_in =
    nb::ndarray<const Number, nb::shape<-1, extents...>, nb::c_contig, nb::device::cpu>;

/// The array takes over the vector's memory. Each row must consist of `extents` numbers.
template <class Number, std::size_t... extents, class Row>
nb::object to_numpy(std::vector<Row> rows) {
  static_assert(sizeof(Row) == (sizeof(Number) * ... * extents));
  auto* const kept = new std::vector<Row>(std::move(rows));
  const nb::capsule owner(kept, [](void* p) noexcept { delete static_cast<std::vector<Row>*>(p); });
  kept->reserve(1);  // An array needs an address, also when it is empty.
  return nb::cast(nb::ndarray<nb::numpy, Number>(kept->data(), {kept->size(), extents...}, owner));
}

/// x0, y0, x1, y1.
using Bounds = std::array<double, 4>;

inline Box box_of(const Bounds& b) { return {{b[0], b[1]}, {b[2], b[3]}}; }
inline Bounds bounds_of(const Box& box) { return {box.low.x, box.low.y, box.high.x, box.high.y}; }

}  // namespace orthosdg::python
