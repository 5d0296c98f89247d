// Tables with a column of WKT or hex WKB, or with columns of coordinates.
#include "format/csv/column_choice.h"
#include "format/csv/csv_report.h"
#include "format/csv/number_style.h"
#include "format/csv/table_rows.h"
#include "format/csv/totals_finder.h"
#include "format/text/geometry_text.h"
#include "format/text/json.h"

#include <algorithm>
#include <optional>

namespace orthosdg::detail::io {
namespace {

Number_style number_style_of(std::string_view text, const Table& table) {
  using Hint = Number_style::Hint;
  Number_style style(table.coordinates.are_degrees ? Hint::degrees
                     : table.delimiter == ';'      ? Hint::decimal_commas
                                                   : Hint::none);
  if (table.coordinates.places.empty()) return style;
  Table_rows rows(text, table);
  while (const std::optional<Row> row = rows.next()) {
    for (const std::size_t i : table.coordinates.places) style.learn_from(row->field(i));
  }
  return style;
}

std::string properties_of(const Row& row, const Table& table,
                          const std::vector<std::string>& keys) {
  std::string text;
  for (std::size_t i = 0; i < std::min(keys.size(), row.fields.size()); ++i) {
    const std::string& field = row.fields[i];
    const bool is_spare = field.empty() && (table.names.empty() || trimmed(table.names[i]).empty());
    if (i == table.geometry_column || is_spare) continue;
    text +=
        (text.empty() ? '{' : ',') + keys[i] + ':' + (field == "\\N" ? "null" : json_string(field));
  }
  return text.empty() ? text : text + '}';
}

/// Makes one shape of each row.
class Row_reader {
 public:
  Row_reader(const Table& table, Number_style style, Coordinate_parser& coordinates, Layout& layout)
      : table_(table),
        columns_(table.geometry_columns()),
        style_(style),
        coordinates_(coordinates),
        layout_(layout) {}

  void read(const Row& row) {
    require_width(row);
    const auto is_absent = [&](std::size_t i) { return is_missing(row.field(i)); };
    if (std::any_of(columns_.begin(), columns_.end(), is_absent) || is_row_of_units(row))
      return add_empty_shape(row, "the row has no geometry", "rows without geometry");
    if (!table_.coordinates.places.empty()) return read_coordinates(row);
    read_geometry_cell(row.field(table_.geometry_column), row.line, coordinates_, layout_);
  }

  std::vector<Diagnostic> notes() const { return totals_.notes(); }

 private:
  void require_width(const Row& row) const {
    for (std::size_t i = table_.width; i < row.fields.size(); ++i) {
      if (trimmed(row.fields[i]).empty()) continue;
      throw Content_error::at_line(row.line, "the row has " + std::to_string(row.fields.size()) +
                                                 " fields where the table has " +
                                                 std::to_string(table_.width) +
                                                 "; put a field with a delimiter in double quotes");
    }
  }

  /// The first row may tell the units of the coordinates, such as "m" or "degrees_east".
  bool is_row_of_units(const Row& row) const {
    const auto is_unit = [&](std::size_t i) {
      return row.field(i).find_first_of("0123456789") == std::string_view::npos &&
             upper_case(row.field(i)).find("INF") == std::string::npos;
    };
    return layout_.parsed.empty() && !table_.coordinates.places.empty() &&
           std::all_of(columns_.begin(), columns_.end(), is_unit);
  }

  void add_empty_shape(const Row& row, const char* cause, const char* kind) {
    layout_.parsed.emplace_back();
    layout_.lines.push_back(row.line);
    layout_.warnings.push_back(Content_error::at_line(row.line, cause).as_warning(kind));
  }

  void read_coordinates(const Row& row) {
    const auto point_from = [&](std::size_t first) {
      return Point{coordinates_.parse(style_.plain(row.field(columns_[first])), row.line),
                   coordinates_.parse(style_.plain(row.field(columns_[first + 1])), row.line)};
    };
    const Point start = point_from(0);
    if (totals_.is_row_of_totals(row, start))
      return add_empty_shape(row,
                             "the row holds the totals of those above it, and gets no geometry",
                             "rows of totals");
    layout_.parsed.push_back(columns_.size() == 2 ? Shape{{start}, {}, {}}
                                                  : Shape{{}, {{start, point_from(2)}}, {}});
    layout_.lines.push_back(row.line);
  }

  const Table& table_;
  std::vector<std::size_t> columns_;
  Number_style style_;
  Coordinate_parser& coordinates_;
  Layout& layout_;
  Totals_finder totals_;
};

Layout read_csv(std::string_view text, Text_reading& reading) {
  Layout layout;
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  if (Scanner(text, "").is_at_end()) return layout;
  const Table table = table_with_chosen_columns(text, reading.geometry_column, layout.notes);
  std::vector<std::string> keys = column_names(table);
  for (const std::size_t i : table.geometry_columns()) layout.geometry_columns.push_back(keys[i]);
  layout.has_geographic_crs = table.coordinates.are_degrees;
  std::transform(keys.begin(), keys.end(), keys.begin(), json_string);
  Row_reader reader(table, number_style_of(text, table), reading.coordinates, layout);
  Table_rows rows(text, table);
  while (const std::optional<Row> row = rows.next()) {
    reader.read(*row);
    reading.memory->charge(layout.parsed.back());
    if (reading.keeps_properties) layout.features.push_back({{}, properties_of(*row, table, keys)});
  }
  for (const std::vector<Diagnostic>& notes : {rows.notes(), reader.notes()})
    layout.notes.insert(layout.notes.end(), notes.begin(), notes.end());
  return layout;
}

/// The names may as well be words of a comment or keys of JSON, so a number must stand below them.
bool starts_like_coordinates(std::string_view text) {
  std::optional<Table> table = find_table_of_coordinates(text.substr(0, 1 << 16), {});
  if (!table) return false;
  table->coordinates = coordinate_columns(table->names).at(0);
  Table_rows rows(text, *table);
  while (const std::optional<Row> row = rows.next()) {
    const std::string_view field = row->field(table->coordinates.places[0]);
    if (!is_missing(field)) return looks_like_number(field);
  }
  return false;
}

/// A list of bare geometries is WKT, whatever parts them.
bool starts_like_table(std::string_view text) {
  const std::optional<Table> table = find_table(text, 50);
  if (!table) return starts_like_coordinates(text);
  if (!table->names.empty()) return true;
  Row row = below_header(text, *table).take_row();
  rejoin_geometries(row, table->delimiter);
  const auto is_property = [](const std::string& f) {
    return !trimmed(f).empty() && !starts_like_geometry(f);
  };
  return table->delimiter == '\t' && trimmed(row.text)[0] != '/' &&
         std::any_of(row.fields.begin(), row.fields.end(), is_property) &&
         std::count(row.text.begin(), row.text.end(), '(') ==
             std::count(row.text.begin(), row.text.end(), ')') &&
         (table->geometry_column > 0 || is_hex_wkb(row.fields[0]));
}

}  // namespace

Format csv_format() {
  Format format = {"csv", {"csv", "tsv"}, starts_like_table, read_csv};
  format.write_report = write_csv_report;
  format.has_columns = true;
  return format;
}

}  // namespace orthosdg::detail::io
