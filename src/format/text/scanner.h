#pragma once

#include <algorithm>
#include <bitset>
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
      : rest_(text), line_(first_line), token_line_(first_line) {
    for (const char c : punctuation) is_punctuation_[static_cast<unsigned char>(c)] = true;
    take();
  }

  /// Empty at the end of the text.
  std::string_view peek() const { return token_; }
  bool is_at_end() const { return token_.empty(); }
  bool is_at(char c) const { return token_.size() == 1 && token_[0] == c; }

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
    if (token.size() == 1 ? !is_at(token[0]) : token_ != token) return false;
    take();
    return true;
  }

 private:
  bool is_punctuation(char c) const { return is_punctuation_[static_cast<unsigned char>(c)]; }

  /// The length of the space or comment that starts there, or 0.
  std::size_t gap_at(std::size_t i) const {
    if (i == rest_.size()) return 0;
    const char c = rest_[i];
    if (c > '/' && c <= 'z') return 0;
    if (c == ' ' || (c >= '\t' && c <= '\r')) return 1;
    const char next = i + 1 < rest_.size() ? rest_[i + 1] : '\0';
    if (c == '\xc2' && next == '\xa0') return 2;  // no-break space
    if (c == '#' || (c == '/' && next == '/'))
      return std::min(rest_.find('\n', i), rest_.size()) - i;
    return 0;
  }

  std::string_view rest_;
  std::bitset<256> is_punctuation_;
  std::string_view token_;
  std::size_t line_;
  std::size_t token_line_;
};

}  // namespace orthosdg::detail::io
