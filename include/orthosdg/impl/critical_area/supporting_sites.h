#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Exact points and segments that stand for the sites of a diagram in a graph of only some of them.
///
/// Most sites are their own anchors, under their own numbers. Doubles cannot hold a piece that ends
/// at a crossing, so its anchor is a whole segment of the input.
class Anchors {
 public:
  Anchors(const Diagram& diagram, const std::vector<Shape>& shapes)
      : table_(table_of(diagram)), shapes_(shapes) {}

  std::size_t count() const { return table_.sites.size() + whole_segments_.size(); }

  /// A point has equal ends.
  Segment operator[](Index anchor) const {
    if (anchor >= table_.sites.size()) return whole_segments_[anchor - table_.sites.size()];
    return {table_.sites[anchor].source, table_.sites[anchor].target};
  }

  /// For a site that is no crossing, as a part of one of its origins.
  Index of(Index site, const Origin& origin) {
    if (!table_.has_support[site]) return site;
    const auto [first, is_new] =
        first_of_shape_.try_emplace(origin.shape, static_cast<Index>(count()));
    if (is_new) {
      visit_paths(shapes_[origin.shape], [&](Range<Point> path, Path_role role) {
        visit_segments(path, role, [&](Point from, Point to) {
          whole_segments_.push_back({from, to});
        });
      });
    }
    return first->second + origin.part;
  }

 private:
  const Site_table& table_;
  const std::vector<Shape>& shapes_;
  std::vector<Segment> whole_segments_;
  /// By shape, the anchor of its part 0.
  std::map<Index, Index> first_of_shape_;
};

}  // namespace orthosdg::detail
