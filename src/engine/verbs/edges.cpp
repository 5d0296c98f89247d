// The jobs whose results are single Voronoi edges.
#include "engine/computation.h"
#include "engine/job.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace orthosdg::detail {
namespace {

enum class Edge_role { plain, inner_axis, outer_axis };

/// Draws the parts of the edges that are inside the box, unless they are too short for the output
/// to show. numbers_of(shapes) gives the input's numbers for two of the diagram's.
template <class Numbers_of>
void draw_edges(const Job& job, const Diagram& diagram, const std::vector<Index>& edges,
                Edge_role role, const Numbers_of& numbers_of, std::vector<io::Drawn_edge>& drawn) {
  if (!job.has_output) return;
  job.check_tolerance(diagram, edges);
  const Workspace& workspace = job.workspace;
  const auto site = [&](Index i) {
    const Diagram::Site& own = diagram.sites()[i];
    return io::Drawn_edge::Site{workspace.to_globe(own.source), workspace.to_globe(own.target),
                                own.is_segment()};
  };
  const bool has_owners = role == Edge_role::inner_axis && job.shapes.has_polygons();
  const auto draw_part = [&](const Diagram::Edge& edge, const Curve& part) {
    if (workspace.to_user(part.source()) == workspace.to_user(part.target())) return;
    const std::array<Index, 2> shapes = numbers_of(edge.shapes);
    const bool is_arc = part.kind() == Curve_kind::parabola && !workspace.is_geographic();
    Axis_path path = {part.polyline(workspace.tolerance()), {}};
    for (std::size_t i = 0; i < path.points.size() && role != Edge_role::plain; ++i) {
      // At a vertex, all its edges give the same radius.
      const Index end = edge.vertices[i == 0 ? 0 : 1];
      const bool is_vertex = end != no_index && diagram.vertices()[end].point == path.points[i];
      path.radii.push_back(is_vertex ? diagram.vertices()[end].clearance
                                     : part.clearance_at(path.points[i]));
    }
    for (Axis_path& shown : workspace.to_user(std::move(path))) {
      drawn.push_back({std::move(shown),
                       is_arc ? std::optional(workspace.to_user(part.control())) : std::nullopt,
                       workspace.to_user(part.clearance()),
                       shapes,
                       edge.is_primary,
                       {site(edge.sites[0]), site(edge.sites[1])},
                       has_owners ? shapes[0] : no_index});
    }
  };
  for (const Index index : edges) {
    const Diagram::Edge& edge = diagram.edges()[index];
    Curve_access::visit_parts(diagram.curve(edge), workspace.box(),
                              [&](const Curve& part) { draw_part(edge, part); });
  }
}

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
    if (is_inner()) needs.tiles.domain = job_.bounded_domain();
    needs.goes_by_shape = may_be_tangled();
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
      if (counts[i] > 0) parcel.tallies.push_back({tile.excerpt.number_of(i), counts[i]});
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
