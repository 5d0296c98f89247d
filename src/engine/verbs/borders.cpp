#include <orthosdg/cells/shape_borders.h>

#include "engine/job/job.h"

namespace orthosdg::detail {
namespace {

class Borders_verb : public Verb {
 public:
  using Verb::Verb;

  Verb_needs needs() const override {
    Verb_needs needs;
    needs.tiles.domain = job_.bounded_domain();
    needs.goes_by_shape = true;
    needs.minds_hidden_shapes = true;
    needs.measures_spacing = true;
    needs.edges = Wanted_edges::borders;
    return needs;
  }

  /// A piece goes with the tile of its last point. The ray that halves a wedge is right only there.
  Parcel draw(const Tile_diagram& tile, Totals& /*totals*/) const override {
    const Workspace& workspace = job_.workspace;
    job_.check_border_tolerance(tile);
    std::optional<double> below = job_.options.below;
    if (below) below = workspace.from_user(*below);
    Parcel parcel;

    Border_arcs(tile.diagram, Polygonizer::resolution_in(workspace.box()))
        .visit_all([&](const Border_arc& arc) {
          visit_border_parts(arc, workspace.box(), below, [&](const Curve& part) {
            if (!tile.owns(part.target())) return;
            Shape_border piece = border_piece(tile.diagram, arc, part, workspace.tolerance());
            piece.shapes = tile.numbers_of(piece.shapes);
            parcel.results.borders.push_back(std::move(piece));
          });
        });
    return parcel;
  }

  io::Results finish(Parcel parcel, const Batch& /*batch*/, Totals& totals) const override {
    const Workspace& workspace = job_.workspace;
    io::Results results;
    for (auto& [shapes, points, clearance, nearest] :
         joined_borders(std::move(parcel.results.borders))) {
      for (Axis_path& part : workspace.to_user(Axis_path{std::move(points), {}})) {
        results.borders.push_back(
            {shapes,
             std::move(part.points),
             workspace.to_user(clearance),
             {workspace.to_globe(nearest[0]), workspace.to_globe(nearest[1])}});
      }
    }
    totals.counts.lines += static_cast<double>(results.borders.size());
    return results;
  }

  void summarise(const Totals& totals, engine::Summary& summary) const override {
    summary.add("borders", totals.counts.lines);
    if (totals.counts.least_spacing != HUGE_VAL)
      summary.add("least_spacing", job_.workspace.to_user(totals.counts.least_spacing));
  }
};

}  // namespace

const Verb_kind borders_verb = {make_verb<Borders_verb>, io::Content::borders};

}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary borders(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::borders_verb);
}

}  // namespace orthosdg::engine
