// Measures where a defect touches two shapes. docs/critical-area.md has a picture.
//
// Take the nearest shape away, and the rays from the sites around its cell run on into that cell.
// What their fans gain is the cell, divided by the second nearest site. Shapes that are no
// neighbours go together, so a few graphs of the sites around them serve for all.
//
// 1. Sector_finder lists the rays that run on, and their fans up to the border are subtracted.
// 2. shape_colours() groups the shapes that can be taken away together.
// 3. Each colour gets a mesh of the sites around its cells, whose fans are added within the
// sectors.
#pragma once

#include <orthosdg/impl/critical_area/cell_fans.h>
#include <orthosdg/impl/critical_area/fan_clipping.h>
#include <orthosdg/impl/critical_area/fan_sum.h>
#include <orthosdg/impl/critical_area/shape_colours.h>
#include <orthosdg/impl/mesh/mesh_builder.h>
#include <orthosdg/impl/mesh/piece_finder.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The constructor does all the work.
class Double_cover {
 public:
  /// The diagram is of the shapes, with On_flaw::resolve and Diagram_use::second_shapes.
  Double_cover(const std::vector<Shape>& shapes, const Diagram& diagram, const Window& window,
               const Defects& defects, const Graph_watch& watch = {})
      : diagram_(diagram),
        window_(window),
        supports_(diagram, shapes),
        added_(defects),
        subtracted_(defects) {
    ORTHOSDG_ASSERT(notes_of(diagram).covers.size() == diagram.sites().size());
    Box extent;
    for (const Diagram::Site& site : diagram.sites()) extent.include(site.source);
    place_guards(joined(extent, window.bounds()));
    add_overlaps(clamped(extent.low, window.bounds()));
    const std::vector<Sector> sectors =
        Sector_finder(diagram, supports_, reach_, [&](const Rays& rays, const Fan& fan) {
          return add(rays, fan, -1);
        }).sectors();
    if (sectors.empty()) return;
    colours_ = shape_colours(sectors, shapes.size());
    const Index colour_count = 1 + *std::max_element(colours_.begin(), colours_.end());
    const std::vector<std::uint64_t> order = in_order_of_rays(sectors);
    const Lists<Sector> by_colour(colour_count, [&](const auto& add) {
      for (const std::uint64_t entry : order)
        add(colours_[sectors[low_half(entry)].nearest], sectors[low_half(entry)]);
    });
    sectors_.reserve(sectors.size());
    for (Index colour = 0; colour < colour_count; ++colour) {
      if (!by_colour[colour].empty()) add_colour(by_colour[colour], watch);
    }
  }

  Critical_area total() const {
    Critical_area result = added_.total();
    const Critical_area subtracted = subtracted_.total();
    add_scaled(result, subtracted, -1);
    // The sums cancel only to within their rounding where nothing is critical.
    const auto tidy = [](double& area, double gross) {
      if (area < resolution_share * gross) area = 0;
    };
    for (std::size_t i = 0; i < result.areas.size(); ++i)
      tidy(result.areas[i], subtracted.areas[i]);
    tidy(result.average, subtracted.average);
    return result;
  }

  /// All sectors, each with its finished share of the average.
  const std::vector<Sector>& sectors() const { return sectors_; }

 private:
  /// Four guard points around everything bound all cells, and are too far to be the nearest or
  /// second nearest anywhere in the window.
  void place_guards(Box box) {
    const double size = std::max(box.width(), box.height());
    constexpr double margin = 1.5;  // In sizes. It exceeds the box's diagonal, which is at most √2.
    box = box.grown(margin * size);
    // On a coarse grid, they leave integer input integer.
    const double step = std::ldexp(1, std::ilogb(size));
    const auto rounded = [&](double x, double way) {
      return way * std::ceil(way * x / step) * step;
    };
    guards_ = corners_of({{rounded(box.low.x, -1), rounded(box.low.y, -1)},
                          {rounded(box.high.x, 1), rounded(box.high.y, 1)}});
    // In sizes. No circle through a site and two guards has so large a radius.
    constexpr double longest_ray = 8;
    reach_ = longest_ray * size;
  }

