#include "layout/expression/expression_text.h"

#include "layout/errors.h"

#include <algorithm>
#include <charconv>

namespace orthosdg::detail::io {
namespace {

constexpr std::string_view expression_spaces = " \t\n\r";

bool is_in_layer_name(char c) {
  const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  const bool is_beyond_ascii = static_cast<unsigned char>(c) >= 0x80;
  return is_letter || is_beyond_ascii || (c >= '0' && c <= '9') || c == '_' || c == '.' || c == '$';
}

}  // namespace

std::string_view Expression_text::rest() const {
  const std::size_t first = std::min(rest_.find_first_not_of(expression_spaces), rest_.size());
  const std::string_view text = rest_.substr(first);
  return text.substr(0, text.find_last_not_of(expression_spaces) + 1);
}

void Expression_text::fail(const std::string& expected) const {
  throw Bad_expression{"expected " + expected + ", found " +
                       (rest().empty() ? "the end" : in_quotes(rest()))};
}

bool Expression_text::take_if(char sign) {
  rest_ = rest();
  if (rest_.empty() || rest_[0] != sign) return false;
  rest_.remove_prefix(1);
  return true;
}

void Expression_text::expect(char sign) {
  if (!take_if(sign)) fail(in_quotes({&sign, 1}));
}

void Expression_text::expect_end() const {
  if (!rest().empty()) fail("+, -, *, ^ or the end");
}

std::optional<std::int64_t> Expression_text::take_number() {
  rest_ = rest();
  if (rest_.empty() || rest_[0] < '0' || rest_[0] > '9') return std::nullopt;
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
  if (error != std::errc()) fail("a smaller number");
  rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
  return number;
}

std::optional<Layer_choice> Expression_text::take_numbers() {
  const std::optional<std::int64_t> layer = take_number();
  if (!layer) return std::nullopt;
  if (!take_if('/')) return Layer_choice{*layer, {}};
  const std::optional<std::int64_t> datatype = take_number();
  if (!datatype) fail("a datatype");
  return Layer_choice{*layer, datatype};
}

std::optional<std::string> Expression_text::take_quoted() {
  const char quote = take_if('\'') ? '\'' : take_if('"') ? '"' : '\0';
  if (quote == '\0') return std::nullopt;
  std::string text;
  for (; !rest_.empty() && rest_[0] != quote; rest_.remove_prefix(1)) {
    if (rest_[0] == '\\' && rest_.size() > 1) rest_.remove_prefix(1);
    text += rest_[0];
  }
  expect(quote);
  return text;
}

Layer_choice Expression_text::take_layer() {
  if (const std::optional<Layer_choice> numbers = take_numbers()) return *numbers;
  std::optional<std::string> name = take_quoted();
  if (!name) {
    const auto size = static_cast<std::size_t>(
        std::find_if_not(rest_.begin(), rest_.end(), is_in_layer_name) - rest_.begin());
    if (size == 0) fail("a layer such as 68/20, or a name");
    name = rest_.substr(0, size);
    rest_.remove_prefix(size);
  }
  if (!take_if('(')) return {0, {}, name};
  const std::optional<Layer_choice> numbers = take_numbers();
  if (!numbers) fail("a layer's numbers");
  expect(')');
  return *numbers;
}

}  // namespace orthosdg::detail::io
