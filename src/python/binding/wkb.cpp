// Shapely makes geometries from WKB in one call, however few or many they are.
#include "python/binding/bindings.h"
#include "python/binding/results.h"

#include <orthosdg/geometry/range.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace orthosdg::python {
namespace {

using Path = engine::Shape_table::Path;
using Kind = engine::Shape_table::Kind;

/// It takes the points in the order of the paths, whose rings are closed.
class Wkb_writer {
 public:
  explicit Wkb_writer(const Point* points) : points_(points) {}

  /// The only part of a shape, or the simplest collection of its parts.
  nb::bytes bytes_of(Range<Path> paths) {
    text_.clear();
    const auto count = [&](Kind kind) {
      return static_cast<std::size_t>(std::count_if(
          paths.begin(), paths.end(), [&](const Path& path) { return path.kind == kind; }));
    };
    const std::size_t parts = paths.size() - count(Kind::hole);
    constexpr std::uint32_t from_part_to_multi = 3;
    constexpr std::uint32_t collection = 7;
    if (parts > 1) {
      start(count(paths[0].kind) == parts ? type_of(paths[0].kind) + from_part_to_multi
                                          : collection);
      put_count(parts);
    }
    for (const Path* path = paths.begin(); path != paths.end(); ++path) {
      if (path->kind != Kind::hole) start(type_of(path->kind));
      const auto starts_part = [](const Path& other) { return other.kind != Kind::hole; };
      if (path->kind == Kind::outer_ring)
        put_count(
            static_cast<std::size_t>(std::find_if(path + 1, paths.end(), starts_part) - path));
      if (path->kind != Kind::point) put_count(path->size);
      text_.append(reinterpret_cast<const char*>(points_), path->size * sizeof(Point));
      points_ += path->size;
    }
    return nb::bytes(text_.data(), text_.size());
  }

 private:
  static std::uint32_t type_of(Kind kind) {
    return kind == Kind::point ? 1 : kind == Kind::line ? 2 : 3;
  }

  void start(std::uint32_t type) {
    text_ += __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '\1' : '\0';
    put_count(type);
  }

  void put_count(std::size_t count) {
    const auto word = static_cast<std::uint32_t>(count);
    text_.append(reinterpret_cast<const char*>(&word), sizeof word);
  }

  const Point* points_;
  std::string text_;
};

/// For a table that a Path_table made. A shape without a path gets None.
nb::list wkb_of(const Array_in<double, 2>& coordinates, const Array_in<Index, 3>& table,
                Index first_shape, Index count) {
  const std::vector<Path> paths = rows_of<Path>(table);
  Wkb_writer writer(reinterpret_cast<const Point*>(coordinates.data()));
  nb::list all;
  const Path* first = paths.data();
  const Path* const end = first + paths.size();
  for (Index shape = first_shape; shape < first_shape + count; ++shape) {
    const Path* const last =
        std::find_if(first, end, [&](const Path& path) { return path.shape != shape; });
    all.append(first == last ? nb::none() : nb::object(writer.bytes_of({first, last})));
    first = last;
  }
  if (first != end)
    throw std::logic_error("orthosdg: the paths are not in the order of their shapes");
  return all;
}

}  // namespace

void bind_wkb(nb::module_& module) { module.def("wkb_of", wkb_of); }

}  // namespace orthosdg::python
