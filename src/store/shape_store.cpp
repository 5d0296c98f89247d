#include "store/shape_store.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

template <class Visitor>
void visit_views(const std::vector<Shape>& shapes, const Visitor& visit) {
  for (Index number = 0; number < shapes.size(); ++number) {
    visit_paths(shapes[number], [&](Range<Point> path, Path_role role) {
      visit(Stored_path(path.begin(), path.size(), number, role));
    });
  }
}

Shape_store store_of(const std::shared_ptr<const std::vector<Shape>>& shapes, Soundness soundness) {
  std::size_t count = 0;
  visit_views(*shapes, [&](const Stored_path& /*path*/) { ++count; });
  std::vector<Stored_path> paths;
  paths.reserve(count);
  visit_views(*shapes, [&](const Stored_path& path) { paths.push_back(path); });
  return {std::move(paths), shapes->size(), shapes, soundness};
}

}  // namespace

Shape_store::Shape_store(std::vector<Shape> shapes, Soundness soundness)
    : Shape_store(store_of(std::make_shared<std::vector<Shape>>(std::move(shapes)), soundness)) {}

Shape_store::Shape_store(std::vector<Stored_path> paths, std::size_t shape_count,
                         std::shared_ptr<const void> points, Soundness soundness) {
  if (std::max(paths.size(), shape_count) >= no_index)
    throw std::length_error("orthosdg: too many shapes");
  Data data = {std::move(paths), shape_count, std::move(points), soundness};
  for (const Stored_path& path : data.paths) {
    data.extent = joined(data.extent, path.box());
    data.segment_count += path.segment_count();
    data.has_polygons |= path.is_ring();
  }
  data_ = std::make_shared<Data>(std::move(data));
}

Range<Stored_path> Shape_store::paths_of(Index shape) const {
  const Stored_path* const end = paths().data() + paths().size();
  const Stored_path* const first = std::partition_point(
      paths().data(), end, [&](const Stored_path& path) { return path.shape() < shape; });
  return {first, std::partition_point(
                     first, end, [&](const Stored_path& path) { return path.shape() == shape; })};
}

Shape Shape_store::operator[](Index shape) const {
  Shape result;
  for (const Stored_path& path : paths_of(shape)) add_path(result, path);
  return result;
}

std::vector<Shape> Shape_store::all() const {
  std::vector<Shape> shapes(size());
  for (const Stored_path& path : paths()) add_path(shapes[path.shape()], path);
  return shapes;
}

Range<Stored_path> Shape_store::rings_of(Index outer_ring) const {
  const Stored_path* const first = paths().data() + outer_ring;
  return {first, std::find_if(first + 1, paths().data() + paths().size(),
                              [](const Stored_path& p) { return p.kind() != Path_role::hole; })};
}

Polygon Shape_store::polygon_at(Index outer_ring) const {
  Shape shape;
  for (const Stored_path& ring : rings_of(outer_ring)) add_path(shape, ring);
  return std::move(shape.polygons[0]);
}

Shape_store Shape_store::without_polygons(const std::vector<Index>& outer_rings) const {
  if (outer_rings.empty()) return *this;
  std::vector<Stored_path> kept;
  const Stored_path* next = paths().data();
  for (const Index outer_ring : outer_rings) {
    kept.insert(kept.end(), next, rings_of(outer_ring).begin());
    next = rings_of(outer_ring).end();
  }
  kept.insert(kept.end(), next, paths().data() + paths().size());
  return {std::move(kept), size(), data_->points, soundness()};
}

}  // namespace orthosdg::detail
