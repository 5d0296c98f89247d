#include "cli/command_fixture.h"
#include "support/corpus.h"
#include "support/gds_stream.h"
#include "support/sketch.h"

#include <cmath>

namespace orthosdg::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

const std::string sample = "'" ORTHOSDG_SAMPLES "/layout.wkt'";

TEST_F(Command, VerifiesTheCorpus) {
  const auto files = corpus_files(800'000);
  EXPECT_FALSE(files.empty());
  for (const std::filesystem::path& file : files) {
    const json result = summary("build --verify '" + file.string() + "'");
    EXPECT_EQ(result["valid"], true) << file;
    EXPECT_TRUE(result["generic_calls"] == 0 ||
                summary("info '" + file.string() + "'")["other"] != 0)
        << file;
  }
}

TEST_F(Command, BuildsFromAPipeAndFromGzip) {
  write("a.cin", "s 0 0 4 0\ns 2 -2 2 2\n");
  for (const char* source :
       {"cat a.cin |", "gzip -c a.cin |", "(head -1 a.cin | gzip; tail -1 a.cin | gzip) |"}) {
    const json result = summary("build - --verify", source);
    EXPECT_EQ(result["sites"], 9);
    EXPECT_EQ(result["generic_calls"], 0);
    EXPECT_EQ(result["valid"], true);
    EXPECT_GT(result["seconds"], 0);
  }
  EXPECT_FALSE(summary("build a.cin").contains("valid"));
  EXPECT_THAT(run("build a.cin").out, HasSubstr("sites: 9\n"));
}

TEST_F(Command, DrawsTheSmallestInputs) {
  for (const auto& [text, sites] : {std::pair{"", 0},
                                    {"p 1 1", 1},
                                    {"s 1 1 1 1", 1},
                                    {"p 0 0 p 0 1", 2},
                                    {"s 0 0 1 0 s 1 0 0 0", 3}}) {
    write("a.cin", text);
    for (const std::string verb : {"build", "cells", "medial-axis --outside"}) {
      for (const char* output : {"a.svg", "a.geojson", "a.wkt"}) {
        EXPECT_EQ(summary(verb + " a.cin --verify -o " + output)["sites"], sites);
        EXPECT_THAT(contents(output), Not(testing::ContainsRegex("nan|inf")));
      }
      EXPECT_TRUE(json::accept(contents("a.geojson")));
    }
  }
}

TEST_F(Command, DrawsParabolasAsBezierCurvesInTheInputsUnits) {
  write("<a&b>.cin", "s -0.4 0 0.4 0\np 0 0.2");
  summary("build '<a&b>.cin' -o a.svg --clip=-1,-1,1,1");
  EXPECT_THAT(contents("a.svg"), testing::ContainsRegex("M-?0.4 0.5Q0 -0.3 -?0.4 0.5"));
  EXPECT_THAT(contents("a.svg"), HasSubstr("<title>&lt;a&amp;b&gt;.cin</title>"));
  EXPECT_THAT(contents("a.svg"), HasSubstr("least clearance"));
}

TEST_F(Command, EdgesCarryClearanceAndSites) {
  write("a.cin", "s -4 0 4 0\np 0 2");
  int arcs = 0;
  for (const json& feature : features("build a.cin --tolerance 0.001 --clip -9,-9,9,9")) {
    const json& points = feature["geometry"]["coordinates"];
    if (points.size() == 2) continue;
    ++arcs;
    EXPECT_EQ(feature["properties"]["clearance"], 1);
    EXPECT_THAT(feature["properties"]["shapes"], testing::UnorderedElementsAre(0, 1));
    EXPECT_THAT(feature["properties"]["sites"],
                testing::UnorderedElementsAre(json{0, 2}, json{-4, 0, 4, 0}));
    for (const json& p : points) EXPECT_NEAR(p[1], 1 + std::pow(p[0].get<double>(), 2) / 4, 1e-12);
    EXPECT_GT(points.size(), 60U);
  }
  EXPECT_EQ(arcs, 1);
}

TEST_F(Command, CellsKeepTheirFeaturesIdsAndProperties) {
  write("a.geojson", R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},
    {"type":"Feature","id":"</a>","properties":{"name":"\"x\"\n","shape":"oval"},"geometry":{"type":"Point","coordinates":[0,0]}},
    {"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[0.2,0]}}]})");
  const json cells = features("cells a.geojson --clip 0,0,1.1,1");
  ASSERT_EQ(cells.size(), 2U);
  EXPECT_EQ(cells[0]["id"], "</a>");
  EXPECT_EQ(cells[0]["properties"],
            json::parse(R"({"shape":1,"name":"\"x\"\n","input_shape":"oval"})"));
  EXPECT_EQ(cells[1]["id"], 7);
  EXPECT_EQ(cells[1]["geometry"],
            json::parse(
                R"({"type":"Polygon","coordinates":[[[0.1,0],[1.1,0],[1.1,1],[0.1,1],[0.1,0]]]})"));
}

TEST_F(Command, ItsOwnCellsReadBackAsATiling) {
  for (const std::string output : {"cells.wkt", "cells.geojson"}) {
    summary(("cells " + sample).append(" --clip=-5,-5,45,35 -o ").append(output));
    const json again = summary("cells " + output);
    EXPECT_EQ(again["shapes"], 8);
    EXPECT_NEAR(again["area"], 2000, 1e-9);
  }
}

TEST_F(Command, GivesTheMedialAxisOfGdsiiInMicrons) {
  write("a.gds",
        Gds_stream().cell("A").rectangle(0, 0, 3000, 1000).rectangle(3000, 0, 5000, 1000).bytes());
  const json result = summary("medial-axis a.gds -o a.wkt");
  EXPECT_EQ(result["shapes"], 1);
  EXPECT_EQ(result["area"], 5);
  EXPECT_EQ(result["perimeter"], 12);
  EXPECT_EQ(result["edges"], 5);
  EXPECT_THAT(contents("a.wkt"),
              testing::AnyOf(HasSubstr("(0.5 0.5,4.5 0.5)"), HasSubstr("(4.5 0.5,0.5 0.5)")));
  EXPECT_EQ(summary("medial-axis a.gds --outside")["edges"], 0);
}

TEST_F(Command, InfoCountsDecimalDiagonalsAndListsLayers) {
  write("a.cin", "s 0.1 0.2 0.3 0.4\ns 0 0 1 0\ns 0 0 0 1\ns 5 0 6 2\np 0 -1");
  EXPECT_EQ(summary("info a.cin"),
            json::parse(R"({"format":"cin","coordinates":"integer grid","grid":0.1,"shapes":5,
    "extent":[0,-1,6,2],"points":1,"segments":4,"horizontal":1,"vertical":1,"diagonal":1,"other":1})"));
  write("a.gds", gds_showcase());
  EXPECT_EQ(summary("info a.gds"), json::parse(R"({"format":"gdsii","top_cells":["TOP","TURNED"],
    "cells":["PAIR","PARTS","TOP","TURNED"],"layers":["1/0","2/0"]})"));
  EXPECT_EQ(summary("info a.gds --cell TOP --layer 1/0")["other"], 0);
}

TEST_F(Command, ComparesWithTheStockTraits) {
  write("a.cin", text_of(routed_layer(2000, 1)));
  const json result = summary("compare a.cin");
  EXPECT_EQ(result["agree"], true);
  EXPECT_GT(result["speed_ratio"], 0);
  write("bus.cin", text_of(bus(5000)));
  const Outcome slow = run("compare bus.cin --timeout 1");
  EXPECT_EQ(slow.exit_code, 1);
  EXPECT_THAT(slow.out, HasSubstr("stock: did not finish in 1 s"));
}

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
  expect_refusal("build a.wkt --layer 68", "such as 68/20");
  expect_refusal("build a.wkt --layer 68/20", "only to GDSII");
  expect_refusal("medial-axis a.wkt", "use --outside");
}

