// The passes that clear a pocket with an island, as a mill's moves.
#include <orthosdg/offset.h>

#include <iostream>
#include <vector>

static void mill(const orthosdg::Offset_loop& loop) {
  std::cout << "G0 X" << loop[0].from.x << " Y" << loop[0].from.y << '\n';
  for (const orthosdg::Offset_piece& piece : loop) {
    const char* const move = !piece.is_arc() ? "G1" : piece.sweep < 0 ? "G2" : "G3";
    std::cout << move << " X" << piece.to.x << " Y" << piece.to.y;
    const orthosdg::Point to_centre = piece.site[0] - piece.from;
    if (piece.is_arc()) std::cout << " I" << to_centre.x << " J" << to_centre.y;
    std::cout << '\n';
  }
}

int main() {
  std::vector<orthosdg::Shape> shapes(1);
  shapes[0].polygons.push_back(
      {{{0, 0}, {60, 0}, {60, 40}, {0, 40}}, {{{14, 14}, {26, 14}, {26, 26}, {14, 26}}}});

  const orthosdg::Offsetter pocket(shapes);
  for (int pass = 1; 3 * pass < pocket.depth(); ++pass) {
    for (const orthosdg::Offset_region& region : pocket.regions(-3 * pass)) {
      mill(region.outer);
      for (const orthosdg::Offset_loop& hole : region.holes) mill(hole);
    }
  }
  const orthosdg::Multi_polygon margin = pocket.polygons(5, 0.01);
  std::cout << "(the plate needs an area of " << orthosdg::area(margin.at(0)) << ")\n";
}
