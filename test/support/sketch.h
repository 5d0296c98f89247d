// Seeded inputs, free of any graph type.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace orthosdg::test {

/// x1 y1 x2 y2. Equal ends make a point.
using Stroke = std::array<double, 4>;
using Sketch = std::vector<Stroke>;

enum class Slopes { axes, octilinear, any };

/// M_PI is not standard C++.
inline constexpr double half_turn = 3.141592653589793;

inline constexpr std::array<double, 3> scales = {1, 0.1, 1000003};

inline bool is_dot(const Stroke& s) { return s[0] == s[2] && s[1] == s[3]; }

/// Not std::uniform_int_distribution, whose values differ between libraries.
inline int below(std::mt19937& random, int limit) {
  return static_cast<int>(random() % static_cast<unsigned>(limit));
}

inline Stroke random_stroke(std::mt19937& random, int grid, Slopes slopes) {
  const auto coordinate = [&] { return static_cast<double>(below(random, grid)); };
  const double x = coordinate();
  const double y = coordinate();
  const int kind = below(random, slopes == Slopes::axes         ? 5
                                 : slopes == Slopes::octilinear ? 9
                                                                : 11);
  const double other = coordinate();
  if (kind == 0) return {x, y, x, y};
  if (kind < 3) return {x, y, other, y};
  if (kind < 5) return {x, y, x, other};
  if (kind < 9) return {x, y, other, kind < 7 ? y + (other - x) : y - (other - x)};
  return {x, y, other, coordinate()};
}

inline Sketch scaled(Sketch sketch, double scale) {
  for (Stroke& stroke : sketch) {
    for (double& coordinate : stroke) coordinate *= scale;
  }
  return sketch;
}

/// Puts a grid point (x, y) at origin + x·axis + y·(axis turned left), as doubles round it.
struct Frame {
  std::array<double, 2> axis;
  std::array<double, 2> origin;

  double size() const { return std::hypot(axis[0], axis[1]); }
};

/// Three scales; a 3-4-5 grid, whose ties are exact and oblique; and a turned grid, whose ties are
/// near. Then three such grids as far out as a projected map.
inline constexpr std::array<Frame, 8> frames = {{{{1, 0}, {0, 0}},
                                                 {{0.1, 0}, {0, 0}},
                                                 {{1000003, 0}, {0, 0}},
                                                 {{4, 3}, {0, 0}},
                                                 {{0.955336489125606, 0.29552020666134}, {0, 0}},
                                                 {{0.1, 0}, {385000.25, 6672000.5}},
                                                 {{3, 4}, {385000, 6672000}},
                                                 {{7.3, 2.9}, {-1e7, 1e7}}}};

inline Sketch placed(Sketch sketch, const Frame& frame) {
  const auto& [axis, origin] = frame;
  for (Stroke& s : sketch) {
    for (const std::size_t i : {0, 2}) {
      const double x = s[i];
      s[i] = origin[0] + (x * axis[0] - s[i + 1] * axis[1]);
      s[i + 1] = origin[1] + (x * axis[1] + s[i + 1] * axis[0]);
    }
  }
  return sketch;
}

/// Points, crossings, overlaps and ties crowded on a small grid.
inline Sketch dense_sketch(unsigned seed, Slopes slopes) {
  std::mt19937 random(seed);
  const int grid = 4 + below(random, 7);
  Sketch sketch(3 + below(random, 10));
  for (Stroke& stroke : sketch) stroke = random_stroke(random, grid, slopes);
  return sketch;
}

/// For small integer coordinates.
inline bool closed_strokes_meet(const Stroke& s, const Stroke& t) {
  const auto straddles = [](const Stroke& line, const Stroke& other) {
    const auto side = [&](double x, double y) {
      return (line[2] - line[0]) * (y - line[1]) - (line[3] - line[1]) * (x - line[0]);
    };
    return side(other[0], other[1]) * side(other[2], other[3]) <= 0;
  };
  const auto overlap = [&](int axis) {
    return std::max(std::min(s[axis], s[axis + 2]), std::min(t[axis], t[axis + 2])) <=
           std::min(std::max(s[axis], s[axis + 2]), std::max(t[axis], t[axis + 2]));
  };
  return overlap(0) && overlap(1) && straddles(s, t) && straddles(t, s);
}

inline Sketch disjoint_sketch(unsigned seed, Slopes slopes) {
  std::mt19937 random(seed);
  const int grid = 6 + below(random, 8);
  Sketch sketch;
  for (int tries = 0; tries < 25; ++tries) {
    const Stroke stroke = random_stroke(random, grid, slopes);
    const auto meets = [&](const Stroke& other) { return closed_strokes_meet(stroke, other); };
    if (std::none_of(sketch.begin(), sketch.end(), meets)) sketch.push_back(stroke);
  }
  return sketch;
}

inline void add_box(Sketch& sketch, double x0, double y0, double x1, double y1) {
  sketch.insert(sketch.end(),
                {{x0, y0, x1, y0}, {x1, y0, x1, y1}, {x1, y1, x0, y1}, {x0, y1, x0, y0}});
}

