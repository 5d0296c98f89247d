// A job's results, gathered in flat arrays and then handed to Python.
#pragma once

#include <orthosdg/engine.h>
#include <orthosdg/engine/shape_table.h>

#include "python/binding/arrays.h"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace orthosdg::python {

/// Shapes as GEOS wants them: rings closed, and no path with too few points.
class Path_table {
 public:
  void add(const engine::Shape_table::Path& path, const Point* points);

  /// The coordinates, and for each path its shape, size and kind.
  nb::tuple to_python() &&;

 private:
  engine::Shape_table table_;
};

engine::Shape_table table_of_arrays(const Array_in<double, 2>& coordinates,
                                    const Array_in<Index, 3>& paths, std::size_t shape_count);

class Gathered_results {
 public:
  /// Its callbacks fill this object.
  engine::Output output(bool wants_arcs = false);

  nb::dict to_python() &&;

 private:
  void add_line(const engine::Line& line);

  void add_cell(Index row, const Multi_polygon& cell);

  void add_offset(const engine::Offset& offset);

  /// Also the passes of an offset.
  Path_table cells_;
  /// For enclosed cells, by row: the shape and the enclosure.
  std::vector<std::array<Index, 2>> enclosed_;

  std::vector<Point> points_;
  std::vector<double> radii_;
  std::vector<std::int64_t> offsets_ = {0};
  std::vector<std::array<Index, 2>> shapes_;
  std::vector<double> clearances_;
  std::vector<std::array<Point, 2>> nearest_;
  std::vector<double> critical_areas_;
  /// Of hot spots. Each stretch has the number of its line.
  std::vector<Index> layers_;
  Path_table stretches_;
  /// It ends with the last hot spot that has a name.
  std::vector<std::array<std::string, 2>> names_;
  /// For the paths of places: by line its place, and by place its least and greatest width.
  std::vector<Index> places_;
  std::vector<std::array<double, 2>> widths_;

  /// For offsets, by row: the shape and the pass, and the distance.
  std::vector<std::array<Index, 2>> passes_;
  std::vector<double> distances_;
  /// By loop: its row, its number of pieces, and 1 for a hole.
  std::vector<std::array<Index, 3>> loops_;
  /// By piece: its two ends, and those of its site.
  std::vector<std::array<Point, 4>> piece_points_;
  std::vector<double> sweeps_;
  std::vector<Index> piece_shapes_;
};

/// Its kind, message, shapes and place. The message names options as Python's keywords.
nb::tuple diagnostic_tuple(const Diagnostic& diagnostic);

nb::list warning_list(const std::vector<engine::Warning>& warnings);

/// Its "warnings" are a warning_list.
nb::dict summary_dict(const engine::Summary& summary);

/// Bytes that are not UTF-8, as in a file's name, become surrogates.
nb::object text_of(std::string_view bytes);

}  // namespace orthosdg::python
