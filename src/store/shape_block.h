#pragma once

#include "store/shape_store.h"

#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// Some shapes of an input, with their numbers in it, as plain arrays that can be sent elsewhere.
struct Shape_block {
  struct Path {
    Index shape;
    Index size;
    /// A Stored_path::Kind.
    Index kind;
  };

  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.soundness, self.paths, self.points, self.packed_points, self.unprojected);
  }

  void add(const Stored_path& path);

  /// The views last until the block changes.
  template <class Visitor>
  void visit_paths(const Visitor& visit) const {
    std::size_t first = 0;
    for (const auto [shape, size, number] : paths) {
      const auto kind = static_cast<Stored_path::Kind>(number);
      visit(is_packed() ? Stored_path(packed_points.data() + first, size, shape, kind)
                        : Stored_path(points.data() + first, size, shape, kind));
      first += size;
    }
  }

  /// Merged shapes are on a chip's grid.
  bool is_packed() const { return soundness != Soundness::unknown; }

  Soundness soundness = Soundness::unknown;
  std::vector<Path> paths;
  // Those of all paths, end to end, are in one of these.
  std::vector<Point> points;
  std::vector<Packed_point> packed_points;
  /// If the shapes were projected: one block with the same as their file has them.
  std::vector<Shape_block> unprojected;
};

Shape_block block_of(const Shape_store& shapes);

/// The shapes keep their numbers, and there are at least `shape_count`.
Shape_store store_of_blocks(std::vector<Shape_block> blocks, std::size_t shape_count = 0);

}  // namespace orthosdg::detail
