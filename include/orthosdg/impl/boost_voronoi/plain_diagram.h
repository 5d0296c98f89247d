// The drop-in without the user's types: input and diagram as plain data, and the functions between.
//
// With the core, this header is read under the user's flags, which may be C++14, -fno-exceptions
// and -ffast-math. The linker keeps just one copy of an inline function, and it could be the
// user's. So these types have no functions, and geometry/point.h, whose types have some, stays out.
#pragma once

#include <orthosdg/boost_voronoi/voronoi_options.h>
#include <orthosdg/boost_voronoi/voronoi_problem.h>
#include <orthosdg/linkage.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace orthosdg {
namespace detail {

struct Plain_point {
  double x;
  double y;
};

/// One call of insert_point or insert_segment.
struct Boost_item {
  /// For an `unusable` item, no finite double equals some coordinate.
  enum class Kind : std::uint8_t { point, segment, unusable };

  Plain_point from;
  Plain_point to;
  Kind kind;
};

/// Boost.Polygon's diagram, with places in these vectors for its pointers.
struct Plain_diagram {
  /// Stands for a null pointer.
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Cell {
    std::uint32_t source_index;
    std::uint32_t incident_edge;
    /// A boost::polygon::SourceCategory.
    std::uint8_t category;
  };

  /// It has its cell on the left. Twins are neighbours, with the first at an even place.
  struct Half_edge {
    std::uint32_t cell;
    std::uint32_t start;
    std::uint32_t next;
    std::uint32_t previous;
  };

  /// An edge between a segment and its own end is secondary. Lines and arcs are primary.
  enum class Edge_kind : std::uint8_t { secondary, line, arc };

  std::vector<Cell> cells;
  std::vector<Plain_point> vertices;
  std::vector<Half_edge> half_edges;
  /// One for each pair of twins.
  std::vector<Edge_kind> edge_kinds;
  /// If there are any, all else is empty.
  std::vector<Voronoi_problem> problems;
};

/// Whether the user's traits call two vertices equal. Null stands for equality as doubles.
using Vertex_equality = bool (*)(const Plain_point&, const Plain_point&);

enum class On_problem { throw_error, list };

ORTHOSDG_BEGIN_LINKED

/// Each is false unless a finite double equals x. They take it by reference, because a compiler
/// that assumes finite values may do anything with a NaN that is passed by value.
bool convert_exactly(const float& x, double& converted);
bool convert_exactly(const double& x, double& converted);
bool convert_exactly(const long double& x, double& converted);

/// Throws std::invalid_argument.
[[noreturn]] void refuse_coordinate(std::size_t source_index, const std::string& coordinate);

/// Only with On_problem::list may an item be unusable.
Plain_diagram plain_diagram_of(const std::vector<Boost_item>& items, const Voronoi_options& options,
                               Vertex_equality are_equal, On_problem on_problem);

ORTHOSDG_END_LINKED
}  // namespace detail
}  // namespace orthosdg
