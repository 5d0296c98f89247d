// What the reader of tables takes for columns, rows and numbers, and what it says about that.
#include "support/reading.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

struct Table_reading {
  /// One for each shape; `no_point` if it has none.
  std::vector<Point> points;
  std::vector<std::string> columns;
  std::vector<std::string> notes;
  std::vector<std::string> flaws;
};

constexpr Point no_point = {-999, -999};

Table_reading table_reading(const std::string& text,
                            const std::optional<std::string>& geometry = {}) {
  io::Source_options options = named("a.csv");
  options.geometry_column = geometry;
  const io::Layout layout = read(options, text);
  Table_reading result = {{}, layout.geometry_columns, {}, {}};
  for (const Shape& shape : layout.shapes.all())
    result.points.push_back(shape.points.empty() ? no_point
                                                 : layout.units.to_user(shape.points[0]));
  for (const Diagnostic& note : layout.notes) result.notes.push_back(note.message);
  for (const Diagnostic& flaw : layout.warnings) result.flaws.push_back(flaw.message);
  return result;
}

void expect_plain_points(const std::string& text, const std::vector<Point>& points) {
  SCOPED_TRACE(text);
  const Table_reading table = table_reading(text);
  EXPECT_EQ(table.points, points);
  EXPECT_THAT(table.notes, IsEmpty());
  EXPECT_THAT(table.flaws, IsEmpty());
}

TEST(TableColumns, AWeakGuessIsNoted) {
  for (const auto& [x, y] : {std::pair<std::string, std::string>{"pos_x", "pos_y"},
                             {"E", "N"},
                             {"wind_east", "wind_north"}}) {
    const std::string names = x + ',' + y;
    const Table_reading table = table_reading("id," + names + "\n1,3,4");
    EXPECT_THAT(table.points, ElementsAre(Point{3, 4}));
    EXPECT_THAT(table.columns, ElementsAre(x, y));
    EXPECT_THAT(table.notes, ElementsAre(HasSubstr("'" + names + "', which is a guess")));
    EXPECT_THAT(table_reading("id," + names + "\n1,3,4", names).notes, IsEmpty());
  }
  for (const std::string names :
       {"POINT_X,POINT_Y", "X Coord,Y Coord", "pickup_lon,pickup_lat", "x (m),y (m)"})
    expect_plain_points(names + "\n3,4", {{3, 4}});
}

TEST(TableColumns, AGuessIsRefusedWhereOthersFitAsWell) {
  EXPECT_THAT(error_of(named("a.csv"), "site,E,N,count_x,count_y\na,385000,6672000,3,4"),
              HasSubstr("--geometry: 'count_x,count_y' or 'E,N'"));
  expect_plain_points("x,y,E,N\n3,4,210,7", {{3, 4}});
  expect_plain_points("name_x,name_y,x,y\na,b,3,4", {{3, 4}});
  expect_plain_points("hemisphere,N,E\nx,y,z\n3,4,5", {{3, 4}});
}

TEST(TableColumns, NorthBeforeEastIsNoted) {
  const std::string text = "name,lat,lon,x,y,Northing,Easting\na,60.17,24.94,1,2,3,4";
  const Table_reading table = table_reading(text, "lat,lon");
  EXPECT_THAT(table.points, ElementsAre(Point{60.17, 24.94}));
  EXPECT_THAT(table.notes,
              ElementsAre(HasSubstr("mirrors the map; unless that is meant, give 'lon,lat'")));
  EXPECT_THAT(table_reading(text, "northing,easting").notes,
              ElementsAre(HasSubstr("'Easting,Northing'")));
  EXPECT_THAT(table_reading(text, "lon,lat").notes, IsEmpty());
}

