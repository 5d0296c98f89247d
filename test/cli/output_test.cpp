#include "cli/command_fixture.h"
#include "support/gds_stream.h"

#include <cmath>

namespace orthosdg::test {
namespace {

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

TEST_F(Command, SpellsOutWhatXmlCannotHold) {
  const std::string name = "a\xef\xbf\xbf\xef\xbf\xbe\xef\xbf\xbd.cin";
  write(name, "p 0 0\np 0 2");
  for (const std::string output : {"a.svg", "a.lyrdb"}) {
    summary("borders " + name + " -o " + output);
    EXPECT_THAT(contents(output), HasSubstr(R"(a\xef\xbf\xbf\xef\xbf\xbe)"
                                            "\xef\xbf\xbd.cin<"));
  }
}

TEST_F(Command, DrawsTheCurveOfAnyRadii) {
  write("a.cin", "p 0 0\np 0 2");
  for (const auto& [radius, x] :
       {std::pair{"1e308", "456"}, {"1.75e308", "408.5"}, {"5e-324", "76"}}) {
    summary(std::string("critical-area a.cin -o a.svg --radii ") + radius);
    const std::string curve = contents("a.svg").substr(0, contents("a.svg").find("heat-map"));
    EXPECT_THAT(curve, Not(testing::ContainsRegex("nan|inf")));
    EXPECT_THAT(curve, HasSubstr(std::string("cx=\"") + x + '"'));
  }
}

TEST_F(Command, DoesNotReplaceTheFileOnStandardInput) {
  write("a.wkt", "POINT (0 0)");
  expect_refusal("cells - -o a.wkt < a.wkt", "would replace the input");
  write("limit.wkt", "POLYGON ((-1 -1,1 -1,0 1))");
  expect_refusal("cells a.wkt --within - -o limit.wkt < limit.wkt", "would replace the input");
  EXPECT_EQ(contents("a.wkt"), "POINT (0 0)");
  EXPECT_EQ(summary("cells - -o limit.wkt < a.wkt")["shapes"], 1);
}

TEST_F(Command, LeavesTheOutputAloneWhenTheSummaryFails) {
  write("out.svg", "precious");
  for (const std::string& job :
       {"cells " + sample_layout,
        std::string("critical-area '" ORTHOSDG_SAMPLES "/stack.gds' --stack 68/20,68/44,69/20")}) {
    for (const char* const redirection : {">/dev/full", ">&-"})
      expect_refusal(job + " -o out.svg " + redirection, "cannot write the summary");
  }
  EXPECT_EQ(contents("out.svg"), "precious");
  // The others are the two logs.
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path("")), {}), 3);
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
    summary(("cells " + sample_layout).append(" --clip=-5,-5,45,35 -o ").append(output));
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

}  // namespace
}  // namespace orthosdg::test
