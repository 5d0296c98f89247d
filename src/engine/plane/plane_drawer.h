#pragma once

#include "engine/verbs/drawer.h"

namespace orthosdg::detail {

/// It draws with the library's own code, and then changes the unit.
class Plane_drawer final : public Drawer {
 public:
  // In plane_lines.cpp.
  Drawn_edges edges(const Job_context& job, const Diagram& diagram,
                    const Edge_request& request) const override;
  Written_diagram written(const Job_context& job, const Diagram& diagram) const override;
  Border_pieces borders(const Tile_diagram& tile) const override;
  std::vector<io::Drawn_centerline> centerlines(const Job_context& job, const Diagram& diagram,
                                                std::vector<Index> axis,
                                                const std::vector<Shape>* sharers,
                                                std::vector<Through_point>* through) const override;
  void check_cells(const Tile_diagram& tile) const override;

  // In plane_areas.cpp.
  Polygonizer::Outline add_cells(const Tile_diagram& tile, const Window_drawing& window,
                                 const Cell_request& request,
                                 std::vector<Multi_polygon>& cells) const override;
  std::unique_ptr<Offset_drawing> offsets(const Tile_diagram& tile, const Offset_passes& passes,
                                          Offset_forms forms) const override;
};

}  // namespace orthosdg::detail