  /// Orders the sectors by their source, and then by bearing. The low half of each entry is a
  /// sector's place.
  static std::vector<std::uint64_t> in_order_of_rays(const std::vector<Sector>& sectors) {
    std::vector<std::uint64_t> order(sectors.size());
    for (Index i = 0; i < order.size(); ++i) order[i] = packed(sectors[i].source.key(), i);
    std::sort(order.begin(), order.end());
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::find_if(first, order.end(), [&](std::uint64_t entry) {
        return high_half(entry) != high_half(*first);
      });
      std::sort(first, last, [&](std::uint64_t a, std::uint64_t b) {
        return sectors[low_half(a)].low < sectors[low_half(b)].low;
      });
      first = last;
    }
    return order;
  }

  /// Adds the fan's part in the window, or with the sign −1 subtracts it. Returns the change of the
  /// average.
  Share add(const Rays& rays, const Fan& fan, int sign) {
    Share change;
    visit_in_window(window_, rays, fan, [&](const Fan& part, int own_sign) {
      const double term = sign == own_sign ? added_.add(part) : -subtracted_.add(part);
      change += {term, std::abs(term)};
    });
    return change;
  }

  /// The area inside two shapes is the signed sum of the trapezoids under its outline, down to
  /// a point that none of it in the window lies below.
  void add_overlaps(Point bottom) {
    const Rays upwards = {bottom, {0, 1}};
    for (Index i = 0; i < diagram_.sites().size(); ++i) {
      const Diagram::Site& site = diagram_.sites()[i];
      const auto [left, right] = notes_of(diagram_).covers[i];
      if (!site.is_segment() || (left == several_shapes) == (right == several_shapes)) continue;
      const Segment side = left == several_shapes ? Segment{site.source, site.target}
                                                  : Segment{site.target, site.source};
      visit_fans_to(upwards, side, [&](const Fan& fan, int sign) {
        visit_in_window(window_, upwards, fan, [&](const Fan& part, int own_sign) {
          (sign == own_sign ? added_ : subtracted_).add_solid(part);
        });
      });
    }
  }

  /// Takes away the shapes of one colour, and adds the fans that run into their cells. The sectors
  /// are those with such a shape as the nearest, in the order of their rays.
  void add_colour(Range<Sector> sectors, const Graph_watch& watch) {
    // The graph gets one item for each support. Item i has the sectors_ from starts[i] to starts[i
    // + 1].
    std::vector<std::size_t> starts;
    std::vector<Segment> items;
    for (const Sector& sector : sectors) {
      if (starts.empty() || sector.source.support() != sectors_.back().source.support()) {
        starts.push_back(sectors_.size());
        items.push_back(supports_[sector.source.support()]);
        sectors_.push_back(sector);
      } else {
        append_joined(sector);
      }
    }
    starts.push_back(sectors_.size());
    add_neighbours(sectors, items);
    for (const Point guard : guards_) items.push_back({guard, guard});
    const Mesh mesh = mesh_of_segments(items, watch);
    Piece_finder pieces(mesh);
    for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
      Sector* const first = sectors_.data() + starts[i];
      Sector* const last = sectors_.data() + starts[i + 1];
      const auto [point, piece] = mesh.sites_of_items[i];
      const bool is_point = items[i].from == items[i].to;
      Sector* const middle =
          std::find_if(first, last, [](const Sector& sector) { return sector.source.side() == 1; });
      const auto add_side = [&](Index site, unsigned side, bool is_reversed) {
        const std::array<Sector*, 3> ends = {first, middle, last};
        if (ends[side] == ends[side + 1]) return;
        const Rays rays = Rays::from(items[i], side);
        const auto add_fan = [&](const Fan& fan) {
          add_in_sectors(rays, fan, ends[side], ends[side + 1]);
        };
        is_point
            ? visit_fans_of_point(mesh, site, reach_, add_fan)
            : visit_fans_of_side(mesh, site, is_reversed != (side == 1), rays, reach_, add_fan);
      };
      if (is_point) add_side(point, 0, false);
      pieces.visit_pieces(point, items[i], piece, [&](Index own, bool is_reversed) {
        add_side(own, 0, is_reversed);
        add_side(own, 1, is_reversed);
      });
    }
  }

  /// Appends a sector of the same support as the last, and makes one of the two if they meet and
  /// have the same pair of shapes. No ray stays in two sectors.
  void append_joined(Sector sector) {
    Sector& last = sectors_.back();
    if (sector.source.key() != last.source.key() || sector.low > last.high)
      return sectors_.push_back(sector);
    if (sector.high > last.high &&
        (sector.nearest != last.nearest || sector.second != last.second)) {
      sector.low = last.high;
      return sectors_.push_back(sector);
    }
    last.high = std::max(last.high, sector.high);
    last.share += sector.share;
  }

  /// Adds the further sites that the graph needs to end all rays. Those of a sector that starts at
  /// a border end at sites that have sectors too. Those of any other sector may end at any
  /// neighbour of their site that is not taken away.
  void add_neighbours(Range<Sector> sectors, std::vector<Segment>& items) {
    std::vector<bool> lacks_border;
    for (const Sector& sector : sectors) {
      if (sector.edge != no_index) continue;
      lacks_border.resize(diagram_.sites().size());
      lacks_border[sector.site] = true;
    }
    if (lacks_border.empty()) return;
    std::vector<Index> neighbours;
    const auto add_beside = [&](Index own, Index site) {
      if (!lacks_border[own] || table_of(diagram_).is_rounded[site]) return;
      for (const Origin& origin : diagram_.origins(site)) {
        if (colours_[origin.shape] != colours_[sectors[0].nearest])
          return neighbours.push_back(supports_.of(site, origin));
      }
    };
    for (const Diagram::Edge& edge : diagram_.edges()) {
      if (edge.is_interior && notes_of(diagram_).has_polygons) continue;
      add_beside(edge.sites[0], edge.sites[1]);
      add_beside(edge.sites[1], edge.sites[0]);
    }
    for (Index site = 0; site < diagram_.sites().size(); ++site) {
      if (!diagram_.sites()[site].is_segment()) continue;
      for (const Index end : diagram_.sites()[site].ends) add_beside(end, site);
    }
    std::vector<bool> is_listed(supports_.count());
    for (const Sector& sector : sectors) is_listed[sector.source.support()] = true;
    for (const Index support : neighbours) {
      if (!is_listed[support]) items.push_back(supports_[support]);
      is_listed[support] = true;
    }
  }

  /// Adds the parts of a fan that lie in the sectors, which are those of its rays, in order.
  void add_in_sectors(const Rays& rays, const Fan& fan, Sector* first, Sector* last) {
    Sector* sector = std::partition_point(
        first, last, [&](const Sector& other) { return other.high <= fan.first.bearing; });
    for (; sector != last && sector->low < fan.last.bearing; ++sector)
      sector->share += add(rays, fan.between(sector->low, sector->high), 1);
  }

  const Diagram& diagram_;
  const Window& window_;
  Supporting_sites supports_;
  std::array<Point, 4> guards_;
  /// Among the guards, no ray of another site is as long.
  double reach_ = 0;
  /// By shape.
  std::vector<Index> colours_;
  std::vector<Sector> sectors_;
  /// The two signs are summed apart, so that total() knows how much has cancelled.
  Fan_sum added_;
  Fan_sum subtracted_;
};

}  // namespace orthosdg::detail
