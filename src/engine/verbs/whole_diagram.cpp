// All Voronoi edges in one tile, with the diagram's structure copied into arrays.
#include "engine/verbs/edge_drawing.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

class Whole_diagram_verb : public Typed_verb<No_sums, io::Drawn_edge> {
 public:
  Whole_diagram_verb(const Job_context& job, engine::Diagram_arrays& arrays)
      : Typed_verb(job), arrays_(arrays) {}

  Demands demands() const override { return {std::nullopt, Gathering::by_tile}; }

 private:
  void map_tile(const Tile_diagram& tile, No_sums& /*sums*/,
                std::vector<io::Drawn_edge>& drawn) const override {
    fill_arrays(tile.diagram);
    if (!job_.has_output) return;
    Drawn_edges all = job_.workspace.drawer().edges(job_, tile.diagram,
                                                    {all_edges_of(tile.diagram), Edge_role::plain});
    drawn = std::move(all.lines);
    arrays_.edge_of_line = std::move(all.edge_of_line);
    if (!job_.options.verify) return;
    for (const io::Drawn_edge& edge : drawn) check_edge(job_.check_basis(), edge);
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, No_sums& /*sums*/,
                           std::vector<io::Drawn_edge> drawn) const override {
    return {std::move(drawn)};
  }

  void add_fields(const No_sums& /*sums*/, engine::Summary& summary) const override {
    summary.add("edges", static_cast<double>(arrays_.edge_vertices.size()));
  }

  void fill_arrays(const Diagram& diagram) const {
    const Workspace& workspace = job_.workspace;
    const auto fill = [](auto& column, const auto& rows, const auto& value_of) {
      column.reserve(rows.size());
      for (const auto& row : rows) column.push_back(std::invoke(value_of, row));
    };
    const Written_diagram all = workspace.drawer().written(job_, diagram);
    fill(arrays_.vertices, all.vertices, &Diagram::Vertex::point);
    fill(arrays_.clearances, all.vertices, &Diagram::Vertex::clearance);
    fill(arrays_.sites, diagram.sites(), [&](const Diagram::Site& site) {
      return std::array{workspace.to_written(site.source), workspace.to_written(site.target)};
    });
    for (Index site = 0; site < diagram.sites().size(); ++site) {
      const Range<Origin> origins = diagram.origins(site);
      arrays_.site_shapes.push_back(origins.empty() ? no_index : origins[0].shape);
    }
    fill(arrays_.edge_vertices, all.edges, &Diagram::Edge::vertices);
    fill(arrays_.edge_sites, all.edges, &Diagram::Edge::sites);
    fill(arrays_.edge_shapes, all.edges, &Diagram::Edge::shapes);
    fill(arrays_.is_primary, all.edges, &Diagram::Edge::is_primary);
    fill(arrays_.is_interior, all.edges, &Diagram::Edge::is_interior);
  }

  engine::Diagram_arrays& arrays_;
};

}  // namespace

Verb_kind whole_diagram_verb(engine::Diagram_arrays& filled) {
  const auto make = [&](const Job_context& job) {
    return std::make_unique<Whole_diagram_verb>(job, filled);
  };
  return {make, io::Content::lines, Minded_flaws::of_polygons, true};
}

}  // namespace orthosdg::detail
