#pragma once

#include "layout/message.h"

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// A fault inside the input. The reader knows the place; its caller knows the file's name.
class Content_error : public Job_error {
 public:
  static Content_error at_line(std::size_t line, const Message& cause) {
    return Content_error(":" + std::to_string(line) + ": " + cause);
  }
  static Content_error at_byte(std::size_t offset, const Message& cause) {
    return Content_error(": byte " + std::to_string(offset) + ": " + cause);
  }
  static Content_error anywhere(const Message& cause) { return Content_error(": " + cause); }

  static Content_error of_foreign_format(const Message& cause) {
    return Content_error(": " + cause, "foreign format");
  }

  /// For a fault that the reader can pass over.
  Diagnostic as_warning(std::string kind) const {
    return Message(diagnostic()).of_kind(std::move(kind));
  }

 private:
  explicit Content_error(const Message& suffix, std::string kind = "bad input")
      : Job_error(suffix.of_kind(std::move(kind))) {}
};

/// Puts the file's name before what a reader said.
inline Diagnostic in_file(const std::string& name, const Diagnostic& said) {
  return (name + Message(said)).of_kind(said.kind, said.shapes, said.place);
}

inline std::vector<Diagnostic> in_file(const std::string& name, std::vector<Diagnostic> said) {
  for (Diagnostic& one : said) one = in_file(name, one);
  return said;
}

/// Text from a file with everything but printable ASCII replaced, so that it is safe to show.
inline std::string printable(std::string_view text) {
  static constexpr std::string_view hex = "0123456789abcdef";
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    result += byte >= ' ' && byte < 127 ? std::string(1, c)
                                        : std::string{'\\', 'x', hex[byte >> 4], hex[byte & 15]};
  }
  return result;
}

inline std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 80;
  return "'" + printable(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

}  // namespace orthosdg::detail::io
