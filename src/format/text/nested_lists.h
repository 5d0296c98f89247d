// The bracketed lists that WKT and GeoJSON share.
#pragma once

#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// Appends the items between brackets, parted by commas. append(item) adds one.
template <class Items, class Append>
void append_list(std::string& text, std::string_view brackets, const Items& items,
                 const Append& append) {
  text += brackets[0];
  bool is_first = true;
  for (const auto& item : items) {
    if (!is_first) text += ',';
    is_first = false;
    append(item);
  }
  text += brackets[1];
}

}  // namespace orthosdg::detail::io
