#pragma once

#include "format/source.h"

#include <gtest/gtest.h>
#include <orthosdg/engine/input.h>

#include <random>
#include <string>
#include <utility>

namespace orthosdg::test {

namespace io = detail::io;

inline io::Layout read(const io::Source_options& options, std::string bytes) {
  return io::Source(options, std::move(bytes)).layout();
}

inline io::Source_options named(const std::string& name) {
  const engine::Read_options usual;
  return {name, {}, {}, {usual.max_bytes, usual.max_segments}};
}

inline std::string error_of(const io::Source_options& options, std::string bytes) {
  try {
    read(options, std::move(bytes));
  } catch (const Job_error& error) {
    return error.what();
  }
  return "no error";
}

struct Totals {
  std::size_t shapes = 0;
  std::size_t segments = 0;
  double area = 0;
  double perimeter = 0;
};

inline Totals totals_of(const std::string& bytes, const std::optional<std::string>& cell = {},
                        const std::optional<io::Layer_choice>& layer = {}) {
  const io::Layout layout = read({"a.gds", cell, layer, {}}, bytes);
  Totals totals{layout.shapes.size()};
  for (const Shape& shape : layout.shapes.all()) {
    for (const Polygon& polygon : shape.polygons) totals.area += area(polygon);
  }
  detail::visit_segments(layout.shapes, [&](Point a, Point b) {
    ++totals.segments;
    totals.perimeter += detail::length(b - a);
  });
  return totals;
}

/// Damaged copies must each give a layout or an error that names the file.
inline void expect_damage_is_survived(const io::Source_options& options,
                                      const std::string& sample) {
  std::mt19937 random(5);
  int rejected = 0;
  for (int i = 0; i < 400; ++i) {
    std::string bytes = sample;
    const std::size_t place = random() % bytes.size();
    if (i % 4 == 0) bytes.resize(place);
    if (i % 4 == 1) bytes.erase(place, 1 + random() % 8);
    if (i % 4 == 2) bytes[place] = static_cast<char>(random());
    if (i % 4 == 3) bytes.insert(place, sample.substr(random() % sample.size(), 6));
    const std::string error = error_of(options, bytes);
    rejected += error == "no error" ? 0 : 1;
    EXPECT_TRUE(error == "no error" || error.rfind(options.path + ":", 0) == 0) << error;
  }
  EXPECT_GT(rejected, 100);
}

}  // namespace orthosdg::test
