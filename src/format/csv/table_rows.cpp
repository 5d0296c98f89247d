#include "format/csv/table_rows.h"

#include "format/csv/number_style.h"
#include "format/text/geometry_text.h"

#include <algorithm>

namespace orthosdg::detail::io {
namespace {

Row take_rejoined_line(Table_scanner& scanner) {
  Row line = scanner.take_line();
  rejoin_geometries(line, scanner.delimiter());
  return line;
}

}  // namespace

void read_geometry_cell(std::string_view field, std::size_t line, Coordinate_parser& coordinates,
                        Layout& layout) {
  Scanner scanner(field, geometry_punctuation, line);
  read_geometry(scanner, coordinates, layout);
  if (!scanner.is_at_end())
    throw Content_error::at_line(
        line, "expected the end of the geometry, found " + in_quotes(scanner.peek()));
}

Table_rows::Table_rows(std::string_view text, const Table& table)
    : scanner_(below_header(text, table)), table_(table) {}

std::optional<Row> Table_rows::next() {
  while (!scanner_.is_at_end()) {
    Row row = take_row();
    if (!is_layout_line(row, table_) && !is_comment(row)) return row;
  }
  return std::nullopt;
}

Row Table_rows::take_row() {
  // A quote in a comment opens nothing.
  if (scanner_.is_at("# ") && !is_at_row_with_geometry()) return take_rejoined_line(scanner_);
  const Table_scanner start = scanner_;
  Row row = scanner_.take_row();
  rejoin_geometries(row, table_.delimiter);
  if (!swallows_rows(row)) return row;
  // Tab-separated text is mostly written without quoting, but other tables follow RFC 4180.
  const bool takes_lines = row.has_stray_quote || table_.delimiter == '\t';
  if (!row.has_stray_quote) {
    notes_.push_back(
        Content_error::at_line(
            row.line, takes_lines ? "a quote would join the next rows to this one, and is taken as "
                                    "plain text"
                                  : "a quoted field holds lines that look like rows; if they are, "
                                    "take the stray quote out")
            .as_warning("quotes around rows"));
  }
  if (!takes_lines) return row;
  scanner_ = start;
  return take_rejoined_line(scanner_);
}

bool Table_rows::is_at_row_with_geometry() const {
  try {
    Row row = Table_scanner(scanner_).take_row();
    rejoin_geometries(row, table_.delimiter);
    return has_geometry(row);
  } catch (const Content_error&) {
    return false;
  }
}

bool Table_rows::has_geometry(const Row& row) const {
  if (const std::vector<std::size_t>& places = table_.coordinates.places; !places.empty())
    return std::all_of(places.begin(), places.end(),
                       [&](std::size_t i) { return is_number(row.field(i)); });
  const std::string_view field = row.field(table_.geometry_column);
  if (!starts_like_geometry(field)) return false;
  try {
    Coordinate_parser coordinates;
    Layout scratch;
    read_geometry_cell(field, row.line, coordinates, scratch);
    return true;
  } catch (const Content_error&) {
    return false;
  }
}

bool Table_rows::is_comment(const Row& row) {
  if (!row.starts_with_hash() || has_geometry(row)) return false;
  if (table_.width > 1 && is_missing(row.fields[0])) return false;  // Such as "#N/A".
  // It may be a row such as "#2 pump,", whose geometry is missing or broken.
  const std::vector<std::size_t> columns = table_.geometry_columns();
  const auto is_spoilt = [&](std::size_t i) {
    const std::string_view field = row.field(i);
    return is_missing(field) || starts_like_geometry(field) || is_number(field);
  };
  // A spreadsheet pads a remark with empty fields.
  const bool is_padded_remark =
      row.starts_like_remark() &&
      std::all_of(row.fields.begin() + 1, row.fields.end(),
                  [](const std::string& f) { return trimmed(f).empty(); });
  if (row.fields.size() == table_.width && !is_padded_remark &&
      std::all_of(columns.begin(), columns.end(), is_spoilt)) {
    notes_.push_back(
        Content_error::at_line(row.line,
                               "the line starts with '#' and has no geometry that can be read, so "
                               "it is taken as a comment")
            .as_warning("rows taken as comments"));
  }
  return true;
}

/// Whether the row has several lines, and both its first and a later one are rows by themselves.
bool Table_rows::swallows_rows(const Row& row) const {
  if (row.text.find('\n') == std::string_view::npos) return false;
  const auto is_row = [&](const Row& line) {
    return has_geometry(line) ||
           (row.has_stray_quote && (line.fields.size() >= table_.width || line.starts_with_hash()));
  };
  Table_scanner lines(row.text, table_.delimiter);
  if (!is_row(take_rejoined_line(lines))) return false;
  while (!lines.is_at_end()) {
    if (is_row(take_rejoined_line(lines))) return true;
  }
  return false;
}

}  // namespace orthosdg::detail::io
