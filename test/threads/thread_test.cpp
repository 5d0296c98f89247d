// Every verb on several threads, for ThreadSanitizer to watch.
#include "support/gds_stream.h"
#include "tiles/transcript.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace orthosdg::test {
namespace {

std::string written_file(const std::string& name, const std::string& contents) {
  std::string path = testing::TempDir() + "orthosdg-threads-" + std::to_string(::getpid()) + name;
  std::ofstream(path, std::ios::binary) << contents;
  return path;
}

void expect_the_same_on_all_threads(const engine::Input& input, engine::Options options) {
  for (const detail::Verb_kind* const verb :
       {&detail::cells_verb, &detail::edges_verb, &detail::medial_axis_verb, &detail::borders_verb,
        &detail::centerlines_verb, &detail::critical_area_verb}) {
    options.threads = std::nullopt;
    const Transcript parallel(*verb, input, options);
    options.threads = 1;
    EXPECT_EQ(parallel.error, "");
    EXPECT_GT(parallel.tiles, 3);
    EXPECT_TRUE(parallel.rows == Transcript(*verb, input, options).rows);
  }
}

TEST(Threads, ShareAFlawedMapInDegrees) {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  text +=
      R"({"type":"Polygon","coordinates":[[[10,50],[12,50],[12,50.5]],[[11.1,50.1],[11.2,50.1],[11.2,50.2]]]})";
  for (int i = 0; i < 400; ++i) {
    const auto corner = [&](int dx, int dy) {
      const int row = i / 20;
      return '[' + std::to_string(10 + 0.01 * (5 * (i % 20) + dx)) + ',' +
             std::to_string(50 + 0.01 * (4 * row + dy)) + ']';
    };
    text += R"(,{"type":"Polygon","coordinates":[[)" + corner(0, 0) + ',' + corner(4, 1) + ',' +
            corner(1, 3) + "]]" + std::string(400, ' ') + '}';
  }
  const std::string path = written_file(".geojson", text + "]}");
  engine::Options options;
  options.geographic = true;
  options.tile_segments = 100;
  options.max_distance = 2000;
  expect_the_same_on_all_threads(engine::Input::file(path), options);
  std::filesystem::remove(path);
}

TEST(Threads, ShareAChipFromMergingToTheFile) {
  Gds_stream chip;
  chip.cell("A");
  for (std::int64_t i = 0; i < 20000; ++i)
    chip.rectangle(i % 200 * 10, i / 200 * 10, i % 200 * 10 + 12, i / 200 * 10 + 4);
  const std::string path = written_file(".gds", chip.bytes());
  engine::Options options;
  options.tile_segments = 50;
  const engine::Summary summary =
      engine::cells(engine::Input::file(path), {path + ".svg", {}, {}}, options);
  EXPECT_EQ(std::get<double>(*summary.find("shapes")), 100);
  EXPECT_GT(std::get<double>(*summary.find("tiles")), 3);
  options.distance = {0.001, -0.001};
  for (const bool each : {false, true}) {
    options.each = each;
    const engine::Summary passes =
        engine::offsets(engine::Input::file(path), {path + ".dxf", {}, {}}, options);
    EXPECT_GT(std::get<double>(*passes.find("tiles")), 3);
    EXPECT_TRUE(std::filesystem::remove(path + ".dxf"));
  }
  std::filesystem::remove(path);
  EXPECT_TRUE(std::filesystem::remove(path + ".svg"));
}

}  // namespace
}  // namespace orthosdg::test
