#include "format/csv/csv_report.h"

#include "format/text/text_decoding.h"

#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <cmath>
#include <string>

namespace orthosdg::detail::io {
namespace {

char separator_of(const Output_file& file) {
  return has_extension(file.path(), "tsv") ? '\t' : ',';
}

/// A spreadsheet takes what starts with an apostrophe as text. That goes before anything which it
/// would run as a formula, and before digits alone, which would pass for a net's number.
std::string text_field(std::string text) {
  mend_as_latin1(text);
  const std::size_t start = text.find_first_not_of(' ');
  const bool is_formula =
      start != std::string::npos && text.find_first_of("=+-@\t\r\n", start) == start;
  if (is_formula || (!text.empty() && text.find_first_not_of("0123456789") == std::string::npos))
    text.insert(0, 1, '\'');
  // A spreadsheet may also part fields at semicolons.
  if (text.find_first_of(",;\t\r\n\"") == std::string::npos) return text;
  return '"' + boost::replace_all_copy(text, "\"", "\"\"") + '"';
}

}  // namespace

void write_csv_report(const Sheet& /*sheet*/, const Short_report& report, Output_file& file) {
  const std::string between(1, separator_of(file));
  file.write("radius" + between + "critical_area\n");
  for (std::size_t i = 0; i < report.radii.size(); ++i)
    file.write(number_text(report.radii[i]) + between + number_text(report.critical.areas[i]) +
               "\n");
}

void write_pairs(const Sheet& sheet, const Short_report& report, Output_file& file) {
  const char between = separator_of(file);
  std::string row =
      "layer,first,second,critical_area,spacing,x,y,first_x,first_y,second_x,second_y,"
      "first_number,second_number\n";
  std::replace(row.begin(), row.end(), ',', between);
  file.write(row);
  for (const Hot_spot& pair : report.hot_spots) {
    row = text_field(report.layers.empty() ? sheet.layout.layer_name
                                           : report.layers[pair.layer].name);
    for (const Index net : pair.shapes) {
      const std::string* const name = report.name_of(net);
      (row += between) += name != nullptr ? text_field(*name) : std::to_string(net);
    }
    const auto [first, second] = pair.nearest;
    Point middle = first * 0.5 + second * 0.5;
    if (sheet.is_geographic && std::abs(first.x - second.x) > 180)
      middle.x = std::remainder(middle.x + 180, 360);
    for (const double x :
         {pair.area, pair.spacing, middle.x, middle.y, first.x, first.y, second.x, second.y})
      append_number(row += between, x);
    for (const Index net : pair.shapes) (row += between) += std::to_string(net);
    file.write(row += '\n');
  }
}

}  // namespace orthosdg::detail::io
