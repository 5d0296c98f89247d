#include "layout/cell_flaws.h"

#include "layout/errors.h"
#include "layout/units.h"

#include <set>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {
namespace {

void report_paths_without_width(const Cell& cell, const std::vector<Element>& elements,
                                std::vector<Diagnostic>& warnings) {
  double count = 0;
  std::size_t first_offset = 0;
  for (const Element& element : elements) {
    if (element.kind != Element::Kind::path || element.width != 0) continue;
    if (count == 0) first_offset = element.offset;
    count += element.copies ? element.copies->count() : 1;
  }
  if (count == 0) return;
  const std::string cause =
      "cell " + in_quotes(cell.name) + " has " + number_text(count) +
      (count == 1 ? " path of no width, which is" : " paths of no width, which are") + " left out";
  warnings.push_back(
      Content_error::at_byte(first_offset, cause).as_warning("cells with paths of no width"));
}

}  // namespace

void report_flaws(const Library& library, const Cell& cell, Layer layer,
                  std::vector<Diagnostic>& warnings) {
  for (const Cell::Flaw& flaw : cell.flaws) {
    if (flaw.layer && *flaw.layer != layer) continue;
    if (flaw.is_fatal) throw Content_error::at_byte(flaw.offset, flaw.cause);
    warnings.push_back(
        Content_error::at_byte(flaw.offset, flaw.cause).as_warning("malformed elements"));
  }
  if (const auto elements = cell.elements.find(layer); elements != cell.elements.end())
    report_paths_without_width(cell, elements->second, warnings);
  std::set<std::string_view> missing;
  for (const Reference& reference : cell.references) {
    if (library.cells.count(reference.cell) != 0 || !missing.insert(reference.cell).second)
      continue;
    const std::string cause = "cell " + in_quotes(cell.name) + " refers to the missing cell " +
                              in_quotes(reference.cell) + ", which is taken as empty";
    warnings.push_back(Content_error::at_byte(reference.offset, cause).as_warning("missing cells"));
  }
}

}  // namespace orthosdg::detail::io
