// Borders between shapes. A tile cuts its edges between two shapes into pieces, and the batch of
// the lower shape joins those into lines.
#include <orthosdg/impl/cells/border_lines.h>

#include "engine/verbs/drawer.h"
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
    return {tiles, Gathering::by_shape, Diagram_use::borders};
  }

 private:
  void map_tile(const Tile_diagram& tile, Border_sums& sums,
                std::vector<Shape_border>& pieces) const override {
    Border_pieces own = job_.workspace.drawer().borders(tile);
    sums.least_spacing = own.least_spacing;
    pieces = std::move(own.pieces);
    for (Shape_border& piece : pieces) piece.shapes = tile.numbers_of(piece.shapes);
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Border_sums& sums,
                           std::vector<Shape_border> pieces) const override {
    io::Results results;
    results.borders = joined_borders(std::move(pieces));
    if (job_.checks_results()) {
      for (const Shape_border& border : results.borders) check_border(job_.check_basis(), border);
    }
    results = with_lines_on(job_.grid(), std::move(results));
    sums.borders += static_cast<double>(results.borders.size());
    return results;
  }

  void add_fields(const Border_sums& sums, engine::Summary& summary) const override {
    summary.add("borders", sums.borders);
    if (sums.least_spacing != HUGE_VAL) summary.add("least_spacing", sums.least_spacing);
  }
};

}  // namespace

const Verb_kind borders_verb = [] {
  Verb_kind kind = {make_verb<Borders_verb>, io::Content::borders,
                    Minded_flaws::also_hidden_shapes};
  kind.ignores_pinholes = true;
  return kind;
}();

}  // namespace orthosdg::detail
