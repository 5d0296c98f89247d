// Borders between shapes. A tile cuts its edges between two shapes into pieces, and the batch of
// the lower shape joins those into lines.
#include <orthosdg/impl/cells/border_lines.h>

#include "engine/verbs/typed_verb.h"

namespace orthosdg::detail {
namespace {

struct Border_sums {
  void add(const Border_sums& other) {
    borders += other.borders;
    least_spacing = std::min(least_spacing, other.least_spacing);
  }

  double borders = 0;
  double least_spacing = HUGE_VAL;
};

class Borders_verb : public Typed_verb<Border_sums, Shape_border> {
 public:
  using Typed_verb::Typed_verb;

  Demands demands() const override {
    Tile_layout tiles = {job_.bounded_domain()};
    tiles.certainty = Certainty::whole_borders;
    return {tiles, Gathering::by_shape, Diagram_use::borders, true};
  }

 private:
  /// A piece goes with the tile of its last point. The ray that halves a wedge is right only there.
  void map_tile(const Tile_diagram& tile, Border_sums& sums,
                std::vector<Shape_border>& pieces) const override {
    const Workspace& workspace = job_.workspace;
    job_.check_border_tolerance(tile.diagram);
    std::optional<double> below = job_.options.below;
    if (below) below = workspace.from_user(*below);
    sums.least_spacing =
        least_spacing_in(tile.diagram, tile.tile.reach, workspace.user_frame().scale);

    Border_arcs(tile.diagram, resolution_in(workspace.box())).visit_all([&](const Border_arc& arc) {
      const double scale = workspace.scale_at(arc.curve.narrowest());
      visit_border_parts(arc, workspace.box(), below ? std::optional(*below * scale) : below,
                         [&](const Curve& part) {
                           if (!tile.owns(part.target())) return;
                           Shape_border piece =
                               border_piece(tile.diagram, arc, part, workspace.tolerance());
                           piece.shapes = tile.numbers_of(piece.shapes);
                           piece.clearance /= workspace.scale_at(part.narrowest());
                           pieces.push_back(std::move(piece));
                         });
    });
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Border_sums& sums,
                           std::vector<Shape_border> pieces) const override {
    const Workspace& workspace = job_.workspace;
    io::Results results;
    for (auto& [shapes, points, clearance, nearest] : joined_borders(std::move(pieces))) {
      for (Axis_path& part : workspace.to_user(Axis_path{std::move(points), {}})) {
        results.borders.push_back(
            {shapes,
             std::move(part.points),
             workspace.to_user(clearance),
             {workspace.to_globe(nearest[0]), workspace.to_globe(nearest[1])}});
      }
    }
    if (job_.checks_results()) {
      for (const Shape_border& border : results.borders) check_border(job_.check_basis(), border);
    }
    sums.borders += static_cast<double>(results.borders.size());
    return results;
  }

  void add_fields(const Border_sums& sums, engine::Summary& summary) const override {
    summary.add("borders", sums.borders);
    if (sums.least_spacing != HUGE_VAL)
      summary.add("least_spacing", job_.workspace.to_user(sums.least_spacing));
  }
};

}  // namespace

const Verb_kind borders_verb = {make_verb<Borders_verb>, io::Content::borders,
                                Minded_flaws::also_hidden_shapes};

}  // namespace orthosdg::detail
