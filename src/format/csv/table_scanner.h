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
  /// A quote opens a field and is closed on a later line, but does not enclose the field.
  bool has_stray_quote = false;
  /// The line of a quote that opens a field and that no later one closes. It stays in the field.
  std::optional<std::size_t> open_quote = {};

  Content_error open_quote_error() const {
    return Content_error::at_line(open_quote.value(), "a quoted field is not closed");
  }

  /// Empty beyond the last.
  std::string_view field(std::size_t i) const {
    return i < fields.size() ? std::string_view(fields[i]) : std::string_view();
  }

  bool starts_with_hash() const { return trimmed(text).substr(0, 1) == "#"; }

  /// "#2 pump" may be a name, but "# 2 pumps" and "## Pumps" are remarks.
  bool starts_like_remark() const {
    return starts_with_hash() && trimmed(text).find_first_of("# ", 1) == 1;
  }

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

  bool is_at(std::string_view text) const { return rest_.substr(0, text.size()) == text; }
  /// The number of the line that is next.
  std::size_t line() const { return line_; }

  /// A quoted field may go on over several lines.
  Row take_row() { return take_fields(Reach::any_lines); }

  /// A quote that is not closed on this line is plain text.
  Row take_line() { return take_fields(Reach::one_line); }

 private:
  /// How far a quoted field may go.
  enum class Reach { one_line, any_lines };

  Row take_fields(Reach reach) {
    const std::string_view start = rest_;
    Row row = {{}, line_, {}};
    do {
      row.fields.push_back(take_field(reach, row));
    } while (take(delimiter_));
    row.text = start.substr(0, start.size() - rest_.size());
    if (take('\n')) ++line_;
    return row;
  }

  bool take(char c) {
    if (rest_.empty() || rest_[0] != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Quotes are taken off only if they enclose the whole field.
  std::string take_field(Reach reach, Row& row) {
    const std::string_view whole = rest_;
    const std::size_t start = std::min(rest_.find_first_not_of(' '), rest_.size());
    std::optional<std::string> quoted;
    if (rest_.substr(start, 1) == "\"") {
      rest_.remove_prefix(start + 1);
      quoted = take_quoted(reach);
      if (!quoted) rest_ = whole;
      if (!quoted && reach == Reach::any_lines) row.open_quote = line_;
    }
    const auto is_end = [&](char c) { return c == delimiter_ || c == '\n'; };
    const auto size =
        static_cast<std::size_t>(std::find_if(rest_.begin(), rest_.end(), is_end) - rest_.begin());
    const bool is_enclosed = quoted && trimmed(rest_.substr(0, size)).empty();
    rest_.remove_prefix(size);
    if (is_enclosed) return std::move(*quoted);
    row.has_stray_quote |= quoted && quoted->find('\n') != std::string::npos;
    const std::string_view field = whole.substr(0, whole.size() - rest_.size());
    // Padding around the bars of psql's display is not part of the text.
    return std::string(delimiter_ == '|' ? trimmed(field) : field);
  }

  std::optional<std::string> take_quoted(Reach reach) {
    std::string field;
    for (;; field += '"') {
      const std::size_t size =
          reach == Reach::one_line ? rest_.find_first_of("\"\n") : rest_.find('"');
      if (size == std::string_view::npos || rest_[size] == '\n') return std::nullopt;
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
