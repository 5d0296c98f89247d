// Finds where a table starts in a text, its delimiter, and the columns that hold its geometry.
#pragma once

#include "format/csv/coordinate_columns.h"
#include "format/csv/table_scanner.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

inline constexpr std::array<char, 4> table_delimiters = {',', '\t', ';', '|'};

/// How a table is laid out.
struct Table {
  /// Those of the coordinates, or else the one of WKT or hex WKB.
  std::vector<std::size_t> geometry_columns() const {
    return coordinates.places.empty() ? std::vector{geometry_column} : coordinates.places;
  }

  char delimiter;
  std::size_t geometry_column;
  std::size_t width;
  /// Empty without a header.
  std::vector<std::string> names;
  std::size_t first_data_line;
  /// Unless these are empty, they hold the geometry instead of that one column.
  Coordinate_columns coordinates = {};
};

/// One for each column, also without a header. Each differs from the others.
std::vector<std::string> column_names(const Table& table);

/// A scanner at the first line that may be a row.
Table_scanner below_header(std::string_view text, const Table& table);

/// What psql, R and spreadsheets write for no value.
bool is_missing(std::string_view field);

/// Whether a line below the header only lays the table out: a gap, a rule, the header again, or
/// psql's count of rows.
bool is_layout_line(const Row& row, const Table& table);

/// WKT that nobody quoted is split at its own commas, and EWKT at its semicolon.
void rejoin_geometries(Row& row, char delimiter);

/// One with a column of WKT or hex WKB, by the delimiter that gives the most columns. A header
/// counts for more than any number.
std::optional<Table> find_table(std::string_view text, std::size_t most_rows);

/// One whose header names columns of coordinates, or all of `wanted`. The caller chooses among
/// them.
std::optional<Table> find_table_of_coordinates(std::string_view text,
                                               const std::vector<std::string>& wanted);

/// The place of the name, in any letter case if it is not there as it is.
std::optional<std::size_t> column_named(const std::vector<std::string>& names,
                                        const std::string& name);

}  // namespace orthosdg::detail::io
