#pragma once

#include <orthosdg/diagnostic.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The text of a Diagnostic while it is put together: "raise it with " + option_name("max_bytes").
struct Message {
  Message(std::string plain) : text(std::move(plain)) {}
  Message(const char* plain) : text(plain) {}
  Message(const Diagnostic& diagnostic) : text(diagnostic.message), options(diagnostic.options) {}

  friend Message operator+(Message first, const Message& second) {
    for (const auto& [option, position, size] : second.options)
      first.options.push_back({option, first.text.size() + position, size});
    first.text += second.text;
    return first;
  }

  Diagnostic of_kind(std::string kind, std::vector<Index> shapes = {},
                     std::optional<Point> place = {}) const {
    return {std::move(kind), text, std::move(shapes), place, options};
  }

  std::string text;
  std::vector<Diagnostic::Mention> options;
};

inline Message option_name(const std::string& member) {
  Message flag = "--" + member;
  std::replace(flag.text.begin(), flag.text.end(), '_', '-');
  flag.options.push_back({member, 0, flag.text.size()});
  return flag;
}

inline Job_error bad_input(const Message& message) {
  return Job_error(message.of_kind("bad input"));
}

inline Job_error bad_option(const Message& message) {
  return Job_error(message.of_kind("bad option"));
}

/// Of two options, by the names of their members.
inline Job_error exclusion(const std::string& first, const std::string& second) {
  return bad_option(option_name(first) + " and " + option_name(second) + " exclude each other");
}

inline Job_error failed_write(const Message& message) {
  return Job_error(message.of_kind("failed write"));
}

}  // namespace orthosdg::detail