TEST_F(Command, AFailedRunLeavesTheOutputAlone) {
  write("out.geojson", "precious");
  write("bad.cin", "p 0 0\np 1 x");
  write("overlap.wkt",
        "POINT (9 9)\nPOLYGON ((0 0, 2 0, 2 2, 0 2))\n\nPOLYGON ((1 1, 3 1, 3 3, 1 3))");
  expect_refusal("build bad.cin -o out.geojson", "bad.cin:2: expected a number, found 'x'");
  expect_refusal("cells overlap.wkt -o out.geojson",
                 "overlap.wkt:4: shapes 1 and 2 overlap near (");
  expect_refusal("medial-axis overlap.wkt -o out.geojson", "shape 1 starts on line 2");
  expect_refusal("build " + sample + " -o out.geojson --tolerance 1e-15",
                 "give a larger --tolerance");
  expect_refusal("build " + sample + " -o out.geojson", "out.geojson: cannot write: File too large",
                 "ulimit -f 2;");
  EXPECT_EQ(contents("out.geojson"), "precious");
  for (const auto& entry : std::filesystem::directory_iterator(path("")))
    EXPECT_THAT(entry.path().filename(), Not(HasSubstr("orthosdg")));
  EXPECT_EQ(summary("build overlap.wkt")["shapes"], 3);
}

TEST_F(Command, ReportsAFullDisk) {
  std::filesystem::create_symlink("/dev/full", path("full.svg"));
  expect_refusal("build " + sample + " -o full.svg", "No space left");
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
  write("deep.geojson", std::string(5'000'000, '['));
  expect_refusal("build deep.geojson", "nest deeper", cap);
}

}  // namespace
}  // namespace orthosdg::test
