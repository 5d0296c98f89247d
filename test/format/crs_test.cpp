#include "format/text/crs.h"

#include "support/reading.h"

namespace orthosdg::test {
namespace {

std::string crs_member(const std::string& name) {
  return R"({"type":"name","properties":{"name":")" + name + "\"}}";
}

TEST(Crs, HasOneNameForAllItsSpellings) {
  for (const char* const name :
       {"EPSG:32635", "epsg:32635", "urn:ogc:def:crs:EPSG::32635",
        "urn:x-ogc:def:crs:EPSG:6.6:32635", "http://www.opengis.net/def/crs/EPSG/0/32635",
        "http://www.opengis.net/gml/srs/epsg.xml#32635", "+init=epsg:32635"})
    EXPECT_EQ(io::crs_name(crs_member(name)), "EPSG:32635") << name;
  EXPECT_EQ(io::crs_name(R"({"type":"EPSG","properties":{"code":32635}})"), "EPSG:32635");
  for (const char* const name : {"OGC:CRS84", "urn:ogc:def:crs:OGC:1.3:CRS84", "CRS:84"})
    EXPECT_EQ(io::crs_name(crs_member(name)), "EPSG:4326") << name;
  EXPECT_NE(io::crs_name(crs_member("ESRI:32635")), "EPSG:32635");
}

TEST(Crs, HoldsForAllInsideItsObject) {
  const std::string point = R"({"type":"Feature","geometry":{"type":"Point","coordinates":[1,2])";
  std::string text =
      R"({"type":"FeatureCollection","crs":)" + crs_member("EPSG:3067") + R"(,"features":[)";
  for (int i = 0; i < 4000; ++i) {
    const std::string own = i == 3000 ? "EPSG:4326" : "urn:ogc:def:crs:EPSG::3067";
    text +=
        (i == 0 ? "" : ",") + point + (i % 1000 == 0 ? ",\"crs\":" + crs_member(own) : "") + "}}";
  }
  const io::Layout layout = read(named("a.geojson"), text + "]}");
  ASSERT_EQ(layout.crs_changes.size(), 2U);
  EXPECT_EQ(layout.crs_changes[0].first_shape, 3000U);
  EXPECT_EQ(layout.crs_changes[1].first_shape, 3001U);
}

}  // namespace
}  // namespace orthosdg::test
