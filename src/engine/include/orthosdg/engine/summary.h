#pragma once

#include <orthosdg/diagnostic.h>

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::engine {

using Warning = Diagnostic;

/// A job's named results, in order. They are the fields of the command's summary.
class Summary {
 public:
  using Value =
      std::variant<bool, double, std::string, std::vector<double>, std::vector<std::string>>;

  void add(std::string name, Value value) {
    fields_.emplace_back(std::move(name), std::move(value));
  }

  const std::vector<std::pair<std::string, Value>>& fields() const { return fields_; }

  /// Null if there is no such field.
  const Value* find(std::string_view name) const;

  /// Also adds the field "warnings", with their messages.
  void set_warnings(std::vector<Warning> warnings);
  const std::vector<Warning>& warnings() const { return warnings_; }

  /// For the critical area of a stack: a summary for each conductor, which text() and json() show
  /// as the field "by_layer".
  void add_layer(Summary layer) { by_layer_.push_back(std::move(layer)); }
  const std::vector<Summary>& by_layer() const { return by_layer_; }

  /// One line for each field; of the warnings, only their number.
  std::string text() const;
  /// One object on one line.
  std::string json() const;

 private:
  std::vector<std::pair<std::string, Value>> fields_;
  std::vector<Warning> warnings_;
  std::vector<Summary> by_layer_;
};

}  // namespace orthosdg::engine
