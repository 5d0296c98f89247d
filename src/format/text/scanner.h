#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

inline std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return result;
}

/// In any letter case.
inline bool has_extension(std::string_view path, std::string_view extension) {
  const std::size_t dot = path.rfind('.');
  return dot != std::string_view::npos && upper_case(path.substr(dot + 1)) == upper_case(extension);
}

/// Splits text into tokens, skipping white space and comments from "#" or "//" to the line's end.
class Scanner {
 public:
  /// Each character of `punctuation` is a token by itself.
  Scanner(std::string_view text, std::string_view punctuation, std::size_t first_line = 1)
      : rest_(text), punctuation_(punctuation), line_(first_line), token_line_(first_line) {
    take();
  }

  /// Empty at the end of the text.
  std::string_view peek() const { return token_; }
  bool is_at_end() const { return token_.empty(); }

  /// Of the token that peek() shows; at the end, of the last one.
  std::size_t line() const { return token_line_; }

  std::string_view take() {
    const std::string_view taken = token_;
    while (const std::size_t size = gap_at(0)) {
      line_ += rest_[0] == '\n' ? 1 : 0;
      rest_.remove_prefix(size);
    }
    std::size_t size = 0;
    while (size < rest_.size() && gap_at(size) == 0 && !is_punctuation(rest_[size])) ++size;
    token_ = rest_.substr(0, std::max<std::size_t>(size, 1));
    rest_.remove_prefix(token_.size());
    if (!is_at_end()) token_line_ = line_;
    return taken;
  }

  bool take_if(std::string_view token) {
    if (token_ != token) return false;
    take();
    return true;
  }

 private:
  bool is_punctuation(char c) const {
    return std::find(punctuation_.begin(), punctuation_.end(), c) != punctuation_.end();
  }

  /// The length of the space or comment that starts there, or 0.
  std::size_t gap_at(std::size_t i) const {
    const std::string_view text = rest_.substr(i);
    if (text.empty() || (text[0] > '/' && text[0] <= 'z')) return 0;
    if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
    if (text.substr(0, 2) == "\xc2\xa0") return 2;  // no-break space
    if (text[0] == '#' || text.substr(0, 2) == "//") return std::min(text.find('\n'), text.size());
    return 0;
  }

  std::string_view rest_;
  std::string_view punctuation_;
  std::string_view token_;
  std::size_t line_;
  std::size_t token_line_;
};

}  // namespace orthosdg::detail::io
