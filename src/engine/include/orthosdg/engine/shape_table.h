/// \file
/// Shapes as flat arrays, for front ends that hold them so.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/engine/summary.h>

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::engine {

/// Each shape is some paths, and each path is a run of points.
struct Shape_table {
  /// What a path stands for.
  enum class Kind : Index {
    point,       ///< A lone point.
    line,        ///< A polyline, which has no inside.
    outer_ring,  ///< The outline of a polygon.
    hole         ///< A hole in that polygon.
  };

  /// The next `size` of the points.
  struct Path {
    /// The number of the shape that it belongs to.
    Index shape;
    /// The number of its points, at least 1.
    Index size;
    /// What it stands for.
    Kind kind;
  };

  /// The points of all paths, end to end. A ring may repeat its first point.
  std::vector<Point> points;
  /// A hole follows its outer ring, or another hole of that.
  std::vector<Path> paths;
  /// The number of shapes, with those that have no path.
  std::size_t shape_count = 0;
};

/// What a CRS of longitudes and latitudes says about them.
struct Angular_crs {
  double radius;      ///< Of its ellipsoid at the equator, in metres.
  double flattening;  ///< 0 for a sphere.
  /// Empty for degrees. Else what they are in, such as "grad", which Options::geographic refuses.
  std::string other_angles;
};

/// What a file would say about its shapes.
struct Table_details {
  /// The JSON text of a GeoJSON "crs" member, or empty.
  std::string crs;
  /// That CRS is one of longitude and latitude.
  bool has_geographic_crs = false;
  /// The coordinates are degrees unless something says otherwise, as in GeoJSON.
  bool may_be_degrees = false;
  /// By shape, its id and its properties, each as JSON text or empty. GeoJSON results keep them.
  std::vector<std::pair<std::string, std::string>> features = {};
  /// The input that the shapes were made from, as by reprojection. They keep its name and rows.
  std::optional<Input> origin = {};
  /// By default it follows from the name in `crs`, and without one it is WGS 84.
  std::optional<Angular_crs> angles = {};
};

/// The coordinates are put on a decimal grid, as those of a text file are. Throws
/// std::invalid_argument if the paths do not fit the points.
Input input_of(Shape_table table, const Table_details& details = {});

/// What engine::read finds in an input.
struct Contents {
  /// The shapes, each in the CRS that the file gives it. No ring repeats its first point.
  Shape_table shapes;
  /// What the reader found wrong.
  std::vector<Warning> warnings;
};

/// Reads the shapes without running a job. Of the options it heeds `threads` and `progress`.
Contents read(const Input& input, const Options& options = {});

/// For each run of shapes in one CRS, its first shape and that CRS as JSON text. A job refuses an
/// input with several.
std::vector<std::pair<Index, std::string>> crs_runs(const Input& input,
                                                    const Options& options = {});

/// One name for all spellings of a CRS that is given as JSON text, such as "EPSG:32635".
std::string crs_name(const std::string& crs);

/// Whether a result of crs_name() names a geographic system.
bool names_degrees(const std::string& name);

/// What PROJ's database says about such a name. Nothing for any other.
std::optional<Angular_crs> angular_crs(const std::string& name);

/// For a result of crs_name(): that of the same system without heights. Two systems are the same
/// if these are.
std::string horizontal_part(const std::string& name);

/// Whether an input has shapes, and all could be longitudes and latitudes. It reads the input.
bool fits_on_globe(const Input& input);

/// Whether it does, and is GeoJSON that names no CRS.
bool could_be_degrees(const Input& input);

}  // namespace orthosdg::engine
