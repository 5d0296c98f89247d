// A program written against release 374ed9c. It builds and passes there too: do not adapt it.
#include <orthosdg/engine.h>
#include <orthosdg/engine/error.h>
#include <orthosdg/engine/input.h>
#include <orthosdg/engine/options.h>
#include <orthosdg/engine/output.h>
#include <orthosdg/engine/summary.h>

#include <gmock/gmock.h>

namespace engine_of_374ed9c {

using namespace orthosdg;

Shape wire(double y) { return {{}, {}, {{{{0, y}, {10, y}, {10, y + 2}, {0, y + 2}}, {}}}}; }

double field(const engine::Summary& summary, const char* name) {
  return std::get<double>(*summary.find(name));
}

TEST(Engine374ed9c, HasEveryJobWithOneSignature) {
  using Job =
      engine::Summary (*)(const engine::Input&, const engine::Output&, const engine::Options&);
  const engine::Input input({wire(0), wire(6)});
  for (const Job job : {engine::edges, engine::medial_axis, engine::cells, engine::centerlines,
                        engine::borders, engine::critical_area})
    EXPECT_EQ(field(job(input, {}, {}), "sites"), 16);
  EXPECT_EQ(field(engine::info(input), "segments"), 8);
  EXPECT_EQ(field(engine::cells(input), "shapes"), 2);
  EXPECT_EQ(input.shapes().size(), 2U);
}

TEST(Engine374ed9c, TakesOptionsInTheirOrder) {
  const engine::Progress goes_on = [](std::string_view /*task*/, double /*share*/) { return true; };
  // clang-format off
  const engine::Options options = {
      Box{{0, 0}, {10, 8}}, 0.01, true, false, goes_on, true, false, true, 1U, 1000U,
      1.0, engine::Input({wire(0.5)}), 5.0, {3}, 2.0, 0.5, 3.0, true, true, 0.1};
  // clang-format on
  const engine::Input input({wire(0), wire(6)});
  std::vector<double> areas;
  std::vector<engine::Line> lines;
  const engine::Output output = {std::nullopt,
                                 [&](const engine::Line& line) { lines.push_back(line); },
                                 [&](Index /*shape*/, const Multi_polygon& cell) {
                                   areas.push_back(cell.empty() ? 0 : area(cell[0]));
                                 }};
  engine::cells(input, output, options);
  EXPECT_THAT(areas, testing::ElementsAre(20, 0));
  EXPECT_EQ(field(engine::borders(input, output, options), "least_spacing"), 4);
  EXPECT_EQ(lines.at(0).shapes, (std::array<Index, 2>{0, 1}));
  EXPECT_EQ(lines[0].clearance, 2);
  EXPECT_EQ((*lines[0].nearest)[1].y, 6);
  EXPECT_EQ(field(engine::centerlines(input, output, options), "length"), 20);
  EXPECT_EQ(lines.at(1).radii.size(), lines[1].points.size());
  EXPECT_NEAR(field(engine::critical_area(input, output, options), "average_critical_area"),
              40.0 / 3, 1e-6);
  EXPECT_GT(lines.back().critical_area, 0);
}

TEST(Engine374ed9c, ReadsFilesAndReports) {
  const engine::Read_options reading = {std::nullopt, "68/20", 1 << 20, 1 << 20};
  const engine::Summary summary =
      engine::info(engine::Input::file(ORTHOSDG_SAMPLES "/metal.gds", reading), {});
  EXPECT_EQ(std::get<std::string>(*summary.find("format")), "gdsii");
  EXPECT_EQ(summary.fields().at(0).first, "format");
  EXPECT_THAT(summary.text(), testing::StartsWith("format: gdsii\n"));
  EXPECT_THAT(summary.json(), testing::StartsWith(R"({"format":"gdsii")"));

  const engine::Warning warning = engine::cells(engine::Input({wire(0), wire(1)})).warnings().at(0);
  EXPECT_EQ(warning.kind, "overlaps");
  EXPECT_THAT(warning.message, testing::HasSubstr("shapes 0 and 1 overlap"));
  EXPECT_THAT(warning.shapes, testing::ElementsAre(0, 1));
  engine::Summary own;
  own.add("answer", engine::Summary::Value(1.0));
  own.set_warnings({{"kind", "message"}});
  EXPECT_EQ(own.json(), "{\"answer\":1,\"warnings\":[\"message\"]}\n");
}

TEST(Engine374ed9c, ThrowsItsOwnErrors) {
  EXPECT_THROW(engine::cells(engine::Input::file("no such file.wkt")), engine::Error);
  EXPECT_STREQ(engine::Error("a user's own").what(), "a user's own");
  engine::Options options;
  options.progress = [](std::string_view /*task*/, double /*share*/) { return false; };
  EXPECT_THROW(engine::cells(engine::Input({wire(0)}), {}, options), engine::Cancelled);
  engine::remove_unfinished_files();
}

}  // namespace engine_of_374ed9c
