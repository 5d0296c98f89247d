#include "cli/command_fixture.h"
#include "support/gds_stream.h"

#include <cmath>

namespace orthosdg::test {
namespace {

TEST_F(Command, RefusesBadUsage) {
  EXPECT_THAT(run("--help").out, HasSubstr("orthosdg build chip.gds"));
  EXPECT_THAT(run("cells --help").out, HasSubstr("Examples:"));
  write("a.wkt", "LINESTRING (0 0, 1 0)");
  expect_refusal("", "Usage:");
  expect_refusal("build", "INPUT is required");
  expect_refusal("build none.cin", "none.cin: cannot open");
  expect_refusal("build .", "cannot read");
  expect_refusal("build a.wkt -o a.png", "unknown output format");
  expect_refusal("build a.wkt -o a.wkt", "would replace the input");
  expect_refusal("build a.wkt -o none/a.svg", "none/a.svg: cannot write");
  expect_refusal("build a.wkt --clip 0,0,0,1", "x0 < x1");
  expect_refusal("build a.wkt --tolerance nan", "a positive number");
  expect_refusal("build a.wkt --layer 1/2/3", "such as 68/20");
  expect_refusal("build a.wkt --layer 68/20", "only to GDSII");
  expect_refusal("medial-axis a.wkt", "use --outside");
}

TEST_F(Command, AFailedRunLeavesTheOutputAlone) {
  write("out.geojson", "precious");
  write("bad.cin", "p 0 0\np 1 x");
  write("overlap.wkt",
        "POINT (9 9)\nPOLYGON ((0 0, 2 0, 2 2, 0 2))\n\nPOLYGON ((1 1, 3 1, 3 3, 1 3))");
  expect_refusal("build bad.cin -o out.geojson", "bad.cin:2: expected a number, found 'x'");
  expect_refusal("cells --strict overlap.wkt -o out.geojson",
                 "overlap.wkt:4: shapes 1 and 2 overlap near (");
  expect_refusal("medial-axis --strict overlap.wkt -o out.geojson", "shape 1 starts on line 2");
  expect_refusal("build " + sample_layout + " -o out.geojson --tolerance 1e-15",
                 "give a larger --tolerance");
  expect_refusal("build " + sample_layout + " -o out.geojson",
                 "out.geojson: cannot write: File too large", "ulimit -f 2;");
  EXPECT_EQ(contents("out.geojson"), "precious");
  for (const auto& entry : std::filesystem::directory_iterator(path("")))
    EXPECT_THAT(entry.path().filename(), Not(HasSubstr("orthosdg")));
  EXPECT_EQ(summary("build overlap.wkt")["shapes"], 3);
}

TEST_F(Command, ReportsAFullDisk) {
  std::filesystem::create_symlink("/dev/full", path("full.svg"));
  expect_refusal("build " + sample_layout + " -o full.svg", "No space left");
}

TEST_F(Command, BombsAreRefusedUnderAMemoryCap) {
  const std::string cap = "ulimit -v 150000;";
  Gds_stream gds;
  gds.cell("A")
      .rectangle(0, 0, 1, 1)
      .cell("B")
      .array("A", 30000, 30000, {0, 0, 60000, 0, 0, 60000});
  write("bomb.gds", gds.bytes());
  expect_refusal("build bomb.gds", "flattens to 3600000000 segments", cap);
  expect_refusal("build bomb.gds --max-segments 4000000000", "out of memory", cap);
  const std::string inflate =
      "head -c 50000000 /dev/zero | gzip >part; for i in $(seq 50); do cat part; done "
      ">bomb.cin.gz;";
  expect_refusal("build bomb.cin.gz", "decompressed size is over the limit of 2147483648 bytes",
                 inflate + cap);
  Gds_stream mesh;
  mesh.cell("H").rectangle(0, 0, 100000, 4).cell("V").rectangle(0, 0, 4, 100000).cell("MESH");
  mesh.array("H", 1, 10000, {0, 0, 0, 0, 0, 100000}).array("V", 10000, 1, {0, 0, 100000, 0, 0, 0});
  write("mesh.gds", mesh.bytes());
  expect_refusal("build mesh.gds", "merging could make more segments than the limit", cap);
  expect_refusal("build zeros.json", "expected a GeoJSON object, found '0'",
                 "(echo [; yes 0, | head -c 30000000; echo 0]) >zeros.json;" + cap);
  write("deep.geojson", std::string(5'000'000, '['));
  expect_refusal("build deep.geojson", "nest deeper", cap);
}

}  // namespace
}  // namespace orthosdg::test
