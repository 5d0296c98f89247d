#pragma once

#include <orthosdg/geometry/range.h>

#include "store/stored_path.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace orthosdg::detail {

/// What is known about an input before any diagram is made.
enum class Soundness : std::uint8_t {
  unknown,
  /// Polygons that have area, and neither cross nor overlap.
  merged,
  /// The same with all edges along the axes, so that they meet only at their ends.
  merged_manhattan
};

/// The shapes of an input as one list of paths, in the order of visit_paths. It never changes, and
/// copies share it. A merged chip takes 8 bytes for each point.
class Shape_store {
 public:
  Shape_store() : Shape_store(std::vector<Shape>()) {}
  explicit Shape_store(std::vector<Shape> shapes, Soundness soundness = Soundness::unknown);

  /// The paths look into what `points` keeps alive.
  Shape_store(std::vector<Stored_path> paths, std::size_t shape_count,
              std::shared_ptr<const void> points, Soundness soundness);

  /// Of shapes, also those without a path.
  std::size_t size() const { return data_->shape_count; }
  const std::vector<Stored_path>& paths() const { return data_->paths; }
  Range<Stored_path> paths_of(Index shape) const;

  Shape operator[](Index shape) const;
  std::vector<Shape> all() const;

  /// The same shapes, less the polygons whose outer rings have these increasing places in paths().
  Shape_store without_polygons(const std::vector<Index>& outer_rings) const;
  /// An outer ring, by its place in paths(), and its holes.
  Range<Stored_path> rings_of(Index outer_ring) const;
  Polygon polygon_at(Index outer_ring) const;

  const Box& extent() const { return data_->extent; }
  std::size_t segment_count() const { return data_->segment_count; }
  bool has_polygons() const { return data_->has_polygons; }
  Soundness soundness() const { return data_->soundness; }

 private:
  struct Data {
    std::vector<Stored_path> paths;
    std::size_t shape_count;
    std::shared_ptr<const void> points;
    Soundness soundness;
    Box extent = {};
    std::size_t segment_count = 0;
    bool has_polygons = false;
  };

  std::shared_ptr<const Data> data_;
};

/// As visit_segments for a path of a Shape.
template <class Visitor>
void visit_segments(const Stored_path& path, const Visitor& visit) {
  bool has_moved = false;
  for (Index i = 0; i < path.segment_count(); ++i) {
    const auto [from, to] = path.segment(i);
    if (from == to) continue;
    visit(from, to);
    has_moved = true;
  }
  if (!has_moved && path.size() > 0) visit(path[0], path[0]);
}

template <class Visitor>
void visit_segments(const Shape_store& shapes, const Visitor& visit) {
  for (const Stored_path& path : shapes.paths()) visit_segments(path, visit);
}

}  // namespace orthosdg::detail
