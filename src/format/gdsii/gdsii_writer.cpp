// One cell, with lines as paths of no width and cells as boundaries.
#include <orthosdg/geometry/range.h>

#include "format/gdsii/boundary_cutter.h"
#include "format/gdsii/gdsii.h"
#include "layout/errors.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail::io {
namespace {

/// A record's length has 16 bits, which some programs read as signed.
constexpr std::size_t most_gds_points = 4095;

/// Far from the numbers that processes use.
enum class Result_layer : std::uint16_t { edges = 1001, centerlines, borders, cells, offsets };

/// Its type in the high byte, and that of its data in the low.
enum class Gds_record : std::uint16_t {
  header = 0x0002,
  bgnlib = 0x0102,
  libname = 0x0206,
  units = 0x0305,
  endlib = 0x0400,
  bgnstr = 0x0502,
  strname = 0x0606,
  endstr = 0x0700,
  boundary = 0x0800,
  path = 0x0900,
  layer = 0x0D02,
  datatype = 0x0E02,
  width = 0x0F03,
  xy = 0x1003,
  endel = 0x1100,
  propattr = 0x2B02,
  propvalue = 0x2C06
};

std::string big_endian(std::uint64_t value, int size) {
  std::string bytes;
  for (int i = size - 1; i >= 0; --i) bytes += static_cast<char>(value >> 8 * i);
  return bytes;
}

/// An exponent of 16 in excess 64, and a 56-bit fraction.
std::string gds_real(double positive) {
  const int exponent = static_cast<int>(std::floor(std::ilogb(positive) / 4.0)) + 1;
  return static_cast<char>(exponent + 64) +
         big_endian(static_cast<std::uint64_t>(std::ldexp(positive, 56 - 4 * exponent)), 7);
}

void add_record(std::string& bytes, Gds_record type, std::string_view data = {}) {
  const std::size_t padding = data.size() % 2;
  bytes += big_endian((data.size() + padding + 4) << 16 | static_cast<unsigned>(type), 4);
  (bytes += data).append(padding, '\0');
}

/// A chip's own grid. Other input is taken as microns, on the finest decimal grid that holds the
/// box.
double steps_per_unit(const Sheet& sheet) {
  constexpr double most = 0x1p31 - 2;  // A coordinate still fits 32 bits after rounding.
  const double steps = sheet.layout.cell_name
                           ? sheet.layout.units.from_user(1.0)
                           : std::pow(10, std::floor(std::log10(most / 2 / magnitude(sheet.box))));
  constexpr double widest_real = 1e60;  // GDSII's reals, which hold the unit, end near 1e±76.
  if (!(magnitude(sheet.box) * steps <= most && steps > 1 / widest_real && steps < widest_real))
    throw failed_write(
        "coordinate overflow: the box to draw in does not fit GDSII's 32 bits; give another " +
        option_name("clip"));
  return steps;
}

class Gdsii_encoder {
 public:
  explicit Gdsii_encoder(const Sheet& sheet) : steps_per_unit_(steps_per_unit(sheet)) {}

  Runs take() && { return one_run(std::move(bytes_)); }

  void add(const Drawn_edge& edge) {
    add_path(edge.path.points, Result_layer::edges, edge.is_primary ? 0 : 1, edge.feature);
  }
  void add(const Shape_border& border) {
    add_path(border.points, Result_layer::borders, 0, no_index);
  }

  void add(const Drawn_centerline& line) {
    for (const Axis_path& path : line.paths)
      add_path(path.points, line.place ? Result_layer::edges : Result_layer::centerlines, 0,
               line.shape);
  }

  void add(const Drawn_cell& cell) { add_area(cell.polygons, Result_layer::cells, 0, cell.shape); }

  /// Its datatype is the number of the pass.
  void add(const Drawn_offset& offset) {
    constexpr Index most_datatypes = 32768;
    if (offset.pass >= most_datatypes)
      throw failed_write("GDSII has datatypes for no more than 32768 passes");
    add_area(offset.polygons, Result_layer::offsets, offset.pass, offset.shape);
  }

