// A program written against what release 0.3.0 added: do not adapt it.
#include <orthosdg/engine.h>

#include <gtest/gtest.h>

namespace engine_release_0_3_0 {

using namespace orthosdg;

engine::Input bar() {
  return engine::Input(std::vector{Shape{{}, {}, {{{{0, 0}, {10, 0}, {10, 2}, {0, 2}}, {}}}}});
}

TEST(Engine030, OffsetsOnAGrid) {
  engine::Options options;
  options.distance = {-0.26};
  options.decimals = 1;
  std::vector<engine::Offset> passes;
  engine::Output output;
  output.on_offset = [&](const engine::Offset& pass) { passes.push_back(pass); };
  engine::offsets(bar(), output, options);
  EXPECT_EQ(passes.at(0).distance, -0.26);
  EXPECT_EQ(passes.at(0).polygons.at(0).outer.at(0), (Point{0.3, 0.3}));
}

TEST(Engine030, FindsPlacesAndJoinsPoints) {
  std::vector<engine::Line> lines;
  engine::Output output;
  output.on_line = [&](const engine::Line& line) { lines.push_back(line); };
  engine::Options wide;
  wide.above = 1;
  wide.by_place = true;
  engine::medial_axis(bar(), output, wide);
  EXPECT_EQ(lines.back().place.value().greatest_width, 2);
  engine::Options joining;
  joining.through = engine::Input(std::vector{Shape{{{0, 1}, {10, 1}}, {}, {}}});
  EXPECT_EQ(std::get<double>(*engine::centerlines(bar(), output, joining).find("length")), 10);
}

}  // namespace engine_release_0_3_0