TEST(TableColumns, AHeaderOutweighsOneOddCell) {
  for (const std::string odd :
       {"Multifamily (2-4 units)", "Point (2 of 3)", "POINT (7 7)", "Polygon empty"}) {
    expect_plain_points("id,use,x,y\n1,House,0,0\n2," + odd + ",10,0\n3,Shop,5,8",
                        {{0, 0}, {10, 0}, {5, 8}});
    expect_plain_points("use,x,y\n" + odd + ",0,0\n,10,0", {{0, 0}, {10, 0}});
    expect_plain_points("use,wkt\n" + odd + ",POINT (0 0)\nShop,POINT (10 0)", {{0, 0}, {10, 0}});
  }
  expect_plain_points("use,x,y\nMultifamily (2-4),0,0\nMultifamily (5+),10,0", {{0, 0}, {10, 0}});
  expect_plain_points("geometry,x,y\nround,3,4", {{3, 4}});
  EXPECT_THAT(table_reading("subject,wkt\ngeometry,\nart,POINT (1 2)").points,
              ElementsAre(no_point, Point{1, 2}));
}

TEST(TableColumns, AColumnOfGeometryComesBeforeCoordinates) {
  expect_plain_points("x,y,shape\n1,2,POINT (3 4)", {{3, 4}});
  EXPECT_THAT(table_reading("x,y,spot\n1,2,\n1,2,POINT (3 4)\n1,2,POINT (5 6)").columns,
              ElementsAre("spot"));
  EXPECT_THAT(table_reading("x,y,shape\n1,2,\n1,2,POINT (3 4)").columns, ElementsAre("shape"));
  EXPECT_THAT(table_reading("x,y,wkt\n1,2,POINT (3 4)", "x,y").points, ElementsAre(Point{1, 2}));
}

TEST(TableRows, AHashStartsARowOnlyIfItsGeometryParses) {
  const std::vector<Point> both = {{0, 0}, {10, 0}};
  for (const std::string comment : {"#checked in May", "# east field, second visit, unchecked",
                                    "#a,b", "#a,b,c", "# checked, 2024-05-01, 2024-06-01",
                                    "# she said, \"no", "#", "## x, y", "# geometry, checked"}) {
    expect_plain_points("name,wkt\nwell,POINT (0 0)\n" + comment + "\n#2,\"POINT (10 0)\"", both);
    expect_plain_points("name,x,y\nwell,0,0\n" + comment + "\n# 2,10,0", both);
  }
  expect_plain_points("#exported in May, twice\nname,shape\nwell,POINT (0 0)", {{0, 0}});
  expect_plain_points("name,wkt\n#the, geometry\nwell,POINT (0 0)", {{0, 0}});
  expect_plain_points("# columns: id, x, y\nid,x,y\n1,3,4", {{3, 4}});
  expect_plain_points("# x,y\n3,4\n#5,6", {{3, 4}});
}

TEST(TableRows, ACommentThatMayBeARowIsNoted) {
  EXPECT_THAT(table_reading("n,x,y\n# 1,NA,3\n# a remark,,\nb,1,2").notes,
              ElementsAre(HasSubstr(":2: ")));
  const Table_reading table = table_reading(
      "name,WKT\n1 pump,POINT (0 0)\n#2 pump,\n#3,POINT (1 x)\n(one row),POINT (5 5)");
  EXPECT_THAT(table.points, ElementsAre(Point{0, 0}, Point{5, 5}));
  EXPECT_THAT(table.notes,
              ElementsAre(HasSubstr(":3: the line starts with '#'"), HasSubstr(":4: ")));
  EXPECT_THAT(table.flaws, IsEmpty());
  for (const std::string text :
       {"id,x,y\nA,0,0\n#2,5,1o", "id,x,y\nA,0,0\n#2,5", "id,x,y\nA,0,0\n#2 Main St, Apt 4,5,1",
        "id,wkt\nA,POINT (0 0)\n#2 Main St, Apt 4,POINT (5 1)", "x,y,n\n0,0,a\n########,4,d",
        "x,y,n\n0,0,a\n####,####,d", "x,y,n\n0,0,a\n#SPILL!,4,d"}) {
    const Table_reading noted = table_reading(text);
    EXPECT_THAT(noted.points, ElementsAre(Point{0, 0})) << text;
    EXPECT_THAT(noted.notes, ElementsAre(HasSubstr(":3: the line starts with '#'"))) << text;
  }
}

