#include "engine/verbs/diagram_arrays.h"
#include "engine/verbs/edge_drawing.h"

#include <algorithm>
#include <numeric>

namespace orthosdg::detail {
namespace {

class Whole_diagram_verb : public Verb {
 public:
  Whole_diagram_verb(const Job& job, Diagram_arrays& arrays) : Verb(job), arrays_(arrays) {}

  Verb_needs needs() const override {
    Verb_needs needs;
    needs.is_indivisible = true;
    needs.has_sides = true;
    return needs;
  }

  Parcel draw(const Tile_diagram& tile, Totals& /*totals*/) const override {
    fill_arrays(tile.diagram);
    Parcel parcel;
    if (!job_.has_output) return parcel;
    std::vector<Index> edges(tile.diagram.edges().size());
    std::iota(edges.begin(), edges.end(), 0);
    job_.check_tolerance(tile.diagram, edges);
    for (const Index edge : edges) {
      draw_edges(
          job_, tile.diagram, {edge}, Edge_role::plain,
          [](const std::array<Index, 2>& shapes) { return shapes; }, parcel.results.edges);
      arrays_.edge_of_line.resize(parcel.results.edges.size(), edge);
    }
    return parcel;
  }

  void summarise(const Totals& /*totals*/, engine::Summary& summary) const override {
    summary.add("edges", static_cast<double>(arrays_.edge_vertices.size()));
  }

 private:
  void fill_arrays(const Diagram& diagram) const {
    const Workspace& workspace = job_.workspace;
    const auto fill = [](auto& column, const auto& rows, const auto& value_of) {
      column.reserve(rows.size());
      for (const auto& row : rows) column.push_back(std::invoke(value_of, row));
    };
    fill(arrays_.vertices, diagram.vertices(),
         [&](const Diagram::Vertex& vertex) { return workspace.to_globe(vertex.point); });
    fill(arrays_.clearances, diagram.vertices(),
         [&](const Diagram::Vertex& vertex) { return workspace.to_user(vertex.clearance); });
    fill(arrays_.sites, diagram.sites(), [&](const Diagram::Site& site) {
      return std::array{workspace.to_globe(site.source), workspace.to_globe(site.target)};
    });
    for (Index site = 0; site < diagram.sites().size(); ++site) {
      const Range<Origin> origins = diagram.origins(site);
      arrays_.site_shapes.push_back(origins.empty() ? no_index : origins[0].shape);
    }
    fill(arrays_.edge_vertices, diagram.edges(), &Diagram::Edge::vertices);
    fill(arrays_.edge_sites, diagram.edges(), &Diagram::Edge::sites);
    fill(arrays_.edge_shapes, diagram.edges(), &Diagram::Edge::shapes);
    fill(arrays_.is_primary, diagram.edges(), &Diagram::Edge::is_primary);
    fill(arrays_.is_interior, diagram.edges(), &Diagram::Edge::is_interior);
  }

  Diagram_arrays& arrays_;
};

}  // namespace

engine::Summary whole_diagram(const engine::Input& input, const engine::Output& output,
                              const engine::Options& options, Diagram_arrays& arrays) {
  const auto make = [&](const Job& job) {
    return std::make_unique<Whole_diagram_verb>(job, arrays);
  };
  return run_job(input, output, options, {make, io::Content::lines});
}

}  // namespace orthosdg::detail
