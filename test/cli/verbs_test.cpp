#include "cli/command_fixture.h"
#include "support/corpus.h"
#include "support/gds_stream.h"
#include "support/sketch.h"

#include <cmath>

namespace orthosdg::test {
namespace {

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

TEST_F(Command, VerifiesAtTheLowEndOfDoubles) {
  // The last line starts a rounding off the one before it.
  write("thin.wkt", R"(POINT (1.5e-299 1.1e-298)
    LINESTRING (4.949747468305837e-300 3.8890872965260114e-299, -2.2627416997969512e-299 9.192388155425118e-299)
    LINESTRING (-8.912280511076112e-300 6.554861907945616e-299, 1.3435028842544413e-299 1.0677312395916868e-298))");
  EXPECT_EQ(summary("build thin.wkt --tolerance 1e-301 --verify -o a.wkt")["valid"], true);
  write("subnormal.wkt",
        "POLYGON ((7e-316 2.1e-315, 5.6e-315 5.6e-315, -1.4e-315 4.2e-315, -2.8e-315 4.2e-315))");
  EXPECT_EQ(summary("medial-axis subnormal.wkt --verify -o a.wkt")["valid"], true);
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

TEST_F(Command, EverySummaryHasTheFieldsOfTheManual) {
  write("a.wkt", "POLYGON ((1 1, 2 1, 2 2, 1 2))\nPOLYGON ((4 1, 6 1, 6 2, 4 2))");
  write("block.wkt", "POLYGON ((0 0, 9 0, 9 3, 0 3))");
  const std::string chip = "'" ORTHOSDG_SAMPLES "/stack.gds'";
  const std::string graph = "sites seconds generic_calls tiles ";
  const std::string input = "coordinates grid shapes area perimeter ";
  const std::string start = graph + "untiled_because " + input;
  const std::string shorts = "least_spacing radii critical_area peak average_critical_area ";
  const std::string stack = graph + "nets clip " + shorts + "warnings by_layer ";
  for (const auto& [job, expected] : std::vector<std::pair<std::string, std::string>>{
           {"build a.wkt", start + "warnings "},
           {"build a.wkt -o b.wkt", start + "clip tolerance edges warnings "},
           {"medial-axis a.wkt", start + "clip tolerance edges warnings "},
           {"centerline a.wkt", start + "clip tolerance centerlines length warnings "},
           {"borders a.wkt", start + "clip tolerance borders least_spacing warnings "},
           {"cells a.wkt", start + "clip tolerance warnings "},
           {"cells a.wkt --enclosures block.wkt", start + "clip tolerance warnings "},
           {"critical-area a.wkt", start + "clip " + shorts + "warnings "},
           {"critical-area " + chip + " --stack 68/20,68/44,69/20",
            stack + input + "single_cut_vias "},
           {"critical-area " + chip + " --stack 68/20",
            stack + "untiled_because " + input + "single_cut_vias "},
           {"info a.wkt",
            "format " + input + "extent points segments horizontal vertical diagonal other "}}) {
    const auto fields = nlohmann::ordered_json::parse(run(job + " --json").out);
    std::string names;
    for (const auto& field : fields.items()) names += field.key() + " ";
    EXPECT_EQ(names, expected) << job;
  }
}

TEST_F(Command, AStackSumsTheFiguresOfItsConductors) {
  const std::string chip = "'" ORTHOSDG_SAMPLES "/stack.gds'";
  const json stack = summary("critical-area " + chip + " --stack 68/20,68/44,69/20");
  const json lower = summary("info " + chip + " --layer 68/20");
  const json upper = summary("info " + chip + " --layer 69/20");
  EXPECT_EQ(stack["grid"], lower["grid"]);
  for (const char* const name : {"shapes", "area", "perimeter"})
    EXPECT_DOUBLE_EQ(stack[name], lower[name].get<double>() + upper[name].get<double>()) << name;
}

TEST_F(Command, TheOnlyEnclosureSaysWhyItWasNotCut) {
  std::string points;
  for (int i = 0; i < 400; ++i)
    points += "p " + std::to_string(i % 20 * 10) + " " + std::to_string(i / 20 * 10) + "\n";
  write("a.cin", points);
  write("block.wkt", "POLYGON ((5 5, 25 5, 25 25, 5 25))");
  EXPECT_EQ(summary("cells a.cin --enclosures block.wkt --tile-segments 50")["untiled_because"],
            "the input is smaller than two tiles");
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

}  // namespace
}  // namespace orthosdg::test