TEST(TableRows, AmongNamesWithAHashEveryRowKeepsItsNumber) {
  for (const std::string text :
       {"id,x,y\n#1,,\n#checked in May\n# a remark,,\n#2,5,1",
        "color,x,y\n#00ff00,NA,NA\n#0000ff,5,1", "id,wkt\n#1,\n#2,POINT (5 1)"}) {
    const Table_reading table = table_reading(text);
    EXPECT_THAT(table.points, ElementsAre(no_point, Point{5, 1})) << text;
    EXPECT_THAT(table.flaws, ElementsAre(HasSubstr(":2: the row has no geometry"))) << text;
    EXPECT_THAT(table.notes, IsEmpty()) << text;
  }
  for (const std::string text :
       {"id,x,y\n#1,0,0\n#2,5,1o", "id,wkt\n#1,POINT (0 0)\n#2,POINT (1 x)"})
    EXPECT_THAT(error_of(named("a.csv"), text), HasSubstr(":3: expected a number")) << text;
}

TEST(TableRows, UnitsAndSpreadsheetErrorsAreNoGeometry) {
  const Table_reading table =
      table_reading("lon,lat\ndegrees_east,degrees_north\n#N/A,#N/A\n3,4\n5,#DIV/0!");
  EXPECT_THAT(table.points, ElementsAre(no_point, no_point, Point{3, 4}, no_point));
  EXPECT_EQ(table.flaws.size(), 3U);
  EXPECT_THAT(error_of(named("a.csv"), "x,y\n1,2\nm,m"), HasSubstr(":3: expected a number"));
}

TEST(TableRows, AStrayQuoteSwallowsNone) {
  const std::vector<Point> all = {{1, 2}, {3, 4}, {5, 6}, {7, 8}};
  expect_plain_points(
      "lon\tlat\tremarks\n1\t2\t\"big tree\n3\t4\tnone\n5\t6\tabout 5\" wide\n7\t8\tok", all);
  expect_plain_points(
      "name,wkt\n\"big,POINT (1 2)\nb,POINT (3 4)\n5\" pipe,POINT (5 6)\nd,POINT (7 8)", all);
  const Table_reading tabs =
      table_reading("x\ty\tn\n1\t2\t\"big\n3\t4\t-\n5\t6\tabout 5\"\n7\t8\tok");
  EXPECT_EQ(tabs.points, all);
  EXPECT_THAT(tabs.notes, ElementsAre(HasSubstr(":2: a quote would join")));
  const Table_reading commas = table_reading("x,y,n\n1,2,\"was\n3,4,old\"\n7,8,ok");
  EXPECT_THAT(commas.points, ElementsAre(Point{1, 2}, Point{7, 8}));
  EXPECT_THAT(commas.notes, ElementsAre(HasSubstr(":2: a quoted field holds lines")));
}

TEST(TableRows, QuotesAroundARowWithoutGeometryAreNoted) {
  for (const std::string rows : {"0,0,\"a\nNA,NA,6\"", "NA,NA,\"a\n0,0,6\"", "0,0,\"a\n,,6\""})
    EXPECT_THAT(table_reading("x,y,n\n" + rows + "\n3,7,d").notes,
                ElementsAre(HasSubstr(":2: a quoted field holds lines")));
  EXPECT_THAT(table_reading("x\ty\tn\n0\t0\t\"a\nNA\tNA\t6\"\n3\t7\td").points,
              ElementsAre(Point{0, 0}, no_point, Point{3, 7}));
  expect_plain_points("wkt\tn\nPOINT (1 2)\t\"Dear all,\n\tindented\nplain\"", {{1, 2}});
}

TEST(TableRows, AQuoteThatIsNeverClosedIsPlainText) {
  for (const std::string text : {"x,y,n\n1,2,\"big\n3,4,c", "x\ty\tn\n1\t2\t\"\n3\t4\tc",
                                 "n\twkt\n\"big\tPOINT (1 2)\nc\tPOINT (3 4)"}) {
    const Table_reading table = table_reading(text);
    EXPECT_THAT(table.points, ElementsAre(Point{1, 2}, Point{3, 4})) << text;
    EXPECT_THAT(table.notes, ElementsAre(HasSubstr(":2: a quote is not closed"))) << text;
  }
  EXPECT_THAT(table_reading("x\ty\tn\n0\t0\toak\n5\t1\t\"\n9\t9\t\"\n3\t7\telm").points,
              ElementsAre(Point{0, 0}, Point{5, 1}, Point{9, 9}, Point{3, 7}));
  for (const std::string text :
       {"n,wkt\na,\"POINT (1 2)", "n,shape\na,\"POINT (1", "n,wkt\n#1,\"POINT (1", "x,y\n1,\"2"})
    EXPECT_THAT(error_of(named("a.csv"), text), HasSubstr(":2: a quoted field is not closed"))
        << text;
}

