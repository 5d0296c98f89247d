#pragma once

#include "store/shape_store.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace orthosdg::detail {

inline constexpr std::size_t samples_for_each_tile = 128;

/// In [0, 1), by a hash: evenly spaced samples would fall into step with an array.
inline double scattered(std::uint64_t i) {
  i = (i + 1) * 0x9E3779B97F4A7C15;
  i = (i ^ i >> 32) * 0xD6E8FEB86659FD93;
  return static_cast<double>((i ^ i >> 32) >> 11) * 0x1p-53;
}

/// Calls visit(shape, segment) for one segment in every `stride`.
template <class Visitor>
void visit_samples(const Shape_store& shapes, double stride, const Visitor& visit) {
  std::size_t passed = 0;
  std::size_t taken = 0;
  std::size_t next = 0;
  for (const Stored_path& path : shapes.paths()) {
    while (next < passed + path.segment_count()) {
      visit(path.shape(), path.segment(static_cast<Index>(next - passed)));
      ++taken;
      next = static_cast<std::size_t>((static_cast<double>(taken) + scattered(taken)) *
                                      std::max(1.0, stride));
    }
    passed += path.segment_count();
  }
}

/// Cuts the domain, which may be unbounded, into at most `count` boxes with equal shares of the
/// sampled segments, and lists them from left to right. Each cut is passed through `settled`.
std::vector<Box> split_into_tiles(const std::vector<Segment>& samples, std::size_t count,
                                  const Box& domain, const std::function<double(double)>& settled);

/// A tile has its lower and left sides, and the others where they are the domain's.
inline bool tile_holds(const Box& tile, const Box& domain, Point p) {
  const auto holds_along = [&](double Point::*axis) {
    return (p.*axis >= tile.low.*axis || tile.low.*axis == domain.low.*axis) &&
           (p.*axis < tile.high.*axis || tile.high.*axis == domain.high.*axis);
  };
  return holds_along(&Point::x) && holds_along(&Point::y);
}

}  // namespace orthosdg::detail
