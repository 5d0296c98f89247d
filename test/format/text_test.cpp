#include "format/text/number_writer.h"
#include "support/reading.h"

#include <gmock/gmock.h>

#include <array>
#include <random>
#include <vector>

namespace orthosdg::test {
namespace {

using testing::HasSubstr;

/// Shapes parted by "|", paths by ";", in the user's units.
std::string listed(const std::string& name, const std::string& bytes) {
  const io::Layout layout = read(named(name), bytes);
  io::Number_writer numbers(layout.units);
  std::string text;
  for (const Shape& shape : layout.shapes.all()) {
    detail::visit_paths(shape, [&](Range<Point> path, detail::Path_role role) {
      text += !is_ring(role) ? "" : role == detail::Path_role::hole ? "hole " : "outer ";
      for (const Point p : path) {
        numbers.append(text, layout.units.to_user(p), {'\0', ',', ' '});
      }
      text += ';';
    });
    text += '|';
  }
  return text;
}

std::string widened(const std::string& ascii, std::size_t width, bool is_big_endian) {
  std::string bytes(ascii.size() * width, '\0');
  for (std::size_t i = 0; i < ascii.size(); ++i)
    bytes[i * width + (is_big_endian ? width - 1 : 0)] = ascii[i];
  return bytes;
}

const std::string clean_cin = "p 1 -2.5\ns 0 0 30 0\n";
const std::string clean_listing = "1,-2.5 ;|0,0 30,0 ;|";

TEST(Text, SpellingsOfOneFileAgree) {
  const std::string commented_geojson =
      "# a\n{\"type\":\"point\",\"coordinates\":[1,-2.5,9]}\r\n"
      "{\"TYPE\":\"LineString\",\"coordinates\":[[0,0],[3e1,0]]} // b";
  for (const std::string& text : std::vector<std::string>{
           clean_cin, "\xef\xbb\xbf" + clean_cin, "p 1 -2.5\r\ns 0 0 30 0\r\n\x1a",
           "p 1 -2.5\r# note\rs 0 0 30 0",
           "\n  # caf\xe9\nP\t+1\t-25E-1 // why\n\nS 0. -0 3e+1\n.0",
           "p\u00a01 \u22122.50 s 0 0 030 0", "\xff\xfe" + widened(clean_cin, 2, false),
           "\xfe\xff" + widened(clean_cin, 2, true), widened(clean_cin, 2, false),
           widened(clean_cin, 2, true), widened(clean_cin, 4, false), widened(clean_cin, 4, true),
           "point(1 -2.5);LineString Z (0 0 7,30 0 8)",
           "SRID=4326;POINTZM(1 -2.5 0 NaN)\nLINESTRING(0 0 1, 30 0 1)", commented_geojson}) {
    EXPECT_EQ(listed("-", text), clean_listing) << text;
  }
}

TEST(Text, DecimalsOfAnyLengthBecomeTheirOwnIntegers) {
  std::mt19937_64 random(1);
  for (std::uint64_t limit = 100; limit <= 10'000'000'000'000'000; limit *= 10) {
    for (const std::size_t places : {1U, 7U, 22U, 23U}) {
      const std::uint64_t steps = random() % (limit * 9 / 10) / 10 * 10 + 7;
      std::string digits = std::string(places, '0') + std::to_string(steps);
      digits.insert(digits.size() - places, ".");
      digits.erase(0, std::min(digits.find_first_not_of('0'), digits.find('.') - 1));
      const io::Layout layout =
          read(named("a.json"), R"({"type":"Point","coordinates":[0, -)" + digits + "]}");
      EXPECT_EQ(layout.shapes[0].points.at(0).y, -static_cast<double>(steps)) << digits;
    }
  }
}

TEST(Text, EmptyFilesHaveNoShapes) {
  for (const char* name : {"a.cin", "a.wkt", "a.geojson", "-"}) {
    EXPECT_EQ(listed(name, ""), "");
    EXPECT_EQ(listed(name, "\xef\xbb\xbf\n# nothing\n"), "");
  }
}

TEST(Text, ErrorsGiveFileLineAndCause) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"a.cin", "p 1 2\ns 1 2 3\ns 1 2 3 4", "a.cin:2: a segment needs 4 numbers, found 3"},
      {"a.cin", "\r\n\r\np 1 nan", "a.cin:3: 'nan' is not a finite number"},
      {"a.cin", "p -inf 1", "a.cin:1: '-inf' is not a finite number"},
      {"a.cin", "p 1e999 1", "a.cin:1: '1e999' is outside the range of doubles"},
      {"a.cin", "p 1,5 2", "a.cin:1: expected a number, found '1,5'; a comma is ambiguous"},
      {"a.cin", "p 1 2 3", "a.cin:1: expected 'p x y' or 's x1 y1 x2 y2', found '3'"},
      {"a.cin", "p 1 \x1b[2J", "found '\\x1b[2J'"},
      {"a.cin", std::string("\xff\xfep\0 ", 5), "a.cin: byte 5: the UTF-16 text is truncated"},
      {"a.wkt", "POINT (1 2)\nPOLYGON ((0 0, 1 0,\n1 1)",
       "a.wkt:3: expected ',' or ')', found the end of the file"},
      {"a.wkt", "POINT (1,5 2,5)", "a.wkt:1: a position has 1 number(s) where 2 are expected"},
      {"a.wkt", "LINESTRING (0 0, 1 1 2 2)", "a position has 4 number(s) where 2 are expected"},
      {"a.wkt", "CIRCULARSTRING (0 0, 1 1, 2 0)", "found 'CIRCULARSTRING'"},
      {"a.json", "{\"type\":\"Point\",\n\"coordinates\":[1,",
       "a.json:2: invalid JSON: syntax error"},
      {"a.json", "{\"type\":\"Point\",\n\"coordinates\":[1,\"2\"]}",
       "a.json:2: feature 0: a position needs two numbers"},
      {"a.json", R"({"type":"Point","coordinates":[1,1e999]})",
       "'1e999' is outside the range of doubles"},
      {"a.json", R"({"type":"Point","coordinates":[1,1234567:123456789]})", "found ':123456789]}'"},
      {"a.json", R"({"type":"LineString","coordinates":[[1,2],3]})", "two numbers, found '3'"},
      {"a.json", R"({"type":"MultiPolygon","coordinates":[[{}]]})",
       "expected an array, found '{}'"},
      {"a.json", R"({"type":"Circle"})", "unknown geometry type 'Circle'"},
      {"a.json", R"({"type":"FeatureCollection"})", "\"features\" is missing"},
      {"a.json", std::string(100000, '['), "nest deeper than the limit of 256"},
      {"a.cin.gz", std::string("\x1f\x8b\x08\0\0\0\0\0\0\3K", 11), "the gzip data is truncated"}};
  for (const auto& [name, text, message] : cases)
    EXPECT_THAT(error_of(named(name), text), HasSubstr(message));
  std::string nest;
  for (int i = 0; i < 100000; ++i) nest += "GEOMETRYCOLLECTION(";
  EXPECT_THAT(error_of(named("a.wkt"), nest), HasSubstr("nest deeper than the limit of 256"));
}

