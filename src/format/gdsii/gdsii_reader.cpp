#include "format/format.h"
#include "format/gdsii/gdsii.h"
#include "layout/errors.h"
#include "layout/units.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>

namespace orthosdg::detail::io {
namespace {

enum class Tag : std::uint8_t {
  units = 0x03,
  endlib = 0x04,
  bgnstr = 0x05,
  strname = 0x06,
  endstr = 0x07,
  boundary = 0x08,
  path = 0x09,
  sref = 0x0A,
  aref = 0x0B,
  text = 0x0C,
  layer = 0x0D,
  datatype = 0x0E,
  width = 0x0F,
  xy = 0x10,
  endel = 0x11,
  sname = 0x12,
  colrow = 0x13,
  node = 0x15,
  texttype = 0x16,
  string = 0x19,
  strans = 0x1A,
  mag = 0x1B,
  angle = 0x1C,
  pathtype = 0x21,
  box = 0x2D,
  boxtype = 0x2E,
  bgnextn = 0x30,
  endextn = 0x31
};

bool starts_element(Tag tag) {
  return (tag >= Tag::boundary && tag <= Tag::text) || tag == Tag::node || tag == Tag::box;
}
bool is_structural(Tag tag) {
  return starts_element(tag) || (tag >= Tag::endlib && tag <= Tag::endstr);
}

struct Record {
  [[noreturn]] void fail(const std::string& cause) const {
    throw Content_error::at_byte(offset, cause);
  }

  std::uint64_t big_endian(std::size_t start, std::size_t size) const {
    if (start + size > data.size()) fail("the record is too short for its type");
    std::uint64_t value = 0;
    for (const char byte : data.substr(start, size))
      value = value << 8 | static_cast<unsigned char>(byte);
    return value;
  }

  int uint16(std::size_t i = 0) const { return static_cast<int>(big_endian(2 * i, 2)); }
  std::int64_t int32(std::size_t i = 0) const {
    return static_cast<std::int32_t>(big_endian(4 * i, 4));
  }

  /// A sign, an exponent of 16 in excess 64, and a 56-bit fraction.
  double real(std::size_t i = 0) const {
    const std::uint64_t head = big_endian(8 * i, 1);
    const double size = std::ldexp(static_cast<double>(big_endian(8 * i + 1, 7)),
                                   4 * (static_cast<int>(head & 127) - 64) - 56);
    return head >= 128 ? -size : size;
  }

  std::string name() const { return std::string(data.substr(0, data.find('\0'))); }

  Tag tag;
  std::string_view data;
  std::size_t offset;
};

/// The records of one element.
struct Fields {
  std::optional<int> layer;
  int datatype = 0;
  Element element;
  Reference reference;
  bool has_counts = false;
  bool is_absolute = false;
  int path_type = 0;
  std::string text;

  void take(const Record& record) {
    switch (record.tag) {
      case Tag::layer:
        layer = record.uint16();
        break;
      case Tag::datatype:
      case Tag::boxtype:
        datatype = record.uint16();
        break;
      case Tag::texttype:
        if (record.data.size() >= 2) datatype = record.uint16();
        break;
      case Tag::string:
        text = record.name();
        break;
      case Tag::width:
        element.width = std::abs(record.int32());
        break;
      case Tag::pathtype:
        path_type = record.uint16();
        break;
      case Tag::bgnextn:
        element.begin_extension = record.int32();
        break;
      case Tag::endextn:
        element.end_extension = record.int32();
        break;
      case Tag::sname:
        reference.cell = record.name();
        break;
      case Tag::mag:
        reference.magnification = record.real();
        break;
      case Tag::angle:
        reference.degrees = record.real();
        break;
      case Tag::strans:
        reference.is_reflected = (record.uint16() & 0x8000) != 0;
        is_absolute = (record.uint16() & 0x0006) != 0;
        break;
      case Tag::colrow:
        reference.copies.columns = record.uint16(0);
        reference.copies.rows = record.uint16(1);
        has_counts = true;
        break;
      case Tag::xy:
        if (record.data.size() % 8 != 0) record.fail("XY does not hold whole points");
        for (std::size_t i = 0; i < record.data.size() / 4; i += 2)
          element.points.push_back({record.int32(i), record.int32(i + 1)});
        break;
      default:
        break;
    }
  }
};

/// Takes what KLayout takes. The flaws of a cell are kept until that cell is used.
void add_reference(const Record& start, Fields fields, Cell& cell) {
  const auto note = [&](bool is_fatal, const char* cause) {
    cell.flaws.push_back({start.offset, cause, is_fatal, {}});
  };
  const std::vector<Grid_point>& points = fields.element.points;
  Reference& reference = fields.reference;
  const bool is_array = start.tag == Tag::aref;
  if (reference.cell.empty()) return note(true, "a reference names no cell");
  reference.offset = start.offset;
  if (points.size() != (is_array ? 3U : 1U)) {
    note(true, is_array ? "an AREF needs 3 points" : "an SREF needs 1 point");
  } else {
    reference.origin = points[0];
    reference.copies.column_span = points[is_array ? 1 : 0] - points[0];
    reference.copies.row_span = points[is_array ? 2 : 0] - points[0];
  }
  if (is_array != fields.has_counts) note(true, "COLROW belongs in every AREF and in no SREF");
  if (!(reference.magnification > 0)) note(true, "the magnification is not positive");
  if (reference.copies.columns == 0 || reference.copies.rows == 0)
    note(false, "an AREF has no columns or no rows, and is given one");
  reference.copies.columns = std::max<std::int64_t>(reference.copies.columns, 1);
  reference.copies.rows = std::max<std::int64_t>(reference.copies.rows, 1);
  if (fields.is_absolute) note(false, "an absolute angle or magnification is taken as relative");
  cell.references.push_back(std::move(reference));
}

void add_element(const Record& start, Fields fields, Cell& cell) {
  if (!fields.layer)
    return cell.flaws.push_back({start.offset, "an element has no LAYER", true, {}});
  const Layer layer = {*fields.layer, fields.datatype};
  const auto warn = [&](const std::string& cause) {
    cell.flaws.push_back({start.offset, cause, false, layer});
  };
  Element& element = fields.element;
  std::vector<Element>& elements = cell.elements[layer];
  if (element.points.size() < (start.tag == Tag::boundary ? 3U : 1U))
    return warn("an element has too few points, and is left out");
  if (start.tag == Tag::box) {
    const auto [left, right] =
        std::minmax_element(element.points.begin(), element.points.end(),
                            [](Grid_point a, Grid_point b) { return a.x < b.x; });
    const auto [bottom, top] =
        std::minmax_element(element.points.begin(), element.points.end(),
                            [](Grid_point a, Grid_point b) { return a.y < b.y; });
    element.points = {
        {left->x, bottom->y}, {right->x, bottom->y}, {right->x, top->y}, {left->x, top->y}};
  }
  if (start.tag == Tag::path) {
    const bool is_known = fields.path_type != 3 && fields.path_type <= 4;
    if (!is_known) warn("unknown PATHTYPE " + std::to_string(fields.path_type) + " is taken as 0");
    element.kind = Element::Kind::path;
    element.ends = static_cast<Element::Ends>(is_known ? fields.path_type : 0);
  }
  element.offset = start.offset;
  elements.push_back(std::move(element));
}

bool is_gds(std::string_view bytes) {
  return bytes.substr(0, 4) == std::string_view("\0\6\0\2", 4);
}

class Parser {
 public:
  Parser(std::string_view bytes, Memory_guard& memory) : bytes_(bytes), memory_(memory) {}

