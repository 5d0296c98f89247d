// What a job on many tiles promises at the command line.
#include "cli/command_fixture.h"
#include "cli/status_line.h"
#include "support/gds_stream.h"
#include "support/sketch.h"

#include <csignal>

namespace orthosdg::test {
namespace {

class Long_run : public Command {
 protected:
  Long_run() { write("a.cin", text_of(routed_layer(6000, 1))); }

  std::ptrdiff_t files_besides_the_logs() const {
    return std::distance(std::filesystem::directory_iterator(path("")), {}) - 2;
  }
};

TEST_F(Long_run, WritesTheSameBytesOnAnyNumberOfThreads) {
  for (const std::string verb : {"build", "medial-axis", "cells", "borders", "critical-area"}) {
    const std::string job = verb + " a.cin --tile-segments 500";
    EXPECT_GT(summary(job + " --threads 1 -o one.geojson")["tiles"], 4);
    summary(job + " --threads 8 -o many.geojson");
    EXPECT_TRUE(contents("one.geojson") == contents("many.geojson")) << verb;
  }
  expect_refusal("cells a.cin --threads 0", "--threads");
}

TEST_F(Long_run, LeavesTheOutputAloneWhenTheDiskIsFull) {
  write("out.geojson", "precious");
  expect_refusal("build a.cin --tile-segments 500 -o out.geojson", "out.geojson", "ulimit -f 64;");
  EXPECT_EQ(contents("out.geojson"), "precious");
  EXPECT_EQ(files_besides_the_logs(), 2);
}

TEST_F(Long_run, LeavesTheOutputAloneWhenInterrupted) {
  write("a.gds", Gds_stream()
                     .cell("VIA")
                     .rectangle(0, 0, 5, 5)
                     .cell("TOP")
                     .array("VIA", 2000, 2000, {0, 0, 20000, 0, 0, 20000})
                     .bytes());
  write("out.wkt", "precious");
  const Outcome outcome = run("cells a.gds -o out.wkt", "timeout --preserve-status -s TERM 0.5");
  EXPECT_EQ(outcome.exit_code, 128 + SIGTERM);
  EXPECT_EQ(contents("out.wkt"), "precious");
  EXPECT_EQ(files_besides_the_logs(), 3);
}

TEST_F(Long_run, TakesTheChildOfCompareWithIt) {
  // The child is stopped, so that it cannot just finish. It may stay as a zombie.
  write("interrupt.sh", R"sh(
    "$@" & parent=$!
    for try in $(seq 3000); do
      child=$(grep -ls "^PPid:.$parent\$" /proc/[0-9]*/status | cut -d/ -f3)
      [ -n "$child" ] && break
      sleep 0.01
    done
    [ -n "$child" ] && sleep 0.02 && kill -STOP "$child" && kill -TERM $parent || exit 1
    for try in $(seq 500); do
      grep -qs '^State:.[^ZX]' "/proc/$child/status" || exit 0
      sleep 0.01
    done
    kill -KILL "$child"
    exit 3)sh");
  write("b.cin", text_of(routed_layer(30000, 1)));
  EXPECT_EQ(run("compare b.cin", "sh interrupt.sh").exit_code, 0);
}

TEST(StatusLine, ShowsTheShareDoneAndTheTimeLeft) {
  EXPECT_EQ(cli::status_text("reading", 0, 5), "reading");
  EXPECT_EQ(cli::status_text("merging", 0.5, 0.1), "merging 50%");
  EXPECT_EQ(cli::status_text("merging", 0.25, 10), "merging 25%, 30 s left");
  EXPECT_EQ(cli::status_text("merging", 0.1, 20), "merging 10%, 3 min left");
}

}  // namespace
}  // namespace orthosdg::test