const std::string every_wkt = R"(MULTIPOINT (1 1, (2 2), EMPTY) POLYGON EMPTY
MULTILINESTRING ((0 0, 1 0), (2 0, 3 0))
GEOMETRYCOLLECTION (POINT (5 5), GEOMETRYCOLLECTION (MULTIPOLYGON (((0 0, 9 0, 0 9), (1 1, 2 1, 1 2)), EMPTY))))";

const std::string every_geojson = R"({"type":"FeatureCollection","features":[
{"type":"Feature","id":"a\"b","properties":{"n":1.10,"m":[null,{"é":true}]},"geometry":{"type":"MultiPoint","coordinates":[[1,1],[2,2]]}},
{"type":"Feature","properties":null,"geometry":null},
{"type":"Feature","geometry":{"type":"MultiLineString","coordinates":[[[0,0],[1,0]],[[2,0],[3,0]]]}},
{"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[5,5]},
 {"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[0,9]],[[1,1],[2,1],[1,2]]]]}]}}]})";

TEST(Text, EachGeometryOrFeatureIsOneShape) {
  const std::string expected =
      "1,1 ;2,2 ;||0,0 1,0 ;2,0 3,0 ;|5,5 ;outer 0,0 9,0 0,9 ;hole 1,1 2,1 1,2 ;|";
  EXPECT_EQ(listed("a.wkt", every_wkt), expected);
  EXPECT_EQ(listed("a.geojson", every_geojson), expected);
  const io::Layout layout = read(named("a.geojson"), every_geojson);
  EXPECT_EQ(layout.lines, (std::vector<std::size_t>{2, 3, 4, 5}));
  EXPECT_EQ(layout.features[0].id, R"("a\"b")");
  EXPECT_EQ(layout.features[0].properties, R"({"n":1.10,"m":[null,{"é":true}]})");
}

TEST(Text, OddPropertiesAndNullCoordinatesDoNotStopAFile) {
  const io::Layout layout = read(
      named("a.geojson"),
      "{\"type\":\"Feature\",\"properties\":{\"h\":NaN,\"in\":\"Z\xfcrich\"},\"geometry\":null}\n"
      R"({"type":"Point","coordinates":null} {"type":"Point","coordinates":[1,2]})");
  EXPECT_EQ(layout.features.at(0).properties, R"({"h":null,"in":"Zürich"})");
  EXPECT_EQ(layout.shapes[2].points, (std::vector<Point>{{1, 2}}));
  EXPECT_EQ(layout.warnings.size(), 2U);
}

TEST(Text, ALongCollectionKeepsItsNumbersLinesAndGrid) {
  constexpr std::size_t count = 5000;
  const auto collection = [](const std::map<std::size_t, std::string>& odd_coordinates) {
    std::string text = R"({"type":"FeatureCollection","features":[)";
    for (std::size_t i = 0; i < count; ++i) {
      const auto odd = odd_coordinates.find(i);
      text += std::string(i == 0 ? "" : ",") + "\n" +
              R"({"type":"Point", /* } */ "a":"]", "coordinates":)" +
              (odd == odd_coordinates.end() ? "[" + std::to_string(i) + ",1]" : odd->second) + "}";
    }
    return text + "]}";
  };
  const io::Layout layout =
      read(named("a.geojson"), collection({{2000, "[0.25,1]"}, {4000, "null"}}));
  ASSERT_EQ(layout.shapes.size(), count);
  EXPECT_EQ(layout.shapes[count - 1].points.at(0), (Point{100.0 * (count - 1), 100}));
  EXPECT_EQ(layout.lines.at(3000), 3002U);
  EXPECT_THAT(layout.warnings.at(0).message, HasSubstr(":4002: feature 4000 has null"));
  EXPECT_THAT(error_of(named("a.geojson"), collection({{2500, "[1]"}, {4500, "7"}})),
              HasSubstr("a.geojson:2502: feature 2500"));
}

TEST(Text, ReadsHexWkbInBothByteOrdersAndKeepsTheSrid) {
  const std::string little = "0101000020346C0000000000000000F03F00000000000004C0";
  const std::string big =
      "000000000200000002" + std::string(32, '0') + "403e" + std::string(28, '0');
  EXPECT_EQ(listed("-", little + "\n\\x" + big), clean_listing);
  EXPECT_THAT(read(named("-"), little).crs, HasSubstr("EPSG::27700"));
  EXPECT_EQ(read(named("a.wkt"), little + "\nSRID=4326;POINT (1 2)").crs_changes.at(0).first_shape,
            1U);
  EXPECT_THAT(error_of(named("a.wkt"), little.substr(0, 44)), HasSubstr("a.wkt:1: the hex WKB"));
}

TEST(Text, ALongFileKeepsItsOrderItsRecordsAndItsLineNumbers) {
  constexpr std::size_t count = 20'000;
  std::string wkt;
  std::string sites;
  for (std::size_t i = 0; i < count; ++i) {
    wkt += "GEOMETRYCOLLECTION (\nPOINT (" + std::to_string(i) + " 0.5),\nPOINT (1 2))\n";
    sites += "s " + std::to_string(i) + " 0.5\n1 2\n";
  }
  for (const auto& [name, text, lines] :
       {std::tuple("a.wkt", wkt, std::size_t{3}), std::tuple("a.cin", sites, std::size_t{2})}) {
    const io::Layout layout = read(named(name), text);
    ASSERT_EQ(layout.shapes.size(), count);
    for (Index i = 0; i < count; ++i) {
      ASSERT_EQ(layout.units.to_user(layout.shapes.paths_of(i)[0][0]), (Point{1.0 * i, 0.5}));
      ASSERT_EQ(layout.lines[i], 1 + lines * i);
    }
    EXPECT_THAT(error_of(named(name), (text + "oops\n").append(text)),
                HasSubstr(":" + std::to_string(lines * count + 1) + ":"));
  }
}

TEST(Text, GisFormatsAreRecognised) {
  EXPECT_THAT(error_of(named("my map.shp"), "x"),
              HasSubstr("my map.shp: this is a Shapefile, which needs GDAL"));
  EXPECT_THAT(error_of(named("-"), "SQLite format 3"), HasSubstr("GeoPackage"));
  EXPECT_THAT(error_of(named("-"), "PAR1"), HasSubstr("Parquet"));
  EXPECT_THAT(error_of(named("a.dxf"), "x"), HasSubstr("DXF"));
}

TEST(Text, SurvivesDamage) {
  expect_damage_is_survived(named("a.cin"), clean_cin + clean_cin);
  expect_damage_is_survived(named("a.wkt"), every_wkt);
  expect_damage_is_survived(named("a.geojson"), every_geojson);
}

TEST(DecimalGrid, HoldsTheWrittenValuesExactly) {
  const auto first_point = [](const std::string& text, double step) {
    const io::Layout layout = read(named("a.cin"), text);
    EXPECT_EQ(layout.units.is_grid() ? layout.units.to_user(1.0) : 0, step) << text;
    return layout.shapes[0].points[0];
  };
  EXPECT_EQ(first_point("p 0.1 -0.305", 0.001), (Point{100, -305}));
  EXPECT_EQ(first_point("p 100 2000.000", 1), (Point{100, 2000}));
  EXPECT_EQ(first_point("p 900719925474099.2 900719925474099.1", 0.1), (Point{0x1p53, 0x1p53 - 1}));
  EXPECT_EQ(first_point("p 3e40 1e39", 1e39), (Point{30, 1}));
  EXPECT_EQ(first_point("p 900719925474099.3 0e99999999999999999999", 0),
            (Point{900719925474099.3, 0}));
  EXPECT_EQ(first_point("p 0.30000000000000004 1", 0), (Point{0.30000000000000004, 1}));
  EXPECT_EQ(first_point("p 1e-10 1e10", 0), (Point{1e-10, 1e10}));
}

TEST(DecimalGrid, PrintsWhatWasRead) {
  EXPECT_EQ(listed("a.cin", "s -0.001 1234.5 0.07 -12"), "-0.001,1234.5 0.07,-12 ;|");
}

}  // namespace
}  // namespace orthosdg::test
