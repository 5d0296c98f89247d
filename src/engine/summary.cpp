#include <orthosdg/engine/summary.h>

#include "format/text/json_tree.h"
#include "layout/errors.h"
#include "layout/units.h"

#include <cmath>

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

}  // namespace

const Summary::Value* Summary::find(std::string_view name) const {
  for (const auto& [key, value] : fields_) {
    if (key == name) return &value;
  }
  return nullptr;
}

std::string Summary::text() const {
  std::string text;
  for (const auto& [name, value] : fields_)
    text += name + ": " + std::visit(Spelling{false}, value) + '\n';
  return text;
}

std::string Summary::json() const {
  std::string text;
  for (const auto& [name, value] : fields_)
    text +=
        (text.empty() ? "" : ",") + io::json_string(name) + ':' + std::visit(Spelling{true}, value);
  return '{' + text + "}\n";
}

}  // namespace orthosdg::engine
