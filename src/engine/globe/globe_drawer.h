#pragma once

#include "engine/globe/globe.h"
#include "engine/globe/globe_graph.h"
#include "engine/verbs/drawer.h"

namespace orthosdg::detail {

/// It draws the diagram of the sphere (globe_graph.h), in longitude and latitude.
class Globe_drawer final : public Drawer {
 public:
  // In globe_lines.cpp.
  Drawn_edges edges(const Job_context& job, const Diagram& diagram,
                    const Edge_request& request) const override;
  Written_diagram written(const Job_context& job, const Diagram& diagram) const override;
  Border_pieces borders(const Tile_diagram& tile) const override;

  // In globe_centerlines.cpp.
  std::vector<io::Drawn_centerline> centerlines(const Job_context& job, const Diagram& diagram,
                                                std::vector<Index> axis,
                                                const std::vector<Shape>* sharers,
                                                std::vector<Through_point>* through) const override;

  // In globe_areas.cpp.
  Polygonizer::Outline add_cells(const Tile_diagram& tile, const Window_drawing& window,
                                 const Cell_request& request,
                                 std::vector<Multi_polygon>& cells) const override;
  std::unique_ptr<Offset_drawing> offsets(const Tile_diagram& tile, const Offset_passes& passes,
                                          Offset_forms forms) const override;
};

/// Only a Globe hands out that drawer.
inline const Globe& globe_of(const Job_context& job) {
  return static_cast<const Globe&>(job.workspace);
}

/// What a job needs of the sphere's diagram, if it has no limit.
inline Globe_part shown_part(const Job_context& job) {
  return job.workspace.is_endless() ? Globe_part::all : Globe_part::near_side;
}

}  // namespace orthosdg::detail
