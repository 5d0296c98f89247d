/// \file
/// The figures and warnings that a job returns.
#pragma once

#include <orthosdg/diagnostic.h>

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::engine {

/// Something that is wrong with the input, or a choice that the job had to make.
using Warning = Diagnostic;

/// A job's named results, in order. They are the fields of the command's summary.
class Summary {
 public:
  /// The value of a field. Counts are doubles too.
  using Value =
      std::variant<bool, double, std::string, std::vector<double>, std::vector<std::string>>;

  /// Appends a field.
  void add(std::string name, Value value) {
    fields_.emplace_back(std::move(name), std::move(value));
  }

  /// The names and values, in the order in which they were added.
  const std::vector<std::pair<std::string, Value>>& fields() const { return fields_; }

  /// The value of the field with this name, or null if there is none.
  const Value* find(std::string_view name) const;

  /// Keeps the warnings, and appends the field "warnings" with their messages.
  void set_warnings(std::vector<Warning> warnings);
  /// The warnings as data.
  const std::vector<Warning>& warnings() const { return warnings_; }

  /// Appends a summary to by_layer().
  void add_layer(Summary layer) { by_layer_.push_back(std::move(layer)); }
  /// For the critical area of a stack: a summary for each conductor, which text() and json() show
  /// as the field "by_layer".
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
