#include "support/gds_stream.h"
#include "support/reading.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

using testing::HasSubstr;

TEST(Gds, AmbiguityListsTheChoices) {
  EXPECT_THAT(error_of(named("a.gds"), gds_showcase()), HasSubstr("--cell: TOP, TURNED"));
  EXPECT_THAT(error_of({"a.gds", "TOP", {}, {}}, gds_showcase()), HasSubstr("--layer: 1/0, 2/0"));
  EXPECT_THAT(error_of({"a.gds", "TOP", {{9, 9}}, {}}, gds_showcase()),
              HasSubstr("nothing on layer 9/9; choose one with --layer: 1/0, 2/0"));
  EXPECT_THAT(error_of({"a.gds", "top", {}, {}}, gds_showcase()),
              HasSubstr("no cell 'top'; the top cells are: TOP, TURNED"));
}

TEST(Gds, FaultsNameTheirPlaceAndCause) {
  const auto error = [](const Gds_stream& gds) { return error_of(named("a.gds"), gds.bytes()); };
  const auto start = [] { return Gds_stream().cell("A").rectangle(0, 0, 1000, 1000); };
  EXPECT_THAT(error(start().reference("B", {0, 0}).cell("B").reference("A", {0, 0})),
              HasSubstr("cycle: 'A' -> 'B' -> 'A'"));
  EXPECT_THAT(error(start().cell("B").reference("A", {0x7fffffff, 0})),
              HasSubstr("byte 96: coordinate overflow"));
  EXPECT_THAT(error(start().cell("B").reference("A", {0, 0}, {0, 1e60, false})),
              HasSubstr("coordinate overflow"));
  EXPECT_THAT(error(start().cell("A")), HasSubstr("defined twice"));
  EXPECT_THAT(error_of(named("a.gds"), "p 1 2"), HasSubstr("not a GDSII stream"));
  const std::string whole = start().bytes();
  for (std::size_t size = 4; size < whole.size(); ++size)
    EXPECT_THAT(error_of(named("a.gds"), whole.substr(0, size)), HasSubstr("truncated"));
}

TEST(Gds, SmallFlawsGiveAResultAndAWarning) {
  const auto expect = [](const Gds_stream& gds, const std::string& warning) {
    const io::Layout layout = read(named("a.gds"), gds.bytes());
    EXPECT_EQ(totals_of(gds.bytes()).area, 1e6);
    ASSERT_EQ(layout.warnings.size(), 1U);
    EXPECT_THAT(layout.warnings[0].message, HasSubstr(warning));
  };
  const auto start = [] { return Gds_stream().cell("A").rectangle(0, 0, 1000, 1000); };
  expect(start().reference("B", {0, 0}), "byte 160: cell 'A' refers to the missing cell 'B'");
  expect(start().cell("B").array("A", 0, 1, {0, 0, 0, 0, 0, 0}), "no columns");
  expect(start().path(3, 10, {0, 500, 5, 500}), "unknown PATHTYPE 3");
}

TEST(Gds, FlawsOutsideTheChosenCellDoNotMatter) {
  Gds_stream gds;
  gds.cell("A").rectangle(0, 0, 9, 9).cell("B").reference("GONE", {0, 0}).reference("B", {0, 0});
  EXPECT_TRUE(read({"a.gds", "A", {{1, {}}}, {}}, gds.bytes()).warnings.empty());
  EXPECT_EQ(totals_of(gds.bytes(), "A").area, 81);
}

std::string chain(int levels, int copies) {
  Gds_stream gds;
  gds.cell("0").rectangle(0, 0, 1, 1);
  for (int i = 1; i < levels; ++i)
    gds.cell(std::to_string(i)).array(std::to_string(i - 1), copies, 1, {0, 0, copies, 0, 0, 0});
  return gds.bytes();
}

TEST(Gds, LimitsApplyBeforeExpanding) {
  EXPECT_EQ(totals_of(chain(256, 1)).area, 1);
  EXPECT_THAT(error_of(named("a.gds"), chain(257, 1)),
              HasSubstr("nest deeper than the limit of 256"));
  EXPECT_THAT(error_of({"a.gds", "9999", {}, {}}, chain(10000, 1)),
              HasSubstr("nest deeper than the limit of 256"));
  EXPECT_THAT(error_of(named("a.gds"), chain(200, 30000)),
              HasSubstr("raise it with --max-segments"));
  EXPECT_THAT(error_of({"a.gds", {}, {}, {1000, 399}}, chain(3, 10)),
              HasSubstr("flattens to 400 segments, over the limit of 399"));
  EXPECT_EQ(error_of({"a.gds", {}, {}, {1000, 400}}, chain(3, 10)), "no error");
}

TEST(Gds, SurvivesDamage) {
  expect_damage_is_survived({"a.gds", "PAIR", {{2, 0}}, {100000, 10000}}, gds_showcase());
}

}  // namespace
}  // namespace orthosdg::test
