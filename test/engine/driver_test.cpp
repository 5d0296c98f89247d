// What the one driver offers to every front end.
#include <orthosdg/engine/option_table.h>
#include <orthosdg/engine/shape_table.h>

#include "engine/coordinates/median_search.h"
#include "support/shapes.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

template <class Action>
engine::Error error_from(const Action& action) {
  try {
    action();
  } catch (const engine::Error& error) {
    return error;
  }
  return engine::Error("none");
}

TEST(Diagnostics, LetAFrontEndSpellTheOptionsAndLeaveTheUsersText) {
  engine::Options options;
  options.max_distance = -1;
  const auto spelling = [](const std::string& name) { return "<" + name + ">"; };
  const Diagnostic bad = error_from([&] { check_options(options); }).diagnostic();
  EXPECT_EQ(bad.kind, "bad option");
  EXPECT_EQ(bad.message, "--max-distance: expected a positive number");
  EXPECT_EQ(bad.worded(spelling), "<max_distance>: expected a positive number");
  const Diagnostic missing =
      error_from([] { engine::info(engine::Input::file("no --cell here.wkt")); }).diagnostic();
  EXPECT_THAT(missing.worded(spelling), testing::StartsWith("no --cell here.wkt"));
}

TEST(Diagnostics, GiveTheFlawsOfAStrictJobBeforeAnyResultShows) {
  std::vector<Shape> shapes;
  shapes.reserve(200);
  for (int i = 0; i < 200; ++i)
    shapes.push_back(solid(rectangle(10 * i, 0, 10 * i + (i == 198 ? 12 : 5), 5 + i % 2)));
  engine::Options options;
  options.strict = true;
  options.tile_segments = 50;
  int cells = 0;
  const engine::Output output = {
      {}, {}, [&](Index /*shape*/, const Multi_polygon& /*cell*/) { ++cells; }};
  const std::vector<Diagnostic> flaws =
      error_from([&] { engine::cells(engine::Input(shapes), output, options); }).flaws();
  ASSERT_EQ(flaws.size(), 1U);
  EXPECT_THAT(flaws[0].shapes, testing::ElementsAre(198, 199));
  EXPECT_TRUE((Box{{1990, 0}, {1992, 5}}.contains(flaws[0].place.value_or(Point()))));
  EXPECT_EQ(cells, 0);
  shapes.pop_back();
  EXPECT_GT(std::get<double>(*engine::cells(engine::Input(shapes), output, options).find("tiles")),
            3);
  EXPECT_EQ(cells, 199);
}

TEST(OptionTable, NamesOnlyJobsThatExist) {
  for (const engine::Option& option : engine::option_table()) {
    for (const std::string_view job : option.jobs)
      EXPECT_THAT(engine::job_table(), testing::Contains(testing::Field(&engine::Job::name, job)));
  }
}

TEST(ShapeTable, GivesTheSitesOfEachEdgeAndReadsBack) {
  using Kind = engine::Shape_table::Kind;
  const engine::Input input = input_of(
      engine::Shape_table{{{0, 0.1}, {-1, 0}, {1, 0}}, {{0, 1, Kind::point}, {2, 2, Kind::line}}});
  EXPECT_EQ(read(input).shapes.shape_count, 3U);
  EXPECT_EQ(read(input).shapes.points[0], (Point{0, 0.1}));
  std::vector<engine::Line> lines;
  const engine::Diagram_arrays arrays =
      diagram(input, {{}, [&](const engine::Line& line) { lines.push_back(line); }, {}});
  EXPECT_EQ(arrays.sites.size(), 4U);
  ASSERT_FALSE(lines.empty());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto [left, right] = arrays.edge_sites[arrays.edge_of_line.at(i)];
    EXPECT_TRUE((lines[i].sites == std::array{arrays.sites[left], arrays.sites[right]}));
    EXPECT_EQ(lines[i].is_primary, arrays.is_primary[arrays.edge_of_line[i]] != 0);
  }
  EXPECT_THROW(input_of(engine::Shape_table{{{0, 0}}, {{0, 1, Kind::hole}}}),
               std::invalid_argument);
}

TEST(MedianSearch, FindsTheMiddleOfLengthsThatLieInTwoPlaces) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    std::vector<double> lengths(1 + random() % 30);
    std::array<std::vector<Shape>, 2> places;
    for (double& size : lengths) {
      size = 1 + std::ldexp(below(random, 4), -17 * below(random, 4));
      places[random() % 2].push_back(line({{0, 0}, {size, 0}}));
    }
    detail::Median_search search;
    while (!search.is_done())
      search.narrow({search.tally(detail::Shape_store(places[0]).paths()),
                     search.tally(detail::Shape_store(places[1]).paths())});
    std::sort(lengths.begin(), lengths.end());
    EXPECT_EQ(search.median(), lengths[lengths.size() / 2]) << seed;
  }
  EXPECT_EQ(median_length(detail::Shape_store({spot({1, 1})})), std::nullopt);
}

}  // namespace
}  // namespace orthosdg::test
