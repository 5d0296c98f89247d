#include "format/csv/table_finder.h"

#include "format/text/geometry_text.h"

#include <algorithm>
#include <functional>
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
  const bool is_comment =
      row.starts_like_remark() || (row.starts_with_hash() && row.fields.size() == 1);
  return is_rule || is_comment || text.substr(0, 4) == "sep=" || text.substr(0, 3) == "```";
}

/// Whether a row that names a geometry column is rather the header than an earlier one that does.
/// A title has fewer fields than the header, and so has a row without geometry.
bool is_likelier_header(const Row& row, const Row& earlier) {
  const auto filled = [](const Row& r) {
    return std::count_if(r.fields.begin(), r.fields.end(), std::not_fn(is_missing));
  };
  if (row.starts_with_hash() != earlier.starts_with_hash()) return earlier.starts_with_hash();
  return filled(row) >= filled(earlier);
}

/// The first row with a geometry gives the width. Of the rows above it, the header is one that
/// names a geometry column, or else the first that is as wide and has text in that column. A line
/// that starts with '#' is the header only if no other can be.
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
      if (std::any_of(fields.begin(), fields.end(), is_geometry_name) &&
          (!named || is_likelier_header(row, *named)))
        named = row;
      if (above.size() < 100) above.push_back(std::move(row));
      continue;
    }
    const auto is_header = [&](const Row& r) {
      return r.fields.size() >= fields.size() && !is_missing(r.fields[column]);
    };
    auto header = std::find_if(above.begin(), above.end(),
                               [&](const Row& r) { return is_header(r) && !r.starts_with_hash(); });
    if (header == above.end()) header = std::find_if(above.begin(), above.end(), is_header);
    if (!named && header != above.end()) named = *header;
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

/// The widest table whose header passes the test.
template <class Test>
std::optional<Table> find_table_by_header(std::string_view text, const Test& is_header) {
  constexpr int most_rows_above = 100;
  std::optional<Table> best;
  for (const char delimiter : table_delimiters) {
    Table_scanner scanner(text, delimiter);
    for (int count = 0; count < most_rows_above && !scanner.is_at_end(); ++count) {
      const Row row = scanner.take_row();
      if (!is_header(row)) continue;
      // A comment or a title may mention the columns too. But a header is not followed by
      // another, and has no fewer fields than the rows.
      Table_scanner below = scanner;
      Row next = below.take_line();
      while (row.starts_with_hash() && !below.is_at_end() &&
             (next.is_blank() || next.starts_like_remark()))
        next = below.take_line();
      if (row.starts_with_hash() && is_header(next)) continue;
      if (!best || row.fields.size() > best->width)
        best = Table{delimiter, SIZE_MAX, row.fields.size(), row.fields, row.line + 1};
      if (Table_scanner(scanner).take_row().fields.size() <= row.fields.size()) break;
    }
  }
  return best;
}

}  // namespace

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

Table_scanner below_header(std::string_view text, const Table& table) {
  Table_scanner scanner(text, table.delimiter);
  while (!scanner.is_at_end() && scanner.line() < table.first_data_line) scanner.take_row();
  return scanner;
}

bool is_missing(std::string_view field) {
  static const std::set<std::string> words = {"",      "\\N",   "NULL",  "NA",      "N/A",
                                              "NAN",   "NONE",  "#N/A",  "#DIV/0!", "#VALUE!",
                                              "#REF!", "#NUM!", "#NAME?"};
  constexpr std::size_t longest_word = 7;
  const std::string_view text = trimmed(field);
  return text.size() <= longest_word && words.count(upper_case(text)) != 0;
}

bool is_layout_line(const Row& row, const Table& table) {
  if (row.fields == table.names) return true;
  if (row.fields.size() > 1) return false;
  const std::string_view text = trimmed(row.text);
  // With one column, an empty line is the only way to write a row without geometry.
  if (text.empty()) return table.width > 1;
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
  for (const char delimiter : table_delimiters) {
    std::optional<Table> table = find_table(text, delimiter, most_rows);
    if (table && (!best || merit(*table) > merit(*best))) best = std::move(table);
  }
  return best;
}

std::optional<Table> find_table_of_coordinates(std::string_view text,
                                               const std::vector<std::string>& wanted) {
  const auto names_coordinates = [&](const Row& row) {
    const auto is_there = [&](const std::string& name) {
      return column_named(row.fields, name).has_value();
    };
    const std::vector<Coordinate_columns> choices = coordinate_columns(row.fields);
    return (!wanted.empty() && std::all_of(wanted.begin(), wanted.end(), is_there)) ||
           std::any_of(choices.begin(), choices.end(),
                       [](const auto& choice) { return choice.naming != Naming::initials; });
  };
  if (std::optional<Table> table = find_table_by_header(text, names_coordinates)) return table;
  // Above a real header, E and N may just tell the hemisphere.
  return find_table_by_header(
      text, [](const Row& row) { return !coordinate_columns(row.fields).empty(); });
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
