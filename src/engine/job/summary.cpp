// A summary as text and as JSON.
#include <orthosdg/engine/summary.h>

#include "format/text/json.h"
#include "layout/errors.h"
#include "layout/units.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::engine {
namespace {

namespace io = detail::io;

struct Spelling {
  std::string operator()(bool flag) const { return flag ? "true" : "false"; }

  std::string operator()(double x) const {
    return is_json && !std::isfinite(x) ? "null" : io::number_text(x);
  }

  std::string operator()(const std::string& text) const {
    return is_json ? io::json_string(text) : io::printable(text);
  }

  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    const char* const separator = is_json || std::is_same_v<Item, double> ? "," : ", ";
    std::string text;
    for (const Item& item : items) text += (&item == items.data() ? "" : separator) + (*this)(item);
    return is_json ? '[' + text + ']' : text;
  }

  bool is_json;
};

/// The layers of a stack are shown beside this field.
bool is_warnings_field(const std::pair<std::string, Summary::Value>& field) {
  return field.first == "warnings";
}

}  // namespace

const Summary::Value* Summary::find(std::string_view name) const {
  for (const auto& [key, value] : fields_) {
    if (key == name) return &value;
  }
  return nullptr;
}

void Summary::set_warnings(std::vector<Warning> warnings) {
  warnings_ = std::move(warnings);
  std::vector<std::string> messages;
  messages.reserve(warnings_.size());
  for (const Warning& warning : warnings_) messages.push_back(warning.message);
  add("warnings", std::move(messages));
}

std::string Summary::text() const {
  std::string text;
  const auto add_line = [&](const std::pair<std::string, Value>& field) {
    if (!is_warnings_field(field))
      text += field.first + ": " + std::visit(Spelling{false}, field.second) + '\n';
  };
  const auto warnings = std::find_if(fields_.begin(), fields_.end(), is_warnings_field);
  std::for_each(fields_.begin(), warnings, add_line);
  if (!by_layer_.empty()) text += "by_layer:\n";
  for (const Summary& layer : by_layer_) {
    const char* indent = "  - ";
    for (const auto& [name, value] : layer.fields_)
      text +=
          std::exchange(indent, "    ") + name + ": " + std::visit(Spelling{false}, value) + '\n';
  }
  if (!warnings_.empty()) text += "warnings: " + std::to_string(warnings_.size()) + '\n';
  std::for_each(warnings, fields_.end(), add_line);
  return text;
}

std::string Summary::json() const {
  std::string text;
  const auto add_member = [&](const std::pair<std::string, Value>& field) {
    text += (text.empty() ? "" : ",") + io::json_string(field.first) + ':' +
            std::visit(Spelling{true}, field.second);
  };
  auto later = std::find_if(fields_.begin(), fields_.end(), is_warnings_field);
  if (later != fields_.end()) ++later;
  std::for_each(fields_.begin(), later, add_member);
  for (const Summary& layer : by_layer_) {
    text += (&layer == by_layer_.data() ? R"(,"by_layer":[)" : ",") + layer.json();
    text.pop_back();
  }
  if (!by_layer_.empty()) text += ']';
  std::for_each(later, fields_.end(), add_member);
  return '{' + text + "}\n";
}

}  // namespace orthosdg::engine
