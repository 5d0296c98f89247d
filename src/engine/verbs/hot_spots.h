// From the shares of pairs, and the pieces of their borders, to hot spots.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/engine/summary.h>
#include <orthosdg/impl/critical_area/pair_shares.h>
#include <orthosdg/impl/critical_area/window.h>

#include "engine/verbs/job_context.h"
#include "format/short_report.h"

#include <array>
#include <vector>

namespace orthosdg::detail {

/// A piece of the border between two shapes. It runs with the lower number on its left.
struct Border_course {
  Bisector bisector;
  std::array<Curve::End, 2> ends;
  /// By end: the tile's window cuts the edge there.
  std::array<bool, 2> is_cut;
};

/// What one tile knows of a pair: its share there, or one piece of its border.
struct Pair_piece {
  /// The lower first.
  std::array<Index, 2> shapes;
  bool is_border;
  /// 0 for a border.
  double area;
  double spacing;
  std::array<Point, 2> nearest;
  Border_course course;
};

std::vector<Pair_piece> pair_pieces(const Tile_diagram& tile, const Window& window,
                                    const std::vector<Sector>& sectors);

/// The worst pairs, in order. It needs all pieces of each pair. Two tiles agree on the point where
/// their seam cuts an edge to within `slack`.
std::vector<io::Hot_spot> hot_spots_of(std::vector<Pair_piece> pieces, const Defects& defects,
                                       double slack);

/// Adds the figures of critical area. An infinite spacing is left out.
void describe_shorts(const io::Short_report& report, double least_spacing,
                     std::optional<double> density, engine::Summary& summary);

/// In the user's coordinates. Corners far from the box are left out.
std::vector<io::Nearby_shape> shapes_near(const Job_context& job, const Box& user_box);

}  // namespace orthosdg::detail
