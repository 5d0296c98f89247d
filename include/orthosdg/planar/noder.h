#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/planar/output_grid.h>
#include <orthosdg/planar/snap_rounding.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Cuts segments into pieces that meet only at their ends, and moves as few as it can.
///
/// Only the segments that intersect are snap-rounded. Moving their ends can make further ones
/// intersect, and those join them. If that goes on, all do, and snap rounding guarantees the
/// result.
class Noder {
 public:
  /// The ends must be on the grid, and those of the pieces will be.
  explicit Noder(std::vector<Segment> segments, Output_grid grid = {})
      : grid_(grid), pieces_(std::move(segments)), sources_(pieces_.size()) {
    std::iota(sources_.begin(), sources_.end(), 0);
    arrangement_.emplace(pieces_);
    if (arrangement_->intersecting().empty()) return;
    has_moved_any_ = true;
    const std::vector<Segment> given = pieces_;
    std::vector<bool> is_rounded(given.size());
    for (int round = 0; !arrangement_->intersecting().empty(); ++round) {
      ensure(round <= (grid_.is_decimal() ? most_rounds : selective_rounds),
             "snap rounding leaves no crossing");
      round < selective_rounds ? mark_intersecting(is_rounded)
                               : is_rounded.assign(given.size(), true);
      round <= selective_rounds ? cut(given, is_rounded) : cut_pieces_again();
      arrangement_.emplace(pieces_);
    }
  }

  Noder(const Noder&) = delete;
  Noder& operator=(const Noder&) = delete;

  const std::vector<Segment>& pieces() const { return pieces_; }
  std::vector<Segment> take_pieces() && { return std::move(pieces_); }
  /// The number of the segment that a piece is from. It runs the same way.
  Index source_of(Index piece) const { return sources_[piece]; }
  /// Some segments were snap-rounded.
  bool has_moved_any() const { return has_moved_any_; }
  /// The arrangement of the pieces, in which none intersect.
  const Arrangement& arrangement() const { return *arrangement_; }

 private:
  /// Each round costs a sweep, so after this many all segments are rounded at once.
  static constexpr int selective_rounds = 4;
  /// Far more than cut_pieces_again() has been seen to need.
  static constexpr int most_rounds = 64;

  void mark_intersecting(std::vector<bool>& is_rounded) const {
    const auto mark = [&](Index piece, int /*gain*/) { is_rounded[sources_[piece]] = true; };
    visit_intersections(*arrangement_, [&](Index i, Index j) {
      // Each of the two stands for all the pieces that are equal to it.
      for (const Index piece : {i, j}) arrangement_->cross(2 * piece, mark);
    });
  }

  /// Decimals that do not cross may do so as doubles, if a piece passes very near a point. It then
  /// passes that point's square, so rounding it once more bends it through there.
  void cut_pieces_again() {
    const std::vector<Index> sources = sources_;
    const std::vector<Segment> pieces = pieces_;
    cut(pieces, std::vector<bool>(pieces.size(), true));
    for (Index& source : sources_) source = sources[source];
  }

  /// Makes the pieces anew from the given segments.
  void cut(const std::vector<Segment>& given, const std::vector<bool>& is_rounded) {
    double most = 0;
    for (const Segment& segment : given) most = std::max(most, magnitude(segment.box()));
    // A decimal grid is worked on in its steps, where it is that of the integers.
    const Snap_grid grid = grid_.is_decimal() ? Snap_grid(1) : Snap_grid::finest_up_to(most);
    const auto from_grid = [&](Point p) { return grid_.is_decimal() ? grid_.point_at(p) : p; };
    std::vector<Segment> rounded;
    std::vector<Point> moved;
    for (Index i = 0; i < given.size(); ++i) {
      if (!is_rounded[i]) continue;
      if (grid_.is_decimal()) {
        rounded.push_back({grid_.steps_of(given[i].from), grid_.steps_of(given[i].to)});
        continue;
      }
      rounded.push_back({grid.snapped(given[i].from), grid.snapped(given[i].to)});
      for (const Point end : {given[i].from, given[i].to}) {
        if (grid.snapped(end) != end) moved.push_back(end);
      }
    }
    std::sort(moved.begin(), moved.end());
    // Every segment that ends at a moved point moves along.
    const auto placed = [&](Point p) {
      return std::binary_search(moved.begin(), moved.end(), p) ? grid.snapped(p) : p;
    };
    const Lists<Point> paths = grid.round(rounded);
    pieces_.clear();
    sources_.clear();
    for (Index i = 0, next_path = 0; i < given.size(); ++i) {
      if (is_rounded[i]) {
        const Range<Point> path = paths[next_path++];
        for (std::size_t k = 1; k < path.size(); ++k)
          pieces_.push_back({from_grid(path[k - 1]), from_grid(path[k])});
      } else if (const Segment piece = {placed(given[i].from), placed(given[i].to)};
                 piece.from != piece.to) {
        pieces_.push_back(piece);
      }
      sources_.resize(pieces_.size(), i);
    }
  }

  Output_grid grid_;
  std::vector<Segment> pieces_;
  std::vector<Index> sources_;
  std::optional<Arrangement> arrangement_;
  bool has_moved_any_ = false;
};

}  // namespace orthosdg::detail
