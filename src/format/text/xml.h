#pragma once

#include "format/text/text_decoding.h"
#include "layout/errors.h"
#include "layout/units.h"

#include <boost/algorithm/string/replace.hpp>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// Any bytes as the text of an element. What is not UTF-8 is read as Latin-1, and the
/// characters that XML cannot hold are spelt out: the controls, U+FFFE and U+FFFF.
inline std::string xml_text(std::string_view bytes) {
  std::string text(bytes);
  mend_as_latin1(text);
  for (const std::string_view forbidden : {"\xef\xbf\xbe", "\xef\xbf\xbf"})
    boost::replace_all(text, forbidden, printable(forbidden));
  std::string result;
  for (const char c : text) {
    result += c == '<'                              ? "&lt;"
              : c == '>'                            ? "&gt;"
              : c == '&'                            ? "&amp;"
              : static_cast<unsigned char>(c) < ' ' ? printable({&c, 1})
                                                    : std::string(1, c);
  }
  return result;
}

/// For values of our own, which need no escaping.
inline std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + std::string(value) + "\"";
}

inline std::string attribute(std::string_view name, double value) {
  return attribute(name, number_text(value));
}

}  // namespace orthosdg::detail::io