  Library parse() {
    if (!is_gds(bytes_))
      throw Content_error::at_byte(0, "not a GDSII stream: it does not start with a HEADER record");
    Library library;
    for (Record record = next(); record.tag != Tag::endlib; record = next()) {
      if (record.tag == Tag::units) {
        library.steps_per_micron = steps_per_micron(record);
      } else if (record.tag == Tag::bgnstr) {
        read_cell(library);
      } else if (is_structural(record.tag)) {
        record.fail("expected a cell or ENDLIB");
      }
    }
    if (library.steps_per_micron == 0)
      throw Content_error::anywhere("the library has no UNITS record");
    return library;
  }

 private:
  static double steps_per_micron(const Record& units) {
    if (!(units.real(1) > 0)) units.fail("the database unit is not positive");
    constexpr double metres_per_micron = 1e-6;
    return intended_steps(metres_per_micron / units.real(1));
  }

  Record next() {
    const std::string_view rest = bytes_.substr(offset_);
    const Record head = {{}, rest.substr(0, 4), offset_};
    if (rest.size() < 4) head.fail("the file is truncated: it ends before ENDLIB");
    const auto size = static_cast<std::size_t>(head.uint16());
    if (size < 4)
      head.fail("a record's length is " + std::to_string(size) + ", less than its header");
    if (size > rest.size()) head.fail("the file is truncated inside a record");
    offset_ += size;
    return {static_cast<Tag>(rest[2]), rest.substr(4, size - 4), head.offset};
  }

  void read_cell(Library& library) {
    const Record name = next();
    if (name.tag != Tag::strname) name.fail("a cell has no STRNAME");
    const auto [entry, is_new] = library.cells.try_emplace(name.name());
    memory_.charge(Memory_guard::in_a_list<Cell> + 2 * entry->first.size());
    entry->second.name = entry->first;
    if (!is_new)
      entry->second.flaws.push_back(
          {name.offset, "cell " + in_quotes(name.name()) + " is defined twice", true, {}});
    for (Record record = next(); record.tag != Tag::endstr; record = next()) {
      if (starts_element(record.tag)) {
        read_element(record, entry->second);
      } else if (is_structural(record.tag) || record.tag == Tag::xy) {
        record.fail("expected an element or ENDSTR in cell " + in_quotes(name.name()));
      }
    }
  }

  void read_element(const Record& start, Cell& cell) {
    const std::size_t known_flaws = cell.flaws.size();
    Fields fields;
    for (Record record = next(); record.tag != Tag::endel; record = next()) {
      if (is_structural(record.tag)) {
        cell.flaws.push_back({start.offset, "an element has no ENDEL", false, {}});
        offset_ = record.offset;
        break;
      }
      fields.take(record);
    }
    if (start.tag == Tag::sref || start.tag == Tag::aref) {
      memory_.charge(fields.reference);
      add_reference(start, std::move(fields), cell);
    } else if (start.tag == Tag::text) {
      if (fields.layer && !fields.element.points.empty())
        memory_.charge(cell.texts.emplace_back(Text{
            std::move(fields.text), {*fields.layer, fields.datatype}, fields.element.points[0]}));
    } else if (start.tag != Tag::node) {
      memory_.charge(fields.element);
      add_element(start, std::move(fields), cell);
    }
    for (std::size_t i = known_flaws; i < cell.flaws.size(); ++i) memory_.charge(cell.flaws[i]);
  }

  std::string_view bytes_;
  Memory_guard& memory_;
  std::size_t offset_ = 0;
};

}  // namespace

Format gdsii_format() {
  return {
      "gdsii",
      {"gds", "gds2", "gdsii"},
      is_gds,
      nullptr,
      [](std::string_view bytes, Memory_guard& memory) { return Parser(bytes, memory).parse(); },
      open_gdsii_writer};
}

}  // namespace orthosdg::detail::io
