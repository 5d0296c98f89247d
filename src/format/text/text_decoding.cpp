#include "format/text/text_decoding.h"

#include "layout/errors.h"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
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
  std::size_t kept = std::min({text.find('\r'), text.find(mark[0]), text.size()});
  for (std::size_t i = kept; i < text.size(); ++i) {
    // Files that were joined have a mark at the start of a later line too.
    if (text[i] == mark[0] && (kept == 0 || text[kept - 1] == '\n') &&
        text.compare(i, mark.size(), mark) == 0) {
      i += mark.size() - 1;
    } else if (text[i] != '\r' || text[i + 1] != '\n') {
      text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
  }
  if (kept > 0 && text[kept - 1] == '\x1a') --kept;  // DOS end of file
  text.resize(kept);
  return text;
}

std::optional<std::size_t> mend_as_latin1(std::string& text) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  // Windows puts these where Latin-1 has controls.
  static constexpr std::u32string_view from_128 =
      U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  if (std::accumulate(text.begin(), text.end(), '\0', std::bit_or<char>()) >> 7 == 0)
    return std::nullopt;
  std::optional<std::size_t> first_line;
  std::string mended;
  auto copied = text.cbegin();
  std::size_t line = 1;
  char line_start = text[0];
  for (auto next = text.cbegin(); next != text.cend();) {
    const auto start = next;
    const auto byte = static_cast<unsigned char>(*next);
    if (byte < 128) {
      ++next;
      if (byte == '\n' && next != text.cend())
        std::tie(line, line_start) = std::pair(line + 1, *next);
      continue;
    }
    if (boost::locale::utf::is_valid_codepoint(Utf8::decode(next, text.cend()))) continue;
    if (!first_line && line_start != '#' && line_start != '/') first_line = line;
    mended.append(copied, start);
    Utf8::encode(byte < 160 ? from_128[byte - 128U] : byte, std::back_inserter(mended));
    copied = next = start + 1;
  }
  if (copied != text.cbegin()) text = std::move(mended.append(copied, text.cend()));
  return first_line;
}

}  // namespace orthosdg::detail::io
