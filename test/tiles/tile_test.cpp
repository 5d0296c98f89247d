// Tiny tiles must give what one tile gives.
#include "support/tiling_checks.h"
#include "support/uneven_inputs.h"
#include "tiles/transcript.h"

#include <gmock/gmock.h>

#include <atomic>

namespace orthosdg::test {
namespace {

struct Verb_case {
  const char* name;
  const detail::Verb_kind* job;
  bool is_outside;
};

constexpr std::array<Verb_case, 6> verb_cases = {
    {{"cells", &detail::cells_verb, false},
     {"edges", &detail::edges_verb, false},
     {"inner axis", &detail::medial_axis_verb, false},
     {"outer axis", &detail::medial_axis_verb, true},
     {"borders", &detail::borders_verb, false},
     {"centre lines", &detail::centerlines_verb, false}}};

/// Tiles this small hold the input many times over, which the engine would not put up with.
class Tiles : public testing::Test {
 protected:
  detail::Job_limits limits_ = {{1000}};

  std::array<Transcript, 2> whole_and_tiled(const Verb_case& verb, const engine::Input& input,
                                            engine::Options options,
                                            std::size_t tile_segments) const {
    options.outside = verb.is_outside;
    options.tile_segments = 1 << 30;
    const Transcript whole(*verb.job, input, options, limits_);
    options.tile_segments = tile_segments;
    const Transcript tiled(*verb.job, input, options, limits_);
    EXPECT_EQ(whole.error + tiled.error, "");
    EXPECT_EQ(whole.rows.empty(), verb.job == &detail::borders_verb && input.shapes().size() == 1);
    EXPECT_EQ(whole.tiles, 1);
    return {whole, tiled};
  }

  void expect_the_same_bits(const std::vector<Shape>& shapes, std::size_t tile_segments) const {
    for (const Verb_case& verb : verb_cases) {
      SCOPED_TRACE(verb.name);
      const auto has_polygons = [](const Shape& shape) { return !shape.polygons.empty(); };
      // Without polygons, centre lines are not tiled.
      if (verb.job == &detail::centerlines_verb &&
          std::none_of(shapes.begin(), shapes.end(), has_polygons))
        continue;
      const auto [whole, tiled] = whole_and_tiled(verb, engine::Input(shapes), {}, tile_segments);
      EXPECT_EQ(whole.fields, tiled.fields);
      EXPECT_THAT(tiled.warnings, testing::ContainerEq(whole.warnings));
      EXPECT_TRUE(whole.rows == tiled.rows);
      EXPECT_GT(tiled.tiles, 3);
    }
  }

