// What planning costs, counted in its own tests of boxes.
#include "engine/tiling/plan.h"
#include "engine/tiling/halo.h"
#include "support/shapes.h"
#include "tiles/transcript.h"

#include <gmock/gmock.h>

#include <atomic>
#include <memory>

namespace orthosdg::test {
namespace {

/// Detached houses whose outer rows are nearly in line, on a grid that is fine beside the town.
std::vector<Shape> detached_houses(int row, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Shape> houses;
  for (int i = 0; i < row; ++i) {
    for (int j = 0; j < row; ++j) {
      const Point p = {1e7 * i + below(random, 30), 1e7 * j + below(random, 30)};
      houses.push_back(solid(rectangle(p.x, p.y, p.x + 5e6, p.y + 5e6)));
    }
  }
  return houses;
}

std::vector<Shape> ring_of_points(int count, Point centre, double radius) {
  std::vector<Shape> points;
  points.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i)
    points.push_back(spot(
        centre + Point{std::cos(2 * M_PI * i / count), std::sin(2 * M_PI * i / count)} * radius));
  return points;
}

struct Search {
  Search(const std::vector<Shape>& shapes, const Box& tile) {
    constexpr std::int64_t plenty = std::int64_t{1} << 40;
    detail::Budget budget(plenty);
    const detail::Outline_index index{detail::Shape_store(shapes)};
    paths = find_halo(index, tile, detail::Certainty::whole_edges, 0, budget).paths.size();
    tests = plenty - budget.left();
  }

  std::size_t paths;
  std::int64_t tests;
};

TEST(Plan, TakesOnlyTheOuterRowForAnEdgeThatRunsFarOut) {
  for (unsigned seed = 0; seed < 4 * effort(); ++seed) {
    const Search search(detached_houses(40, seed), {{1.02e8, -4e7}, {2.02e8, 5.2e7}});
    EXPECT_GE(search.paths, 21U) << seed;  // So many houses lie on the rim of the tile.
    EXPECT_LT(search.paths, 200U) << seed;
  }
}

TEST(Plan, PaysForARingOfPointsOnceAndNotForEachEdge) {
  const auto search = [](int count) {
    std::vector<Shape> shapes = detached_houses(30, 1);
    for (Shape& point : ring_of_points(count, {-3e7, 1e8}, 2e7)) shapes.push_back(std::move(point));
    return Search(shapes, {{-2.1e7, 0}, {5e7, 2e8}});
  };
  const Search few = search(500);
  const Search many = search(2000);
  EXPECT_GT(many.tests, few.tests);
  EXPECT_LT(many.tests, 6 * few.tests);
  EXPECT_GT(many.paths, 2000U / 4);  // So much of the ring is in the tile.
  EXPECT_LT(many.paths, 2000U + 450);
}

TEST(Plan, SharesLongRailsAmongSeveralBatches) {
  std::vector<Shape> shapes = detached_houses(30, 1);
  const auto first_rail = static_cast<Index>(shapes.size());
  for (int i = 0; i < 29; ++i)
    shapes.push_back(solid(rectangle(0, 1e7 * i + 7e6, 3e8, 1e7 * i + 8e6)));
  const std::vector<detail::Batch> batches =
      detail::batches_of(detail::Outline_index(detail::Shape_store(shapes)), 400);
  // The rails have 116 segments, but half the size of all shapes.
  EXPECT_GE(std::count_if(batches.begin(), batches.end(),
                          [&](const detail::Batch& batch) { return batch.last > first_rail; }),
            4);
  EXPECT_EQ(batches.back().last, shapes.size());
}

TEST(Plan, GivesUpOnARibbonAfterAFewTilesAndStillFinishesItInBatches) {
  std::vector<Shape> houses;
  for (int i = 0; i < 4000; ++i) {
    const Point p = {16.0 * i, 12.0 * i};
    houses.push_back(solid({p, p + Point{8, 6}, p + Point{2, 14}, p + Point{-6, 8}}));
  }
  static std::atomic<std::int64_t> tests;
  tests = 0;
  detail::Job_limits limits;
  limits.plan.find_halo = [](auto& index, auto& box, auto certainty, auto slack, auto& budget) {
    const std::int64_t before = budget.left();
    const std::shared_ptr<void> count(nullptr, [&](void*) { tests += before - budget.left(); });
    return detail::find_halo(index, box, certainty, slack, budget);
  };
  engine::Options options;
  options.threads = 1;
  const Transcript whole(detail::cells_verb, engine::Input(houses), options);
  options.tile_segments = 400;
  const Transcript in_batches(detail::cells_verb, engine::Input(houses), options, limits);
  EXPECT_EQ(in_batches.error, "");
  EXPECT_EQ(in_batches.tiles, 1);
  EXPECT_TRUE(in_batches.rows == whole.rows);
  EXPECT_LT(tests, 192 * 16'000) << "the budget of the first try alone";
}

TEST(Plan, SaysWhyAnInputRanInOnePiece) {
  engine::Options options;
  const engine::Input ring(ring_of_points(3000, {}, 1e4));
  const auto reason = [&](decltype(&engine::cells) job) {
    return std::get<std::string>(*job(ring, {}, options).find("untiled_because"));
  };
  EXPECT_THAT(reason(engine::cells), testing::HasSubstr("smaller than two tiles"));
  options.tile_segments = 300;
  EXPECT_THAT(reason(engine::cells), testing::HasSubstr("each tile would need much of the input"));
  options.outside = true;
  EXPECT_THAT(reason(engine::centerlines), testing::HasSubstr("needs the whole diagram"));
  EXPECT_EQ(
      engine::cells(engine::Input(detached_houses(20, 1)), {}, options).find("untiled_because"),
      nullptr);
}

}  // namespace
}  // namespace orthosdg::test
