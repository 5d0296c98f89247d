// JSON read in place. A value is a slice of the text, so a file costs no memory beyond itself, each
// value knows its line, and each number stays as it was written. nlohmann's tree does none of that,
// and its parser refuses the NaN that Python writes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// A value of a Json_text, which has checked its syntax.
class Json {
 public:
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

  explicit Json(std::string_view text) : text_(text) {}

  /// NaN and Infinity count as null.
  Kind kind() const;
  std::string_view text() const { return text_; }

  /// A string's contents, or else the text.
  std::string decoded() const;
  /// Valid JSON without white space or comments.
  std::string serialised() const;

  /// Takes the items of an array, or the keys and values of an object in turn.
  class Cursor {
   public:
    explicit Cursor(const Json& container) : rest_(container.text_.substr(1)) {}
    /// Its one item is the value itself.
    static Cursor at(const Json& value) { return Cursor(value.text_); }

    std::optional<Json> next();
    bool has_next();

    /// If the next item is an array, goes on among its items. Unlike a cursor of their own, that
    /// needs no pass to find their end.
    bool enter_array();
    /// Skips those that are left.
    void leave_array();

   private:
    explicit Cursor(std::string_view rest) : rest_(rest) {}

    std::string_view rest_;
  };

 private:
  std::string_view text_;
};

/// The items of a value, and those of its items, each in order.
struct Noted_items {
  std::array<std::vector<Json>, 2> by_depth;
  /// A list that reaches this size takes no more, and is of no use.
  std::size_t most = 0;
};

/// One or more values. Comments, and lines that start with "#", are skipped.
class Json_text {
 public:
  explicit Json_text(std::string_view text) : text_(text), counted_to_(text.data()) {}

  /// Throws Content_error at the first value that is malformed or nested too deeply.
  void visit_values(const std::function<void(const Json&)>& visit);

  /// What a Cursor gives. The items of the value that is being visited, and of its items, were
  /// noted when its syntax was checked. So a long list is not passed again to find them.
  std::vector<Json> items_of(const Json& container) const;

  /// Quickest for places that come in order.
  std::size_t line_at(const char* place);

 private:
  std::string_view text_;
  const char* counted_to_;
  std::size_t line_ = 1;
  /// Copies share them.
  std::shared_ptr<Noted_items> noted_ = std::make_shared<Noted_items>();
};

std::string json_string(const std::string& utf8);

}  // namespace orthosdg::detail::io