  static void expect_the_same_ground(const Transcript& whole, const Transcript& tiled,
                                     double error) {
    ASSERT_EQ(whole.cells.size(), tiled.cells.size());
    for (std::size_t i = 0; i < whole.cells.size(); ++i)
      EXPECT_NEAR(total_area(whole.cells[i]), total_area(tiled.cells[i]), error) << i;
  }
};

/// A ring of many steps that wanders around a centre.
Ring wandering_ring(std::mt19937& random, Point centre, int radius, int steps) {
  Ring ring;
  for (int i = 0; i < steps; ++i) {
    const int reach = radius / 2 + below(random, radius / 2 + 1);
    ring.push_back({centre.x + std::round(reach * std::cos(2 * M_PI * i / steps)),
                    centre.y + std::round(reach * std::sin(2 * M_PI * i / steps))});
  }
  return ring;
}

/// Shapes on a small grid, so that they tie, touch, cross and hide each other.
std::vector<Shape> crowded_grid(std::mt19937& random, bool has_any_angle) {
  constexpr int size = 40;
  const auto anywhere = [&] { return Point{1.0 * below(random, size), 1.0 * below(random, size)}; };
  std::vector<Shape> shapes;
  for (int count = 40 + below(random, 40); count > 0; --count) {
    const Point p = anywhere();
    const double reach = 1 + below(random, count % 16 == 0 ? size : 4);
    const Point q = p + Point{reach, 1.0 + below(random, 3)};
    const int kind = below(random, has_any_angle ? 8 : 6);
    if (kind <= 2) shapes.push_back(solid(rectangle(p.x, p.y, q.x, q.y)));
    if (kind == 3) shapes.push_back(spot(p));
    if (kind == 4) shapes.push_back(line({p, {q.x, p.y}, q}));
    if (kind == 5) shapes.push_back(line({p, {p.x, p.y + reach}}));
    if (kind == 6) shapes.push_back(solid({p, q, {q.x, p.y}, {p.x, q.y}}));
    if (kind == 7) shapes.push_back(line({p, q}));
  }
  if (has_any_angle)
    shapes.push_back(solid(wandering_ring(random, anywhere(), size, 70),
                           {wandering_ring(random, anywhere(), 9, 40)}));
  return shapes;
}

/// Long rings at any angle that are apart or nested, with islands in their holes.
std::vector<Shape> islands(std::mt19937& random) {
  std::vector<Shape> shapes;
  for (int i = 0; i < 6; ++i) {
    const Point centre = {2.1e6 * (i % 3), 2.1e6 * (i < 3 ? 0 : 1)};
    shapes.push_back(solid(wandering_ring(random, centre, 1000000, 20 + below(random, 100)),
                           {wandering_ring(random, centre, 400000, 5 + below(random, 60))}));
    shapes.push_back(solid(wandering_ring(random, centre, 100000, 7)));
  }
  return shapes;
}

TEST_F(Tiles, GiveTheSameBitsOnCrowdedGrids) {
  for (unsigned seed = 0; seed < 12 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    expect_the_same_bits(crowded_grid(random, false), 4 + seed % 16);
  }
}

TEST_F(Tiles, GiveTheSameBitsOnUnevenInputs) {
  for (unsigned seed = 0; seed < 8 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_the_same_bits(uneven_input(uneven_families[seed % 4], 600, seed), 10 + seed % 30);
  }
}

TEST_F(Tiles, GiveTheSameBitsOnLongRingsAndOnTheirLooseSegments) {
  for (unsigned seed = 0; seed < 2 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::vector<Shape> shapes = islands(random);
    expect_the_same_bits(shapes, 30);
    std::vector<Shape> segments;
    detail::visit_segments(shapes, [&](Point a, Point b) { segments.push_back(line({a, b})); });
    expect_the_same_bits(segments, 30);
  }
}

TEST_F(Tiles, GiveValidCellsOfTheSameGroundOnFlawedMaps) {
  for (unsigned seed = 0; seed < 16 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Frame& frame = frames[seed % frames.size()];
    std::vector<Shape> shapes = crowded_grid(random, true);
    for (Shape& shape : shapes) {
      detail::visit_points(shape, [&](Point& p) {
        const Stroke moved = placed({{p.x, p.y, p.x, p.y}}, frame)[0];
        p = {moved[0], moved[1]};
      });
    }
    engine::Options options;
    options.clip = extent(shapes).grown(frame.size());
    for (const Verb_case& verb : verb_cases) {
      SCOPED_TRACE(verb.name);
      auto [whole, tiled] = whole_and_tiled(verb, engine::Input(shapes), options, 10 + seed % 30);
      EXPECT_GT(tiled.tiles, 3);
      EXPECT_EQ(whole.fields["sites"], tiled.fields["sites"]);
      EXPECT_EQ(whole.fields["edges"], tiled.fields["edges"]);
      EXPECT_THAT(tiled.warnings, testing::ContainerEq(whole.warnings));
      EXPECT_NEAR(whole.length, tiled.length, 1e-6 * whole.length);
      expect_the_same_ground(whole, tiled, 1e-4 * frame.size() * frame.size());
      if (verb.job == &detail::cells_verb) expect_valid_cells(tiled.cells, *options.clip);
    }
  }
}

TEST_F(Tiles, KeepTheLimitsOfCellsWithoutSeams) {
  for (unsigned seed = 0; seed < 6 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    engine::Options options;
    if (seed % 3 != 0) options.max_distance = 2.37 + below(random, 4);
    if (seed % 3 != 1)
      options.within = engine::Input({solid(wandering_ring(random, {120.3, 120.4}, 150, 50))});
    const auto [whole, tiled] = whole_and_tiled(
        verb_cases[0], engine::Input(uneven_input("long-wires", 900, seed)), options, 20);
    EXPECT_GT(tiled.tiles, 3);
    expect_the_same_ground(whole, tiled, 1e-8);
    EXPECT_EQ(whole.rows.size(), tiled.rows.size());
  }
}

TEST_F(Tiles, WorkInDegreesAcrossTheAntimeridian) {
  std::vector<Shape> shapes = uneven_input("pad-ring", 400, 1);
  for (Shape& shape : shapes)
    detail::visit_points(shape, [](Point& p) {
      p = {std::remainder(179.99 + p.x / 1e4, 360), 60 + p.y / 1e4};
    });
  engine::Options options;
  options.geographic = true;
  const auto [whole, tiled] = whole_and_tiled(verb_cases[0], engine::Input(shapes), options, 30);
  EXPECT_GT(tiled.tiles, 3);
  EXPECT_EQ(whole.fields, tiled.fields);
  expect_the_same_ground(whole, tiled, 1e-12);
  EXPECT_EQ(whole.rows.size(), tiled.rows.size());
}

TEST_F(Tiles, GiveTheSameCriticalArea) {
  for (unsigned seed = 0; seed < 12 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const engine::Input input(seed % 3 == 0 ? uneven_input(uneven_families[seed / 3 % 4], 600, seed)
                                            : crowded_grid(random, seed % 3 == 1));
    engine::Options options;
    options.radii = {0, 1, 3, 20, 500};
    const auto figures = [&](std::size_t tile_segments) {
      options.tile_segments = tile_segments;
      const engine::Summary summary =
          run_job(detail::critical_area_verb, input, {}, options, limits_);
      EXPECT_EQ(std::get<double>(*summary.find("tiles")) > 3,
                tile_segments < 100 && input.shapes().size() > 1);
      std::vector<double> all = std::get<std::vector<double>>(*summary.find("critical_area"));
      for (const char* const name : {"average_critical_area", "least_spacing"}) {
        if (const auto* const value = summary.find(name)) all.push_back(std::get<double>(*value));
      }
      return all;
    };
    const std::vector<double> whole = figures(1 << 30);
    const std::vector<double> tiled = figures(10 + seed % 30);
    ASSERT_EQ(tiled.size(), whole.size());
    for (std::size_t i = 0; i < whole.size(); ++i)
      EXPECT_NEAR(tiled[i], whole[i], 1e-7 * (1 + whole[i])) << i;
  }
}

TEST_F(Tiles, GoWrongWithoutCertification) {
  limits_.plan.find_halo = [](auto&, auto&, auto, auto, auto&) { return detail::Halo(); };
  for (const std::string_view family : uneven_families) {
    const auto [whole, tiled] =
        whole_and_tiled(verb_cases[1], engine::Input(uneven_input(family, 600, 1)), {}, 20);
    EXPECT_FALSE(whole.rows == tiled.rows) << family;
  }
}

TEST_F(Tiles, GrowWhereEachWouldNeedAllSites) {
  limits_ = {};
  const auto [whole, tiled] =
      whole_and_tiled(verb_cases[1], engine::Input(shapes_of(worst_case("star", 400))), {}, 10);
  EXPECT_LT(tiled.tiles, 8);
  EXPECT_TRUE(whole.rows == tiled.rows);
}

TEST_F(Tiles, GiveTheSameOnOneThreadAndThroughTheTemporaryFile) {
  const engine::Input input(uneven_input("holes", 3000, 1));
  engine::Options options;
  options.tile_segments = 100;
  const Transcript usual(detail::medial_axis_verb, input, options, limits_);
  options.threads = 1;
  limits_.waiting_bytes = 0;
  EXPECT_TRUE(Transcript(detail::medial_axis_verb, input, options, limits_).rows == usual.rows);
  ::setenv("TMPDIR", "/no/such/folder", 1);
  EXPECT_NE(Transcript(detail::medial_axis_verb, input, options, limits_).error.find("set TMPDIR"),
            std::string::npos);
  ::unsetenv("TMPDIR");
}

TEST_F(Tiles, FinishTheAxisOfATangledShapeOnceThoughItsBatchComesInParts) {
  std::vector<Shape> shapes = {solid(rectangle(-50, -20, 400, -10)),
                               solid(rectangle(-50, 0, 400, 2)), uneven_input("holes", 1000, 1)[0]};
  const engine::Input input(shapes);
  engine::Options options;
  const Transcript whole(detail::medial_axis_verb, input, options, limits_);
  options.tile_segments = 100;
  limits_.waiting_bytes = 0;
  const Transcript in_parts(detail::medial_axis_verb, input, options, limits_);
  EXPECT_GT(in_parts.tiles, 3);
  EXPECT_EQ(in_parts.fields, whole.fields);
  EXPECT_TRUE(in_parts.rows == whole.rows);
}

TEST_F(Tiles, StopSoonAfterAFailureOrACancellation) {
  const engine::Input input(uneven_input("pad-ring", 10000, 1));
  engine::Options options;
  options.tile_segments = 100;
  std::atomic<int> reports = 0;
  options.progress = [&](std::string_view task, double /*share*/) {
    return task != "computing and writing" || ++reports < 3;
  };
  EXPECT_THROW(engine::edges(input, {{}, [](const engine::Line& /*line*/) {}, {}}, options),
               engine::Cancelled);
  EXPECT_EQ(reports, 3);
  options.progress = {};
  int calls = 0;
  const auto fail = [&](const engine::Line& /*line*/) {
    throw std::range_error(std::to_string(++calls));
  };
  EXPECT_THROW(engine::edges(input, {{}, fail, {}}, options), std::range_error);
  EXPECT_EQ(calls, 1);
}

}  // namespace
}  // namespace orthosdg::test
