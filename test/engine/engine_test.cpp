// The engine through its public header alone.
#include <orthosdg/engine.h>

#include "cli/command_fixture.h"
#include "support/sketch.h"

#include <thread>

namespace orthosdg::test {
namespace {

using Engine = Command;

double cell_areas(const engine::Input& input, const engine::Options& options) {
  double sum = 0;
  engine::Output output;
  output.on_cell = [&](Index /*shape*/, const Multi_polygon& cell) {
    for (const Polygon& polygon : cell) sum += area(polygon);
  };
  engine::cells(input, output, options);
  return sum;
}

TEST_F(Engine, StreamsResultsInTheFilesUnitsAndWritesWhatTheCommandDoes) {
  write("a.wkt", "POLYGON ((0 0, 1 0, 1 0.2, 0 0.2))");
  const engine::Input input = engine::Input::file(path("a.wkt"));
  EXPECT_EQ(input.shapes().at(0).polygons.at(0).outer.at(2), (Point{1, 0.2}));
  double widest = 0;
  engine::Output output = {path("engine.geojson"), {}, {}};
  output.on_line = [&](const engine::Line& line) { widest = std::max(widest, line.clearance); };
  const engine::Summary result = engine::medial_axis(input, output);
  EXPECT_EQ(widest, 0.1);
  EXPECT_EQ(std::get<double>(*result.find("edges")), 5);
  EXPECT_EQ(result.find("no such field"), nullptr);
  summary("medial-axis a.wkt -o command.geojson");
  EXPECT_EQ(contents("engine.geojson"), contents("command.geojson"));
}

TEST_F(Engine, RunsJobsOnOneInputFromSeveralThreads) {
  write("a.cin", text_of(routed_layer(400, 1)));
  const engine::Input input = engine::Input::file(path("a.cin"));
  engine::Options options;
  options.clip = Box{{0, 0}, {3000, 2000}};
  std::thread other([&] { EXPECT_NEAR(cell_areas(input, options), 6e6, 1e-3); });
  EXPECT_NEAR(cell_areas(input, options), 6e6, 1e-3);
  other.join();
}

TEST_F(Engine, TakesShapesFromMemoryAndChecksThem) {
  engine::Options options;
  options.clip = Box{{0, 0}, {2, 3}};
  EXPECT_EQ(cell_areas(engine::Input({{{{1, 1}}, {}, {}}}), options), 6);
  EXPECT_THROW(engine::Input({{{{1, HUGE_VAL}}, {}, {}}}), engine::Error);
  options.tolerance = 0;
  EXPECT_THROW(engine::cells(engine::Input({}), {}, options), engine::Error);
  EXPECT_THROW(engine::info(engine::Input::file(path("none.wkt"))), engine::Error);
}

TEST_F(Engine, CanBeCancelledInEveryTaskAndLeavesTheOutputAlone) {
  write("a.cin", text_of(routed_layer(3000, 1)));
  write("out.wkt", "precious");
  for (const char* const task : {"reading", "building the graph", "verifying", "writing"}) {
    engine::Options options;
    options.verify = true;
    options.progress = [&](std::string_view now, double /*share*/) { return now != task; };
    EXPECT_THROW(
        engine::edges(engine::Input::file(path("a.cin")), {path("out.wkt"), {}, {}}, options),
        engine::Cancelled)
        << task;
    EXPECT_EQ(contents("out.wkt"), "precious");
  }
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path("")), {}), 2);
}

TEST_F(Engine, CanBeCancelledWhileItDrawsOneTileOrChecksTheBoundary) {
  const auto expect_cancelled = [&](engine::Options options, const char* task, int after) {
    options.progress = [&](std::string_view now, double /*share*/) {
      return now != task || --after > 0;
    };
    EXPECT_THROW(cell_areas(engine::Input::file(path("a.wkt")), options), engine::Cancelled)
        << task;
  };
  // One arc, which the tolerance turns into tens of thousands of chords.
  write("a.wkt", "POINT (0 1)\nLINESTRING (-1 0, 1 0)");
  engine::Options fine;
  fine.tolerance = 1e-10;
  expect_cancelled(fine, "drawing", 3);

  // Only a boundary that may be flawed gets a diagram. A strict job would refuse this one next.
  write("bow.wkt", "POLYGON ((0 0, 2 2, 2 0, 0 1))");
  engine::Options limited;
  limited.within = engine::Input::file(path("bow.wkt"));
  limited.strict = true;
  expect_cancelled(limited, "writing", 3);
}

}  // namespace
}  // namespace orthosdg::test
