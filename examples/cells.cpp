// Shares out a box among a building, a road and a well.
#include <orthosdg/diagram.h>

#include <iostream>
#include <vector>

int main() {
  std::vector<orthosdg::Shape> shapes(3);
  shapes[0].polygons.push_back({{{1, 1}, {4, 1}, {4, 3}, {1, 3}}, {}});
  shapes[1].lines.push_back({{0, 7}, {6, 7}, {9, 4}});
  shapes[2].points.push_back({7, 2});

  const orthosdg::Diagram diagram = orthosdg::make_diagram(shapes);
  const std::vector<orthosdg::Multi_polygon> cells =
      orthosdg::shape_cells(diagram, {{0, 0}, {10, 10}}, 0.001);
  for (std::size_t shape = 0; shape < cells.size(); ++shape) {
    double area = 0;
    for (const orthosdg::Polygon& polygon : cells[shape]) area += orthosdg::area(polygon);
    std::cout << "shape " << shape << " has a cell of area " << area << '\n';
  }
  return 0;
}
