// The edges of a medial axis as a graph that can be pruned. Its links are edges, or the parts of
// them that a box and a least width leave, and its nodes are their ends.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

struct Skeleton {
  struct Node {
    Point point;
    /// The clearance: the radius of the largest empty disc here.
    double radius;
    /// The box cuts the edge here.
    bool is_exit;
    /// The edge goes on from here, but is narrower than the least width.
    bool is_at_min_width = false;
  };

  struct Link {
    bool has_site(Index site) const { return sites[0] == site || sites[1] == site; }

    std::array<Index, 2> nodes;
    /// Its place in Diagram::edges().
    Index edge;
    double length;
    /// The least radius along it.
    double waist;
    std::array<Index, 2> sites;
  };

  /// For a caller that adds the nodes and links itself, and then calls list_links().
  Skeleton() = default;

  /// Calls work(i) for each i below a count, in any order and on any threads.
  using For_each = std::function<void(std::size_t, const std::function<void(std::size_t)>&)>;

  /// Takes only what is inside the box, if there is one, and at least `least_radius` from the
  /// sites. Each tip on the outline gets a node of its own, so polygons that touch there stay
  /// apart. Given `for_each`, a large axis is measured through that.
  Skeleton(const Diagram& diagram, const std::vector<Index>& edges, const std::optional<Box>& box,
           double least_radius = 0, const For_each& for_each = {}) {
    box || least_radius > 0 ? add_cut_edges(diagram, edges, box, least_radius)
                            : add_whole_edges(diagram, edges, for_each);
    list_links();
  }

  void list_links() {
    links_at = Lists<Index>(nodes.size(), [&](const auto& add) {
      for (Index link = 0; link < links.size(); ++link) {
        for (const Index node : links[link].nodes) add(node, link);
      }
    });
  }

  /// The node at the link's other end.
  Index across(Index link, Index node) const {
    const auto [a, b] = links[link].nodes;
    ORTHOSDG_ASSERT(node == a || node == b);
    return a ^ b ^ node;
  }

  /// The radius that stands for a link when it is weighed by its width. It is the harmonic mean of
  /// the waist and the ends' mean, so a tight place counts for most.
  double usual_radius(Index link) const {
    const double mean =
        (nodes[links[link].nodes[0]].radius + nodes[links[link].nodes[1]].radius) / 2;
    constexpr double least_share = 0x1p-10;  // A link into a corner has a waist of 0.
    const double waist = std::max(links[link].waist, mean * least_share);
    return mean > 0 ? 2 / (1 / mean + 1 / waist) : 0;
  }

  Curve curve(const Diagram& diagram, Index link) const {
    return clipped_curves.empty() ? diagram.curve(diagram.edges()[links[link].edge])
                                  : clipped_curves[link];
  }

  std::vector<Node> nodes;
  std::vector<Link> links;
  /// By node.
  Lists<Index> links_at;
  /// By link, if edges may have been cut.
  std::vector<Curve> clipped_curves;
  /// Between the points of two nodes.
  std::function<double(Point, Point)> distance = [](Point a, Point b) { return length(a - b); };

 private:
  /// `node_of` has the nodes of the vertices so far.
  Index node_at(const Diagram& diagram, Index vertex, std::vector<Index>& node_of) {
    if (node_of[vertex] != no_index) return node_of[vertex];
    const auto [point, clearance] = diagram.vertices()[vertex];
    if (clearance > 0) node_of[vertex] = static_cast<Index>(nodes.size());
    nodes.push_back({point, clearance, false});
    return static_cast<Index>(nodes.size() - 1);
  }

  static Link link_along(const Curve& curve, const Diagram& diagram, Index edge) {
    return {{}, edge, rough_length(curve), curve.clearance(), diagram.edges()[edge].sites};
  }

  /// They must be bounded.
  void add_whole_edges(const Diagram& diagram, const std::vector<Index>& edges,
                       const For_each& for_each) {
    constexpr std::size_t links_in_a_run = 8192;
    links.resize(edges.size());
    const auto measure = [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < std::min(last, edges.size()); ++i) {
        const Diagram::Edge& edge = diagram.edges()[edges[i]];
        links[i] = link_along(diagram.curve(edge), diagram, edges[i]);
        links[i].nodes = edge.vertices;
      }
    };
    if (for_each && edges.size() > links_in_a_run) {
      for_each(edges.size() / links_in_a_run + 1,
               [&](std::size_t run) { measure(run * links_in_a_run, (run + 1) * links_in_a_run); });
    } else {
      measure(0, edges.size());
    }
    std::vector<Index> node_of(diagram.vertices().size(), no_index);
    nodes.reserve(edges.size() + 1);
    for (Link& link : links) {
      ORTHOSDG_ASSERT(link.nodes[0] != no_index && link.nodes[1] != no_index);
      for (Index& end : link.nodes) end = node_at(diagram, end, node_of);
    }
  }

  void add_cut_edges(const Diagram& diagram, const std::vector<Index>& edges,
                     const std::optional<Box>& box, double least_radius) {
    std::vector<Index> node_of(diagram.vertices().size(), no_index);
    const auto node_at_end = [&](const Curve& curve, Point end, Index vertex) {
      if (vertex != no_index && diagram.vertices()[vertex].point == end)
        return node_at(diagram, vertex, node_of);
      const bool is_exit = box && (end.x == box->low.x || end.x == box->high.x ||
                                   end.y == box->low.y || end.y == box->high.y);
      const bool is_at_min_width = least_radius > 0 && !is_exit;
      nodes.push_back({end, curve.clearance_at(end), !is_at_min_width, is_at_min_width});
      return static_cast<Index>(nodes.size() - 1);
    };
    for (const Index index : edges) {
      const Diagram::Edge& edge = diagram.edges()[index];
      const auto add_link = [&](const Curve& part) {
        links.push_back(link_along(part, diagram, index));
        links.back().nodes = {node_at_end(part, part.source(), edge.vertices[0]),
                              node_at_end(part, part.target(), edge.vertices[1])};
        clipped_curves.push_back(part);
      };
      const auto add = [&](const Curve& whole) {
        least_radius == 0 ? add_link(whole) : visit_farther_than(whole, least_radius, add_link);
      };
      if (!box) {
        add(diagram.curve(edge));
        continue;
      }
      for (const Curve& part : diagram.curve(edge).clipped(*box)) add(part);
    }
  }

  /// An arc is measured by the midpoint rule, from its Bézier curve's speed at four places.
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
