#include "engine/tiling/tile_input.h"

#include <orthosdg/planar/covered_area.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Calls visit(path's place, its stretches).
template <class Visitor>
void visit_selection(const Selection& selection, const Visitor& visit) {
  const Selection::Stretch* first = selection.stretches.data();
  const Selection::Stretch* const end = first + selection.stretches.size();
  for (const Index path : selection.paths) {
    const Selection::Stretch* const last = std::find_if(
        first, end, [&](const Selection::Stretch& other) { return other.path != path; });
    visit(path, Range<Selection::Stretch>(std::exchange(first, last), last));
  }
}

/// Calls visit(number, segment). A shortcut is two segments along the axes, where predicates are
/// fastest.
template <class Visitor>
void visit_stretch(const Stored_path& path, const Selection::Stretch& stretch,
                   const Visitor& visit) {
  const auto [first, last] = stretch.segments;
  if (!stretch.is_shortcut) {
    for (Index i = first; i < last; ++i) visit(i, path.segment(i));
    return;
  }
  const Point to = path.segment(last - 1).to;
  const Point corner = {to.x, path[first].y};
  visit(first, Segment{path[first], corner});
  visit(first, Segment{corner, to});
}

Ring ring_along(const Stored_path& path, Range<Selection::Stretch> stretches) {
  Ring ring;
  for (const Selection::Stretch& stretch : stretches)
    visit_stretch(path, stretch,
                  [&](Index /*number*/, const Segment& segment) { ring.push_back(segment.from); });
  return ring;
}

void add_lines_along(const Stored_path& path, Range<Selection::Stretch> stretches, Shape& shape) {
  for (const Selection::Stretch& stretch : stretches) {
    if (stretch.is_shortcut) continue;
    Polyline line = {path[stretch.segments.first]};
    visit_stretch(path, stretch, [&](Index /*number*/, const Segment& segment) {
      if (segment.from != segment.to) line.push_back(segment.to);
    });
    if (line.size() > 1) shape.lines.push_back(std::move(line));
  }
}

}  // namespace

Tile_source::Tile_source(const Shape_store& shapes, const Closed_lines* closed)
    : closed_(closed), index_(closed != nullptr ? closed_->loops : shapes) {
  Index outer_ring = 0;
  for (Index i = 0; i < shapes.paths().size(); ++i) {
    const Stored_path& path = shapes.paths()[i];
    if (path.kind() == Stored_path::Kind::outer_ring) outer_ring = i;
    if (path.kind() == Stored_path::Kind::hole) ends_of_holes_[outer_ring] = i + 1;
    if (path.is_ring() && Outline_index::is_long(path) && shapes.soundness() == Soundness::unknown)
      is_counter_clockwise_[i] = is_counter_clockwise(path.points());
  }
}

Index Tile_source::outer_ring_of(Index hole) const {
  return std::prev(ends_of_holes_.upper_bound(hole))->first;
}

Index Tile_source::ring_count_of(Index outer_ring) const {
  const auto found = ends_of_holes_.find(outer_ring);
  return found == ends_of_holes_.end() ? 1 : found->second - outer_ring;
}

Rational Tile_source::doubled_area_of(Index outer_ring) const {
  std::unique_lock lock(mutex_);
  Known_area& area = areas_[outer_ring];
  lock.unlock();
  std::call_once(area.is_set, [&] {
    area.doubled = doubled_covered_area(index_.shapes().polygon_at(outer_ring));
  });
  // The number type may count references without locks, so the copy shares nothing.
  lock.lock();
  return area.doubled + Rational(0);
}

Tile_input Tile_source::input_of(const Selection& selection) const {
  if (closed_ != nullptr) return input_of_loops(selection);
  struct Taken_polygon {
    Index outer_ring;
    Index whole_rings;
  };
  std::vector<Taken_polygon> polygons;
  Tile_input result;
  result.shapes.reserve(selection.paths.size());
  const bool is_merged = index_.shapes().soundness() != Soundness::unknown;
  std::vector<bool>& orientations = result.facts.is_counter_clockwise;
  // A tile's paths may lie anywhere in the store.
  for (const Index place : selection.paths) index_.shapes().paths()[place].prefetch();
  visit_selection(selection, [&](Index place, Stretches stretches) {
    const Stored_path& path = index_.shapes().paths()[place];
    if (result.numbers.empty() || result.numbers.back() != path.shape()) {
      result.numbers.push_back(path.shape());
      result.shapes.emplace_back();
    }
    Shape& shape = result.shapes.back();
    if (!path.is_ring()) {
      return stretches.empty() ? add_path(shape, path) : add_lines_along(path, stretches, shape);
    }
    const bool is_hole = path.kind() == Stored_path::Kind::hole;
    const Index outer_ring = is_hole ? outer_ring_of(place) : place;
    if (polygons.empty() || polygons.back().outer_ring != outer_ring) {
      polygons.push_back({outer_ring, 0});
      if (is_hole) {  // It lies outside its outer ring.
        shape.polygons.emplace_back();
        orientations.push_back(true);
      }
    }
    polygons.back().whole_rings += stretches.empty() ? 1U : 0U;
    Ring ring = stretches.empty() ? path.points() : ring_along(path, stretches);
    orientations.push_back(is_merged                      ? !is_hole
                           : Outline_index::is_long(path) ? is_counter_clockwise_.at(place)
                                                          : is_counter_clockwise(ring));
    add_path(shape, path.kind(), std::move(ring));
  });

  result.facts.doubled_area = [this, is_merged, polygons = std::move(polygons)](Index i) {
    // Merged polygons overlap only by their shortcuts, where it does not matter who wins.
    if (is_merged) return std::optional(Rational(0));
    const auto [outer_ring, whole_rings] = polygons[i];
    return whole_rings == ring_count_of(outer_ring) ? std::nullopt
                                                    : std::optional(doubled_area_of(outer_ring));
  };
  return result;
}

Tile_input Tile_source::input_of_loops(const Selection& selection) const {
  std::vector<std::pair<Index, Segment>> segments;
  visit_selection(selection, [&](Index place, Stretches stretches) {
    const Stored_path& path = index_.shapes().paths()[place];
    const auto add = [&](Index number, const Segment& segment) {
      const auto [shape, is_reversed] = closed_->sources[place][number];
      if (segment.from != segment.to || !path.is_ring())
        segments.emplace_back(shape, is_reversed ? Segment{segment.to, segment.from} : segment);
    };
    if (stretches.empty()) visit_stretch(path, {place, {0, path.segment_count()}, false}, add);
    for (const Selection::Stretch& stretch : stretches) visit_stretch(path, stretch, add);
  });
  std::stable_sort(segments.begin(), segments.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  Tile_input result;
  for (const auto& [shape, segment] : segments) {
    if (result.numbers.empty() || result.numbers.back() != shape) {
      result.numbers.push_back(shape);
      result.shapes.emplace_back();
    }
    result.shapes.back().lines.push_back({segment.from, segment.to});
  }
  return result;
}

}  // namespace orthosdg::detail
