#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/geometry/shape.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace orthosdg::detail {

/// A point of a chip's grid.
struct Packed_point {
  std::int32_t x;
  std::int32_t y;
};

/// A view of one point, line or ring of a shape, in 16 bytes.
class Stored_path {
 public:
  using Kind = Path_role;

  Stored_path() = default;
  Stored_path(const Point* first, std::size_t size, Index shape, Kind kind)
      : Stored_path(first, size, shape, kind, false) {}
  Stored_path(const Packed_point* first, std::size_t size, Index shape, Kind kind)
      : Stored_path(first, size, shape, kind, true) {}

  Index shape() const { return shape_; }
  void set_shape(Index shape) { shape_ = shape; }
  Kind kind() const { return static_cast<Kind>(bits_ >> kind_shift & kind_mask); }
  bool is_ring() const { return detail::is_ring(kind()); }

  Index size() const { return bits_ >> size_shift; }
  Point operator[](Index i) const {
    if ((bits_ & packed_bit) == 0) return static_cast<const Point*>(first_)[i];
    const auto [x, y] = static_cast<const Packed_point*>(first_)[i];
    return {static_cast<double>(x), static_cast<double>(y)};
  }

  ORTHOSDG_INLINED void prefetch() const { ORTHOSDG_PREFETCH(first_); }

  /// Segments of no length count too.
  Index segment_count() const { return is_ring() || size() < 2 ? size() : size() - 1; }
  Segment segment(Index i) const { return {(*this)[i], (*this)[i + 1 == size() ? 0 : i + 1]}; }

  Polyline points() const {
    Polyline all(size());
    for (Index i = 0; i < size(); ++i) all[i] = (*this)[i];
    return all;
  }

  Box box() const {
    Box all;
    for (Index i = 0; i < size(); ++i) all.include((*this)[i]);
    return all;
  }

 private:
  // From its lowest bit, bits_ holds whether the points are packed, the kind, and the size.
  static constexpr Index packed_bit = 1;
  static constexpr Index kind_shift = 1;
  static constexpr Index kind_mask = 3;
  static constexpr Index size_shift = 3;

  Stored_path(const void* first, std::size_t size, Index shape, Kind kind, bool is_packed)
      : first_(first),
        shape_(shape),
        bits_(static_cast<Index>(size << size_shift) | static_cast<Index>(kind) << kind_shift |
              (is_packed ? packed_bit : 0)) {
    if (size > no_index >> size_shift)
      throw std::length_error("orthosdg: a line or ring has too many points");
  }

  const void* first_ = nullptr;
  Index shape_ = 0;
  Index bits_ = 0;
};

/// A hole goes to the shape's last polygon.
inline void add_path(Shape& shape, Stored_path::Kind kind, Polyline points) {
  switch (kind) {
    case Stored_path::Kind::point:
      return shape.points.push_back(points[0]);
    case Stored_path::Kind::line:
      return shape.lines.push_back(std::move(points));
    case Stored_path::Kind::outer_ring:
      return shape.polygons.push_back({std::move(points), {}});
    case Stored_path::Kind::hole:
      return shape.polygons.back().holes.push_back(std::move(points));
  }
}

inline void add_path(Shape& shape, const Stored_path& path) {
  path.kind() == Stored_path::Kind::point ? shape.points.push_back(path[0])
                                          : add_path(shape, path.kind(), path.points());
}

}  // namespace orthosdg::detail
