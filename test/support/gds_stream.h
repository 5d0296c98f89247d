// Writes small GDSII streams for tests.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace orthosdg::test {

struct Gds_transform {
  double degrees = 0;
  double magnification = 1;
  bool is_reflected = false;
};

/// The database unit is a nanometre. Coordinates come as x, y, x, y...
class Gds_stream {
 public:
  using Numbers = std::vector<std::int64_t>;

  Gds_stream() {
    record(0x0002, integers({600}, 2)).record(0x0102, std::string(24, 0)).record(0x0206, "LIB");
    record(0x0305, real(1e-3) + real(1e-9));
  }

  Gds_stream& cell(const std::string& name) {
    if (is_in_cell_) record(0x0700);
    is_in_cell_ = true;
    return record(0x0502, std::string(24, 0)).record(0x0606, name);
  }

  Gds_stream& boundary(Numbers xy, int layer = 1) {
    xy.insert(xy.end(), {xy[0], xy[1]});
    return record(0x0800).on_layer(layer, 0x0E02).points(xy);
  }

  Gds_stream& rectangle(std::int64_t x0, std::int64_t y0, std::int64_t x1, std::int64_t y1,
                        int layer = 1) {
    return boundary({x0, y0, x1, y0, x1, y1, x0, y1}, layer);
  }

  Gds_stream& box(std::int64_t x0, std::int64_t y0, std::int64_t x1, std::int64_t y1,
                  int layer = 1) {
    return record(0x2D00).on_layer(layer, 0x2E02).points({x0, y0, x0, y1, x1, y1, x1, y0, x0, y0});
  }

  Gds_stream& path(int type, int width, const Numbers& xy, int layer = 1, int begin = 0,
                   int end = 0) {
    record(0x0900)
        .on_layer(layer, 0x0E02)
        .record(0x2102, integers({type}, 2))
        .record(0x0F03, integers({width}, 4));
    if (type == 4) record(0x3003, integers({begin}, 4)).record(0x3103, integers({end}, 4));
    return points(xy);
  }

  Gds_stream& reference(const std::string& name, const Numbers& xy, Gds_transform transform = {}) {
    return record(0x0A00).placed(name, transform).points(xy);
  }

  Gds_stream& array(const std::string& name, int columns, int rows, const Numbers& xy,
                    Gds_transform transform = {}) {
    return record(0x0B00)
        .placed(name, transform)
        .record(0x1302, integers({columns, rows}, 2))
        .points(xy);
  }

  std::string bytes() const { return Gds_stream(*this).record(0x0700).record(0x0400).bytes_; }

 private:
  static std::string integers(const Numbers& values, int size) {
    std::string data;
    for (const std::int64_t value : values) {
      for (int i = size - 1; i >= 0; --i)
        data += static_cast<char>(static_cast<std::uint64_t>(value) >> 8 * i);
    }
    return data;
  }

  static std::string real(double x) {
    int exponent = 64;
    for (; x >= 1; x /= 16) ++exponent;
    for (; x > 0 && x < 1.0 / 16; x *= 16) --exponent;
    return static_cast<char>(exponent) + integers({std::llround(std::ldexp(x, 56))}, 7);
  }

  Gds_stream& record(int kind, std::string data = {}) {
    if (data.size() % 2 != 0) data += '\0';
    bytes_ += integers({static_cast<std::int64_t>(data.size()) + 4, kind}, 2) + data;
    return *this;
  }

  Gds_stream& on_layer(int layer, int type_record) {
    return record(0x0D02, integers({layer}, 2)).record(type_record, integers({0}, 2));
  }
  Gds_stream& points(const Numbers& xy) { return record(0x1003, integers(xy, 4)).record(0x1100); }

  Gds_stream& placed(const std::string& name, Gds_transform transform) {
    record(0x1206, name).record(0x1A01, integers({transform.is_reflected ? 0x8000 : 0}, 2));
    return record(0x1B05, real(transform.magnification)).record(0x1C05, real(transform.degrees));
  }

  std::string bytes_;
  bool is_in_cell_ = false;
};

/// Every element, path end and transform. Layer 1 stays axis-aligned.
inline std::string gds_showcase() {
  Gds_stream gds;
  gds.cell("PARTS")
      .box(0, 0, 300, 200)
      .boundary({400, 0, 400, 500, 500, 500, 500, 100, 800, 100, 800, 0});
  gds.boundary({1000, 0,   1600, 0,   1600, 600, 1000, 600, 1000, 200, 1200, 200,
                1200, 400, 1400, 400, 1400, 100, 1200, 100, 1200, 200, 1000, 200});
  gds.path(0, 100, {0, 1000, 600, 1000, 600, 1400})
      .path(2, 101, {1000, 1000, 1000, 1500, 1500, 1500});
  gds.path(4, 60, {0, 2000, 500, 2000, 500, 2020, 900, 2020}, 1, 70, -20).path(2, 80, {1400, 2000});
  gds.path(1, 200, {0, 0, 800, 0, 1200, 400}, 2).path(0, 100, {0, 800, 900, 800, 100, 1200}, 2);
  gds.path(2, 120, {1500, 0, 1500, 900, 1500, 400}, 2)
      .boundary({0, 1500, 600, 2100, 600, 1500, 0, 2100}, 2);
  gds.cell("PAIR").reference("PARTS", {0, 0}).reference("PARTS", {0, 0}, {180, 1, true});
  gds.cell("TOP");
  for (int i = 0; i < 8; ++i)
    gds.reference("PARTS", {std::int64_t{6000} * i, 0}, {90.0 * (i % 4), 1, i >= 4});
  gds.reference("PAIR", {0, 10000}, {90, 2.5, false})
      .array("PAIR", 3, 2, {0, 20000, 15000, 20600, 300, 28000}, {270, 1, true});
  gds.cell("TURNED")
      .reference("PARTS", {7, 11}, {30, 1.3, true})
      .array("PARTS", 2, 2, {9000, 0, 15000, 0, 9000, 7000}, {45, 1, false});
  return gds.bytes();
}

}  // namespace orthosdg::test
