// Records that KLayout never writes, and damaged files. test/python/test_klayout.py has the rest.
#include "support/reading.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

using testing::HasSubstr;

/// Each number becomes an unsigned integer of the format. A signed one is twice its size, plus 1 if
/// it is negative.
std::string oasis_numbers(const std::vector<std::uint64_t>& numbers) {
  std::string bytes;
  for (std::uint64_t n : numbers) {
    for (; n >= 128; n >>= 7) bytes += static_cast<char>(128 | (n & 127));
    bytes += static_cast<char>(n);
  }
  return bytes;
}

std::string oasis_record(int type, int info, const std::vector<std::uint64_t>& numbers) {
  return std::string{static_cast<char>(type), static_cast<char>(info)} + oasis_numbers(numbers);
}

/// One cell, A, with a unit of a nanometre.
std::string oasis_file(const std::string& records) {
  return "%SEMI-OASIS\r\n" + oasis_numbers({1, 3, '1', '.', '0', 0, 1000, 1, 14, 1, 'A'}) +
         records + '\2';
}

/// On layer 1/0, 3 × 2 at the origin.
std::string repeated_rectangle(const std::vector<std::uint64_t>& repetition) {
  return oasis_record(20, 0x7F, {1, 0, 3, 2, 0, 0}) + oasis_numbers(repetition);
}

Box oasis_extent(const std::string& records) {
  return read(named("a.oas"), oasis_file(records)).shapes.extent();
}

TEST(Oasis, TakesTwoCellsOfOneNameAsOne) {
  const auto cell_number = [](std::uint64_t number) {
    return oasis_numbers({4, 1, 'A', number, 13, number}) +
           oasis_record(20, 0x7B, {1, 0, 3, 2, 20 * number, 0});
  };
  const io::Layout layout = read(named("a.oas"), oasis_file(cell_number(0) + cell_number(1)));
  EXPECT_EQ(layout.shapes.size(), 2U);
  EXPECT_THAT(layout.warnings.at(0).message, HasSubstr("two cells are named 'A'"));
  EXPECT_THAT(error_of(named("a.oas"), oasis_file(oasis_numbers({14, 1, 'A'}))),
              HasSubstr("defined twice"));
}

TEST(Oasis, FindsALayerByItsNameBesideAHugeDatatype) {
  const std::string file = oasis_file(oasis_numbers({11, 1, 'M', 3, 1, 4, 0, 7}) +
                                      oasis_record(20, 0x7B, {1, 0, 3, 2, 0, 0}) +
                                      oasis_record(20, 0x7B, {1, 4'000'000'000, 9, 9, 0, 0}));
  io::Source_options options = named("a.oas");
  options.layer = io::Layer_choice{0, {}, "M"};
  EXPECT_EQ(read(options, file).shapes.extent().high, (Point{3, 2}));
}

TEST(Oasis, ReadsEveryKindOfRepetition) {
  struct Case {
    std::vector<std::uint64_t> repetition;
    std::size_t copies;
    Point farthest;
  };
  // The short form of a displacement is 16 times its length, plus 0 for east or 2 for north.
  for (const auto& [repetition, copies, farthest] :
       std::vector<Case>{{{1, 1, 0, 10, 20}, 6, {20, 20}},
                         {{2, 2, 10}, 4, {30, 0}},
                         {{3, 0, 10}, 2, {0, 10}},
                         {{4, 1, 10, 25}, 3, {35, 0}},
                         {{5, 1, 5, 2, 3}, 3, {25, 0}},
                         {{6, 0, 7}, 2, {0, 7}},
                         {{7, 0, 3, 4}, 2, {0, 12}},
                         {{8, 0, 1, 160, 162}, 6, {10, 20}},
                         {{9, 1, 41, 12}, 3, {20, 12}},
                         {{10, 1, 160, 82}, 3, {10, 5}},
                         {{11, 1, 2, 160, 82}, 3, {20, 10}}}) {
    SCOPED_TRACE(repetition[0]);
    EXPECT_EQ(totals_of(oasis_file(repeated_rectangle(repetition))).area,
              6.0 * static_cast<double>(copies));
    EXPECT_EQ(oasis_extent(repeated_rectangle(repetition)).high, (farthest + Point{3, 2}));
  }
}

TEST(Oasis, CountsCopiesInOnePlaceOnce) {
  // Enough lists for several threads. Each has the offsets 0, 0, 10 and 10.
  std::string records;
  for (std::uint64_t row = 0; row < 200; ++row)
    records += oasis_record(20, 0x7F, {1, 0, 3, 2, 0, 20 * row}) + oasis_numbers({4, 2, 0, 10, 0});
  EXPECT_EQ(totals_of(oasis_file(records)).area, 200 * 2 * 6);
  EXPECT_THAT(error_of({"a.oas", {}, {}, {1 << 20, 1599}}, oasis_file(records)),
              HasSubstr("flattens to 1600 segments"));
}

TEST(Oasis, TakesWhatARecordLeavesOutFromThoseBefore) {
  const std::string again_higher = oasis_record(20, 0x0C, {20, 0});
  EXPECT_EQ(oasis_extent(repeated_rectangle({2, 0, 10}) + again_higher + again_higher).high,
            (Point{13, 12}));
  EXPECT_EQ(
      oasis_extent(repeated_rectangle({2, 0, 10}) + '\x10' + again_higher + again_higher).high,
      (Point{13, 22}));
  EXPECT_THAT(error_of(named("a.oas"), oasis_file(again_higher)),
              HasSubstr("leaves out its layer"));
}

TEST(Oasis, NamesMayComeAfterTheirUse) {
  const std::string use =
      oasis_record(17, 0xF0, {0, 200, 0}) + oasis_numbers({13, 0}) + repeated_rectangle({2, 0, 10});
  EXPECT_EQ(oasis_extent(use + oasis_numbers({3, 1, 'B'})).low, (Point{100, 0}));
  EXPECT_THAT(error_of(named("a.oas"), oasis_file(use)),
              HasSubstr("no CELLNAME record names cell number 0"));
}

TEST(Oasis, SharesTheLimitsOfGdsii) {
  EXPECT_THAT(error_of(named("a.oas"), oasis_file(repeated_rectangle({1, 99998, 99998, 10, 10}))),
              HasSubstr("flattens to 40000000000 segments"));
  EXPECT_THAT(
      error_of(named("a.oas"), oasis_file(repeated_rectangle({2, 0, std::uint64_t{1} << 33}))),
      HasSubstr("32 bits"));
}

TEST(Oasis, DamageGivesALayoutOrAClearError) {
  expect_damage_is_survived(
      named("a.oas"),
      oasis_file(repeated_rectangle({10, 1, 160, 82}) + oasis_record(27, 0x30, {9, 80}) +
                 oasis_record(26, 0xE0, {4, 30, 10}) +
                 oasis_record(22, 0xE0, {2, 5, 0, 2, 40, 60})));
}

}  // namespace
}  // namespace orthosdg::test
