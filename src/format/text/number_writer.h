#pragma once

#include <orthosdg/geometry/point.h>

#include "layout/units.h"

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

  void append(std::string& text, double x) {
    Buffer buffer;
    text.append(buffer.data(), static_cast<std::size_t>(write(buffer.data(), x) - buffer.data()));
  }

  /// `frame` holds the characters before, between and after; a NUL is left out.
  void append(std::string& text, Point p, std::array<char, 3> frame) {
    Buffer buffer;
    char* end = buffer.data();
    const auto put = [&](char c) {
      *end = c;
      end += c != '\0' ? 1 : 0;
    };
    put(frame[0]);
    end = write(end, p.x);
    put(frame[1]);
    end = write(end, p.y);
    put(frame[2]);
    text.append(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  }

 private:
  using Buffer = std::array<char, 3 * longest_number>;

  struct Known {
    double value = NAN;
    std::array<char, longest_number> text;
    std::uint8_t size;
  };

  char* write(char* to, double x) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    Known& known = known_[bits * 0x9E3779B97F4A7C15 >> (64 - key_bits)];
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
