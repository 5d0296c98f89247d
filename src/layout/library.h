// A chip's hierarchy as its file has it: cells of integer elements and references.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {

struct Grid_point {
  std::int64_t x = 0;
  std::int64_t y = 0;

  friend bool operator==(Grid_point a, Grid_point b) { return a.x == b.x && a.y == b.y; }
};

/// Not closed. Its inside is on its left.
using Grid_ring = std::vector<Grid_point>;

/// Layer and datatype.
using Layer = std::pair<int, int>;

/// A layer with one datatype, or with whichever it has.
struct Layer_choice {
  int layer;
  std::optional<int> datatype;
};

struct Element {
  enum class Kind : std::uint8_t { boundary, path };
  enum class Ends : std::uint8_t { flush = 0, round = 1, square = 2, custom = 4 };

  Kind kind = Kind::boundary;
  Ends ends = Ends::flush;
  std::int64_t width = 0;
  std::int64_t begin_extension = 0;
  std::int64_t end_extension = 0;
  std::vector<Grid_point> points;
  std::size_t offset = 0;
};

struct Reference {
  std::string cell;
  bool is_reflected = false;
  double magnification = 1;
  double degrees = 0;
  int columns = 1;
  int rows = 1;
  /// The origin, and where the columns and the rows end.
  Grid_point origin;
  Grid_point columns_end;
  Grid_point rows_end;
  std::size_t offset = 0;
};

struct Cell {
  /// It matters only if the cell is used, and if it has a layer only on that layer.
  struct Flaw {
    std::size_t offset;
    std::string cause;
    bool is_fatal;
    std::optional<Layer> layer;
  };

  std::string name;
  std::vector<Flaw> flaws;
  std::map<Layer, std::vector<Element>> elements;
  std::vector<Reference> references;
};

struct Library {
  double steps_per_micron = 0;
  std::map<std::string, Cell> cells;
};

inline std::string layer_name(Layer layer) {
  return std::to_string(layer.first) + "/" + std::to_string(layer.second);
}

}  // namespace orthosdg::detail::io
