// Prints one of the uneven inputs as WKT, for jobs.py.
#include "support/uneven_inputs.h"

#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
  using namespace orthosdg;
  if (argc != 3) {
    std::fputs("usage: write_uneven pad-ring|far-point|long-wires|holes SEGMENTS\n", stderr);
    return 2;
  }
  for (const Shape& shape : test::uneven_input(argv[1], std::strtoul(argv[2], nullptr, 10), 1)) {
    for (const Point p : shape.points) std::printf("POINT (%.0f %.0f)\n", p.x, p.y);
    for (const Polygon& polygon : shape.polygons) {
      detail::visit_rings(polygon, [](const Ring& ring, detail::Path_role role) {
        std::fputs(role == detail::Path_role::hole ? ",(" : "POLYGON ((", stdout);
        for (const Point p : ring) std::printf("%.0f %.0f,", p.x, p.y);
        std::printf("%.0f %.0f)", ring[0].x, ring[0].y);
      });
      std::puts(")");
    }
  }
}
