// A chip's hierarchy as its file has it: cells of integer elements and references.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {

struct Grid_point {
  std::int64_t x = 0;
  std::int64_t y = 0;

  friend bool operator==(Grid_point a, Grid_point b) { return a.x == b.x && a.y == b.y; }
  friend Grid_point operator+(Grid_point a, Grid_point b) { return {a.x + b.x, a.y + b.y}; }
  friend Grid_point operator-(Grid_point a, Grid_point b) { return {a.x - b.x, a.y - b.y}; }
};

/// Layer and datatype.
using Layer = std::pair<std::int64_t, std::int64_t>;

/// A layer with one datatype, or with whichever it has; or else a layer's name, or an expression.
struct Layer_choice {
  std::int64_t layer;
  std::optional<std::int64_t> datatype;
  std::optional<std::string> name = {};
};

/// It names all layers between two, inclusive in both numbers.
struct Layer_label {
  bool names(Layer layer) const {
    return least.first <= layer.first && layer.first <= most.first &&
           least.second <= layer.second && layer.second <= most.second;
  }

  std::string name;
  Layer least;
  Layer most;
};

/// Where the copies of something lie, from the first: in an array, or at listed offsets.
struct Repetition {
  double count() const {
    return offsets ? static_cast<double>(offsets->size())
                   : static_cast<double>(columns) * static_cast<double>(rows);
  }

  std::int64_t columns = 1;
  std::int64_t rows = 1;
  /// The pitch times the count.
  Grid_point column_span;
  Grid_point row_span;
  std::shared_ptr<const std::vector<Grid_point>> offsets;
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
  /// Null for a single one.
  std::shared_ptr<const Repetition> copies;
  std::size_t offset = 0;
};

struct Reference {
  std::string cell;
  bool is_reflected = false;
  double magnification = 1;
  double degrees = 0;
  Grid_point origin;
  Repetition copies;
  std::size_t offset = 0;
};

/// A label at a point.
struct Text {
  std::string text;
  Layer layer;
  Grid_point place;
  /// Null for a single one.
  std::shared_ptr<const Repetition> copies = {};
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
  std::vector<Text> texts;
};

struct Library {
  double steps_per_micron = 0;
  std::map<std::string, Cell> cells;
  std::vector<Layer_label> layer_labels;
};

inline std::string layer_name(Layer layer) {
  return std::to_string(layer.first) + "/" + std::to_string(layer.second);
}

}  // namespace orthosdg::detail::io
