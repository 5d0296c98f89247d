// The manual's snippet on the engine, word for word.
#include <orthosdg/engine.h>

#include <gtest/gtest.h>

#include <map>

TEST(Manual, CollectsThePlotsOfHouses) {
  const std::string path = ORTHOSDG_SAMPLES "/houses.geojson";
  namespace engine = orthosdg::engine;

  std::map<orthosdg::Index, orthosdg::Multi_polygon> plots;
  engine::Output output;
  output.on_cell = [&](orthosdg::Index shape, const orthosdg::Multi_polygon& cell) {
    plots[shape] = cell;
  };
  engine::Options options;
  options.geographic = true;
  options.max_distance = 100;
  engine::Summary summary = engine::cells(engine::Input::file(path), output, options);
  EXPECT_EQ(plots.size(), std::get<double>(*summary.find("shapes")));
  EXPECT_FALSE(plots.at(0).empty());
}