TEST(TableRows, AQuotedFieldMayHaveSeveralLines) {
  expect_plain_points("n,wkt\n# 1,\"MULTIPOINT (1 2,\n3 4)\"", {{1, 2}});
  expect_plain_points("wkt,n\n\"MULTIPOINT (1 2,\n3 4)\",\"Big\" one", {{1, 2}});
  expect_plain_points("n\tx\ty\n\"Mill Road\nLeeds\"\t1\t2\nb\t3\t4", {{1, 2}, {3, 4}});
  expect_plain_points("x,y,n\n1,2,\"Mill Road\nLeeds, York, UK\"\n3,4,b", {{1, 2}, {3, 4}});
}

TEST(TableRows, TotalsGetAWarningAndNoGeometry) {
  const std::string rows =
      "station,easting,northing\nFord,451200,5331040\nWeir,452980,5330110\nRidge,450410,5328870\n";
  const Table_reading table = table_reading(rows + "Total,1354590,15990020");
  EXPECT_EQ(table.points.at(3), no_point);
  EXPECT_THAT(table.flaws, ElementsAre(HasSubstr(":5: the row holds the totals")));
  EXPECT_THAT(
      table_reading("n,x,y\na,1,2\nb,2,2\nSubtotal,3,4\nc,5,1\nd,1,1\nSubtotal,6,2\nSum:,9,6")
          .flaws,
      ElementsAre(HasSubstr(":4: "), HasSubstr(":7: "), HasSubstr(":8: ")));
  for (const std::string last :
       {",1354590,15990020", "Summe,1354590,15990020", "Average,451530,5330007"}) {
    const Table_reading unsure = table_reading(rows + last);
    EXPECT_NE(unsure.points.at(3), no_point);
    EXPECT_THAT(unsure.notes, ElementsAre(HasSubstr(":5: the row looks like one of totals")));
  }
  expect_plain_points("x,y\n0,0\n9,0\n0,9\n9,9", {{0, 0}, {9, 0}, {0, 9}, {9, 9}});
  expect_plain_points("brand,x,y\nTotal,1,2\nShell,3,4\nTotal,5,6", {{1, 2}, {3, 4}, {5, 6}});
}

TEST(TableNumbers, OneNumberTellsHowAllAreWritten) {
  expect_plain_points("x\ty\n385123,456\t6672000,123\n385200,100\t6672100,200",
                      {{385123.456, 6672000.123}, {385200.1, 6672100.2}});
  expect_plain_points("x\ty\n1,250\t0,125", {{1.25, 0.125}});
  expect_plain_points("lon\tlat\n24,941\t-60,171", {{24.941, -60.171}});
  expect_plain_points("x;y\n1,250;2.125", {{1.25, 2.125}});
  for (const std::string row : {"451,200\t-5,331,040.5", "451.200\t-5.331.040,5",
                                "451 200\t-5\u00a0331\u00a0040,5", "451'200\t-5'331'040.5"})
    expect_plain_points("x\ty\n" + row, {{451200, -5331040.5}});
  for (const std::string text : {"x\ty\n1,250\t2,500", "x\ty\n1,250.5\t2,5", "x\ty\n12,50.5\t2"})
    EXPECT_THAT(error_of(named("a.tsv"), text), HasSubstr("a comma is ambiguous"));
  EXPECT_THAT(error_of(named("a.csv"), "lon;lat\n24.941.123;60"), HasSubstr("expected a number"));
}

TEST(TableRows, SurviveDamage) {
  expect_damage_is_survived(named("a.csv"),
                            "n,x,y\n\"a\",10.5,20.5\n#2,30.25,-40.5\nTotal,40.75,-20\n");
}

}  // namespace
}  // namespace orthosdg::test
