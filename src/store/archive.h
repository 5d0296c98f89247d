// Values as bytes, for a temporary file or another process of the same build. It is no format to
// keep.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/offset_region.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/geometry/shape_border.h>

#include <array>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

namespace orthosdg::detail {

template <class T>
inline constexpr bool is_array = false;
template <class T, std::size_t Size>
inline constexpr bool is_array<std::array<T, Size>> = true;

// Any other type is a vector, can be copied as bytes, or has a static members(value) like these.
template <class T>
auto members_of(T& value) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::is_same_v<Plain, Polygon> || std::is_same_v<Plain, Offset_region>) {
    return std::tie(value.outer, value.holes);
  } else if constexpr (std::is_same_v<Plain, Shape>) {
    return std::tie(value.points, value.lines, value.polygons);
  } else if constexpr (std::is_same_v<Plain, Axis_path>) {
    return std::tie(value.points, value.radii);
  } else if constexpr (std::is_same_v<Plain, Shape_border>) {
    return std::tie(value.shapes, value.points, value.clearance, value.nearest);
  } else if constexpr (is_array<Plain>) {
    return std::apply([](auto&... items) { return std::tie(items...); }, value);
  } else {
    return Plain::members(value);
  }
}

template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

template <>
inline constexpr bool is_vector<std::string> = true;

/// `transfer(address, size)` reads or writes the bytes there. A value that is not const is filled.
template <class T, class Transfer>
void transfer_value(T& value, const Transfer& transfer) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    transfer(&value, sizeof value);
  } else if constexpr (is_vector<std::remove_const_t<T>>) {
    std::size_t size = value.size();
    transfer(&size, sizeof size);
    if constexpr (!std::is_const_v<T>) value.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
      if (size > 0) transfer(value.data(), size * sizeof value[0]);
    } else {
      for (auto& item : value) transfer_value(item, transfer);
    }
  } else {
    std::apply([&](auto&... members) { (transfer_value(members, transfer), ...); },
               members_of(value));
  }
}

template <class T>
std::size_t size_in_bytes(const T& value) {
  std::size_t total = 0;
  transfer_value(value, [&](const void* /*from*/, std::size_t size) { total += size; });
  return total;
}

template <class T>
std::string to_bytes(const T& value) {
  std::string bytes;
  bytes.reserve(size_in_bytes(value));
  transfer_value(value, [&](const void* from, std::size_t size) {
    bytes.append(static_cast<const char*>(from), size);
  });
  return bytes;
}

template <class T>
T from_bytes(std::string_view bytes) {
  T value{};
  transfer_value(value, [&](void* to, std::size_t size) {
    if (size > bytes.size()) throw std::runtime_error("orthosdg: a tile's data is cut short");
    std::memcpy(to, bytes.data(), size);
    bytes.remove_prefix(size);
  });
  return value;
}

}  // namespace orthosdg::detail
