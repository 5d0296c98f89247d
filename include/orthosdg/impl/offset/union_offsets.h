// The offsets of the union of a diagram's shapes, outwards and inwards.
#pragma once

#include <orthosdg/impl/offset/offset_pass.h>

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Areas need its square.
inline constexpr double largest_offset_coordinate = 1e140;

/// Whether a segment has the inside on just one of its sides.
inline bool is_on_outline(const Diagram& diagram, Index segment) {
  return notes_of(diagram).has_polygons ? notes_of(diagram).inner_side(segment) != 0
                                        : diagram.origins(segment).size() % 2 == 1;
}

/// The outline of the union as lines, each in the shape that it bounds. Nothing if no other site
/// lies inside, so that the diagram is that of the outline already.
inline std::optional<std::vector<Shape>> outline_if_needed(const Diagram& diagram) {
  const std::vector<Diagram::Site>& sites = diagram.sites();
  std::vector<bool> is_outline(sites.size());
  for (Index i = 0; i < sites.size(); ++i) {
    if (sites[i].is_segment() && is_on_outline(diagram, i))
      is_outline[i] = is_outline[sites[i].ends[0]] = is_outline[sites[i].ends[1]] = true;
  }
  std::vector<Index> inner_shapes(sites.size(), no_index);
  bool has_others = false;
  for (const Diagram::Edge& edge : diagram.edges()) {
    if (!edge.is_primary || !edge.is_interior) continue;
    for (const std::size_t side : {0U, 1U}) {
      has_others |= !is_outline[edge.sites[side]];
      inner_shapes[edge.sites[side]] = edge.shapes[side];
    }
  }
  if (!has_others) return std::nullopt;
  std::vector<Shape> outline(diagram.number_of_shapes());
  for (Index i = 0; i < sites.size(); ++i) {
    if (!sites[i].is_segment() || !is_outline[i]) continue;
    ensure(inner_shapes[i] != no_index, "an outline has a shape on its inner side");
    outline[inner_shapes[i]].lines.push_back({sites[i].source, sites[i].target});
  }
  return outline;
}

/// Each direction is prepared when it is first asked for. Threads may share it.
class Union_offsets {
 public:
  /// Makes a diagram with all edges, in which lines may enclose.
  using Make_diagram = std::function<Diagram(const std::vector<Shape>&)>;

  /// The diagram must be such a one too, and outlive this. Without `make_diagram`, inward offsets
  /// are right only where no site lies inside the union.
  Union_offsets(const Diagram& diagram, Make_diagram make_diagram)
      : diagram_(diagram),
        make_diagram_(std::move(make_diagram)),
        size_(magnitude(table_of(diagram))) {}

  /// Inwards, unless the distance is positive. Throws std::invalid_argument.
  Offset_pass pass(double distance) const {
    if (!(size_ + std::abs(distance) < largest_offset_coordinate))
      throw std::invalid_argument("orthosdg: offsets need coordinates and distances under 1e140");
    return {distance > 0 ? outwards() : inwards(), std::abs(distance)};
  }

  /// The least distance inwards that leaves nothing.
  double depth() const { return inwards().levels().highest(); }

  const Offset_tracer& outwards() const {
    const std::lock_guard lock(mutex_);
    if (!outwards_) outwards_.emplace(diagram_, Offset_origin::interior);
    return *outwards_;
  }

 private:
  const Offset_tracer& inwards() const {
    const std::lock_guard lock(mutex_);
    if (inwards_) return *inwards_;
    if (diagram_.has_interior() && make_diagram_) {
      if (const auto outline = outline_if_needed(diagram_)) of_outline_ = make_diagram_(*outline);
    }
    return inwards_.emplace(of_outline_ ? *of_outline_ : diagram_, Offset_origin::exterior);
  }

  const Diagram& diagram_;
  Make_diagram make_diagram_;
  double size_;
  mutable std::mutex mutex_;
  mutable std::optional<Diagram> of_outline_;
  mutable std::optional<Offset_tracer> outwards_;
  mutable std::optional<Offset_tracer> inwards_;
};

}  // namespace orthosdg::detail
