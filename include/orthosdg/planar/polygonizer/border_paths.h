#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/range.h>
#include <orthosdg/geometry/segment.h>

#include <array>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Polylines that each have one shape all along their left, and another along their right.
class Border_paths {
 public:
  using Shapes = std::array<Index, 2>;

  void reserve(std::size_t paths, std::size_t points) {
    paths_.reserve(paths);
    points_.reserve(points);
  }

  /// A chord that continues the latest path joins it. One without length is left out.
  ORTHOSDG_INLINED void add(Point from, Point to, const Shapes& shapes) {
    if (from == to) return;
    if (paths_.empty() || points_.back() != from || !is_same(paths_.back().shapes, shapes))
      return start_path(from, to, shapes);
    append(points_, to);
  }

  /// A chord that starts a path, wherever the latest one ends.
  void start_path(Point from, Point to, const Shapes& shapes) {
    if (points_.size() >= no_index / 2) throw std::length_error("orthosdg: too many borders");
    append(paths_, {static_cast<Index>(points_.size()), shapes});
    append(points_, from);
    append(points_, to);
  }

  Index size() const { return static_cast<Index>(paths_.size()); }
  std::size_t chord_count() const { return points_.size() - paths_.size(); }
  const Shapes& shapes_of(Index path) const { return paths_[path].shapes; }
  Range<Point> points_of(Index path) const {
    const std::size_t end = path + 1 < size() ? paths_[path + 1].first : points_.size();
    return {points_.data() + paths_[path].first, points_.data() + end};
  }

  /// Calls visit(chord, shapes) for all paths.
  template <class Visitor>
  void visit_chords(const Visitor& visit) const {
    for (Index path = 0; path < size(); ++path) {
      const Range<Point> points = points_of(path);
      for (std::size_t i = 1; i < points.size(); ++i)
        visit(Segment{points[i - 1], points[i]}, shapes_of(path));
    }
  }

  /// Calls visit(chord, shapes) where is_wanted(kind_of(from), kind_of(to)) holds. If few are, this
  /// is far quicker than visiting all: it passes the ends of paths with no branch.
  template <class Kind_of, class Is_wanted, class Visitor>
  void visit_chords_if(const Kind_of& kind_of, const Is_wanted& is_wanted,
                       const Visitor& visit) const {
    if (points_.empty()) return;
    auto latest = kind_of(points_[0]);
    Index path = 0;
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const auto kind = kind_of(points_[i]);
      if (!is_wanted(std::exchange(latest, kind), kind)) continue;
      while (path + 1 < size() && paths_[path + 1].first <= i) ++path;
      if (paths_[path].first < i) visit(Segment{points_[i - 1], points_[i]}, shapes_of(path));
    }
  }

 private:
  struct Path {
    Index first;
    Shapes shapes;
  };

  /// The arrays' own comparison calls memcmp.
  static bool is_same(const Shapes& a, const Shapes& b) { return a[0] == b[0] && a[1] == b[1]; }

  std::vector<Point> points_;
  std::vector<Path> paths_;
};

}  // namespace orthosdg::detail
