#include "store/shape_block.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace orthosdg::detail {

void Shape_block::add(const Stored_path& path) {
  paths.push_back({path.shape(), path.size(), static_cast<Index>(path.kind())});
  for (Index i = 0; i < path.size(); ++i) {
    const Point p = path[i];
    is_packed()
        ? packed_points.push_back({static_cast<std::int32_t>(p.x), static_cast<std::int32_t>(p.y)})
        : points.push_back(p);
  }
}

Shape_block block_of(const Shape_store& shapes) {
  Shape_block block;
  block.soundness = shapes.soundness();
  for (const Stored_path& path : shapes.paths()) block.add(path);
  return block;
}

Shape_store store_of_blocks(std::vector<Shape_block> blocks, std::size_t shape_count) {
  const auto kept = std::make_shared<std::vector<Shape_block>>(std::move(blocks));
  std::vector<Stored_path> paths;
  Soundness soundness = Soundness::unknown;
  for (const Shape_block& block : *kept) {
    block.visit_paths([&](const Stored_path& path) { paths.push_back(path); });
    soundness = std::max(soundness, block.soundness);
  }
  const auto is_before = [](const Stored_path& a, const Stored_path& b) {
    const auto rank_of = [](const Stored_path& path) {
      return std::pair(path.shape(), std::min(path.kind(), Stored_path::Kind::outer_ring));
    };
    return rank_of(a) < rank_of(b);
  };
  if (!std::is_sorted(paths.begin(), paths.end(), is_before))
    std::stable_sort(paths.begin(), paths.end(), is_before);
  if (!paths.empty()) shape_count = std::max(shape_count, std::size_t{paths.back().shape()} + 1);
  return {std::move(paths), shape_count, kept, soundness};
}

}  // namespace orthosdg::detail
