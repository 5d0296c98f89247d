// Proves with exact tests that some rings make valid polygons, in nearly linear time.
//
// A ring is cut into runs, along which x and y each go only one way. A run cannot meet itself, and
// its two ends give its box, as they do for any part of it. So only runs whose boxes meet are
// looked at, by halving. The proof may fail for valid rings: if they touch, or would take too long.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <cmath>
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
    const auto box_of = [&](Index i) { return runs_[i].box; };
    if (!is_small)
      tree_ = rings.size() <= most_rings_unsorted ? Box_tree::in_order(runs_.size(), box_of)
                                                  : Box_tree::sorted(runs_.size(), box_of);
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
  /// The runs of one ring follow each other in the plane, but the rings do not.
  static constexpr std::size_t most_rings_unsorted = 32;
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

  struct Chord {
    Segment upwards = {};
    /// Its ring runs along it the other way.
    bool falls = false;
    Index ring = no_index;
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
      // The area is on the left of a chord, so one that falls has it towards greater x.
      const Chord before = ring == 0 ? Chord() : nearest_before(points[0], ring);
      const bool is_in_area = before.ring != no_index && before.falls;
      if (is_outer == is_in_area || allowance_ < 0) return false;
      outer_ring_of_.push_back(is_outer ? ring : outer_ring_of_[before.ring]);
    }
    return true;
  }

  /// The first that a ray from a ring's least point meets towards lesser x. Only earlier rings
  /// reach there. The ray runs a vanishing way above the point.
  Chord nearest_before(Point p, Index ring) {
    Chord nearest;
    double bound = HUGE_VAL;
    const auto cost = [&](const Box& box) {
      --allowance_;
      return box.low.x <= p.x && box.low.y <= p.y && p.y < box.high.y ? -box.high.x : HUGE_VAL;
    };
    tree_.visit_cheapest(cost, bound, [&](const Box_tree::Entry& entry) {
      if (runs_[entry.item].ring >= ring) return;
      const Chord chord = chord_at(p.y, runs_[entry.item]);
      const auto [low, high] = chord.upwards;
      if (turn(low, high, p) != NEGATIVE) return;
      if (nearest.ring != no_index && !has_greater_x(chord.upwards, nearest.upwards)) return;
      nearest = chord;
      bound = std::nextafter(-std::min(low.x, high.x), HUGE_VAL);
    });
    return nearest;
  }

  /// The one chord of a run that passes just above this height.
  static Chord chord_at(double y, const Run& run) {
    Stretch part = run.stretch;
    const bool falls = y < part.at(part.first).y;
    while (part.length() > 1) {
      const Stretch half = part.first_half();
      part = (y < part.at(half.last).y) == falls ? part.second_half() : half;
    }
    const Segment chord = {part.at(part.first), part.at(part.last)};
    return {falls ? Segment{chord.to, chord.from} : chord, falls, run.ring};
  }

  /// At a height that both pass. They run upwards, and share at most an end.
  static bool has_greater_x(const Segment& a, const Segment& b) {
    if (a.from.y < b.from.y) return !has_greater_x(b, a);
    return turn(b.from, b.to, a.from == b.from ? a.to : a.from) == NEGATIVE;
  }

  std::vector<Run> runs_;
  Box_tree tree_;
  /// How many more tests of boxes the proof may take.
  std::ptrdiff_t allowance_ = 0;
  std::vector<Index> outer_ring_of_;
};

}  // namespace orthosdg::detail
