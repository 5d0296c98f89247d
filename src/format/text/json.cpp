#include "format/text/json.h"

#include "layout/errors.h"
#include "layout/limits.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace orthosdg::detail::io {
namespace {

/// A fault in the syntax, at the start of `rest`.
struct Syntax_error {
  std::string_view rest;
  std::string cause;
};

[[noreturn]] void expected_in_json(std::string_view rest, const std::string& what) {
  throw Syntax_error{
      rest,
      "invalid JSON: syntax error: expected " + what + ", found " +
          (rest.empty() ? "the end of the file"
                        : in_quotes(rest.substr(0, std::min<std::size_t>(rest.find('\n'), 20))))};
}

bool take_prefix(std::string_view& rest, std::string_view prefix) {
  if (rest.substr(0, prefix.size()) != prefix) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

bool take_character(std::string_view& rest, char c) {
  if (rest.empty() || rest[0] != c) return false;
  rest.remove_prefix(1);
  return true;
}

void skip_space_and_comments(std::string_view& rest) {
  while (!rest.empty() && rest[0] <= '/') {
    if (rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\t' || rest[0] == '\x1e') {
      rest.remove_prefix(1);
    } else if (rest[0] == '#' || (rest[0] == '/' && take_prefix(rest, "//"))) {
      rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
    } else if (rest[0] == '/' && take_prefix(rest, "/*")) {
      const std::size_t end = rest.find("*/");
      if (end == std::string_view::npos)
        throw Syntax_error{rest, "invalid JSON: a comment is not closed"};
      rest.remove_prefix(end + 2);
    } else {
      return;
    }
  }
}

inline void skip_json_space(std::string_view& rest) {
  take_character(rest, ' ');
  if (!rest.empty() && (rest[0] <= '#' || rest[0] == '/') && rest[0] != '"')
    skip_space_and_comments(rest);
}

void skip_json_string(std::string_view& rest) {
  if (!take_character(rest, '"')) expected_in_json(rest, "a string");
  bool has_escapes = false;
  std::size_t size = 0;
  for (; size < rest.size() && rest[size] != '"'; ++size) {
    if (static_cast<unsigned char>(rest[size]) < ' ')
      expected_in_json(rest.substr(size), "the end of the string");
    if (rest[size] != '\\') continue;
    has_escapes = true;
    ++size;
  }
  if (size >= rest.size()) expected_in_json(rest.substr(rest.size()), "the end of the string");
  if (has_escapes && !nlohmann::json::accept(rest.data() - 1, rest.data() + size + 1))
    expected_in_json(rest, "a string with valid escapes");
  rest.remove_prefix(size + 1);
}

/// How many digits the text starts with. Long numbers are common, so it tries eight at a time.
std::size_t digits_at(std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  std::size_t size = 0;
  for (std::uint64_t word = 0; size + sizeof word <= text.size(); size += sizeof word) {
    std::memcpy(&word, text.data() + size, sizeof word);
    // Only a digit has 3 in its high half both before and after adding 6.
    if ((word & 0xf0 * ones) != 0x30 * ones || ((word + 6 * ones) & 0xf0 * ones) != 0x30 * ones)
      break;
  }
  while (size < text.size() && text[size] >= '0' && text[size] <= '9') ++size;
  return size;
}

void skip_json_digits(std::string_view& rest) {
  const std::size_t size = digits_at(rest);
  if (size == 0) expected_in_json(rest, "a value");
  rest.remove_prefix(size);
}

void skip_json_word(std::string_view& rest) {
  if (!rest.empty() && rest[0] > '9') {
    for (const std::string_view word : {"null", "true", "false", "NaN"}) {
      if (take_prefix(rest, word)) return;
    }
  }
  take_character(rest, '-');
  if (!rest.empty() && rest[0] == 'I' && take_prefix(rest, "Infinity")) return;
  if (!take_character(rest, '0')) skip_json_digits(rest);
  if (take_character(rest, '.')) skip_json_digits(rest);
  if (take_character(rest, 'e') || take_character(rest, 'E')) {
    if (!take_character(rest, '-')) take_character(rest, '+');
    skip_json_digits(rest);
  }
}

Json take_json_scalar(std::string_view& rest) {
  const std::string_view start = rest;
  !rest.empty() && rest[0] == '"' ? skip_json_string(rest) : skip_json_word(rest);
  return Json(start.substr(0, start.size() - rest.size()));
}

Json take_json_value(std::string_view& rest, std::size_t depth, Noted_items& noted) {
  const auto note = [&](const Json& item) {
    if (depth <= noted.by_depth.size() && noted.by_depth[depth - 1].size() < noted.most)
      noted.by_depth[depth - 1].push_back(item);
  };
  const std::string_view start = rest;
  if (const bool is_object = take_character(rest, '{'); is_object || take_character(rest, '[')) {
    if (depth > max_nesting)
      throw Syntax_error{rest,
                         "values nest deeper than the limit of " + std::to_string(max_nesting)};
    const char closing = is_object ? '}' : ']';
    skip_json_space(rest);
    for (bool is_first = true; !take_character(rest, closing); is_first = false) {
      if (!is_first && !take_character(rest, ','))
        expected_in_json(rest, std::string("',' or '") + closing + "'");
      skip_json_space(rest);
      if (is_object) {
        const std::string_view key = rest;
        skip_json_string(rest);
        note(Json(key.substr(0, key.size() - rest.size())));
        skip_json_space(rest);
        if (!take_character(rest, ':')) expected_in_json(rest, "':'");
        skip_json_space(rest);
      }
      note(take_json_value(rest, depth + 1, noted));
      skip_json_space(rest);
    }
  } else {
    take_json_scalar(rest);
  }
  return Json(start.substr(0, start.size() - rest.size()));
}

/// By character: how it changes the depth of brackets. The start of a string or a comment ends any
/// count of them.
constexpr int breaks_count = -(1 << 20);
constexpr auto depth_changes = [] {
  std::array<int, 256> table{};
  table['['] = table['{'] = 1;
  table[']'] = table['}'] = -1;
  table['"'] = table['#'] = table['/'] = breaks_count;
  return table;
}();

/// Skips blocks of mere numbers and arrays that cannot bring the depth to 0. The compiler turns the
/// inner loop into vector instructions.
void skip_deep_blocks(std::string_view& rest, int& depth) {
  constexpr std::size_t block = 16;
  for (; rest.size() >= block; rest.remove_prefix(block)) {
    std::uint8_t opened = 0;
    std::uint8_t closed = 0;
    std::uint8_t others = 0;
    for (std::size_t i = 0; i < block; ++i) {
      const auto is = [&](char c) { return static_cast<std::uint8_t>(rest[i] == c); };
      opened += is('[');
      closed += is(']');
      others |= static_cast<std::uint8_t>(is('{') | is('}') | is('"') | is('#') | is('/'));
    }
    if (others != 0 || closed >= depth) return;
    depth += opened - closed;
  }
}

/// For a value whose syntax is checked, it is enough to count brackets.
Json take_checked_json_value(std::string_view& rest) {
  if (rest[0] != '[' && rest[0] != '{') return take_json_scalar(rest);
  const std::string_view start = rest;
  rest.remove_prefix(1);
  for (int depth = 1; depth > 0;) {
    skip_deep_blocks(rest, depth);
    const char* marker = rest.data();
    while (depth_changes[static_cast<unsigned char>(*marker)] == 0) ++marker;
    rest.remove_prefix(static_cast<std::size_t>(marker - rest.data()));
    if (const int change = depth_changes[static_cast<unsigned char>(*marker)];
        change != breaks_count) {
      depth += change;
      rest.remove_prefix(1);
    } else {
      *marker == '"' ? skip_json_string(rest) : skip_json_space(rest);
    }
  }
  return Json(start.substr(0, start.size() - rest.size()));
}

}  // namespace

Json::Kind Json::kind() const {
  if (text_[0] == '{' || text_[0] == '[') return text_[0] == '{' ? Kind::object : Kind::array;
  if (text_[0] == '"') return Kind::string;
  if (text_[0] == 't' || text_[0] == 'f') return Kind::boolean;
  return text_.back() <= '9' ? Kind::number : Kind::null;
}

std::string Json::decoded() const {
  if (kind() != Kind::string) return std::string(text_);
  if (text_.find('\\') == std::string_view::npos)
    return std::string(text_.substr(1, text_.size() - 2));
  return nlohmann::json::parse(text_).get<std::string>();
}

std::string Json::serialised() const {
  if (kind() == Kind::null) return "null";
  if (kind() != Kind::array && kind() != Kind::object) return std::string(text_);
  std::string text(1, text_[0]);
  Cursor items(*this);
  for (std::size_t count = 0; const std::optional<Json> item = items.next(); ++count) {
    if (count > 0) text += kind() == Kind::object && count % 2 == 1 ? ':' : ',';
    text += item->serialised();
  }
  return text + text_.back();
}

bool Json::Cursor::has_next() {
  skip_json_space(rest_);
  if (take_character(rest_, ',') || take_character(rest_, ':')) skip_json_space(rest_);
  return rest_[0] != ']' && rest_[0] != '}';
}

std::optional<Json> Json::Cursor::next() {
  return has_next() ? std::optional(take_checked_json_value(rest_)) : std::nullopt;
}

bool Json::Cursor::enter_array() { return has_next() && take_character(rest_, '['); }

void Json::Cursor::leave_array() {
  while (has_next()) take_checked_json_value(rest_);
  rest_.remove_prefix(1);
}

void Json_text::visit_values(const std::function<void(const Json&)>& visit) {
  // The notes must take less memory than the text, however short its items are.
  noted_->most = text_.size() / (4 * sizeof(Json));
  try {
    std::string_view rest = text_;
    for (skip_json_space(rest); !rest.empty(); skip_json_space(rest)) {
      for (std::vector<Json>& items : noted_->by_depth) items.clear();
      visit(take_json_value(rest, 1, *noted_));
    }
  } catch (const Syntax_error& error) {
    throw Content_error::at_line(line_at(error.rest.data()), error.cause);
  }
}

std::vector<Json> Json_text::items_of(const Json& container) const {
  const std::string_view text = container.text();
  std::string_view inside = text.substr(1);
  skip_json_space(inside);
  for (const std::vector<Json>& items : noted_->by_depth) {
    if (items.size() == noted_->most) continue;
    const auto first_from = [&](const char* place) {
      return std::partition_point(items.begin(), items.end(),
                                  [&](const Json& item) { return item.text().data() < place; });
    };
    const auto first = first_from(inside.data());
    if (first != items.end() && first->text().data() == inside.data())
      return {first, first_from(text.data() + text.size())};
  }
  constexpr std::size_t usual_count = 8;
  std::vector<Json> items;
  items.reserve(usual_count);
  for (Json::Cursor cursor(container); const std::optional<Json> item = cursor.next();)
    items.push_back(*item);
  return items;
}

std::size_t Json_text::line_at(const char* place) {
  const auto [first, last] = std::minmax(place, counted_to_);
  // Lines are mostly long, and then searching is far quicker than std::count.
  const std::string_view between(first, static_cast<std::size_t>(last - first));
  std::size_t breaks = 0;
  for (std::size_t at = between.find('\n'); at < between.size(); at = between.find('\n', at + 1))
    ++breaks;
  line_ = place < counted_to_ ? line_ - breaks : line_ + breaks;
  counted_to_ = place;
  return line_;
}

std::string json_string(const std::string& utf8) {
  return nlohmann::json(utf8).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace orthosdg::detail::io
