#include "format/csv/column_choice.h"

#include "format/csv/number_style.h"
#include "format/text/geometry_text.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/split.hpp>
#include <iterator>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// What the cells of a column look like, but for the missing ones.
struct Cell_counts {
  bool are_mostly_geometries() const { return geometries > numbers + words; }
  bool are_mostly_numbers() const { return numbers > geometries + words; }

  std::size_t geometries = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;
};

/// By column. Geometry may be sparse, so the count goes on until it has met more than an odd cell.
std::vector<Cell_counts> count_cells(std::string_view text, const Table& table) {
  constexpr std::size_t enough_rows = 1000;
  std::vector<Cell_counts> columns(table.width);
  std::size_t geometries = 0;
  Table_scanner scanner = below_header(text, table);
  for (std::size_t rows = 0; !scanner.is_at_end() && (rows < enough_rows || geometries < 2);
       ++rows) {
    Row row = scanner.take_row();
    if (is_layout_line(row, table)) continue;
    rejoin_geometries(row, table.delimiter);
    columns.resize(std::max(columns.size(), row.fields.size()));
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
      if (starts_like_geometry(row.fields[i])) {
        ++columns[i].geometries;
        ++geometries;
      } else if (looks_like_number(row.fields[i])) {
        ++columns[i].numbers;
      } else if (!is_missing(row.fields[i]) && !row.starts_with_hash()) {
        ++columns[i].words;
      }
    }
  }
  return columns;
}

std::string quoted_list(const Table& table, const std::vector<std::size_t>& places) {
  std::string names;
  for (const std::size_t i : places) (names += names.empty() ? "" : ",") += trimmed(table.names[i]);
  return in_quotes(names);
}

std::vector<Coordinate_columns> with_numbers(const std::vector<Coordinate_columns>& choices,
                                             const std::vector<Cell_counts>& cells) {
  std::vector<Coordinate_columns> kept;
  std::copy_if(choices.begin(), choices.end(), std::back_inserter(kept), [&](const auto& choice) {
    return std::all_of(choice.places.begin(), choice.places.end(),
                       [&](std::size_t i) { return cells[i].are_mostly_numbers(); });
  });
  return kept;
}

bool hints_at_geometry(const std::string& name) {
  constexpr std::array<std::string_view, 4> hints = {"WKT", "WKB", "GEOM", "SHAPE"};
  return std::any_of(hints.begin(), hints.end(), [&](std::string_view hint) {
    return upper_case(name).find(hint) != std::string::npos;
  });
}

/// A column of geometry comes before the coordinates that the header names, but one odd cell, such
/// as a remark, does not make a column of geometry.
bool is_table_of_coordinates(const Table& table, const std::vector<Cell_counts>& cells) {
  std::size_t points = 0;
  for (const Coordinate_columns& choice : coordinate_columns(table.names))
    points = std::max(points, cells[choice.places[0]].numbers);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::size_t geometries = cells[i].geometries;
    if (cells[i].are_mostly_geometries() && (geometries > 1 || geometries >= points)) return false;
    if (geometries > 0 && i < table.width && hints_at_geometry(table.names[i])) return false;
  }
  return points > 0;
}

void choose_column(const std::vector<Cell_counts>& cells, const std::optional<std::string>& wanted,
                   Table& table, std::vector<Diagnostic>& notes) {
  const std::vector<std::string> names = column_names(table);
  std::vector<std::size_t> columns;
  std::string list;
  for (std::size_t i = 0; i < table.width; ++i) {
    if (!cells[i].are_mostly_geometries()) continue;
    columns.push_back(i);
    list += (list.empty() ? "" : ", ") + in_quotes(names[i]);
  }
  const Message advice = "; choose one with " + option_name("geometry") + ": " + list;
  if (wanted) {
    const std::optional<std::size_t> found = column_named(names, *wanted);
    if (!found) throw Content_error::anywhere("there is no column " + in_quotes(*wanted) + advice);
    table.geometry_column = *found;
    return;
  }
  if (!columns.empty() && std::count(columns.begin(), columns.end(), table.geometry_column) == 0)
    table.geometry_column = columns[0];
  if (table.geometry_column >= table.width)
    throw Content_error::at_line(
        table.first_data_line - 1,
        "the header has fewer fields than the rows, and none for the geometry");
  if (columns.size() < 2) return;
  notes.push_back(
      (": the geometry is taken from column " + in_quotes(names[table.geometry_column]) + advice)
          .of_kind("several columns of geometry"));
}

