#include "cli/command_fixture.h"
#include "support/gds_stream.h"

namespace orthosdg::test {
namespace {

TEST_F(Command, ChargesWhatRecordsTakeInMemory) {
  // Each unpacks to under 4 MB, and would take over 8 MB.
  std::string points;
  Gds_stream chip;
  chip.cell("A");
  for (int i = 0; i < 50000; ++i) {
    points += "POINT (0 0)\n";
    chip.rectangle(0, 0, 1, 1);
  }
  write("a.wkt", points);
  write("a.gds", chip.bytes());
  for (const std::string name : {"a.wkt", "a.gds"}) {
    expect_refusal("info - --max-bytes 4M",
                   "in memory, its contents are over the limit of 4194304 bytes",
                   "gzip <" + name + " |");
    EXPECT_GE(summary("info - --max-bytes 0.5GiB", "gzip <" + name + " |")["shapes"], 1);
    EXPECT_GE(summary("info --max-bytes 4mb " + name)["shapes"], 1);
  }
}

TEST_F(Command, RefusesABadCountInFewWords) {
  for (const std::string option :
       {"--max-bytes", "--max-segments", "--threads", "--tile-segments"}) {
    for (const std::string value : {"0", "-1", "1.5", "4X", "4Gx", "G", "lots"}) {
      const Outcome outcome = run("cells " + sample_layout + ' ' + option + '=' + value);
      EXPECT_EQ(outcome.exit_code, 2);
      EXPECT_THAT(outcome.err, testing::StartsWith(option + ": expected a positive whole number"));
      EXPECT_LT(outcome.err.size(), 140U);
    }
  }
}

TEST_F(Command, CountsCopiesInOnePlaceOnce) {
  Gds_stream chip;
  chip.cell("C0").rectangle(0, 0, 5000, 5000);
  for (int level = 1; level < 40; ++level) {
    const std::string below = "C" + std::to_string(level - 1);
    chip.cell("C" + std::to_string(level));
    for (int copy = 0; copy < 2; ++copy) chip.array(below, 30000, 30000, {0, 0, 0, 0, 0, 0});
  }
  write("a.gds", chip.bytes());
  EXPECT_EQ(summary("info a.gds --max-segments 4")["area"], 25);
}

}  // namespace
}  // namespace orthosdg::test
