#include "format/text/geometry_text.h"
#include "format/text/parallel_reading.h"
#include "format/wkt/wkt.h"

namespace orthosdg::detail::io {
namespace {

Layout read_wkt_records(std::string_view text, Text_reading& reading) {
  Layout layout;
  for (Scanner scanner(text, geometry_punctuation); !scanner.is_at_end();) {
    if (scanner.take_if(";") || scanner.take_if(",") || scanner.take_if("\"")) continue;
    read_geometry(scanner, reading.coordinates, layout);
    reading.memory->charge(layout.parsed.back());
  }
  return layout;
}

Layout read_wkt(std::string_view text, Text_reading& reading) {
  return read_in_parallel(text, reading, read_wkt_records);
}

}  // namespace

/// It takes whatever no other format claims, and so says what is wrong with that.
Format wkt_format() {
  return {"wkt",    {"wkt"}, [](std::string_view /*text*/) { return true; },
          read_wkt, nullptr, open_wkt_writer};
}

}  // namespace orthosdg::detail::io