Message advice_among(const std::vector<Coordinate_columns>& choices, const Table& table) {
  std::string list;
  for (const Coordinate_columns& choice : choices)
    list += (list.empty() ? "" : " or ") + quoted_list(table, choice.places);
  return "; choose with " + option_name("geometry") + ": " + list;
}

void guess_coordinates(const std::vector<Cell_counts>& cells, Table& table,
                       std::vector<Diagnostic>& notes) {
  std::vector<Coordinate_columns> choices = coordinate_columns(table.names);
  if (auto fitting = with_numbers(choices, cells); !fitting.empty()) choices = std::move(fitting);
  if (choices.size() > 1)
    throw Content_error::anywhere("several pairs of columns could be the coordinates" +
                                  advice_among(choices, table));
  table.coordinates = choices.at(0);
  if (table.coordinates.naming == Naming::plain) return;
  notes.push_back((": the coordinates are taken from columns " +
                   quoted_list(table, table.coordinates.places) +
                   ", which is a guess; name the right ones with " + option_name("geometry"))
                      .of_kind("guessed columns"));
}

void take_coordinates(const std::vector<std::string>& wanted, Table& table,
                      std::vector<Diagnostic>& notes) {
  const Message advice = advice_among(coordinate_columns(table.names), table);
  if (wanted.size() != 2 && wanted.size() != 4)
    throw Content_error::anywhere("coordinates take two or four columns" + advice);
  std::vector<std::size_t>& places = table.coordinates.places;
  for (const std::string& name : wanted) {
    const std::optional<std::size_t> found = column_named(table.names, name);
    if (!found) throw Content_error::anywhere("there is no column " + in_quotes(name) + advice);
    places.push_back(*found);
    table.coordinates.are_degrees |= names_degrees_column(table.names[*found]);
  }
  // The order is obeyed, since it is the only way to read a table whose names are mixed up.
  std::vector<std::size_t> usual = places;
  for (std::size_t x = 0; x < usual.size(); x += 2) {
    if (names_north_before_east(table.names[usual[x]], table.names[usual[x + 1]]))
      std::swap(usual[x], usual[x + 1]);
  }
  if (usual == places) return;
  notes.push_back((": " + option_name("geometry") + " takes east before north, so " +
                   quoted_list(table, places) + " mirrors the map; unless that is meant, give " +
                   quoted_list(table, usual))
                      .of_kind("swapped columns"));
}

[[noreturn]] void refuse_for_no_columns(std::string_view text) {
  // An open quote may hide the columns.
  for (const char delimiter : table_delimiters) {
    for (Table_scanner scanner(text, delimiter); !scanner.is_at_end();) {
      if (const Row row = scanner.take_row(); row.open_quote) throw row.open_quote_error();
    }
  }
  throw Content_error::anywhere(
      "no column holds WKT or hex WKB, and no header names coordinates such as x and y; name the "
      "columns with " +
      option_name("geometry") + ", as in 'east,north'");
}

}  // namespace

Table table_with_chosen_columns(std::string_view text, const std::optional<std::string>& wanted,
                                std::vector<Diagnostic>& notes) {
  std::vector<std::string> names;
  if (wanted) boost::split(names, *wanted, [](char c) { return c == ','; });
  std::optional<Table> of_coordinates = find_table_of_coordinates(text, names);
  std::vector<Cell_counts> cells;
  if (of_coordinates && !wanted) cells = count_cells(text, *of_coordinates);
  if (!of_coordinates || wanted || !is_table_of_coordinates(*of_coordinates, cells)) {
    std::optional<Table> table = find_table(text, text.size());
    if (table && (names.size() < 2 || column_named(table->names, *wanted))) {
      choose_column(count_cells(text, *table), wanted, *table, notes);
      return std::move(*table);
    }
  }
  if (!of_coordinates) refuse_for_no_columns(text);
  wanted ? take_coordinates(names, *of_coordinates, notes)
         : guess_coordinates(cells, *of_coordinates, notes);
  return std::move(*of_coordinates);
}

}  // namespace orthosdg::detail::io
