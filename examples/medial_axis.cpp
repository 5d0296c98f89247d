// The centre lines of a frame, as polylines.
#include <orthosdg/diagram.h>

#include <iostream>

int main() {
  orthosdg::Polygon frame;
  frame.outer = {{0, 0}, {10, 0}, {10, 8}, {0, 8}};
  frame.holes = {{{2, 2}, {8, 2}, {8, 6}, {2, 6}}};
  orthosdg::Shape shape;
  shape.polygons = {frame};

  const orthosdg::Diagram diagram = orthosdg::make_diagram({shape});
  for (const orthosdg::Index edge : orthosdg::medial_axis(diagram)) {
    const orthosdg::Curve curve = diagram.curve(diagram.edges()[edge]);
    std::cout << "clearance " << curve.clearance() << ':';
    for (const orthosdg::Point p : curve.polyline(0.01))
      std::cout << " (" << p.x << ", " << p.y << ')';
    std::cout << '\n';
  }
  return 0;
}
