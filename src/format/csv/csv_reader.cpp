// Tables with a column of WKT or hex WKB, or with columns of coordinates.
#include "format/csv/csv_report.h"
#include "format/csv/table_finder.h"
#include "format/csv/table_scanner.h"
#include "format/text/geometry_text.h"
#include "format/text/json.h"

#include <array>
#include <boost/algorithm/string/split.hpp>
#include <optional>
#include <set>

namespace orthosdg::detail::io {
namespace {

/// Calls visit(row) for each row of data, until it returns false.
template <class Visitor>
void visit_rows(std::string_view text, const Table& table, const Visitor& visit) {
  for (Table_scanner scanner(text, table.delimiter); !scanner.is_at_end();) {
    Row row = scanner.take_row();
    if (row.line < table.first_data_line || is_remark(row, table.width) ||
        row.fields == table.names)
      continue;
    rejoin_geometries(row, table.delimiter);
    if (!visit(row)) return;
  }
}

/// Those that hold more geometry than other text in their first rows.
std::vector<std::size_t> geometry_columns(std::string_view text, const Table& table) {
  std::vector<int> merits(table.width);
  std::size_t rows_left = 1000;
  visit_rows(text, table, [&](const Row& row) {
    for (std::size_t i = 0; i < std::min(table.width, row.fields.size()); ++i)
      merits[i] += is_missing(row.fields[i]) ? 0 : starts_like_geometry(row.fields[i]) ? 1 : -1;
    return --rows_left > 0;
  });
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < merits.size(); ++i) {
    if (merits[i] > 0) columns.push_back(i);
  }
  return columns;
}

/// Settles the column of geometry, and warns if the user has left a choice open.
void choose_column(std::string_view text, const std::vector<std::string>& names,
                   const std::optional<std::string>& wanted, Table& table, Layout& layout) {
  const auto listed = [&](const auto& columns) {
    std::string list;
    for (const std::size_t i : columns) list += (list.empty() ? "" : ", ") + in_quotes(names[i]);
    return list;
  };
  const std::vector<std::size_t> columns = geometry_columns(text, table);
  const Message advice = "; choose one with " + option_name("geometry") + ": " + listed(columns);
  if (wanted) {
    const std::optional<std::size_t> found = column_named(names, *wanted);
    if (!found) throw Content_error::anywhere("there is no column " + in_quotes(*wanted) + advice);
    table.geometry_column = *found;
    return;
  }
  if (!columns.empty() && std::count(columns.begin(), columns.end(), table.geometry_column) == 0)
    table.geometry_column = columns[0];
  if (columns.size() < 2) return;
  layout.warnings.push_back(
      (": the geometry is taken from column " + in_quotes(names[table.geometry_column]) + advice)
          .of_kind("several columns of geometry"));
}

/// Settles the columns of coordinates, unless the user has to.
void choose_coordinates(std::string_view text, const std::vector<std::string>& wanted,
                        Table& table) {
  const std::vector<Coordinate_columns> choices = coordinate_columns(table.names);
  std::string list;
  for (const Coordinate_columns& choice : choices) {
    std::string names;
    for (const std::size_t i : choice.places)
      (names += names.empty() ? "" : ",") += trimmed(table.names[i]);
    list += (list.empty() ? "" : " or ") + in_quotes(names);
  }
  const Message advice = "; choose with " + option_name("geometry") + ": " + list;
  if (wanted.empty() && choices.size() > 1)
    throw Content_error::anywhere("several pairs of columns could be the coordinates" + advice);
  if (wanted.empty()) table.coordinates = choices.at(0);
  if (!wanted.empty() && wanted.size() != 2 && wanted.size() != 4)
    throw Content_error::anywhere("coordinates take two or four columns" + advice);
  for (const std::string& name : wanted) {
    const std::optional<std::size_t> found = column_named(table.names, name);
    if (!found) throw Content_error::anywhere("there is no column " + in_quotes(name) + advice);
    table.coordinates.places.push_back(*found);
    table.coordinates.are_degrees |= names_degrees_column(table.names[*found]);
  }
  // Elsewhere 1,250 may be over a thousand, unless another number shows that it is not.
  table.has_decimal_commas = table.delimiter == ';';
  visit_rows(text, table, [&](const Row& row) {
    for (const std::size_t i : table.coordinates.places) {
      const std::string_view field = i < row.fields.size() ? trimmed(row.fields[i]) : "";
      const std::size_t comma = field.rfind(',');
      table.has_decimal_commas |= comma != std::string_view::npos && field.size() - comma != 4 &&
                                  field.find('.') == std::string_view::npos;
    }
    return !table.has_decimal_commas;
  });
}

Shape shape_of_coordinates(const Row& row, const Table& table, Coordinate_parser& coordinates) {
  std::vector<double> numbers;
  for (const std::size_t i : table.coordinates.places) {
    std::string field(trimmed(row.fields[i]));
    if (table.has_decimal_commas && field.find('.') == std::string::npos &&
        std::count(field.begin(), field.end(), ',') == 1)
      field[field.find(',')] = '.';
    numbers.push_back(coordinates.parse(field, row.line));
  }
  const Point first = {numbers[0], numbers[1]};
  return numbers.size() == 2 ? Shape{{first}, {}, {}}
                             : Shape{{}, {{first, {numbers[2], numbers[3]}}}, {}};
}

/// Each differs from the others.
std::vector<std::string> column_names(const Table& table) {
  std::vector<std::string> keys;
  std::set<std::string> taken;
  for (std::size_t i = 0; i < table.width; ++i) {
    std::string name(table.names.empty() ? "" : trimmed(table.names[i]));
    if (name.empty()) name = "field_" + std::to_string(i + 1);
    while (!taken.insert(name).second) name += "_" + std::to_string(i + 1);
    keys.push_back(name);
  }
  return keys;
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

void read_row(const Row& row, const Table& table, Coordinate_parser& coordinates, Layout& layout) {
  const auto spare =
      row.fields.begin() + static_cast<std::ptrdiff_t>(std::min(table.width, row.fields.size()));
  if (!std::all_of(spare, row.fields.end(),
                   [](const std::string& f) { return trimmed(f).empty(); })) {
    throw Content_error::at_line(row.line, "the row has " + std::to_string(row.fields.size()) +
                                               " fields where the table has " +
                                               std::to_string(table.width) +
                                               "; put a field with a delimiter in double quotes");
  }
  const std::vector<std::size_t>& places = table.coordinates.places;
  const auto is_absent = [&](std::size_t i) {
    return i >= row.fields.size() || is_missing(row.fields[i]);
  };
  if (places.empty() ? is_absent(table.geometry_column)
                     : std::any_of(places.begin(), places.end(), is_absent)) {
    layout.parsed.emplace_back();
    layout.lines.push_back(row.line);
    layout.warnings.push_back(Content_error::at_line(row.line, "the row has no geometry")
                                  .as_warning("rows without geometry"));
    return;
  }
  if (!places.empty()) {
    layout.parsed.push_back(shape_of_coordinates(row, table, coordinates));
    return layout.lines.push_back(row.line);
  }
  Scanner scanner(row.fields[table.geometry_column], geometry_punctuation, row.line);
  read_geometry(scanner, coordinates, layout);
  if (!scanner.is_at_end())
    throw Content_error::at_line(
        row.line, "expected the end of the geometry, found " + in_quotes(scanner.peek()));
}

Layout read_csv(std::string_view text, Text_reading& reading) {
  Layout layout;
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  if (Scanner(text, "").is_at_end()) return layout;
  std::optional<Table> table = find_table(text, text.size());
  std::vector<std::string> wanted;
  if (reading.geometry_column)
    boost::split(wanted, *reading.geometry_column, [](char c) { return c == ','; });
  const bool has_coordinates =
      !table || (wanted.size() > 1 && !column_named(table->names, *reading.geometry_column));
  if (has_coordinates && (!table || !table->names.empty()))
    table = find_table_of_coordinates(text, wanted);
  if (!table || (has_coordinates && table->names.empty())) {
    for (Table_scanner scanner(text, ','); !scanner.is_at_end();)
      scanner.take_row();  // Names an open quote.
    throw Content_error::anywhere(
        "no column holds WKT or hex WKB, and no header names coordinates such as x and y; name the "
        "columns with " +
        option_name("geometry") + ", as in 'east,north'");
  }
  std::vector<std::string> keys = column_names(*table);
  has_coordinates ? choose_coordinates(text, wanted, *table)
                  : choose_column(text, keys, reading.geometry_column, *table, layout);
  layout.has_geographic_crs = table->coordinates.are_degrees;
  std::transform(keys.begin(), keys.end(), keys.begin(), json_string);
  visit_rows(text, *table, [&](const Row& row) {
    read_row(row, *table, reading.coordinates, layout);
    reading.memory->charge(layout.parsed.back());
    if (reading.keeps_properties) layout.features.push_back({{}, properties_of(row, *table, keys)});
    return true;
  });
  return layout;
}

/// The names may as well be words of a comment or keys of JSON, so a number must stand below them.
bool starts_like_coordinates(std::string_view text) {
  const std::optional<Table> table = find_table_of_coordinates(text.substr(0, 1 << 16), {});
  if (!table) return false;
  const std::size_t column = coordinate_columns(table->names).at(0).places[0];
  bool has_number = false;
  visit_rows(text, *table, [&](const Row& row) {
    if (column >= row.fields.size() || is_missing(row.fields[column])) return true;
    has_number = row.fields[column].find_first_not_of("0123456789+-.,eE ") == std::string::npos;
    return false;
  });
  return has_number;
}

/// A list of bare geometries is WKT, whatever parts them.
bool starts_like_table(std::string_view text) {
  const std::optional<Table> table = find_table(text, 50);
  if (!table) return starts_like_coordinates(text);
  if (!table->names.empty()) return true;
  Table_scanner scanner(text, table->delimiter);
  Row row = scanner.take_row();
  while (row.line < table->first_data_line) row = scanner.take_row();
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
