#include "format/text/json_tree.h"

#include "format/text/scanner.h"
#include "layout/errors.h"
#include "layout/limits.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <istream>
#include <streambuf>

namespace orthosdg::detail::io {
namespace {

/// Feeds the parser a line at a time, and so knows the line it is on.
class Line_feed : public std::streambuf {
 public:
  explicit Line_feed(std::string_view text) : rest_(text) {}

  std::uint32_t line() const { return std::max(line_number_, 1U); }

  /// Skips white space and whole comments between top-level values.
  bool has_more() {
    for (int c = sgetc(); c != EOF; c = snextc()) {
      if (c == '/' && skip_comment()) continue;
      if (c != ' ' && c != '\t' && c != '\n' && c != '\x1e') return true;
    }
    return false;
  }

 protected:
  int_type underflow() override {
    if (rest_.empty()) return EOF;
    line_ = rest_.substr(0, std::min(rest_.find('\n'), rest_.size() - 1) + 1);
    rest_.remove_prefix(line_.size());
    ++line_number_;
    // No string spans lines, so such a line is a comment.
    const std::size_t start = std::min(line_.find_first_not_of(" \t"), line_.size());
    if (line_[start] == '#' || line_.compare(start, 2, "//") == 0) line_ = "\n";
    setg(line_.data(), line_.data(), line_.data() + line_.size());
    return traits_type::to_int_type(line_[0]);
  }

 private:
  /// Stops on the comment's last character.
  bool skip_comment() {
    const std::string_view opening =
        std::string_view(line_).substr(static_cast<std::size_t>(gptr() - eback()), 2);
    if (opening != "//" && opening != "/*") return false;
    const bool is_block = opening == "/*";
    sbumpc();
    for (int previous = 0, c = snextc(); c != EOF; previous = c, c = snextc()) {
      if (is_block ? previous == '*' && c == '/' : c == '\n') return true;
    }
    if (is_block) throw Content_error::at_line(line(), "invalid JSON: a comment is not closed");
    return true;
  }

  std::string_view rest_;
  std::string line_;
  std::uint32_t line_number_ = 0;
};

class Tree_builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit Tree_builder(const Line_feed& feed) : feed_(feed), open_(1) {}

  std::vector<Json> values() && { return std::move(open_[0].children); }

  bool null() override { return add(Json::Kind::null, "null"); }
  bool boolean(bool value) override { return add(Json::Kind::boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return add(Json::Kind::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Json::Kind::number, std::to_string(value));
  }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return add(Json::Kind::number, text);
  }
  bool string(string_t& value) override { return add(Json::Kind::string, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Json::Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // Its own prefix counts lines from the start of the value.
    const std::string message = error.what();
    const std::size_t cause =
        std::min(message.find("syntax error"), message.find("number overflow"));
    throw Content_error::at_line(
        feed_.line(),
        "invalid JSON: " + printable(message.substr(cause == std::string::npos ? 0 : cause, 200)));
  }

 private:
  Json make(Json::Kind kind, std::string text) {
    return {kind, feed_.line(), std::move(text), std::exchange(key_, {}), {}};
  }

  bool add(Json::Kind kind, std::string text) {
    open_.back().children.push_back(make(kind, std::move(text)));
    return true;
  }

  bool open(Json::Kind kind) {
    if (open_.size() > max_nesting) {
      throw Content_error::at_line(
          feed_.line(), "values nest deeper than the limit of " + std::to_string(max_nesting));
    }
    open_.push_back(make(kind, {}));
    return true;
  }

  bool close() {
    Json value = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(value));
    return true;
  }

  const Line_feed& feed_;
  std::vector<Json> open_;
  std::string key_;
};

}  // namespace

const Json* Json::find(std::string_view name) const {
  auto member =
      std::find_if(children.begin(), children.end(), [&](const Json& c) { return c.key == name; });
  if (member == children.end()) {
    member = std::find_if(children.begin(), children.end(),
                          [&](const Json& c) { return upper_case(c.key) == upper_case(name); });
  }
  return member == children.end() || member->kind == Kind::null ? nullptr : &*member;
}

std::string Json::serialised() const {
  if (kind == Kind::string) return json_string(text);
  if (kind != Kind::array && kind != Kind::object) return text;
  std::string items;
  for (const Json& child : children) {
    if (!items.empty()) items += ',';
    if (kind == Kind::object) items += json_string(child.key) + ':';
    items += child.serialised();
  }
  return kind == Kind::array ? '[' + items + ']' : '{' + items + '}';
}

std::vector<Json> parse_json(std::string_view text) {
  // The parser would take a NUL for the end of the text.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    const auto line =
        static_cast<std::size_t>(std::count(text.begin(), text.begin() + nul, '\n')) + 1;
    throw Content_error::at_line(line, "invalid JSON: a NUL byte");
  }
  Line_feed feed(text);
  std::istream stream(&feed);
  Tree_builder builder(feed);
  while (feed.has_more()) {
    nlohmann::json::sax_parse(stream, &builder, nlohmann::json::input_format_t::json,
                              /*strict=*/false, /*ignore_comments=*/true);
  }
  return std::move(builder).values();
}

std::string json_string(const std::string& utf8) {
  return nlohmann::json(utf8).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace orthosdg::detail::io
