#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Voronoi edges as a graph that can be pruned.
struct Skeleton {
  struct Node {
    Point point;
    double radius;
    /// The box cuts the edge here.
    bool is_exit;
  };

  struct Link {
    std::array<Index, 2> nodes;
    /// In the diagram.
    Index edge;
    double length;
  };

  /// Given a box, only what is inside it. Each tip on the outline gets a node of its own, so
  /// polygons that touch there stay apart.
  Skeleton(const Diagram& diagram, const std::vector<Index>& edges, const std::optional<Box>& box) {
    std::vector<Index> node_of(diagram.vertices().size(), no_index);
    const auto node_at = [&](const Curve& curve, Point end, Index vertex) {
      const auto fresh = static_cast<Index>(nodes.size());
      if (vertex == no_index || diagram.vertices()[vertex].point != end) {
        nodes.push_back({end, curve.clearance_at(end), true});
        return fresh;
      }
      if (node_of[vertex] != no_index) return node_of[vertex];
      nodes.push_back({end, diagram.vertices()[vertex].clearance, false});
      if (nodes.back().radius > 0) node_of[vertex] = fresh;
      return fresh;
    };
    for (const Index index : edges) {
      const Diagram::Edge& edge = diagram.edges()[index];
      const auto add = [&](const Curve& part) {
        links.push_back({{node_at(part, part.source(), edge.vertices[0]),
                          node_at(part, part.target(), edge.vertices[1])},
                         index,
                         rough_length(part)});
        if (box) clipped_curves.push_back(part);
      };
      if (!box) {
        add(diagram.curve(edge));
        continue;
      }
      for (const Curve& part : diagram.curve(edge).clipped(*box)) add(part);
    }
    links_at = Lists<Index>(nodes.size(), [&](const auto& add) {
      for (Index link = 0; link < links.size(); ++link) {
        for (const Index node : links[link].nodes) add(node, link);
      }
    });
  }

  Index across(Index link, Index node) const {
    return links[link].nodes[0] ^ links[link].nodes[1] ^ node;
  }

  Curve curve(const Diagram& diagram, Index link) const {
    return clipped_curves.empty() ? diagram.curve(diagram.edges()[links[link].edge])
                                  : clipped_curves[link];
  }

  std::vector<Node> nodes;
  std::vector<Link> links;
  Lists<Index> links_at;
  /// By link, if there is a box.
  std::vector<Curve> clipped_curves;

 private:
  /// An arc is measured by four chords.
  static double rough_length(const Curve& curve) {
    if (curve.kind() != Curve_kind::parabola) return length(curve.target() - curve.source());
    double sum = 0;
    for (const double t : {0.125, 0.375, 0.625, 0.875})
      sum += length((curve.control() - curve.source()) * (1 - t) +
                    (curve.target() - curve.control()) * t) /
             2;
    return sum;
  }
};

}  // namespace orthosdg::detail
