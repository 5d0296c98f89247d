#include "format/text/text_decoding.h"

#include "layout/errors.h"

#include <boost/locale/encoding_utf.hpp>

#include <string_view>

namespace orthosdg::detail::io {
namespace {

template <class Unit>
std::string from_wide(std::string_view bytes, bool is_big_endian) {
  const std::string name = "UTF-" + std::to_string(8 * sizeof(Unit));
  if (bytes.size() % sizeof(Unit) != 0)
    throw Content_error::at_byte(bytes.size(), "the " + name + " text is truncated");
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), Unit{});
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::size_t place =
        is_big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |=
        static_cast<Unit>(char32_t{static_cast<unsigned char>(bytes[i])} << 8 * place);
  }
  try {
    return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    throw Content_error::anywhere("the text starts like " + name + " but is not valid as such");
  }
}

/// Every format starts with an ASCII character, whose zero bytes show the encoding as a mark does.
std::string as_utf8(std::string bytes) {
  using namespace std::string_view_literals;
  const std::string_view head = std::string_view(bytes).substr(0, 4);
  if (head.size() < 2) return bytes;
  if (head.size() == 4 && head.substr(0, 2) == "\0\0"sv && head[3] != 0)
    return from_wide<char32_t>(bytes, true);
  if (head.size() == 4 && head.substr(2) == "\0\0"sv && head[0] != 0)
    return from_wide<char32_t>(bytes, false);
  if (head.substr(0, 2) == "\xfe\xff" || (head[0] == 0 && head[1] != 0))
    return from_wide<char16_t>(bytes, true);
  if (head.substr(0, 2) == "\xff\xfe" || (head[0] != 0 && head[1] == 0))
    return from_wide<char16_t>(bytes, false);
  return bytes;
}

}  // namespace

std::string decoded_text(std::string bytes) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  std::string text = as_utf8(std::move(bytes));
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // Files that were joined have a mark at the start of a later line too.
    if ((kept == 0 || text[kept - 1] == '\n') && text.compare(i, mark.size(), mark) == 0) {
      i += mark.size() - 1;
    } else if (text[i] != '\r' || text[i + 1] != '\n') {
      text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
  }
  if (kept > 0 && text[kept - 1] == '\x1a') --kept;  // DOS end of file
  text.resize(kept);
  return text;
}

}  // namespace orthosdg::detail::io
