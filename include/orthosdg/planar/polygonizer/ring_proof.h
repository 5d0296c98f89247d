// Proves with exact tests that some rings make valid polygons, in nearly linear time.
//
// A ring is cut into runs, along which x and y each go only one way. A run cannot meet itself, and
// its two ends give its box, as they do for any part of it. So only runs whose boxes meet are
// looked at, by halving. The proof may fail for valid rings: if they touch, or would take too long.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/planar/point_location.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// It keeps its arrays from one set of rings to the next.
class Ring_proof {
 public:
  /// Each ring has the area on its left, starts at its least point and does not repeat that. If the
  /// proof holds, the rings move into the polygons, in the order of their starts.
  bool make_polygons(std::vector<Ring>& rings, Multi_polygon& polygons) {
    if (rings.size() > 1)
      std::sort(rings.begin(), rings.end(),
                [](const Ring& a, const Ring& b) { return a[0] < b[0]; });
    runs_.clear();
    allowance_ = 0;
    for (Index ring = 0; ring < rings.size(); ++ring) {
      if (rings[ring].size() < 3 || !add_runs(rings[ring], ring)) return false;
    }
    const bool is_small = rings.size() == 1 && runs_.size() <= most_runs_without_tree;
    if (!is_small) tree_ = Box_tree::in_order(runs_.size(), [&](Index i) { return runs_[i].box; });
    if (!(is_small ? are_few_runs_apart() : are_runs_apart()) || !find_outer_rings(rings))
      return false;
    for (Index ring = 0; ring < rings.size(); ++ring) {
      // An outer ring comes before its holes, and then stands for its place among the polygons.
      Index& outer = outer_ring_of_[ring];
      if (outer != ring) {
        polygons[outer_ring_of_[outer]].holes.push_back(std::move(rings[ring]));
        continue;
      }
      outer = static_cast<Index>(polygons.size());
      polygons.push_back({std::move(rings[ring]), {}});
    }
    return true;
  }

 private:
  static constexpr std::size_t most_runs_without_tree = 24;
  /// A spiral would take ever more, and is left to the noder.
  static constexpr std::ptrdiff_t tests_for_a_point = 32;

  /// The ways in which chords go: a bit each for right, left, up and down.
  struct Ways {
    static Ways of(Point from, Point to) {
      return {unsigned{from.x < to.x} | unsigned{to.x < from.x} << 1 |
              unsigned{from.y < to.y} << 2 | unsigned{to.y < from.y} << 3};
    }
    Ways operator|(Ways other) const { return {bits | other.bits}; }
    bool turn_back() const { return (bits & bits >> 1 & 0b0101) != 0; }
    bool turn_back_on_both_axes() const { return bits == 0b1111; }
    bool go_to_and_fro_on_one_axis() const { return bits == 0b0011 || bits == 0b1100; }

    unsigned bits;
  };

  /// The chords of a ring from one point to a later one. The point after the last is the first.
  struct Stretch {
    Point at(Index i) const { return points[i == size ? 0 : i]; }
    Box box() const { return box_between(at(first), at(last)); }
    Index length() const { return last - first; }
    Stretch first_half() const { return {points, size, first, (first + last) / 2}; }
    Stretch second_half() const { return {points, size, (first + last) / 2, last}; }
    bool is_followed_by(const Stretch& next) const {
      return points == next.points && next.first == (last == size ? 0 : last);
    }

    const Point* points;
    Index size;
    Index first;
    Index last;
  };

  struct Run {
    Box box;
    Stretch stretch;
    Ways ways;
    Index ring;
  };

  /// False if the ring goes straight back along an axis.
  bool add_runs(const Ring& ring, Index number) {
    const auto size = static_cast<Index>(ring.size());
    allowance_ += tests_for_a_point * size;
    Stretch stretch = {ring.data(), size, 0, 0};
    Ways ways = {0};
    Ways latest = Ways::of(ring.back(), ring[0]);
    const auto end_run = [&](Index last) {
      stretch.last = last;
      append(runs_, {stretch.box(), stretch, ways, number});
      stretch.first = last;
    };
    bool has_spike = false;
    for (Index i = 0; i < size; ++i) {
      const Ways next = Ways::of(ring[i], stretch.at(i + 1));
      has_spike |= (std::exchange(latest, next) | next).go_to_and_fro_on_one_axis();
      if ((ways | next).turn_back()) {
        end_run(i);
        ways = next;
      }
      ways = ways | next;
    }
    end_run(size);
    return !has_spike;
  }

