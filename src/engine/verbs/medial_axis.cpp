// The medial axis: the edges inside the polygons, or those in the free space.
#include "engine/verbs/edge_drawing.h"
#include "engine/verbs/places.h"

#include <algorithm>

namespace orthosdg::detail {
namespace {

struct Axis_sums {
  void add(const Axis_sums& other) {
    edges += other.edges;
    least_width = std::min(least_width, other.least_width);
    places += other.places;
    has_sites |= other.has_sites;
    has_interior |= other.has_interior;
  }

  void count(const Drawn_edges& axis) {
    for (const Drawn_edges::Kept& edge : axis.kept) add({1, edge.least_width});
  }

  double edges = 0;
  double least_width = HUGE_VAL;
  double places = 0;
  bool has_sites = false;
  bool has_interior = false;
};

/// How many edges of a shape's inner axis a tile has, whether or not they are drawn.
struct Edge_tally {
  Index shape;
  Index edges;
  double least_width;
};

/// A shape that overlaps itself or another gets its axis from a diagram of its own. So the edges
/// inside polygons wait until all tiles of their shape are in.
class Medial_axis_verb : public Typed_verb<Axis_sums, io::Drawn_edge, Edge_tally> {
 public:
  using Typed_verb::Typed_verb;

  Demands demands() const override {
    const bool by_place = job_.options.by_place;
    if (!is_inner()) return {Tile_layout(), by_place ? Gathering::all_at_once : Gathering::by_tile};
    if (job_.workspace.takes_shapes_alone())
      return {Tile_layout{job_.bounded_domain()}, Gathering::by_shape, Diagram_use::flaws};
    return {Tile_layout{job_.bounded_domain()},
            by_place        ? Gathering::by_shape
            : may_overlap() ? Gathering::by_shape_in_parts
                            : Gathering::by_tile,
            Diagram_use::inner_axis};
  }

 private:
  void map_tile(const Tile_diagram& tile, Axis_sums& sums, std::vector<io::Drawn_edge>& drawn,
                std::vector<Edge_tally>& tallies) const override {
    sums.has_sites = !tile.diagram.sites().empty();
    if (is_inner() && sums.has_sites && !job_.shapes.has_polygons() && !job_.closed_lines)
      job_.refuse_for_lack_of_inside();
    sums.has_interior = tile.diagram.has_interior();
    Drawn_edges axis =
        draw_own_edges(tile, medial_axis(tile.diagram, is_inner() ? Side::inside : Side::outside),
                       is_inner() ? Edge_role::inner_axis : Edge_role::outer_axis);
    drawn = std::move(axis.lines);
    if (!may_overlap()) return sums.count(axis);
    tallies.assign(tile.diagram.number_of_shapes(), {no_index, 0, HUGE_VAL});
    for (const auto& [shape, least_width] : axis.kept) {
      Edge_tally& tally = tallies[shape];
      tally = {tile.input.number_of(shape), tally.edges + 1,
               std::min(tally.least_width, least_width)};
    }
    tallies.erase(std::remove_if(tallies.begin(), tallies.end(),
                                 [](const Edge_tally& tally) { return tally.edges == 0; }),
                  tallies.end());
  }

  io::Results reduce_batch(const Shape_batch& batch, Axis_sums& sums,
                           std::vector<io::Drawn_edge> drawn,
                           std::vector<Edge_tally> tallies) const override {
    if (!may_overlap() && !(is_inner() && job_.workspace.takes_shapes_alone()))
      return results_of(std::move(drawn), sums);
    const auto overlaps = [&](const auto& piece) { return batch.overlaps(shape_of(piece)); };
    drawn.erase(std::remove_if(drawn.begin(), drawn.end(), overlaps), drawn.end());
    for (const Edge_tally& tally : tallies) {
      if (!overlaps(tally)) sums.add({static_cast<double>(tally.edges), tally.least_width});
    }
    if (!batch.is_last_part) return results_of(std::move(drawn), sums);
    for (Index shape = batch.first; shape < batch.last; ++shape) {
      if (!job_.workspace.takes_shapes_alone() && !batch.overlaps(shape)) continue;
      if (job_.shapes[shape].polygons.empty()) continue;
      job_.visit_alone(job_.shapes[shape], [&](const Job_context& own, const Shape& alone) {
        const Diagram diagram = compute_inner_diagram(alone, job_.supervision());
        Drawn_edges axis = own.workspace.drawer().edges(
            own, diagram, {medial_axis(diagram), Edge_role::inner_axis});
        sums.count(axis);
        renumber(axis.lines, [&](Index /*own*/) { return shape; });
        own.verify_alone(alone, diagram, [&](const Check_basis& basis) {
          for (const io::Drawn_edge& line : axis.lines) check_drawn_edge(basis, line, true);
        });
        append_all(drawn, std::move(axis.lines));
      });
    }
    return results_of(std::move(drawn), sums);
  }

  io::Results results_of(std::vector<io::Drawn_edge> drawn, Axis_sums& sums) const {
    io::Results results = {std::move(drawn)};
    if (job_.options.by_place)
      results.centerlines = places_of(std::exchange(results.edges, {}), job_.options);
    sums.places += static_cast<double>(results.centerlines.size());
    return with_lines_on(job_.grid(), std::move(results));
  }

  void add_fields(const Axis_sums& sums, engine::Summary& summary) const override {
    if (is_inner() && sums.has_sites && !sums.has_interior) job_.refuse_for_lack_of_inside();
    summary.add("edges", sums.edges);
    if (sums.least_width != HUGE_VAL) summary.add("least_width", sums.least_width);
    if (job_.options.by_place) summary.add("places", sums.places);
  }

  bool is_inner() const { return !job_.options.outside; }
  bool may_overlap() const {
    return is_inner() && job_.shapes.has_polygons() &&
           job_.shapes.soundness() == Soundness::unknown;
  }
};

}  // namespace

const Verb_kind medial_axis_verb = {make_verb<Medial_axis_verb>, io::Content::medial_axis,
                                    Minded_flaws::of_polygons, true, area_of_axis};

}  // namespace orthosdg::detail
