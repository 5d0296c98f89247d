// NumPy arrays over C++ vectors, and the reverse.
#pragma once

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

/// A copy. Each row of the array must be one Row.
template <class Row, class Array>
std::vector<Row> rows_of(const Array& array) {
  const auto* const first = reinterpret_cast<const Row*>(array.data());
  return {first, first + array.shape(0)};
}

/// The array takes over the vector's memory. Each row must consist of `extents` numbers.
template <class Number, std::size_t... extents, class Row>
nb::object to_numpy(std::vector<Row> rows) {
  static_assert(sizeof(Row) == (sizeof(Number) * ... * extents));
  auto* const kept = new std::vector<Row>(std::move(rows));
  const nb::capsule owner(kept, [](void* p) noexcept { delete static_cast<std::vector<Row>*>(p); });
  kept->reserve(1);  // An array needs an address, also when it is empty.
  return nb::cast(nb::ndarray<nb::numpy, Number>(kept->data(), {kept->size(), extents...}, owner));
}

}  // namespace orthosdg::python
