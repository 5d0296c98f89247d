// Exact points and segments that stand for the sites of a diagram in a graph of only some of them.
//
// Most sites are their own supports, under their own numbers. Doubles cannot hold a piece that ends
// at a crossing, so its support is the whole input segment that it was cut from, under a number
// after those of the sites.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Supporting_sites {
 public:
  Supporting_sites(const Diagram& diagram, const std::vector<Shape>& shapes)
      : table_(table_of(diagram)), shapes_(shapes) {}

  std::size_t count() const { return table_.sites.size() + whole_segments_.size(); }

  /// The support with this number. A point has equal ends.
  Segment operator[](Index support) const {
    if (support >= table_.sites.size()) return whole_segments_[support - table_.sites.size()];
    return {table_.sites[support].source, table_.sites[support].target};
  }

  /// The number of the support that a site has in one of its origins. The site must not be a
  /// crossing.
  Index of(Index site, const Origin& origin) {
    ORTHOSDG_ASSERT(!table_.is_rounded[site]);
    if (!table_.supports.has(site)) return site;
    const auto [first, is_new] =
        first_of_shape_.try_emplace(origin.shape, static_cast<Index>(count()));
    if (is_new) {
      visit_paths(shapes_[origin.shape], [&](Range<Point> path, Path_role role) {
        visit_segments(path, role, [&](Point from, Point to) {
          whole_segments_.push_back({from, to});
        });
      });
    }
    ORTHOSDG_ASSERT(first->second + origin.part < count());
    return first->second + origin.part;
  }

 private:
  const Site_table& table_;
  const std::vector<Shape>& shapes_;
  std::vector<Segment> whole_segments_;
  /// By shape, the support of its part 0.
  std::map<Index, Index> first_of_shape_;
};

}  // namespace orthosdg::detail
