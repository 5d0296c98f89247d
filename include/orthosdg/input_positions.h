/// \file
/// From a graph's vertices back to the range that it was built from.
///
///     const orthosdg::Input_positions positions(graph, sites.begin(), sites.end());
///     for (const std::size_t i : positions[graph.nearest_neighbor(p)]) print(names[i]);
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/graph.h>
#include <orthosdg/impl/diagram/origin_tracer.h>
#include <orthosdg/impl/mesh/mesh_reader.h>

#include <cstddef>
#include <unordered_map>
#include <vector>

namespace orthosdg {

/// A table beside the graph, for programs that keep their own data on sites. Make it anew after
/// the graph changes.
class Input_positions {
 public:
  /// The range is of sites, points or segments. Throws std::invalid_argument if the graph lacks a
  /// part of one.
  template <class Iterator>
  Input_positions(const Graph& graph, Iterator first, Iterator last) {
    std::vector<Shape> shapes;
    for (; first != last; ++first) {
      const auto [source, target] = detail::checked(detail::segment_of(*first));
      shapes.emplace_back().lines.push_back({source, target});
    }
    const detail::Site_table table = detail::Mesh_reader<Graph>(graph).read_sites_alone();
    const detail::Lists<Origin> origins = detail::Origin_tracer(table).trace(shapes);
    numbers_.reserve(graph.number_of_vertices());
    Index number = 0;
    for (auto v = graph.finite_vertices_begin(); v != graph.finite_vertices_end(); ++v, ++number) {
      numbers_.emplace(v, number);
      positions_.append([&](const auto& add) {
        for (const Origin& origin : origins[number]) add(origin.shape);
      });
    }
  }

  /// The positions in the range, in increasing order, of all items that the vertex's site lies on.
  /// A point lies on the segments that end at it or pass through it.
  Range<std::size_t> operator[](Graph::Vertex_handle vertex) const {
    const auto number = numbers_.find(vertex);
    return number == numbers_.end() ? Range<std::size_t>(nullptr, nullptr)
                                    : positions_[number->second];
  }

 private:
  std::unordered_map<Graph::Vertex_handle, Index> numbers_;
  detail::Lists<std::size_t> positions_;
};

}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
