// Tables with a column of WKT or hex WKB. The contents show the delimiter and that column.
#include "format/csv/csv_report.h"
#include "format/csv/table_scanner.h"
#include "format/text/geometry_text.h"
#include "format/text/json.h"

#include <array>
#include <optional>
#include <set>

namespace orthosdg::detail::io {
namespace {

/// What psql, R and spreadsheets write for no value.
bool is_missing(std::string_view field) {
  const std::string text = upper_case(trimmed(field).substr(0, 5));
  return text.empty() || text == "\\N" || text == "NULL" || text == "NA" || text == "N/A" ||
         text == "NAN" || text == "NONE";
}

bool is_geometry_name(std::string_view field) {
  static const std::set<std::string> names = {"WKT",      "WKB",      "EWKT",         "GEOM",
                                              "GEOMETRY", "THE_GEOM", "WKB_GEOMETRY", "WKT_GEOM"};
  return field.size() < 30 && names.count(upper_case(trimmed(field))) != 0;
}

/// Above the header: comments, Markdown fences, Excel's "sep=;", and the rule of psql's display.
bool is_decoration(const Row& row) {
  const std::string_view text = trimmed(row.text);
  const auto tells_of_table = [](const std::string& f) {
    return starts_like_geometry(f) || is_geometry_name(f);
  };
  if (std::any_of(row.fields.begin(), row.fields.end(), tells_of_table)) return false;
  const bool is_rule = text.size() > 2 && text.find_first_not_of("-+") == std::string_view::npos;
  // "#2 pump" is a name, but "# 2 pumps" and a lone "#note" are comments.
  const bool is_comment =
      text.substr(0, 1) == "#" && (text.find_first_of("# ", 1) == 1 || row.fields.size() == 1);
  return is_rule || is_comment || text.substr(0, 4) == "sep=" || text.substr(0, 3) == "```";
}

/// Below the header, a line with a delimiter is always a row, so that no number shifts.
bool is_remark(const Row& row, std::size_t table_width) {
  const std::string_view text = trimmed(row.text);
  if (row.fields.size() > 1) return false;
  // With one column, an empty line is the only way to write a row without geometry.
  if (text.empty()) return table_width > 1;
  if (text[0] == '#')
    return table_width == 1 || text.size() == 1 || text.find_first_of("# ", 1) == 1;
  const bool is_footer =
      text[0] == '(' && text.back() == ')' && text.find(" row") != std::string_view::npos;
  return is_footer || is_decoration(row);
}

/// WKT that nobody quoted is split at its own commas, and EWKT at its semicolon.
void rejoin_geometries(Row& row, char delimiter) {
  const auto open_brackets = [](const std::string& text) {
    return std::count(text.begin(), text.end(), '(') - std::count(text.begin(), text.end(), ')');
  };
  std::vector<std::string> fields;
  for (std::size_t i = 0; i < row.fields.size();) {
    std::string& field = fields.emplace_back(std::move(row.fields[i++]));
    if (!starts_like_geometry(field)) continue;
    if (delimiter == ';' && field.find(';') == std::string::npos &&
        field.find('=') != std::string::npos && i < row.fields.size())
      field += ';' + row.fields[i++];
    for (auto open = delimiter == ',' ? open_brackets(field) : 0; open > 0 && i < row.fields.size();
         ++i) {
      open += open_brackets(row.fields[i]);
      field += ',' + row.fields[i];
    }
  }
  row.fields = std::move(fields);
}

/// How a table is laid out.
struct Table {
  char delimiter;
  std::size_t geometry_column;
  std::size_t width;
  /// Empty without a header.
  std::vector<std::string> names;
  std::size_t first_data_line;
};

/// The first row with a geometry gives the width. Of the rows above it, the header is the last that
/// names a geometry column, or else the first that is as wide and has text in that column.
std::optional<Table> find_table(std::string_view text, char delimiter, std::size_t most_rows) {
  Table_scanner scanner(text, delimiter);
  std::optional<Row> named;
  std::vector<Row> above;
  for (std::size_t count = 0; count < most_rows && !scanner.is_at_end(); ++count) {
    Row row = scanner.take_row();
    if (row.is_blank() || is_decoration(row)) continue;
    rejoin_geometries(row, delimiter);
    const auto& fields = row.fields;
    auto column = static_cast<std::size_t>(
        std::find_if(fields.begin(), fields.end(), starts_like_geometry) - fields.begin());
    if (column == fields.size()) {
      if (std::any_of(fields.begin(), fields.end(), is_geometry_name)) named = row;
      if (above.size() < 100) above.push_back(std::move(row));
      continue;
    }
    const auto is_header = [&](const Row& r) {
      return r.fields.size() >= fields.size() && !is_missing(r.fields[column]);
    };
    if (const auto header = std::find_if(above.begin(), above.end(), is_header);
        !named && header != above.end())
      named = *header;
    if (!named) {
      const auto is_data = [&](const Row& r) { return r.fields.size() == fields.size(); };
      const auto first = std::find_if(above.begin(), above.end(), is_data);
      return Table{
          delimiter, column, fields.size(), {}, first == above.end() ? row.line : first->line};
    }
    break;
  }
  if (!named) return std::nullopt;
  const auto& names = named->fields;
  auto column = static_cast<std::size_t>(
      std::find_if(names.begin(), names.end(), is_geometry_name) - names.begin());
  // A name does not outweigh the contents.
  Table_scanner data(text, delimiter);
  for (std::size_t count = 0; count < most_rows && !data.is_at_end(); ++count) {
    Row row = data.take_row();
    rejoin_geometries(row, delimiter);
    const auto found = std::find_if(row.fields.begin(), row.fields.end(), starts_like_geometry);
    if (row.line <= named->line || found == row.fields.end()) continue;
    if (column >= std::min(names.size(), row.fields.size()) ||
        !(is_missing(row.fields[column]) || starts_like_geometry(row.fields[column])))
      column = static_cast<std::size_t>(found - row.fields.begin());
    break;
  }
  return Table{delimiter, column, names.size(), names, named->line + 1};
}

/// With the delimiter that gives the most columns. A header counts for more than any number.
std::optional<Table> find_table(std::string_view text, std::size_t most_rows) {
  std::optional<Table> best;
  const auto merit = [](const Table& table) {
    return std::pair(table.width > 1 && !table.names.empty(), table.width);
  };
  for (const char delimiter : {',', '\t', ';', '|'}) {
    try {
      std::optional<Table> table = find_table(text, delimiter, most_rows);
      if (table && (!best || merit(*table) > merit(*best))) best = std::move(table);
    } catch (const Content_error&) {
      // With the wrong delimiter, a quote can seem to stay open.
    }
  }
  return best;
}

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
    auto found = std::find(names.begin(), names.end(), *wanted);
    if (found == names.end())
      found = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return upper_case(name) == upper_case(*wanted);
      });
    if (found == names.end())
      throw Content_error::anywhere("there is no column " + in_quotes(*wanted) + advice);
    table.geometry_column = static_cast<std::size_t>(found - names.begin());
    return;
  }
  if (!columns.empty() && std::count(columns.begin(), columns.end(), table.geometry_column) == 0)
    table.geometry_column = columns[0];
  if (columns.size() < 2) return;
  layout.warnings.push_back(
      (": the geometry is taken from column " + in_quotes(names[table.geometry_column]) + advice)
          .of_kind("several columns of geometry"));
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
  if (table.geometry_column >= row.fields.size() || is_missing(row.fields[table.geometry_column])) {
    layout.parsed.emplace_back();
    layout.lines.push_back(row.line);
    layout.warnings.push_back(Content_error::at_line(row.line, "the row has no geometry")
                                  .as_warning("rows without geometry"));
    return;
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
  if (!table) {
    for (Table_scanner scanner(text, ','); !scanner.is_at_end();)
      scanner.take_row();  // Names an open quote.
    throw Content_error::anywhere(
        "no column holds WKT or hex WKB; for columns of coordinates, use: ogr2ogr -f GeoJSON "
        "/vsistdout/ FILE "
        "-oo X_POSSIBLE_NAMES=x,lon* -oo Y_POSSIBLE_NAMES=y,lat* | orthosdg VERB -");
  }
  std::vector<std::string> keys = column_names(*table);
  choose_column(text, keys, reading.geometry_column, *table, layout);
  std::transform(keys.begin(), keys.end(), keys.begin(), json_string);
  visit_rows(text, *table, [&](const Row& row) {
    read_row(row, *table, reading.coordinates, layout);
    reading.memory->charge(layout.parsed.back());
    if (reading.keeps_properties) layout.features.push_back({{}, properties_of(row, *table, keys)});
    return true;
  });
  return layout;
}

/// A list of bare geometries is WKT, whatever parts them.
bool starts_like_table(std::string_view text) {
  const std::optional<Table> table = find_table(text, 50);
  if (!table || !table->names.empty()) return table.has_value();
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
