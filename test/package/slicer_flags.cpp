// A slicer's unit on the core: built as C++14 with -fno-exceptions and -ffast-math, and linked so
// that subnormal numbers are flushed to zero. It fails with the line of the first broken promise.
#include <orthosdg/boost_voronoi.h>

#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>

#include <cfenv>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace slicer_flags {

namespace bp = boost::polygon;
using Kind = orthosdg::Voronoi_problem::Kind;

void check(bool holds, int line) {
  if (holds) return;
  std::printf("slicer_flags.cpp:%d does not hold\n", line);
  std::exit(1);
}

/// Under these flags, arithmetic cannot be trusted to make a NaN or a subnormal number.
template <class T, class Bits>
T with_bits(Bits bits) {
  const volatile Bits hidden = bits;
  const Bits copy = hidden;
  T x;
  std::memcpy(&x, &copy, sizeof x);
  return x;
}

template <class T>
bool is_refused(T x) {
  const std::vector<bp::point_data<T>> points = {{x, 0}};
  bp::voronoi_diagram<double> diagram;
  const auto problems = orthosdg::try_construct_voronoi(points.begin(), points.end(), &diagram);
  return problems.size() == 1 && problems[0].kind == Kind::bad_coordinate;
}

/// The corners of a square have four cells and one vertex.
template <class T>
bool resolves_square(T side) {
  const std::vector<bp::point_data<T>> points = {{0, 0}, {side, 0}, {side, side}, {0, side}};
  bp::voronoi_diagram<double> diagram;
  orthosdg::construct_voronoi(points.begin(), points.end(), &diagram);
  return diagram.num_cells() == 4 && diagram.num_vertices() == 1;
}

void check_coordinates() {
  check(is_refused(with_bits<double>(std::uint64_t{0x7FF8} << 48)), __LINE__);  // NaN
  check(is_refused(with_bits<float>(std::uint32_t{0xFF80} << 16)), __LINE__);   // Minus infinity
  check(is_refused((1LL << 53) + 1) && !is_refused(-(1LL << 53) - 2), __LINE__);
  check(resolves_square(with_bits<double>(std::uint64_t{64})), __LINE__);
  check(resolves_square(with_bits<float>(std::uint32_t{64})), __LINE__);
}

void check_options() {
  const std::vector<bp::segment_data<int>> segments = {
      {{0, 0}, {30, 0}}, {{30, 0}, {100, 0}}, {{60, 0}, {60, 50}}};
  bp::voronoi_diagram<double> diagram;
  const auto problems = orthosdg::try_construct_voronoi(segments.begin(), segments.end(), &diagram);
  check(problems.size() == 1 && problems[0].kind == Kind::touch, __LINE__);
  orthosdg::Voronoi_options options;
  options.split_at_touches = options.vertices_at_straight_corners = true;
  std::fesetround(FE_UPWARD);
  orthosdg::construct_voronoi(segments.begin(), segments.end(), &diagram, options);
  check(std::fegetround() == FE_UPWARD, __LINE__);
  int corners = 0;
  for (const auto& v : diagram.vertices()) corners += v.y() == 0 && (v.x() == 30 || v.x() == 60);
  check(diagram.num_cells() == 9 && corners == 2, __LINE__);
}

}  // namespace slicer_flags

int main() {
  slicer_flags::check_coordinates();
  slicer_flags::check_options();
}
