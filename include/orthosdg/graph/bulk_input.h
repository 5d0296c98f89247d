#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/graph/input_item.h>
#include <orthosdg/graph/insertion_order.h>
#include <orthosdg/number/rough.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Distinct points along a Hilbert curve, and segments in the order of their sources.
struct Sorted_sites {
  /// Whether rough circles hold among them.
  bool are_in_rough_range() const {
    return std::all_of(points.begin(), points.end(), [](const Position<double>& p) {
      return std::max(std::abs(p[0]), std::abs(p[1])) < rough_range;
    });
  }

  std::vector<Position<double>> points;
  /// The packed numbers of each one's source and target.
  std::vector<std::uint64_t> segments;
  /// For each item of the input, the packed numbers of its first point and of its segment. A point
  /// has no_index for that.
  std::vector<std::uint64_t> items;
};

/// Collects points and segments, which may repeat.
class Bulk_input {
 public:
  Bulk_input() = default;

  /// The items are the points and then the segments, each of which is a pair of places among them.
  Bulk_input(const std::vector<Point>& points, const std::vector<std::array<Index, 2>>& segments) {
    points_.reserve(points.size());
    items_.reserve(points.size() + segments.size());
    for (const Point p : points) add(Segment{p, p});
    for (const auto [source, target] : segments) items_.push_back(packed(source, target));
  }

  /// Takes whatever segment_of() does, but no site that a crossing made.
  template <class Item>
  void add(const Item& item) {
    if constexpr (is_any_site<Item>) {
      if (!item.is_defined() || !item.is_input()) reject("is undefined or was made by a crossing");
    }
    add(segment_of(item));
  }

  void add(const Segment& segment) {
    if (!is_finite(segment)) reject("has a coordinate that is not finite");
    const Index source = add_point(position_of(segment.from));
    items_.push_back(packed(source, add_point(position_of(segment.to))));
  }

  Sorted_sites sorted() && {
    Sorted_sites sites = {{}, {}, std::move(items_)};
    std::vector<Index> rank(points_.size());
    sites.points.reserve(points_.size());
    for (const std::uint64_t entry : hilbert_order(points_)) {
      const Position<double>& p = points_[low_half(entry)];
      if (sites.points.empty() || !coincide(sites.points.back(), p)) sites.points.push_back(p);
      rank[low_half(entry)] = static_cast<Index>(sites.points.size() - 1);
    }
    points_ = std::vector<Position<double>>();
    std::vector<Index> next_place(sites.points.size() + 1);
    for (std::uint64_t& item : sites.items) {
      item = packed(rank[high_half(item)], rank[low_half(item)]);
      next_place[high_half(item)] += high_half(item) != low_half(item) ? 1U : 0U;
    }
    std::exclusive_scan(next_place.begin(), next_place.end(), next_place.begin(), Index{0});
    sites.segments.resize(next_place.back());
    for (std::uint64_t& item : sites.items) {
      const Index source = high_half(item);
      const Index place = source == low_half(item) ? no_index : next_place[source]++;
      if (place != no_index) sites.segments[place] = item;
      item = packed(source, place);
    }
    return sites;
  }

 private:
  [[noreturn]] void reject(const char* cause) const {
    throw std::invalid_argument("orthosdg: site " + std::to_string(items_.size()) + " " + cause);
  }

  Index add_point(const Position<double>& p) {
    if (std::max(points_.size(), items_.size()) == no_index) reject("is one too many");
    // Outlines repeat each point at once.
    if (points_.empty() || !coincide(points_.back(), p)) append(points_, p);
    return static_cast<Index>(points_.size() - 1);
  }

  std::vector<Position<double>> points_;
  /// The packed places of each one's ends among the points.
  std::vector<std::uint64_t> items_;
};

}  // namespace orthosdg::detail
