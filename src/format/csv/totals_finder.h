// A spreadsheet often sums every column of numbers in a last row, and so the coordinates too.
// Neither sign of that is sure by itself: a petrol station may be called Total, and the last
// corner of a square is the sum of the others.
#pragma once

#include <orthosdg/diagnostic.h>
#include <orthosdg/geometry/box.h>

#include "format/csv/table_scanner.h"

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

class Totals_finder {
 public:
  /// Whether the row both has a label such as "Total" and holds the sum of the rows above it.
  /// Call it for each row in turn, with the first point of its shape.
  bool is_row_of_totals(const Row& row, Point point);

  /// About the rows that show just one of the two signs.
  std::vector<Diagnostic> notes() const;

 private:
  struct Sum {
    Point value = {0, 0};
    std::size_t rows = 0;
  };

  bool is_sum(Point point) const;

  Sum of_all_;
  /// Since the last row of totals.
  Sum of_group_;
  Box extent_;
  std::vector<std::size_t> lines_of_bare_sums_;
  /// Of the rows that have a label and no sum.
  std::map<std::string, std::vector<std::size_t>> lines_by_label_;
};

}  // namespace orthosdg::detail::io
