// The jobs whose results are single Voronoi edges.
#include "engine/diagrams/computation.h"
#include "engine/verbs/edge_drawing.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace orthosdg::detail {
namespace {

/// Keeps the tile's own among the edges, and draws them.
Parcel draw_own_edges(const Tile_diagram& tile, std::vector<Index>& edges, Edge_role role) {
  edges.erase(std::remove_if(edges.begin(), edges.end(),
                             [&](Index i) { return !tile.owns(tile.diagram.edges()[i]); }),
              edges.end());
  Parcel parcel;
  draw_edges(
      tile.job, tile.diagram, edges, role,
      [&](const std::array<Index, 2>& shapes) { return tile.numbers_of(shapes); },
      parcel.results.edges);
  return parcel;
}

class Edges_verb : public Verb {
 public:
  using Verb::Verb;

  Verb_needs needs() const override {
    Verb_needs needs;
    needs.minds_flaws = job_.options.strict;
    needs.only_counts_sites = true;
    return needs;
  }

  Parcel draw(const Tile_diagram& tile, Totals& totals) const override {
    std::vector<Index> edges(tile.diagram.edges().size());
    std::iota(edges.begin(), edges.end(), 0);
    Parcel parcel = draw_own_edges(tile, edges, Edge_role::plain);
    totals.counts.lines = static_cast<double>(edges.size());
    return parcel;
  }

  void summarise(const Totals& totals, engine::Summary& summary) const override {
    summary.add("edges", totals.counts.lines);
  }
};

/// A shape that is tangled anywhere gets its axis from a diagram of its own. So the edges inside
/// polygons wait until all tiles of their shape are in.
class Medial_axis_verb : public Verb {
 public:
  using Verb::Verb;

  Verb_needs needs() const override {
    Verb_needs needs;
    if (is_inner()) {
      needs.tiles.domain = job_.bounded_domain();
      needs.edges = Wanted_edges::inner_axis;
    }
    needs.goes_by_shape = may_be_tangled();
    needs.finishes_in_parts = true;
    needs.has_sides = true;
    return needs;
  }

  Parcel draw(const Tile_diagram& tile, Totals& totals) const override {
    if (is_inner() && !job_.shapes.has_polygons() && tile.tile != nullptr &&
        !job_.source->has_closed_lines())
      job_.refuse_for_lack_of_inside();
    totals.counts.has_interior = tile.diagram.has_interior();
    std::vector<Index> edges = medial_axis(tile.diagram, is_inner() ? Side::inside : Side::outside);
    Parcel parcel =
        draw_own_edges(tile, edges, is_inner() ? Edge_role::inner_axis : Edge_role::outer_axis);
    if (!may_be_tangled()) {
      totals.counts.lines = static_cast<double>(edges.size());
      return parcel;
    }
    std::vector<Index> counts(tile.diagram.number_of_shapes());
    for (const Index edge : edges) ++counts[tile.diagram.edges()[edge].shapes[0]];
    for (Index i = 0; i < counts.size(); ++i) {
      if (counts[i] > 0) parcel.tallies.push_back({tile.input.number_of(i), counts[i]});
    }
    return parcel;
  }

  io::Results finish(Parcel parcel, const Batch& /*batch*/, Totals& totals) const override {
    std::vector<io::Drawn_edge>& drawn = parcel.results.edges;
    if (!may_be_tangled()) return std::move(parcel.results);
    const std::set<Index> tangled(parcel.tangled_shapes.begin(), parcel.tangled_shapes.end());
    drawn.erase(
        std::remove_if(drawn.begin(), drawn.end(),
                       [&](const io::Drawn_edge& e) { return tangled.count(e.shapes[0]) != 0; }),
        drawn.end());
    for (const auto [shape, edges] : parcel.tallies)
      totals.counts.lines += tangled.count(shape) == 0 ? edges : 0;
    for (const Index shape : tangled) {
      const Diagram diagram = compute_inner_diagram(job_.shapes[shape]);
      const std::vector<Index> edges = medial_axis(diagram);
      totals.counts.lines += static_cast<double>(edges.size());
      draw_edges(
          job_, diagram, edges, Edge_role::inner_axis,
          [&](const std::array<Index, 2>& /*own*/) {
            return std::array{shape, shape};
          },
          drawn);
    }
    return std::move(parcel.results);
  }

  void summarise(const Totals& totals, engine::Summary& summary) const override {
    if (is_inner() && !totals.counts.has_interior && totals.counts.sites > 0)
      job_.refuse_for_lack_of_inside();
    summary.add("edges", totals.counts.lines);
  }

 private:
  bool is_inner() const { return !job_.options.outside; }
  bool may_be_tangled() const {
    return is_inner() && job_.shapes.has_polygons() &&
           job_.shapes.soundness() == Soundness::unknown;
  }
};

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary edges(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(input, output, options,
                         {detail::make_verb<detail::Edges_verb>, detail::io::Content::lines});
}

Summary medial_axis(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(input, output, options,
                         {detail::make_verb<detail::Medial_axis_verb>, detail::io::Content::lines});
}

}  // namespace orthosdg::engine
