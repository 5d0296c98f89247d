#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::engine {

/// A job's named results, in order. They are the fields of the command's summary.
class Summary {
 public:
  using Value =
      std::variant<bool, double, std::string, std::vector<double>, std::vector<std::string>>;

  void add(std::string name, Value value) {
    fields_.emplace_back(std::move(name), std::move(value));
  }

  /// Null if there is no such field.
  const Value* find(std::string_view name) const;

  /// One line for each field.
  std::string text() const;
  /// One object on one line.
  std::string json() const;

 private:
  std::vector<std::pair<std::string, Value>> fields_;
};

}  // namespace orthosdg::engine
