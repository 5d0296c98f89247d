// Reads any file that the command reads, and lists the area of each shape's cell.
#include <orthosdg/engine.h>

#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: cells_of_a_file INPUT\n";
    return 2;
  }
  orthosdg::engine::Output output;
  output.on_cell = [](orthosdg::Index shape, const orthosdg::Multi_polygon& cell) {
    double area = 0;
    for (const orthosdg::Polygon& polygon : cell) area += orthosdg::area(polygon);
    std::cout << "shape " << shape << " has a cell of area " << area << '\n';
  };
  try {
    std::cout << orthosdg::engine::cells(orthosdg::engine::Input::file(argv[1]), output).text();
  } catch (const orthosdg::engine::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