/// n long wires between two rows of n vias.
inline Sketch bus(int n) {
  Sketch sketch;
  for (int i = 0; i < n; ++i) {
    add_box(sketch, i * 400, -400, i * 400 + 200, -200);
    add_box(sketch, i * 400, n * 40 + 200, i * 400 + 200, n * 40 + 400);
  }
  for (int j = 0; j < n; ++j) add_box(sketch, -100, j * 40, n * 400, j * 40 + 20);
  return sketch;
}

/// A routing layer: wires of random length and width on tracks, in a square.
inline Sketch routed_layer(std::size_t segments, unsigned seed) {
  std::mt19937 random(seed);
  int side = 0;
  while (static_cast<std::size_t>(side) * side < segments * 150000) side += 1000;
  Sketch sketch;
  for (int y = 0; sketch.size() < segments; y += 340) {
    for (int x = 20 * below(random, 20); x < side && sketch.size() < segments;) {
      const int length = 280 + 20 * below(random, 100);
      const int half_width = 70 + 30 * below(random, 3);
      add_box(sketch, x, y - half_width, x + length, y + half_width);
      x += length + 140 + 20 * below(random, 35);
    }
  }
  return sketch;
}

/// About n sites of a family that is hard for an incremental construction.
inline Sketch worst_case(const std::string& family, int n) {
  Sketch sketch;
  const auto corner = [](int i, int count, double radius) {
    const double angle = 2 * half_turn * (i % count) / count;
    const auto coordinate = [&](double x) {
      return radius < 1e9 ? radius * x : std::round(radius * x);
    };
    return std::array<double, 2>{coordinate(std::cos(angle)), coordinate(std::sin(angle))};
  };
  const auto add_side = [&](int i, int count, double radius) {
    const auto [x0, y0] = corner(i, count, radius);
    const auto [x1, y1] = corner(i + 1, count, radius);
    sketch.push_back({x0, y0, x1, y1});
  };
  const Stroke wire = {-1, 0, static_cast<double>(n), 0};
  if (family == "wire") sketch.push_back(wire);
  for (int i = 0; i < n; ++i) {
    const double whole = i;
    const double half = std::floor(whole / 2);
    const double side = i % 2 == 0 ? -1 : 1;
    if (family == "star") sketch.push_back({0, 0, corner(i, n, 1e9)[0], corner(i, n, 1e9)[1]});
    if (family == "nested") sketch.push_back({-whole - 1, 0, whole + 1, 0});
    if (family == "repeated") sketch.push_back(i % 2 == 0 ? wire : Stroke{half, 0, half, 1});
    if (family == "wire") sketch.push_back({half, side, half, side});
    if (family == "bus") {
      sketch.insert(sketch.end(), {{0, whole, 0, whole},
                                   {100.0 * n, whole, 100.0 * n, whole},
                                   {0, whole, 100.0 * n, whole}});
    }
    if (family == "disc") add_side(i, n, 1);
    if (family == "integer_disc") add_side(i, n, 1e9);
    if (family == "rings") add_side(i, 100, 1 + std::floor(whole / 100));
  }
  return sketch;
}

template <class Site_2>
std::vector<Site_2> sites_of(const Sketch& sketch) {
  using Point_2 = typename Site_2::Point_2;
  std::vector<Site_2> sites;
  sites.reserve(sketch.size());
  for (const Stroke& s : sketch) {
    sites.push_back(is_dot(s) ? Site_2::construct_site_2(Point_2(s[0], s[1]))
                              : Site_2::construct_site_2(Point_2(s[0], s[1]), Point_2(s[2], s[3])));
  }
  return sites;
}

/// As site text, to reproduce a failure.
inline std::string text_of(const Sketch& sketch) {
  std::ostringstream text;
  text.precision(17);
  for (const Stroke& s : sketch)
    text << "s " << s[0] << ' ' << s[1] << ' ' << s[2] << ' ' << s[3] << '\n';
  return text.str();
}

/// Multiplies the number of cases in every property test, for a long run by hand.
inline unsigned effort() {
  const char* const value = std::getenv("ORTHOSDG_TEST_EFFORT");
  return value == nullptr ? 1 : static_cast<unsigned>(std::stoul(value));
}

/// Inputs on which the stock exact predicates give an invalid graph, crash or hang.
inline std::vector<Sketch> stock_faults() {
  return {{{6, 3, 6, 0}, {3, 5, 6, 5}, {5, 4, 5, 6}},
          scaled({{5, 3, 5, 0}, {3, 4, 4, 4}, {4, 2, 4, 0}}, 1000003),
          scaled({{4, 0, 0, 0}, {4, 2, 0, 2}, {3, 1, 3, 2}, {0, 1, 4, 1}}, 1000003),
          scaled({{4, 1, 4, 6}, {2, 6, 2, 2}, {3, 1, 3, 5}}, 1000003)};
}

}  // namespace orthosdg::test
