// From the shares of pairs, and the pieces of their borders, to hot spots.
#pragma once

#include <orthosdg/critical_area/defects.h>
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
  /// Nothing for a border.
  Share share;
  double spacing;
  std::array<Point, 2> nearest;
  Border_course course;
};

std::vector<Pair_piece> pair_pieces(const Tile_diagram& tile, const Window& window,
                                    const std::vector<Sector>& sectors);

struct Ranking {
  /// How many pairs are kept, and how many of those get their stretches.
  std::size_t most_pairs;
  std::size_t most_marked;
  /// Two tiles agree to within this on the point where their seam cuts an edge.
  double slack;
  /// What the rounding of coordinates may make of a pair that has no share.
  double least_area;
};

/// The worst pairs, in order. It needs all pieces of each pair.
std::vector<io::Hot_spot> hot_spots_of(std::vector<Pair_piece> pieces, const Defects& defects,
                                       const Ranking& ranking);

/// Two shapes may come closest where a third is nearer to the middle of their gap, or outside the
/// window, so that their border does not show it. This moves the gap there. The job must hold both.
void find_true_gap(const Job_context& job, const std::array<Index, 2>& shapes, double& spacing,
                   std::array<Point, 2>& nearest);

/// In the user's coordinates. Corners far from the box are left out.
std::vector<io::Nearby_shape> shapes_near(const Job_context& job, const Box& user_box);

}  // namespace orthosdg::detail
