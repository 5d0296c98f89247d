#pragma once

#include <orthosdg/cells/snap_rounding.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Ends all intersections among segments, and leaves the others' coordinates as they are.
///
/// Only the segments that intersect are snap-rounded. Moving their ends can make further segments
/// intersect, and those join them; at worst all do, and then snap rounding guarantees the result.
class Noder {
 public:
  explicit Noder(const std::vector<Segment>& segments)
      : segments_(segments),
        grid_(Snap_grid::finest_up_to(magnitude_of(segments))),
        tree_(Box_tree::in_order(segments.size(), [&](Index i) { return reach_of(i); })),
        numbers_(segments.size(), no_index) {}

  /// Calls visit(segment's number, piece). `intersecting` has at least one segment of each
  /// intersection.
  template <class Visitor>
  void visit_pieces(const std::vector<Index>& intersecting, const Visitor& visit) && {
    std::vector<Index> joining = intersecting;
    for (const Index i : intersecting) {
      tree_.visit_meeting(segments_[i].box(), [&](Index j) {
        if (intersect(segments_[i], segments_[j])) joining.push_back(j);
      });
    }
    for (; !joining.empty(); joining = new_intersections()) round_with(joining);
    for (Index i = 0; i < segments_.size(); ++i)
      visit_pieces_of(i, [&](const Segment& piece) { visit(i, piece); });
  }

 private:
  static double magnitude_of(const std::vector<Segment>& segments) {
    double most = 0;
    for (const Segment& segment : segments) most = std::max(most, magnitude(segment.box()));
    return most;
  }

  /// No piece of the segment leaves this box.
  Box reach_of(Index i) const { return segments_[i].box().grown(2 * grid_.step()); }

  bool is_rounded(Index i) const { return numbers_[i] != no_index; }

  void round_with(const std::vector<Index>& joining) {
    if (ends_.empty()) ends_ = segments_;
    for (const Index i : joining) {
      if (is_rounded(i)) continue;
      numbers_[i] = 0;
      changed_.push_back(i);
      for (const Point end : {segments_[i].from, segments_[i].to}) move_onto_grid(end);
    }
    std::vector<Segment> rounded;
    for (Index i = 0; i < segments_.size(); ++i) {
      if (!is_rounded(i)) continue;
      numbers_[i] = static_cast<Index>(rounded.size());
      rounded.push_back(ends_[i]);
    }
    Lists<Point> paths = grid_.round(rounded);
    // A segment that was rounded before may now pass other squares.
    for (Index i = 0; i < segments_.size(); ++i) {
      if (!is_rounded(i)) continue;
      if (const std::size_t size = paths[numbers_[i]].size();
          std::exchange(sizes_[i], size) != size)
        changed_.push_back(i);
    }
    paths_ = std::move(paths);
  }

  /// Every segment that ends there moves along.
  void move_onto_grid(Point end) {
    const Point snapped = grid_.snapped(end);
    if (snapped == end) return;
    tree_.visit_meeting({end, end}, [&](Index j) {
      for (Point* const other : {&ends_[j].from, &ends_[j].to}) {
        if (*other != end) continue;
        *other = snapped;
        changed_.push_back(j);
      }
    });
  }

  template <class Visitor>
  void visit_pieces_of(Index i, const Visitor& visit) const {
    if (!is_rounded(i)) {
      if (ends_[i].from != ends_[i].to) visit(ends_[i]);
      return;
    }
    const Range<Point> path = paths_[numbers_[i]];
    for (std::size_t k = 1; k < path.size(); ++k) visit(Segment{path[k - 1], path[k]});
  }

  std::vector<Index> new_intersections() {
    std::sort(changed_.begin(), changed_.end());
    changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
    std::vector<Index> found;
    for (const Index i : std::exchange(changed_, {})) {
      visit_pieces_of(i, [&](const Segment& piece) {
        tree_.visit_meeting(piece.box(), [&](Index j) {
          if (j == i || (is_rounded(i) && is_rounded(j))) return;
          visit_pieces_of(j, [&](const Segment& other) {
            if (intersect(piece, other)) found.insert(found.end(), {i, j});
          });
        });
      });
    }
    return found;
  }

  const std::vector<Segment>& segments_;
  Snap_grid grid_;
  Box_tree tree_;
  /// Each segment's place in paths_, or no_index if it is not rounded.
  std::vector<Index> numbers_;
  /// The segments, with the ends that have moved onto the grid.
  std::vector<Segment> ends_;
  Lists<Point> paths_;
  /// The number of points that each rounded segment had in the last round.
  std::vector<std::size_t> sizes_ = std::vector<std::size_t>(segments_.size());
  std::vector<Index> changed_;
};

}  // namespace orthosdg::detail
