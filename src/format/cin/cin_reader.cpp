#include "format/format.h"
#include "format/text/parallel_reading.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

#include <array>

namespace orthosdg::detail::io {
namespace {

/// The number of coordinates that follow the token, or 0 if it starts no site.
std::size_t coordinates_after(std::string_view token) {
  if (token == "p" || token == "P") return 2;
  return token == "s" || token == "S" ? 4 : 0;
}

Layout read_cin_records(std::string_view text, Text_reading& reading) {
  Layout layout;
  for (Scanner scanner(text, ""); !scanner.is_at_end();) {
    const std::size_t line = scanner.line();
    const std::string_view letter = scanner.take();
    const std::size_t count = coordinates_after(letter);
    if (count == 0) {
      throw Content_error::at_line(
          line, "expected 'p x y' or 's x1 y1 x2 y2', found " + in_quotes(letter));
    }
    std::array<double, 4> x{};
    for (std::size_t i = 0; i < count; ++i) {
      if (scanner.is_at_end() || coordinates_after(scanner.peek()) != 0) {
        throw Content_error::at_line(line, std::string(count == 2 ? "a point" : "a segment") +
                                               " needs " + std::to_string(count) +
                                               " numbers, found " + std::to_string(i));
      }
      x[i] = reading.coordinates.parse(scanner.peek(), scanner.line());
      scanner.take();
    }
    Shape& shape = layout.parsed.emplace_back();
    if (count == 2) shape.points = {{x[0], x[1]}};
    if (count == 4) shape.lines.push_back({{x[0], x[1]}, {x[2], x[3]}});
    layout.lines.push_back(line);
    reading.memory->charge(shape);
  }
  return layout;
}

Layout read_cin(std::string_view text, Text_reading& reading) {
  return read_in_parallel(text, reading, read_cin_records);
}

bool starts_like_cin(std::string_view text) { return Scanner(text, "(").peek().size() <= 1; }

}  // namespace

Format cin_format() { return {"cin", {"cin"}, starts_like_cin, read_cin}; }

}  // namespace orthosdg::detail::io
