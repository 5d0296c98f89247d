#pragma once

#include "layout/errors.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

inline std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  return first == std::string_view::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

struct Row {
  std::vector<std::string> fields;
  std::size_t line = 0;
  /// As it was written.
  std::string_view text;

  bool is_blank() const {
    return std::all_of(fields.begin(), fields.end(),
                       [](const std::string& f) { return trimmed(f).empty(); });
  }
};

/// Splits text into rows of fields, with the quoting of RFC 4180.
class Table_scanner {
 public:
  Table_scanner(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  bool is_at_end() const { return rest_.empty(); }
  char delimiter() const { return delimiter_; }

  Row take_row() {
    const std::string_view start = rest_;
    Row row = {{}, line_, {}};
    do {
      row.fields.push_back(take_field());
    } while (take(delimiter_));
    row.text = start.substr(0, start.size() - rest_.size());
    if (take('\n')) ++line_;
    return row;
  }

 private:
  bool take(char c) {
    if (rest_.empty() || rest_[0] != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Quotes are taken off only if they enclose the whole field.
  std::string take_field() {
    const std::string_view whole = rest_;
    const std::size_t start = std::min(rest_.find_first_not_of(' '), rest_.size());
    std::optional<std::string> quoted;
    if (rest_.substr(start, 1) == "\"") {
      rest_.remove_prefix(start + 1);
      quoted = take_quoted();
    }
    const auto is_end = [&](char c) { return c == delimiter_ || c == '\n'; };
    const auto size =
        static_cast<std::size_t>(std::find_if(rest_.begin(), rest_.end(), is_end) - rest_.begin());
    const bool is_enclosed = quoted && trimmed(rest_.substr(0, size)).empty();
    rest_.remove_prefix(size);
    if (is_enclosed) return std::move(*quoted);
    const std::string_view field = whole.substr(0, whole.size() - rest_.size());
    // Padding around the bars of psql's display is not part of the text.
    return std::string(delimiter_ == '|' ? trimmed(field) : field);
  }

  std::string take_quoted() {
    std::string field;
    for (;; field += '"') {
      const std::size_t size = rest_.find('"');
      if (size == std::string_view::npos)
        throw Content_error::at_line(line_, "a quoted field is not closed");
      field += rest_.substr(0, size);
      rest_.remove_prefix(size + 1);
      if (!take('"')) break;
    }
    line_ += static_cast<std::size_t>(std::count(field.begin(), field.end(), '\n'));
    return field;
  }

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
};

}  // namespace orthosdg::detail::io
