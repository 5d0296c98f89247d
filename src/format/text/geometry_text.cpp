// Boost.Geometry's reader is not used: in 1.74 it takes neither Z values nor collections, and its
// errors give no place.
#include "format/text/geometry_text.h"

#include "format/text/crs.h"
#include "layout/errors.h"
#include "layout/limits.h"

#include <charconv>
#include <functional>
#include <string>

namespace orthosdg::detail::io {
namespace {

class Wkt_reader {
 public:
  Wkt_reader(Scanner& scanner, Coordinate_parser& coordinates)
      : scanner_(scanner), coordinates_(coordinates) {}

  /// Returns the SRID, or 0 for none.
  std::uint32_t read(Shape& shape) && {
    std::uint32_t srid = 0;
    if (upper_case(scanner_.peek().substr(0, 5)) == "SRID=") {
      const std::string_view digits = scanner_.peek().substr(5);
      const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), srid);
      if (digits != "-1" && (error != std::errc() || end != digits.data() + digits.size()))
        fail("a number after SRID=");
      scanner_.take();
      expect(";");
    }
    geometry(shape, 1);
    return srid;
  }

 private:
  [[noreturn]] void fail(const std::string& expected) const {
    throw Content_error::at_line(
        scanner_.line(),
        "expected " + expected + ", found " +
            (scanner_.is_at_end() ? "the end of the file" : in_quotes(scanner_.peek())));
  }

  void expect(std::string_view token) {
    if (!scanner_.take_if(token)) fail(in_quotes(token));
  }

  bool take_keyword(std::string_view keyword) {
    return scanner_.peek().size() == keyword.size() && upper_case(scanner_.peek()) == keyword &&
           !scanner_.take().empty();
  }

  /// EMPTY, or items between brackets.
  void list(const std::function<void()>& item) {
    if (take_keyword("EMPTY")) return;
    expect("(");
    do {
      item();
    } while (scanner_.take_if(","));
    if (!scanner_.take_if(")")) fail("',' or ')'");
  }

  Point position() {
    const std::size_t line = scanner_.line();
    Point point;
    int count = 0;
    for (; !scanner_.is_at_end() && !scanner_.is_at(',') && !scanner_.is_at(')'); ++count) {
      if (count < 2)
        (count == 0 ? point.x : point.y) = coordinates_.parse(scanner_.peek(), scanner_.line());
      if (count >= 2 && upper_case(scanner_.peek()) != "NAN")
        parse_number(scanner_.peek(), scanner_.line());
      scanner_.take();
    }
    if (scanner_.is_at_end()) fail(count < 2 ? "a number" : "',' or ')'");
    if (dimensions_ == 0 && count >= 2 && count <= 4) dimensions_ = count;
    if (count != dimensions_ || count == 0) {
      throw Content_error::at_line(
          line, "a position has " + std::to_string(count) + " number(s) where " +
                    std::to_string(dimensions_ == 0 ? 2 : dimensions_) +
                    " are expected; commas part positions, and decimals take a point");
    }
    return point;
  }

  Polyline path() {
    Polyline points;
    list([&] { points.push_back(position()); });
    return points;
  }

  void point(Shape& shape) {
    if (take_keyword("EMPTY")) return;
    expect("(");
    shape.points.push_back(position());
    expect(")");
  }

  void polygon(Shape& shape) {
    Polygon result;
    list([&] { (result.outer.empty() ? result.outer : result.holes.emplace_back()) = path(); });
    if (!result.outer.empty()) shape.polygons.push_back(std::move(result));
  }

  /// The type's name. Z, M or ZM may follow with or without a space.
  std::string type_name() {
    std::string name = upper_case(scanner_.take());
    dimensions_ = 0;
    for (const std::string_view tag : {"ZM", "Z", "M"}) {
      const bool is_attached =
          name.size() > tag.size() && name.substr(name.size() - tag.size()) == tag;
      if (!is_attached && !take_keyword(tag)) continue;
      if (is_attached) name.resize(name.size() - tag.size());
      dimensions_ = 2 + static_cast<int>(tag.size());
      break;
    }
    return name;
  }

