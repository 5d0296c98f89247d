#include "format/oasis/oasis_stream.h"

#include "format/file_bytes.h"
#include "layout/errors.h"

#include <array>
#include <cstring>
#include <utility>

namespace orthosdg::detail::io {
namespace {

constexpr std::int64_t largest_oasis_value = std::int64_t{1} << 40;

template <class Float, class Bits>
double little_endian_float(std::string_view bytes) {
  Bits bits = 0;
  for (std::size_t i = bytes.size(); i-- > 0;)
    bits = bits << 8 | static_cast<unsigned char>(bytes[i]);
  Float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

}  // namespace

void Oasis_stream::fail(const std::string& cause) const {
  throw Content_error::at_byte(offset_, (after_block_ ? "in this compressed block, " : "") + cause);
}

std::uint64_t Oasis_stream::start_record() {
  constexpr std::uint64_t compressed_block = 34;
  for (;;) {
    if (after_block_ && rest_.empty()) rest_ = *std::exchange(after_block_, {});
    if (!after_block_) offset_ = file_.size() - rest_.size();
    if (rest_.empty()) fail("the file is truncated: it ends before END");
    const std::uint64_t type = whole();
    if (type != compressed_block) return type;
    open_block();
  }
}

void Oasis_stream::open_block() {
  if (after_block_) fail("there is another compressed block");
  if (whole() != 0) fail("a block has an unknown kind of compression");
  const std::uint64_t size = whole();
  const std::string_view packed = text();
  memory_.charge(size);
  std::optional<std::string> unpacked = inflated_block(packed, size);
  if (!unpacked) fail("a compressed block is corrupt");
  block_ = std::move(*unpacked);
  after_block_ = std::exchange(rest_, block_);
}

std::string_view Oasis_stream::take(std::uint64_t size) {
  if (size > rest_.size())
    fail(after_block_ ? "a record is cut short" : "the file is truncated inside a record");
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

unsigned Oasis_stream::byte() { return static_cast<unsigned char>(take(1)[0]); }

std::uint64_t Oasis_stream::whole() {
  std::uint64_t value = 0;
  for (std::size_t shift = 0;; shift += 7) {
    const unsigned next = byte();
    const std::uint64_t bits = next & 127;
    if (bits != 0 && (shift >= 64 || bits << shift >> shift != bits))
      fail("a number has over 64 bits");
    if (bits != 0) value |= bits << shift;
    if (next < 128) return value;
  }
}

std::int64_t Oasis_stream::checked(std::int64_t value) const {
  if (value > largest_oasis_value || value < -largest_oasis_value)
    fail("coordinate overflow: a value is far beyond 32 bits");
  return value;
}

std::int64_t Oasis_stream::bounded(std::uint64_t value) const {
  return checked(static_cast<std::int64_t>(std::min(value, std::uint64_t{1} << 62)));
}

std::int64_t Oasis_stream::product(std::int64_t a, std::int64_t b) const {
  std::int64_t result = 0;
  return checked(__builtin_mul_overflow(a, b, &result) ? INT64_MAX : result);
}

Grid_point Oasis_stream::scaled(Grid_point p, std::int64_t factor) const {
  return {product(p.x, factor), product(p.y, factor)};
}

std::int64_t Oasis_stream::distance() { return bounded(whole()); }

std::int64_t Oasis_stream::coordinate() {
  const std::uint64_t value = whole();
  return bounded(value >> 1) * (value % 2 == 0 ? 1 : -1);
}

double Oasis_stream::real_of_type(std::uint64_t type) {
  if (type == 6) return little_endian_float<float, std::uint32_t>(take(4));
  if (type == 7) return little_endian_float<double, std::uint64_t>(take(8));
  if (type > 7) fail("unknown type " + std::to_string(type) + " of a real number");
  const double numerator = type / 2 == 1 ? 1 : static_cast<double>(whole());
  const double denominator = type / 2 == 0 ? 1 : static_cast<double>(whole());
  if (denominator == 0) fail("a ratio has the denominator 0");
  return (type % 2 == 0 ? numerator : -numerator) / denominator;
}

Grid_point Oasis_stream::directed(std::uint64_t value, int direction_bits) const {
  static constexpr std::array<Grid_point, 8> ways = {
      {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
  return scaled(ways[value & ((1U << direction_bits) - 1)], bounded(value >> direction_bits));
}

Grid_point Oasis_stream::displacement() {
  const std::uint64_t value = whole();
  if (value % 2 == 0) return directed(value >> 1, 3);
  return {bounded(value >> 2) * ((value & 2) == 0 ? 1 : -1), coordinate()};
}

std::size_t Oasis_stream::count() {
  const std::uint64_t value = whole();
  if (value > rest_.size()) fail("a list is longer than the rest of the data");
  memory_.charge(value * Memory_guard::in_a_list<Grid_point>);
  return value;
}

std::vector<Grid_point> Oasis_stream::points(bool is_polygon) {
  const std::uint64_t type = whole();
  if (type > 5) fail("unknown type " + std::to_string(type) + " of a point list");
  const std::size_t steps = count();
  const auto is_horizontal = [&](std::size_t step) { return step % 2 == type; };
  std::vector<Grid_point> list(1);
  Grid_point step;
  for (std::size_t i = 0; i < steps; ++i) {
    if (type <= 1)
      step = is_horizontal(i) ? Grid_point{coordinate(), 0} : Grid_point{0, coordinate()};
    if (type == 2 || type == 3) step = directed(whole(), static_cast<int>(type));
    if (type >= 4) step = checked(displacement() + (type == 5 ? step : Grid_point()));
    list.push_back(checked(list.back() + step));
  }
  if (is_polygon && type <= 1)
    list.push_back(is_horizontal(steps) ? Grid_point{0, list.back().y}
                                        : Grid_point{list.back().x, 0});
  return list;
}

std::shared_ptr<const std::vector<Grid_point>> Oasis_stream::offsets(std::uint64_t type) {
  const std::size_t steps = count() + 1;
  const std::int64_t grid = type % 2 == 1 ? distance() : 1;
  std::vector<Grid_point> list(1);
  for (std::size_t i = 0; i < steps; ++i) {
    const Grid_point step = type <= 5   ? Grid_point{distance(), 0}
                            : type <= 7 ? Grid_point{0, distance()}
                                        : displacement();
    list.push_back(checked(list.back() + scaled(step, grid)));
  }
  return std::make_shared<std::vector<Grid_point>>(std::move(list));
}

std::shared_ptr<const Repetition> Oasis_stream::repetition() {
  const std::uint64_t type = whole();
  if (type == 0) return nullptr;
  if (type > 11) fail("unknown type " + std::to_string(type) + " of a repetition");
  Repetition copies;
  const bool has_columns = type == 1 || type == 2 || type == 8 || type == 9;
  const bool has_rows = type == 1 || type == 3 || type == 8;
  if (has_columns) copies.columns = distance() + 2;
  if (has_rows) copies.rows = distance() + 2;
  if (has_columns)
    copies.column_span =
        scaled(type < 8 ? Grid_point{distance(), 0} : displacement(), copies.columns);
  if (has_rows)
    copies.row_span = scaled(type < 8 ? Grid_point{0, distance()} : displacement(), copies.rows);
  if (!has_columns && !has_rows) copies.offsets = offsets(type);
  memory_.charge(Memory_guard::in_a_list<Repetition>);
  return std::make_shared<Repetition>(std::move(copies));
}

}  // namespace orthosdg::detail::io
