#include <orthosdg/predicate/site_reader.h>

#include "cli/summary.h"
#include "cli/verbs.h"
#include "io/gds_hierarchy.h"

#include <CGAL/Simple_cartesian.h>

#include <algorithm>
#include <array>

namespace orthosdg::cli {
namespace {

void describe_geometry(const io::Layout& layout, Summary& summary) {
  using Point_2 = CGAL::Simple_cartesian<double>::Point_2;
  double points = 0;
  double horizontal = 0;
  double vertical = 0;
  double diagonal = 0;
  double other = 0;
  detail::visit_steps(layout.shapes, [&](Point a, Point b) {
    detail::Site_reader<detail::Directions::axes_and_diagonals, double> reader;
    reader.segment(Point_2(a.x, a.y), Point_2(b.x, b.y));
    ++(a == b               ? points
       : a.y == b.y         ? horizontal
       : a.x == b.x         ? vertical
       : reader.succeeded() ? diagonal
                            : other);
  });
  summary.describe(layout);
  if (const Box box = extent(layout.shapes); !box.is_empty()) {
    const Point low = layout.units.to_user(box.low);
    const Point high = layout.units.to_user(box.high);
    summary.add_numbers("extent", {low.x, low.y, high.x, high.y});
  }
  summary.add_number("points", points);
  summary.add_number("segments", horizontal + vertical + diagonal + other);
  summary.add_number("horizontal", horizontal);
  summary.add_number("vertical", vertical);
  summary.add_number("diagonal", diagonal);
  summary.add_number("other", other);
}

/// Returns whether the options and the library leave one cell and one layer to describe.
bool describe_library(const io::Gds_library& library, const io::Input_options& options,
                      Summary& summary) {
  std::vector<std::string> names;
  std::vector<const io::Gds_cell*> cells;
  for (const auto& [name, cell] : library.cells) {
    names.push_back(name);
    cells.push_back(&cell);
  }
  const std::vector<std::string> tops = io::top_cells(library);
  const bool has_cell = options.cell || options.layer || (tops.size() <= 1 && !cells.empty());
  if (has_cell)
    cells = io::naming_the_file(options.path, [&] {
      return io::cells_below(library, io::choose_cell(library, options.cell));
    });
  std::vector<std::string> layers;
  for (const io::Gds_layer& layer : io::layers_of(cells)) layers.push_back(io::layer_name(layer));
  summary.add_texts("top_cells", tops);
  summary.add_texts("cells", names);
  summary.add_texts("layers", layers);
  return has_cell && (options.layer || layers.size() == 1);
}

}  // namespace

Exit_code info(const Options& options) {
  static const std::array<std::string, 4> format_names = {"cin", "wkt", "geojson", "gdsii"};
  const io::Input input(options.input);
  Summary summary;
  summary.add_text("format", format_names[static_cast<std::size_t>(input.format())]);
  if (input.format() != io::Input_format::gds ||
      describe_library(input.library(), options.input, summary)) {
    describe_geometry(input.layout(), summary);
  }
  summary.print(options.json);
  return Exit_code::success;
}

}  // namespace orthosdg::cli
