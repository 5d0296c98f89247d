// One cell for each shape. A tile draws the cells as far as they lie in its box, and the batch of a
// shape stitches the parts that seams have cut.
#include "engine/verbs/area_drawing.h"
#include "engine/verbs/drawer.h"
#include "engine/verbs/typed_verb.h"
#include "layout/message.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

class Cells_verb : public Typed_verb<No_sums, io::Drawn_cell, Cell_fragment> {
 public:
  explicit Cells_verb(const Job_context& job) : Typed_verb(job) {
    const engine::Options& options = job.options;
    if (options.max_distance) limits_.max_distance = job.workspace.from_user(*options.max_distance);
    for (const Workspace::Window& side : job.workspace.windows()) {
      limits_by_window_.push_back(limits_);
      if (!job.boundary.empty())
        limits_by_window_.back().within = job.workspace.in_window(job.boundary, side);
    }
    if (!options.verify || job.boundary.empty()) return;
    const Shape within = {{}, {}, job.workspace.in_window(job.boundary, {whole_globe, 0})};
    within_.emplace(plane_metric, Shape_store({within}));
  }

  Demands demands() const override {
    Tile_layout tiles =
        tiles_for_areas(job_, limits_.max_distance.value_or(0), job_.workspace.tolerance());
    const bool has_offset = limits_.max_distance.has_value();
    if (!has_offset) tiles.certainty = Certainty::whole_borders;
    return {tiles, Gathering::by_shape, has_offset ? Diagram_use::whole : Diagram_use::borders};
  }

  void prepare(const std::function<double()>& /*least_spacing*/) override {
    job_.require_box_for_areas();
  }

 private:
  /// Polygons that no seam cuts are whole. The others are fragments, and wait for their neighbours.
  void map_tile(const Tile_diagram& tile, No_sums& /*sums*/, std::vector<io::Drawn_cell>& whole,
                std::vector<Cell_fragment>& fragments) const override {
    const Drawer& drawer = job_.workspace.drawer();
    drawer.check_cells(tile);
    if (!draws()) return;
    for (const Window_drawing& drawing : Window_drawing::all_of(tile)) {
      std::vector<Multi_polygon> cells(tile.diagram.number_of_shapes());
      const Seam_points cuts = drawing.cuts_of(drawer.add_cells(
          tile, drawing, {job_.workspace.tolerance(), limits_by_window_[drawing.number()]}, cells));
      for (Index i = 0; i < cells.size(); ++i) {
        const Index shape = tile.input.number_of(i);
        drawing.take_fragments(shape, cuts, cells[i], fragments);
        if (!cells[i].empty()) whole.push_back({shape, std::move(cells[i])});
      }
    }
  }

  io::Results reduce_batch(const Shape_batch& batch, No_sums& /*sums*/,
                           std::vector<io::Drawn_cell> whole,
                           std::vector<Cell_fragment> fragments) const override {
    io::Results results;
    if (!draws()) return results;
    results.cells.resize(batch.last - batch.first);
    for (Index shape = batch.first; shape < batch.last; ++shape)
      results.cells[shape - batch.first].shape = shape;
    const auto add = [&](Index shape, Multi_polygon polygons) {
      append_all(results.cells[shape - batch.first].polygons, std::move(polygons));
    };
    for (io::Drawn_cell& cell : whole) add(cell.shape, std::move(cell.polygons));

    std::stable_sort(
        fragments.begin(), fragments.end(),
        [](const Cell_fragment& a, const Cell_fragment& b) { return a.shape < b.shape; });
    for (const Cell_fragment *first = fragments.data(), *end = first + fragments.size();
         first != end;) {
      const Cell_fragment* const last =
          std::find_if(first, end, [&](const Cell_fragment& f) { return f.shape != first->shape; });
      add(first->shape, stitched({first, last}));
      first = last;
    }
    for (io::Drawn_cell& cell : results.cells) {
      job_.reporter.repeat_now_and_then(cell.shape + std::size_t{1});
      sort_polygons(cell.polygons);
      if (job_.checks_results())
        check_cell(job_.check_basis(), within_ ? &*within_ : nullptr, cell);
    }
    return results;
  }

  bool draws() const { return job_.has_output || job_.options.verify; }

  Cell_limits limits_;
  /// The same, with the polygons as each window has them.
  std::vector<Cell_limits> limits_by_window_;
  /// Those polygons once more, for Options::verify.
  std::optional<Brute_force> within_;
};

Division division_of_cells(const engine::Options& options) {
  return options.enclosures ? Division::by_enclosure : Division::one_job;
}

}  // namespace

const Verb_kind cells_verb = {make_verb<Cells_verb>,
                              io::Content::cells,
                              Minded_flaws::also_hidden_shapes,
                              false,
                              area_around_shapes,
                              division_of_cells,
                              {},
                              true};

}  // namespace orthosdg::detail
