// The offset at one distance: its loops nested into regions, and those flattened into polygons.
#pragma once

#include <orthosdg/geometry/resolution.h>
#include <orthosdg/impl/offset/flattening.h>
#include <orthosdg/planar/wound_area.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The tracer must outlive it.
class Offset_pass {
 public:
  /// The distance is not negative; the tracer says which way it goes.
  Offset_pass(const Offset_tracer& tracer, double distance) : tracer_(tracer), distance_(distance) {
    std::vector<Index> witnesses;
    bool has_holes = false;
    tracer.visit_loops(distance, [&](const Offset_loop& traced, Index witness) {
      Offset_loop loop = tidied(traced);
      if (loop.empty()) return;
      if (tracer.is_inward()) reverse(loop);
      areas_.push_back(signed_area(loop));
      has_holes |= !(areas_.back() > 0);
      witnesses.push_back(witness);
      regions_.push_back({std::move(loop), {}});
    });
    if (has_holes) nest(witnesses);
  }

  const std::vector<Offset_region>& regions() const& { return regions_; }
  std::vector<Offset_region> regions() && { return std::move(regions_); }

  Flattener flattener(double tolerance, Chords chords) const {
    return {distance_, tolerance, chords};
  }

  /// They may cross or touch. Each ring starts at its least point.
  Multi_polygon raw_polygons(double tolerance, Chords chords) const {
    Flattener arcs = flattener(tolerance, chords);
    const auto ring_of = [&](const Offset_loop& loop) {
      Ring ring = arcs.ring_of(loop);
      std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
      return ring;
    };
    Multi_polygon polygons(regions_.size());
    for (std::size_t i = 0; i < polygons.size(); ++i) {
      polygons[i].outer = ring_of(regions_[i].outer);
      for (const Offset_loop& hole : regions_[i].holes) polygons[i].holes.push_back(ring_of(hole));
    }
    return polygons;
  }

  /// Makes raw_polygons() valid. They may have been scaled since.
  Multi_polygon made_valid(Multi_polygon polygons, Chords chords) const {
    if (polygons.empty() || are_plainly_valid(chords)) return polygons;
    Box box;
    for (const Polygon& polygon : polygons)
      visit_corners(polygon, [&](Point p) { box.include(p); });
    box = box.grown(magnitude(box) / 16);
    const auto visit_edges = [&](const auto& add) {
      for (const Polygon& polygon : polygons) {
        visit_rings(polygon,
                    [&](const Ring& ring, Path_role /*role*/) { visit_ring_edges(ring, add); });
      }
    };
    Multi_polygon valid;
    add_wound_area({box, box}, visit_edges, valid);
    return valid;
  }

 private:
  /// Where nothing happens to the loops within many times the rounding of their distance, a band
  /// that wide around each meets no other and not itself. So rounding cannot make them touch.
  bool are_plainly_valid(Chords chords) const {
    constexpr double roundings = 16;
    return chords == Chords::inscribed &&
           !tracer_.levels().has_event_near(distance_, roundings * coarsest_);
  }

  /// Without the pieces that are shorter than the resolution. Empty if no area is left.
  Offset_loop tidied(const Offset_loop& traced) {
    Offset_loop loop;
    loop.reserve(traced.size());
    for (Offset_piece piece : traced) {
      if (!loop.empty()) piece.from = loop.back().to;
      if (is_tiny(piece)) continue;
      if (!loop.empty()) align(loop.back(), piece);
      loop.push_back(piece);
      coarsest_ = std::max(coarsest_, resolution_of(piece));
    }
    while (!loop.empty() && loop.back().to != loop[0].from) {
      loop.back().to = loop[0].from;
      if (is_tiny(loop.back())) loop.pop_back();
    }
    if (loop.size() < 3 && std::none_of(loop.begin(), loop.end(), [](const Offset_piece& piece) {
          return std::abs(piece.sweep) > full_turn / 4;
        }))
      return {};
    align(loop.back(), loop[0]);
    return loop;
  }

  /// It depends on no other site, so a distant one costs the rest no detail.
  double resolution_of(const Offset_piece& piece) const {
    return resolution_share *
           (std::max(magnitude(piece.site[0]), magnitude(piece.site[1])) + distance_);
  }

  bool is_tiny(const Offset_piece& piece) const {
    const double resolution = resolution_of(piece);
    return magnitude(piece.to - piece.from) <= resolution &&
           (piece.sweep < full_turn / 2 || distance_ <= resolution);
  }

  /// The parallel to a wall along an axis has a coordinate that needs no construction.
  void align(Offset_piece& before, Offset_piece& after) const {
    for (const Offset_piece* const piece : {&before, &after}) {
      const auto [a, b] = piece->site;
      if ((a.x == b.x) == (a.y == b.y)) continue;
      const auto axis = a.x == b.x ? &Point::x : &Point::y;
      const double aligned = a.*axis + std::copysign(distance_, after.from.*axis - a.*axis);
      if (std::abs(aligned - after.from.*axis) <= resolution_of(*piece))
        before.to.*axis = after.from.*axis = aligned;
    }
  }

  static void reverse(Offset_loop& loop) {
    std::reverse(loop.begin(), loop.end());
    for (Offset_piece& piece : loop) {
      std::swap(piece.from, piece.to);
      if (piece.is_arc()) piece.sweep = -piece.sweep;
    }
  }

  /// Of the loops of one part, the largest is the outer one.
  void nest(const std::vector<Index>& witnesses) {
    Disjoint_sets parts = tracer_.parts_at(distance_);
    std::vector<std::pair<Index, std::size_t>> by_part;
    for (std::size_t i = 0; i < witnesses.size(); ++i)
      by_part.emplace_back(parts.find(witnesses[i]), i);
    std::sort(by_part.begin(), by_part.end(), [&](const auto& a, const auto& b) {
      return std::tuple(a.first, -areas_[a.second], a.second) <
             std::tuple(b.first, -areas_[b.second], b.second);
    });
    std::vector<Offset_region> nested;
    for (std::size_t i = 0; i < by_part.size(); ++i) {
      Offset_region& own = regions_[by_part[i].second];
      if (i == 0 || by_part[i - 1].first != by_part[i].first) {
        nested.push_back(std::move(own));
      } else {
        nested.back().holes.push_back(std::move(own.outer));
      }
    }
    regions_ = std::move(nested);
  }

  const Offset_tracer& tracer_;
  double distance_;
  /// The resolution of any piece that is kept.
  double coarsest_ = 0;
  std::vector<Offset_region> regions_;
  /// Of the loops, as they were traced.
  std::vector<double> areas_;
};

}  // namespace orthosdg::detail
