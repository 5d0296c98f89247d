// The words of KLayout's layer expressions: numbers, names that may be quoted, and signs.
#pragma once

#include "layout/library.h"

#include <optional>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// The caller knows where the text came from.
struct Bad_expression {
  std::string cause;
};

/// Spaces may stand between any two words. Members throw Bad_expression.
class Expression_text {
 public:
  explicit Expression_text(std::string_view text) : rest_(text) {}

  /// What is left, without the spaces around it.
  std::string_view rest() const;

  bool take_if(char sign);
  void expect(char sign);
  void expect_end() const;

  /// "8/0", "8", "Metal1" or "Metal1 (8/0)", of which the last counts by its numbers alone.
  Layer_choice take_layer();
  std::optional<std::string> take_quoted();

  [[noreturn]] void fail(const std::string& expected) const;

 private:
  std::optional<std::int64_t> take_number();
  std::optional<Layer_choice> take_numbers();

  std::string_view rest_;
};

}  // namespace orthosdg::detail::io
