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

Row take_rejoined_row(Table_scanner& scanner) {
  Row row = scanner.take_row();
  rejoin_geometries(row, scanner.delimiter());
  return row;
}

bool is_number_or_geometry(std::string_view field) {
  return starts_like_geometry(field) || is_number(field);
}

std::string_view after_hashes(std::string_view field) {
  return field.substr(std::min(field.find_first_not_of("# "), field.size()));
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
    : text_(text),
      scanner_(below_header(text, table)),
      table_(table),
      columns_(table.geometry_columns()) {}

std::optional<Row> Table_rows::next() {
  while (!scanner_.is_at_end()) {
    Row row = take_row();
    if (row.open_quote) note_open_quote(row);
    if (!is_layout_line(row, table_) && !is_comment(row)) return row;
  }
  return std::nullopt;
}

Row Table_rows::take_row() {
  // A quote in a comment opens nothing.
  if (Table_scanner ahead = scanner_; ahead.is_at("# ") && !has_geometry(take_rejoined_row(ahead)))
    return take_rejoined_line(scanner_);
  const Table_scanner start = scanner_;
  Row row = take_rejoined_row(scanner_);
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

/// Throws unless the row is whole without that quote, for the file may have been cut short.
void Table_rows::note_open_quote(const Row& row) {
  if (!has_geometry(row) && !is_row_without_geometry(row)) throw row.open_quote_error();
  notes_.push_back(Content_error::at_line(row.open_quote.value(),
                                          "a quote is not closed, and is taken as plain text")
                       .as_warning("quotes around rows"));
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

/// Whether it has all the table's fields, and says that its geometry or a coordinate is missing.
bool Table_rows::is_row_without_geometry(const Row& row) const {
  // A spreadsheet shows a number that is too wide for its column as "####".
  const auto is_absent = [&](std::size_t i) {
    return is_missing(row.field(i)) || after_hashes(row.field(i)).empty();
  };
  const auto fits = [&](std::size_t i) { return is_absent(i) || is_number(row.field(i)); };
  return table_.width > 1 && row.fields.size() == table_.width &&
         std::any_of(columns_.begin(), columns_.end(), is_absent) &&
         std::all_of(columns_.begin(), columns_.end(), fits);
}

/// For a line that starts with '#'. Its geometry may be missing or broken.
bool Table_rows::looks_like_row(const Row& row) const {
  // A spreadsheet pads a remark with empty fields.
  const auto is_empty = [](const std::string& f) { return trimmed(f).empty(); };
  if (row.starts_like_remark() && (row.fields.size() < table_.width ||
                                   std::all_of(row.fields.begin() + 1, row.fields.end(), is_empty)))
    return false;
  // A '#' in front of the geometry itself, as in "#5,6", was put there to leave the row out.
  const bool starts_with_geometry = std::count(columns_.begin(), columns_.end(), 0U) != 0;
  if (starts_with_geometry && is_number_or_geometry(after_hashes(row.fields[0]))) return false;
  // Delimiters in a name that nobody quoted push the geometry to the right.
  const std::size_t surplus = std::max(row.fields.size(), table_.width) - table_.width;
  const auto is_filled = [&](std::size_t i) {
    return is_number_or_geometry(row.field(i)) || is_number_or_geometry(row.field(i + surplus));
  };
  return std::any_of(columns_.begin(), columns_.end(), is_filled) || is_row_without_geometry(row);
}

/// Whether any row with geometry starts like "#2 pump" or "#00ff00".
bool Table_rows::names_start_with_hash() {
  if (!names_start_with_hash_) {
    bool is_found = false;
    for (Table_rows rows(text_, table_); !is_found && !rows.scanner_.is_at_end();) {
      const Row row = rows.take_row();
      is_found = row.starts_with_hash() && !row.starts_like_remark() && has_geometry(row);
    }
    names_start_with_hash_ = is_found;
  }
  return *names_start_with_hash_;
}

bool Table_rows::is_comment(const Row& row) {
  if (!row.starts_with_hash()) return false;
  if (table_.width > 1 && is_missing(row.fields[0])) return false;  // Such as "#N/A".
  const bool may_be_row = looks_like_row(row);
  if (may_be_row && !row.starts_like_remark() && names_start_with_hash()) return false;
  if (has_geometry(row)) return false;
  if (may_be_row) {
    notes_.push_back(
        Content_error::at_line(row.line,
                               "the line starts with '#' and has no geometry that can be read, so "
                               "it is taken as a comment")
            .as_warning("rows taken as comments"));
  }
  return true;
}

/// Whether the row has several lines, and both its first and a later one are rows by themselves.
/// A line of text may pass for a row without geometry, so those count only if all lines are rows.
bool Table_rows::swallows_rows(const Row& row) const {
  if (row.text.find('\n') == std::string_view::npos) return false;
  const auto is_row = [&](const Row& line) {
    return has_geometry(line) ||
           (row.has_stray_quote && (line.fields.size() >= table_.width || line.starts_with_hash()));
  };
  Table_scanner lines(row.text, table_.delimiter);
  if (const Row first = take_rejoined_line(lines);
      !is_row(first) && !is_row_without_geometry(first))
    return false;
  bool are_all_rows = true;
  while (!lines.is_at_end()) {
    const Row line = take_rejoined_line(lines);
    if (is_row(line)) return true;
    are_all_rows &= line.text.empty() || is_row_without_geometry(line);
  }
  return are_all_rows;
}

}  // namespace orthosdg::detail::io
