#include "format/csv/totals_finder.h"

#include "format/text/scanner.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

namespace orthosdg::detail::io {
namespace {

/// In upper case.
std::optional<std::string> totals_label(const Row& row) {
  static const std::set<std::string> labels = {"TOTAL", "TOTALS",  "SUBTOTAL", "GRAND TOTAL",
                                               "SUM",   "AVERAGE", "MEAN"};
  constexpr std::size_t longest_label = 11;
  for (const std::string& field : row.fields) {
    const std::string_view text = trimmed(std::string_view(field).substr(0, field.find(':')));
    if (text.size() <= longest_label && labels.count(upper_case(text)) != 0)
      return upper_case(text);
  }
  return std::nullopt;
}

}  // namespace

bool Totals_finder::is_sum(Point point) const {
  // The rows and their sum may each be rounded for display.
  constexpr double slack = 1e-4;
  const auto equals = [&](const Sum& sum) {
    return sum.rows > 1 && magnitude(point - sum.value) <= slack * magnitude(sum.value);
  };
  return equals(of_all_) || equals(of_group_);
}

bool Totals_finder::is_row_of_totals(const Row& row, Point point) {
  const std::optional<std::string> label = totals_label(row);
  const bool is_far = !extent_.grown(std::max(extent_.width(), extent_.height())).contains(point);
  if (is_sum(point) && (label || is_far)) {
    of_group_ = {};
    if (!label) lines_of_bare_sums_.push_back(row.line);
    return label.has_value();
  }
  if (label) {
    lines_by_label_[*label].push_back(row.line);
    return false;
  }
  for (Sum* const sum : {&of_all_, &of_group_}) *sum = {sum->value + point, sum->rows + 1};
  extent_.include(point);
  return false;
}

std::vector<Diagnostic> Totals_finder::notes() const {
  std::vector<std::size_t> lines = lines_of_bare_sums_;
  // A label that comes again is rather a name.
  for (const auto& [label, its_lines] : lines_by_label_) {
    if (its_lines.size() == 1) lines.push_back(its_lines[0]);
  }
  std::sort(lines.begin(), lines.end());
  std::vector<Diagnostic> notes;
  notes.reserve(lines.size());
  for (const std::size_t line : lines) {
    notes.push_back(
        Content_error::at_line(line, "the row looks like one of totals, but is taken as a shape")
            .as_warning("rows that may be totals"));
  }
  return notes;
}

}  // namespace orthosdg::detail::io
