// Tells a table's rows from its comments, and keeps a stray quote from swallowing rows. Both are
// decided by whether a line's geometry parses, so the table's columns must be chosen first.
#pragma once

#include "format/csv/table_finder.h"
#include "format/text/coordinate_parser.h"
#include "layout/layout.h"

#include <optional>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// Adds a cell of WKT or hex WKB to the layout as one shape.
void read_geometry_cell(std::string_view field, std::size_t line, Coordinate_parser& coordinates,
                        Layout& layout);

/// The rows of data, in order.
class Table_rows {
 public:
  Table_rows(std::string_view text, const Table& table);

  /// Nothing after the last.
  std::optional<Row> next();

  /// About the lines so far that could have been read in another way.
  const std::vector<Diagnostic>& notes() const { return notes_; }

 private:
  Row take_row();
  void note_open_quote(const Row& row);
  bool has_geometry(const Row& row) const;
  bool is_row_without_geometry(const Row& row) const;
  bool looks_like_row(const Row& row) const;
  bool names_start_with_hash();
  bool is_comment(const Row& row);
  bool swallows_rows(const Row& row) const;

  std::string_view text_;
  Table_scanner scanner_;
  const Table& table_;
  std::vector<std::size_t> columns_;
  /// It is found out when a line first depends on it.
  std::optional<bool> names_start_with_hash_;
  std::vector<Diagnostic> notes_;
};

}  // namespace orthosdg::detail::io