 private:
  void add_area(const Multi_polygon& polygons, Result_layer layer, unsigned datatype, Index shape) {
    for (const Polygon& polygon : polygons) {
      Polygon rounded = {on_grid(polygon.outer), {}};
      if (signed_area(rounded.outer) <= 0) continue;
      for (const Ring& hole : polygon.holes) {
        if (Ring ring = on_grid(hole); signed_area(ring) < 0)
          rounded.holes.push_back(std::move(ring));
      }
      for (Ring& ring : boundaries_of(std::move(rounded), most_gds_points - 1)) {
        ring.push_back(ring[0]);
        add_element(Gds_record::boundary, layer, datatype, {ring.data(), ring.data() + ring.size()},
                    shape);
      }
    }
  }

  Polyline on_grid(const Polyline& points) const {
    Polyline rounded;
    for (const Point p : points) {
      const Point step = {std::round(p.x * steps_per_unit_), std::round(p.y * steps_per_unit_)};
      if (rounded.empty() || rounded.back() != step) rounded.push_back(step);
    }
    return rounded;
  }

  void add_path(const Polyline& points, Result_layer layer, unsigned datatype, Index shape) {
    const Polyline path = on_grid(points);
    for (std::size_t first = 0; first + 1 < path.size(); first += most_gds_points - 1)
      add_element(Gds_record::path, layer, datatype,
                  {&path[first], path.data() + std::min(path.size(), first + most_gds_points)},
                  shape);
  }

  void add_element(Gds_record type, Result_layer layer, unsigned datatype, Range<Point> points,
                   Index shape) {
    add_record(bytes_, type);
    add_record(bytes_, Gds_record::layer, big_endian(static_cast<unsigned>(layer), 2));
    add_record(bytes_, Gds_record::datatype, big_endian(datatype, 2));
    if (type == Gds_record::path) add_record(bytes_, Gds_record::width, big_endian(0, 4));
    std::string coordinates;
    for (const Point p : points) {
      for (const double value : {p.x, p.y})
        coordinates += big_endian(static_cast<std::uint32_t>(static_cast<std::int32_t>(value)), 4);
    }
    add_record(bytes_, Gds_record::xy, coordinates);
    if (shape != no_index) {
      add_record(bytes_, Gds_record::propattr, big_endian(1, 2));
      add_record(bytes_, Gds_record::propvalue, std::to_string(shape));
    }
    add_record(bytes_, Gds_record::endel);
  }

  double steps_per_unit_;
  std::string bytes_;
};

class Gdsii_writer : public Writer {
 public:
  Gdsii_writer(const Sheet& sheet, Output_file& file) : Writer(file), sheet_(sheet) {
    // No real dates, so that the same job gives the same bytes.
    std::string dates;
    for (const unsigned field : {2000U, 1U, 1U, 0U, 0U, 0U}) dates += big_endian(field, 2);
    const double step = 1 / steps_per_unit(sheet);
    std::string head;
    add_record(head, Gds_record::header, big_endian(600, 2));
    add_record(head, Gds_record::bgnlib, dates + dates);
    add_record(head, Gds_record::libname, "ORTHOSDG");
    add_record(head, Gds_record::units, gds_real(step) + gds_real(step * 1e-6));
    add_record(head, Gds_record::bgnstr, dates + dates);
    add_record(head, Gds_record::strname, "ORTHOSDG");
    file.write(head);
  }

  Runs encoded(const Results& results) const override {
    return encoded_by<Gdsii_encoder>(sheet_, results);
  }

  void finish() override {
    std::string tail;
    add_record(tail, Gds_record::endstr);
    add_record(tail, Gds_record::endlib);
    file_.write(tail);
  }

 private:
  const Sheet& sheet_;
};

}  // namespace

std::unique_ptr<Writer> open_gdsii_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Gdsii_writer>(sheet, file);
}

}  // namespace orthosdg::detail::io
