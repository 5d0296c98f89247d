// All Voronoi edges. Each belongs to one tile, so nothing has to be joined.
#include "engine/verbs/edge_drawing.h"

#include <utility>

namespace orthosdg::detail {
namespace {

struct Edge_sums {
  void add(const Edge_sums& other) { edges += other.edges; }

  double edges = 0;
};

class Edges_verb : public Typed_verb<Edge_sums, io::Drawn_edge> {
 public:
  using Typed_verb::Typed_verb;

  Demands demands() const override {
    return {Tile_layout(), job_.has_output ? Gathering::by_tile : Gathering::none};
  }

 private:
  void map_tile(const Tile_diagram& tile, Edge_sums& sums,
                std::vector<io::Drawn_edge>& drawn) const override {
    Drawn_edges own = draw_own_edges(tile, all_edges_of(tile.diagram), Edge_role::plain);
    drawn = std::move(own.lines);
    sums.edges = static_cast<double>(own.kept.size());
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Edge_sums& /*sums*/,
                           std::vector<io::Drawn_edge> drawn) const override {
    return with_lines_on(job_.grid(), {std::move(drawn)});
  }

  void add_fields(const Edge_sums& sums, engine::Summary& summary) const override {
    summary.add("edges", sums.edges);
  }
};

}  // namespace

const Verb_kind edges_verb = {make_verb<Edges_verb>, io::Content::lines,
                              Minded_flaws::only_if_strict};

}  // namespace orthosdg::detail
