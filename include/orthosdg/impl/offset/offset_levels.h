// How far an offset must go to reach each vertex and edge of a diagram: their levels.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The area that an offset starts from, besides the sites.
enum class Offset_origin : std::uint8_t {
  polygons,
  /// The polygons or, failing those, what closed lines enclose.
  interior,
  /// All but that. No site may lie inside.
  exterior
};

/// The least distances that reach each end of an edge, and any point of it.
struct Edge_levels {
  std::array<double, 2> ends;
  double lowest;
};

class Offset_levels {
 public:
  Offset_levels(const Diagram& diagram, Offset_origin origin)
      : at_infinity_(origin == Offset_origin::exterior ? 0 : HUGE_VAL) {
    // A vertex that is at the distance but for its rounding is reached, so a tie leaves no speck.
    vertices_.reserve(diagram.vertices().size());
    for (const auto& [point, clearance] : diagram.vertices()) {
      vertices_.push_back(std::isfinite(clearance)
                              ? std::max(0.0, clearance - rounding_at(point, clearance))
                              : HUGE_VAL);
    }
    clear_origin(diagram, origin);

    edges_.reserve(diagram.edges().size());
    for (const Diagram::Edge& edge : diagram.edges()) {
      const auto [from, to] = edge.vertices;
      double& lowest = edges_.emplace_back().lowest = 0;
      if (at(from) == 0 || at(to) == 0) continue;
      const Curve curve = diagram.curve(edge);
      lowest = curve.clearance();
      // The gap between parallel walls is not rounded, so a tie with it is decided as it is.
      if (curve.bisector().is_level()) vertices_[from] = vertices_[to] = lowest;
    }
    for (Index i = 0; i < edges_.size(); ++i) {
      const auto [from, to] = diagram.edges()[i].vertices;
      edges_[i] = {{at(from), at(to)}, std::min({edges_[i].lowest, at(from), at(to)})};
    }
  }

  /// no_index stands for infinity.
  double at(Index vertex) const { return vertex == no_index ? at_infinity_ : vertices_[vertex]; }

  const std::vector<Edge_levels>& edges() const { return edges_; }

  /// The least distance that reaches all.
  double highest() const {
    double most = at_infinity_;
    for (const double level : vertices_) most = std::max(most, level);
    return most;
  }

  /// Whether an offset's loops split, join or lose a piece within `margin` of a distance.
  bool has_event_near(double distance, double margin) const {
    const auto is_near = [&](double level) { return std::abs(level - distance) <= margin; };
    return is_near(0) || std::any_of(vertices_.begin(), vertices_.end(), is_near) ||
           std::any_of(edges_.begin(), edges_.end(),
                       [&](const Edge_levels& edge) { return is_near(edge.lowest); });
  }

 private:
  void clear_origin(const Diagram& diagram, Offset_origin origin) {
    if (origin == Offset_origin::polygons && !notes_of(diagram).has_polygons) return;
    std::vector<bool> is_inside(vertices_.size());
    for (const Diagram::Edge& edge : diagram.edges()) {
      if (edge.is_primary && edge.is_interior)
        is_inside[edge.vertices[0]] = is_inside[edge.vertices[1]] = true;
    }
    for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
      if (is_inside[vertex] != (origin == Offset_origin::exterior)) vertices_[vertex] = 0;
    }
  }

  double at_infinity_;
  std::vector<double> vertices_;
  std::vector<Edge_levels> edges_;
};

}  // namespace orthosdg::detail
