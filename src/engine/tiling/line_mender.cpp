#include "engine/tiling/line_mender.h"

#include <orthosdg/geometry/box_tree.h>

#include <algorithm>
#include <map>
#include <utility>

namespace orthosdg::detail {
namespace {

class Line_mender {
 public:
  explicit Line_mender(const Shape_store& shapes) : shapes_(shapes.size()) {
    for (const Stored_path& path : shapes.paths()) {
      visit_segments(path, [&](Point from, Point to) {
        if (from == to) return shapes_[path.shape()].points.push_back(from);
        for (const Point end : {from, to})
          pieces_at_[end].push_back(static_cast<Index>(pieces_.size()));
        pieces_.push_back({{from, to}, path.shape()});
      });
    }
  }

  Mended_lines mend(double gap) && {
    close_gaps(gap);
    drop_strays();
    drop_repeats();
    if (const std::vector<Point> odd = odd_ends(); !odd.empty()) result_.odd = end_at(odd[0]);
    for (const auto& [ends, shape, is_dropped] : pieces_) {
      if (is_dropped || ends.from == ends.to) continue;
      std::vector<Polyline>& lines = shapes_[shape].lines;
      if (lines.empty() || lines.back().back() != ends.from) lines.push_back({ends.from});
      lines.back().push_back(ends.to);
    }
    result_.shapes = Shape_store(std::move(shapes_));
    return std::move(result_);
  }

 private:
  struct Piece {
    Segment ends;
    Index shape;
    bool is_dropped = false;
  };

  bool is_odd(Point p) { return pieces_at_[p].size() % 2 == 1; }
  Mended_lines::End end_at(Point p) { return {pieces_[pieces_at_[p].back()].shape, p}; }

  std::vector<Point> odd_ends() const {
    std::vector<Point> ends;
    for (const auto& [place, pieces] : pieces_at_) {
      if (pieces.size() % 2 == 1) ends.push_back(place);
    }
    return ends;
  }

  /// Each loose end is joined by the nearest other one.
  void close_gaps(double gap) {
    const std::vector<Point> ends = odd_ends();
    const auto tree = Box_tree::sorted(ends.size(), [&](Index i) { return Box{ends[i], ends[i]}; });
    for (const Point end : ends) {
      std::pair<double, Point> nearest = {HUGE_VAL, {}};
      if (!is_odd(end)) continue;
      tree.visit_meeting(Box{end, end}.grown(gap), [&](Index i) {
        if (ends[i] != end && is_odd(ends[i]))
          nearest = std::min(nearest, std::pair(length(ends[i] - end), ends[i]));
      });
      if (nearest.first > gap) continue;
      result_.moved.push_back(end_at(nearest.second));
      for (const Index i : std::exchange(pieces_at_[nearest.second], {})) {
        Segment& moved = pieces_[i].ends;
        (moved.from == nearest.second ? moved.from : moved.to) = end;
        pieces_at_[end].push_back(i);
      }
    }
  }

  void drop(Index piece) {
    pieces_[piece].is_dropped = true;
    for (const Point end : {pieces_[piece].ends.from, pieces_[piece].ends.to}) {
      std::vector<Index>& others = pieces_at_[end];
      others.erase(std::find(others.begin(), others.end(), piece));
    }
  }

  /// From each end that is still loose, as far as a junction.
  void drop_strays() {
    std::vector<Point> loose = odd_ends();
    loose.erase(std::remove_if(loose.begin(), loose.end(),
                               [&](Point p) { return pieces_at_[p].size() != 1; }),
                loose.end());
    for (const Point end : loose) result_.open.push_back(end_at(end));
    for (Point end : loose) {
      while (pieces_at_[end].size() == 1) {
        const Index piece = pieces_at_[end][0];
        drop(piece);
        end = pieces_[piece].ends.from == end ? pieces_[piece].ends.to : pieces_[piece].ends.from;
      }
    }
  }

  /// A side that was drawn twice leaves both of its ends odd.
  void drop_repeats() {
    for (const Point end : odd_ends()) {
      for (const Index i : std::vector(pieces_at_[end])) {
        const Segment ends = pieces_[i].ends;
        const auto repeats = [&](Index j) {
          return j != i && std::minmax(ends.from, ends.to) ==
                               std::minmax(pieces_[j].ends.from, pieces_[j].ends.to);
        };
        if (is_odd(ends.from) && is_odd(ends.to) &&
            std::any_of(pieces_at_[end].begin(), pieces_at_[end].end(), repeats))
          drop(i);
      }
    }
  }

  std::vector<Shape> shapes_;
  std::vector<Piece> pieces_;
  std::map<Point, std::vector<Index>> pieces_at_;
  Mended_lines result_;
};

}  // namespace

Mended_lines mended_lines(const Shape_store& shapes, double gap) {
  return Line_mender(shapes).mend(gap);
}

}  // namespace orthosdg::detail