  bool are_few_runs_apart() {
    for (std::size_t second = 1; second < runs_.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (meet(runs_[first].box, runs_[second].box) && !are_apart(runs_[first], runs_[second]))
          return false;
      }
    }
    return true;
  }

  bool are_runs_apart() {
    return tree_.holds_for_meeting_pairs(
        [&](Index first, Index second) { return are_apart(runs_[first], runs_[second]); },
        allowance_);
  }

  /// They have no common point but one at which one follows the other.
  bool are_apart(const Run& a, const Run& b) {
    // If both go one way on an axis, only their chords across it could overlap, as a spike.
    const bool are_joined =
        a.stretch.is_followed_by(b.stretch) || b.stretch.is_followed_by(a.stretch);
    return (are_joined && !(a.ways | b.ways).turn_back_on_both_axes()) ||
           are_apart(a.stretch, b.stretch);
  }

  /// For parts of runs whose boxes meet.
  bool are_apart(const Stretch& a, const Stretch& b) {
    if (a.length() < b.length()) return are_apart(b, a);
    if (--allowance_ < 0) return false;
    const Box box = b.box();
    if (a.length() > 1) {
      return (!meet(a.first_half().box(), box) || are_apart(a.first_half(), b)) &&
             (!meet(a.second_half().box(), box) || are_apart(a.second_half(), b));
    }
    const Segment one = {a.at(a.first), a.at(a.last)};
    const Segment other = {b.at(b.first), b.at(b.last)};
    if (!a.is_followed_by(b) && !b.is_followed_by(a)) return !have_a_common_point(one, other);
    return one != Segment{other.to, other.from} && !intersect(one, other);
  }

  /// For rings that are simple and apart. False unless they wind once or never around any point.
  bool find_outer_rings(const std::vector<Ring>& rings) {
    outer_ring_of_.clear();
    for (Index ring = 0; ring < rings.size(); ++ring) {
      const Ring& points = rings[ring];
      const bool is_outer = turn(points.back(), points[0], points[1]) == POSITIVE;
      // Only an earlier ring can be around it, and the latest of those is the innermost.
      const Index around = ring == 0 ? no_index : latest_ring_around(points[0], ring);
      const bool is_in_area = around != no_index && outer_ring_of_[around] == around;
      if (is_outer == is_in_area || allowance_ < 0) return false;
      outer_ring_of_.push_back(is_outer ? ring : around);
    }
    return true;
  }

  /// Among the rings before `ring`, on none of which the point lies. It may be no_index.
  Index latest_ring_around(Point p, Index ring) {
    // The runs come in order, so one ring's crossings are counted before the next one's.
    Index latest = no_index;
    Index counted = no_index;
    int winding = 0;
    const Nudged_point start(p);
    const auto meets_ray = [&](const Box& box) {
      --allowance_;
      return meet(box, start.ray());
    };
    tree_.visit_passing(meets_ray, [&](const Box_tree::Entry& entry) {
      const Run& run = runs_[entry.item];
      if (run.ring >= ring) return;
      if (run.ring != counted && std::exchange(winding, 0) != 0) latest = counted;
      counted = run.ring;
      winding += crossing_of(start, run.stretch);
    });
    return winding != 0 ? counted : latest;
  }

  /// See ray_crossing(). At most one chord of a run passes the height of the ray.
  static int crossing_of(const Nudged_point& start, Stretch run) {
    const bool starts_above = start.is_below(run.at(run.first));
    while (run.length() > 1) {
      const Stretch half = run.first_half();
      run = start.is_below(run.at(half.last)) == starts_above ? run.second_half() : half;
    }
    return ray_crossing(start, run.at(run.first), run.at(run.last));
  }

  std::vector<Run> runs_;
  Box_tree tree_;
  /// How many more tests of boxes the proof may take.
  std::ptrdiff_t allowance_ = 0;
  std::vector<Index> outer_ring_of_;
};

}  // namespace orthosdg::detail
