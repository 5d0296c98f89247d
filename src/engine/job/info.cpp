// The job `info`, which describes an input and builds no graph.
#include <orthosdg/engine.h>
#include <orthosdg/engine/option_table.h>
#include <orthosdg/number/rounding_error.h>

#include "engine/job/input_figures.h"
#include "engine/job/input_state.h"
#include "engine/job/warnings.h"
#include "layout/hierarchy.h"
#include "store/parallel.h"

namespace orthosdg::detail {
namespace {

/// Whether it runs at exactly 45°: its two differences agree, and so do their rounding errors.
bool is_diagonal_segment(Point a, Point b) {
  const auto [left, right] = std::minmax(a.x, b.x);
  const auto [bottom, top] = std::minmax(a.y, b.y);
  return right - left == top - bottom &&
         rounding_error(right, -left) == rounding_error(top, -bottom);
}

void describe_geometry(const io::Layout& layout, engine::Summary& summary) {
  double points = 0;
  double horizontal = 0;
  double vertical = 0;
  double diagonal = 0;
  double other = 0;
  visit_segments(layout.shapes, [&](Point a, Point b) {
    ++(a == b                      ? points
       : a.y == b.y                ? horizontal
       : a.x == b.x                ? vertical
       : is_diagonal_segment(a, b) ? diagonal
                                   : other);
  });
  figures_of(layout.shapes, layout.units).describe(summary);
  if (const Box box = layout.shapes.extent(); !box.is_empty()) {
    const Point low = layout.units.to_user(box.low);
    const Point high = layout.units.to_user(box.high);
    summary.add("extent", std::vector{low.x, low.y, high.x, high.y});
  }
  summary.add("points", points);
  summary.add("segments", horizontal + vertical + diagonal + other);
  summary.add("horizontal", horizontal);
  summary.add("vertical", vertical);
  summary.add("diagonal", diagonal);
  summary.add("other", other);
}

/// Returns whether the options and the library leave one cell and one layer to describe.
bool describe_library(const io::Library& library, const io::Source_options& options,
                      engine::Summary& summary) {
  std::vector<std::string> names;
  std::vector<const io::Cell*> cells;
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
  for (const io::Layer& layer : io::layers_of(cells)) layers.push_back(io::layer_name(layer));
  summary.add("top_cells", tops);
  summary.add("cells", names);
  summary.add("layers", layers);
  if (!library.layer_labels.empty())
    summary.add("layer_names", io::named_layers(library, io::layers_of(cells)));
  return has_cell && (options.layer || layers.size() == 1);
}

void describe_input(Input_state& state, engine::Summary& summary) {
  if (state.format() != nullptr) summary.add("format", std::string(state.format()->name));
  if (state.library() != nullptr && !describe_library(*state.library(), state.options(), summary))
    return;
  if (const io::Gis_file* const file = state.gis_file()) {
    const std::vector<std::string> layers =
        io::naming_the_file(file->path, [&] { return file->layers(); });
    summary.add("layers", layers);
    if (layers.size() != 1 && !state.options().layer_text && !file->is_drawing()) return;
  }
  state.visit_geometry([&](const io::Layout& layout) {
    describe_geometry(layout, summary);
    engine::Options planar;
    planar.planar = true;
    std::vector<engine::Warning> warnings =
        usage_warnings(statistics_of(layout), state.name(), planar);
    add_warnings(warnings, all_reading_warnings(layout, state.name()));
    if (!warnings.empty()) summary.set_warnings(std::move(warnings));
    describe_columns(layout, summary);
  });
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary info(const Input& input, const Options& options) {
  check_options(options);
  Summary summary;
  detail::with_threads(options.threads,
                       [&] { detail::describe_input(detail::Input_state::of(input), summary); });
  return summary;
}

}  // namespace orthosdg::engine