  void geometry(Shape& shape, std::size_t depth) {
    const std::size_t line = scanner_.line();
    if (depth > max_nesting) {
      throw Content_error::at_line(
          line, "collections nest deeper than the limit of " + std::to_string(max_nesting));
    }
    const std::string_view written = scanner_.peek();
    const std::string type = type_name();
    if (type == "POINT") {
      point(shape);
    } else if (type == "LINESTRING" || type == "LINEARRING") {
      shape.lines.push_back(path());
    } else if (type == "POLYGON" || type == "TRIANGLE") {
      polygon(shape);
    } else if (type == "MULTIPOINT") {
      list([&] {
        const bool is_bare = scanner_.peek() != "(" && upper_case(scanner_.peek()) != "EMPTY";
        is_bare ? shape.points.push_back(position()) : point(shape);
      });
    } else if (type == "MULTILINESTRING") {
      list([&] { shape.lines.push_back(path()); });
    } else if (type == "MULTIPOLYGON") {
      list([&] { polygon(shape); });
    } else if (type == "GEOMETRYCOLLECTION") {
      list([&] { geometry(shape, depth + 1); });
    } else {
      throw Content_error::at_line(
          line, "expected POINT, LINESTRING, POLYGON, a MULTI form or GEOMETRYCOLLECTION, found " +
                    in_quotes(written));
    }
  }

  Scanner& scanner_;
  Coordinate_parser& coordinates_;
  /// Of the current geometry; 0 until a tag or its first position tells.
  int dimensions_ = 0;
};

}  // namespace

bool starts_like_geometry(std::string_view text) {
  Scanner scanner(text.substr(0, 200), geometry_punctuation);
  if (has_wkb_header(scanner.peek())) return is_hex_wkb(Scanner(text, geometry_punctuation).peek());
  const std::string word = upper_case(scanner.take());
  if (word.substr(0, 5) == "SRID=") return true;
  for (const std::string_view type :
       {"POINT", "LINESTRING", "LINEARRING", "POLYGON", "TRIANGLE", "MULTIPOINT", "MULTILINESTRING",
        "MULTIPOLYGON", "MULTICURVE", "MULTISURFACE", "GEOMETRYCOLLECTION", "CIRCULARSTRING",
        "COMPOUNDCURVE", "CURVEPOLYGON"}) {
    if (word.substr(0, type.size()) != type) continue;
    // A name such as "Point Reyes (north)" or "Points (all)" is not followed by numbers.
    for (const char* const tag : {"Z", "M", "ZM"}) {
      if (upper_case(scanner.peek()) == tag) scanner.take();
    }
    if (upper_case(scanner.peek()) == "EMPTY") return true;
    if (!scanner.take_if("(")) return false;
    const std::string next = upper_case(scanner.peek());
    return type == "GEOMETRYCOLLECTION" || next == "EMPTY" || next == "NAN" ||
           next.find_first_of("(+-.0123456789\xe2") == 0 || word.size() > 11;
  }
  return false;
}

void read_geometry(Scanner& scanner, Coordinate_parser& coordinates, Layout& layout) {
  const std::size_t line = scanner.line();
  layout.lines.push_back(line);
  Shape& shape = layout.parsed.emplace_back();
  const std::uint32_t srid = has_wkb_header(scanner.peek())
                                 ? read_hex_wkb(scanner.take(), line, coordinates, shape)
                                 : Wkt_reader(scanner, coordinates).read(shape);
  if (srid == 0) return;
  take_crs(R"({"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::)" + std::to_string(srid) +
               "\"}}",
           layout.parsed.size() - 1, layout);
}

}  // namespace orthosdg::detail::io
