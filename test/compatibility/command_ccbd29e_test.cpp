// Command lines written against release ccbd29e, with what it answered: do not adapt them.
#include "cli/command_fixture.h"
#include "support/gds_stream.h"

namespace orthosdg::test {
namespace {

/// Later releases may add fields.
void expect_fields(const nlohmann::json& found, const std::string& released) {
  const nlohmann::json fields = nlohmann::json::parse(released);
  for (const auto& [name, value] : fields.items()) EXPECT_EQ(found.at(name), value) << name;
}

TEST_F(Command, ReleasedLinesGiveTheReleasedFields) {
  write("a.wkt", "POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))\nPOINT (5 6.5)\n");
  expect_fields(summary("build a.wkt --verify --clip=-1,-1,11,8 --tolerance 0.5 --output a.svg"),
                R"({"sites":9,"generic_calls":0,"valid":true,"coordinates":"integer grid",
                    "grid":0.1,"shapes":2,"area":20,"perimeter":24,"clip":[-1,-1,11,8],
                    "tolerance":0.5,"edges":16})");
  expect_fields(summary("medial-axis - --outside -o a.json", "cat a.wkt |"), R"({"edges":3})");
  expect_fields(summary("compare a.wkt --timeout 60"),
                R"({"agree":true,"sites":9,"edges":16,"stock":"finished","stock_sites":9})");
  expect_fields(features("cells a.wkt").at(1).at("properties"), R"({"shape":1})");
  expect_fields(features("medial-axis a.wkt").at(0).at("properties"),
                R"({"shapes":[0,0],"primary":true})");
  write("a.gds", Gds_stream().cell("A").rectangle(0, 0, 3000, 1000).bytes());
  expect_fields(summary("info a.gds --cell A --layer 1/0 --max-segments 9 --max-bytes 999"),
                R"({"format":"gdsii","top_cells":["A"],"cells":["A"],"layers":["1/0"],
                    "extent":[0,0,3,1],"points":0,"segments":4,"horizontal":2,"vertical":2,
                    "diagonal":0,"other":0})");
  EXPECT_THAT(run("--version").out, testing::StartsWith("orthosdg "));
}

}  // namespace
}  // namespace orthosdg::test
