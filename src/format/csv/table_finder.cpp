#include "format/csv/table_finder.h"

#include "format/text/geometry_text.h"

#include <algorithm>
#include <set>
#include <utility>

namespace orthosdg::detail::io {
namespace {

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

}  // namespace

bool is_missing(std::string_view field) {
  const std::string text = upper_case(trimmed(field).substr(0, 5));
  return text.empty() || text == "\\N" || text == "NULL" || text == "NA" || text == "N/A" ||
         text == "NAN" || text == "NONE";
}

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

std::optional<Table> find_table_of_coordinates(std::string_view text,
                                               const std::vector<std::string>& wanted) {
  constexpr int most_rows_above = 100;
  std::optional<Table> best;
  for (const char delimiter : {',', '\t', ';', '|'}) {
    try {
      Table_scanner scanner(text, delimiter);
      for (int count = 0; count < most_rows_above && !scanner.is_at_end(); ++count) {
        const Row row = scanner.take_row();
        const auto is_there = [&](const std::string& name) {
          return column_named(row.fields, name).has_value();
        };
        const bool is_header =
            (!wanted.empty() && std::all_of(wanted.begin(), wanted.end(), is_there)) ||
            !coordinate_columns(row.fields).empty();
        if (!is_header) continue;
        if (!best || row.fields.size() > best->width)
          best = Table{delimiter, SIZE_MAX, row.fields.size(), row.fields, row.line + 1};
        // A title may mention the columns too, but the header has no fewer fields than the rows.
        if (scanner.is_at_end() ||
            Table_scanner(scanner).take_row().fields.size() <= row.fields.size())
          break;
      }
    } catch (const Content_error&) {
      // With the wrong delimiter, a quote can seem to stay open.
    }
  }
  return best;
}

std::optional<std::size_t> column_named(const std::vector<std::string>& names,
                                        const std::string& name) {
  auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    found = std::find_if(names.begin(), names.end(), [&](const std::string& other) {
      return upper_case(trimmed(other)) == upper_case(trimmed(name));
    });
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<std::size_t>(found - names.begin()));
}

}  // namespace orthosdg::detail::io
