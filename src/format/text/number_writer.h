#pragma once

#include <orthosdg/geometry/point.h>
#include <orthosdg/geometry/range.h>

#include "layout/units.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// Appends numbers as Units::write does. It remembers the latest, since neighbours share points and
/// finding a number's shortest digits is most of the work of writing.
class Number_writer {
 public:
  explicit Number_writer(const Units& units) : units_(units) {}

  const Units& units() const { return units_; }

  void append(std::string& text, double x) {
    std::array<char, longest_number> buffer;
    text.append(buffer.data(), static_cast<std::size_t>(write(buffer.data(), x) - buffer.data()));
  }

  /// The characters before, between and after the two numbers of a point; a NUL is left out.
  using Frame = std::array<char, 3>;

  void append(std::string& text, Point p, Frame frame) { append(text, {&p, &p + 1}, frame); }

  /// With commas between them.
  void append(std::string& text, Range<Point> points, Frame frame) {
    std::array<char, 64 * longest_point> buffer;
    char* end = buffer.data();
    const auto put = [&](char c) {
      *end = c;
      end += c != '\0' ? 1 : 0;
    };
    const auto flush = [&] {
      text.append(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
      end = buffer.data();
    };
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Point soon = points[std::min(i + 4, points.size() - 1)];
      ORTHOSDG_PREFETCH(&entry_for(soon.x));
      ORTHOSDG_PREFETCH(&entry_for(soon.y));
      if (end + longest_point > buffer.data() + buffer.size()) flush();
      put(i == 0 ? '\0' : ',');
      put(frame[0]);
      end = write(end, points[i].x);
      put(frame[1]);
      end = write(end, points[i].y);
      put(frame[2]);
    }
    flush();
  }

 private:
  static constexpr std::size_t longest_point = 2 * longest_number + 4;

  struct Known {
    double value = NAN;
    std::array<char, longest_number> text;
    std::uint8_t size;
  };

  Known& entry_for(double x) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    return known_[bits * 0x9E3779B97F4A7C15 >> (64 - key_bits)];
  }

  char* write(char* to, double x) {
    Known& known = entry_for(x);
    if (known.value != x) {
      known.value = x;
      known.size =
          static_cast<std::uint8_t>(units_.write(known.text.data(), x) - known.text.data());
    }
    std::memcpy(to, known.text.data(), known.text.size());
    return to + known.size;
  }

  static constexpr int key_bits = 12;

  const Units& units_;
  std::vector<Known> known_ = std::vector<Known>(std::size_t{1} << key_bits);
};

}  // namespace orthosdg::detail::io
