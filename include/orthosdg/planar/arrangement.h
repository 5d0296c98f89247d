#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/geometry/point_sort.h>
#include <orthosdg/planar/face_walk.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <set>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The faces into which segments cut the plane, found with exact tests.
///
/// Segment i has two half-edges: 2i runs along it and 2i + 1 against it, each with its face on the
/// left. Of equal segments the earliest stands for all.
///
/// An Edge has the ends `from` and `to`, which differ, and needs intersect(). The ends need turn(),
/// and an order by x and then y.
template <class Edge>
class Basic_arrangement {
 public:
  using Vertex = decltype(Edge::from);

  /// The segments must outlive it.
  explicit Basic_arrangement(const std::vector<Edge>& segments) : segments_(segments) {
    if (segments.size() >= no_index / 2) throw std::length_error("orthosdg: too many borders");
    sort_half_edges();
    sweep();
  }

  const std::vector<Edge>& segments() const { return segments_; }

  /// Segments without which no two would intersect. There are faces only if this is empty.
  const std::vector<Index>& intersecting() const { return intersecting_; }

  const Vertex& start_of(Index half_edge) const {
    static constexpr std::array<Vertex Edge::*, 2> ends = {&Edge::from, &Edge::to};
    return segments_[half_edge / 2].*ends[half_edge % 2];
  }
  std::size_t half_edge_count() const { return 2 * segments_.size(); }

  static Index twin(Index half_edge) { return half_edge ^ 1; }

  /// One for each distinct half-edge, in the order of their starts.
  const std::vector<Index>& half_edges() const { return sorted_; }
  /// Calls visit(half-edge) for the same by their numbers, which is kinder to the cache.
  template <class Visitor>
  void visit_half_edges(const Visitor& visit) const {
    for (Index half_edge = 0; half_edge < outside(); ++half_edge) {
      if (stands_for_[half_edge] == half_edge) visit(half_edge);
    }
  }
  /// The earliest of the half-edges that are equal to this one.
  Index standing_for(Index half_edge) const { return stands_for_[half_edge]; }

  /// The next half-edge clockwise among those that start at the same point.
  Index clockwise_from(Index half_edge) const { return clockwise_[half_edge]; }

  /// Whether at least four half-edges start where this one does.
  bool has_four_at_start(Index half_edge) const {
    const Index second = clockwise_[clockwise_[half_edge]];
    return (int{second != half_edge} & int{clockwise_[second] != half_edge}) != 0;
  }

  /// The face around everything.
  static constexpr Index outer_face = 0;

  /// The faces of the half-edges that stand for others.
  Face_walk faces() const {
    // At first each cycle of half-edges has a number of its own.
    std::vector<Index> face_of(outside() + 1, no_index);
    face_of[outside()] = outer_face;
    Index cycles = 1;
    visit_half_edges([&](Index half_edge) {
      if (face_of[half_edge] != no_index) return;
      for (; face_of[half_edge] == no_index; half_edge = clockwise_[twin(half_edge)])
        face_of[half_edge] = cycles;
      ++cycles;
    });
    Disjoint_sets joined(cycles);
    for (const auto& [half_edge, below] : facing_down_)
      joined.join(face_of[half_edge], face_of[below]);
    std::vector<Index> face_of_cycle(cycles);
    Index count = 0;
    for (Index cycle = 0; cycle < cycles; ++cycle) {
      const Index least = joined.find(cycle);
      face_of_cycle[cycle] = least == cycle ? count++ : face_of_cycle[least];
    }
    visit_half_edges(
        [&](Index half_edge) { face_of[half_edge] = face_of_cycle[face_of[half_edge]]; });
    face_of.pop_back();
    return {std::move(face_of), count};
  }

  /// Steps from the half-edge's face into its twin's, and calls visit(segment, gain) for each of
  /// the equal segments there. `gain` is +1 for a step onto the segment's left side and −1 onto its
  /// right, which is how the winding number of a path along that segment changes.
  template <class Visitor>
  void cross(Index half_edge, const Visitor& visit) const {
    for (Index equal = stands_for_[half_edge]; equal != no_index; equal = next_equal_[equal])
      visit(equal / 2, equal % 2 == 0 ? -1 : 1);
  }

 private:
  /// A number beyond all half-edges, which stands for the outer face.
  Index outside() const { return static_cast<Index>(2 * segments_.size()); }
  /// The half-edges in sorted_ that start at one point. Points are ordered by x, then y, and a
  /// half-edge rises if it goes forward in that order.
  struct Fan {
    Index first_falling;
    Index last;
  };

  /// Segments are not stored in the order of the sweep, so it asks early for one that comes soon.
  ORTHOSDG_INLINED void prefetch_segment(const std::vector<Index>& half_edges,
                                         std::size_t place) const {
    ORTHOSDG_PREFETCH(
        &segments_[half_edges[std::min(place + prefetch_distance, half_edges.size() - 1)] / 2]);
  }

  /// Sorts the half-edges by start, and counter-clockwise there with the rising ones first.
  void sort_half_edges() {
    stands_for_.resize(outside());
    std::iota(stands_for_.begin(), stands_for_.end(), 0);
    std::vector<Index> by_start;
    if constexpr (std::is_same_v<Vertex, Point>) {
      by_start = sorted_by_point(outside(), [&](Index half_edge) { return start_of(half_edge); });
    } else {
      by_start = stands_for_;
      std::sort(by_start.begin(), by_start.end(),
                [&](Index a, Index b) { return start_of(a) < start_of(b); });
    }
    clockwise_.resize(outside());
    next_equal_.resize(outside(), no_index);
    sorted_.reserve(outside());
    fans_.reserve(segments_.size());
    std::vector<Spoke> spokes;
    for (std::size_t first = 0, last = 0; first < by_start.size(); first = last) {
      prefetch_segment(by_start, first);
      const Vertex hub = start_of(by_start[first]);
      const auto spoke_at = [&](std::size_t i) {
        const Vertex end = start_of(twin(by_start[i]));
        return Spoke{end, by_start[i], Index{hub < end}};
      };
      for (++last; last < by_start.size() && start_of(by_start[last]) == hub;) ++last;
      if (last == first + 2 && spoke_at(first).rises != spoke_at(first + 1).rises) {
        const auto rising = std::size_t{spoke_at(first + 1).rises};
        add_passage(by_start[first + rising], by_start[first + 1 - rising]);
        continue;
      }
      spokes.resize(last - first);
      for (std::size_t i = first; i < last; ++i) spokes[i - first] = spoke_at(i);
      add_fan(hub, spokes);
    }
  }

  /// The commonest fan: a border passes through its point.
  void add_passage(Index rising, Index falling) {
    clockwise_[rising] = falling;
    clockwise_[falling] = rising;
    sorted_.push_back(rising);
    sorted_.push_back(falling);
    append(fans_, {static_cast<Index>(sorted_.size() - 1), static_cast<Index>(sorted_.size())});
  }

  struct Spoke {
    Vertex end;
    Index half_edge;
    /// 0 or 1. A bool would leave padding, which GCC copies slowly.
    Index rises;
  };

  void add_fan(Vertex hub, std::vector<Spoke>& spokes) {
    const auto is_before = [&](const Spoke& a, const Spoke& b) {
      if (a.rises != b.rises) return a.rises > b.rises;
      if (a.end == b.end) return a.half_edge < b.half_edge;
      const Sign way = turn(hub, a.end, b.end);
      return way != ZERO ? way == POSITIVE : a.end < b.end;
    };
    std::sort(spokes.begin(), spokes.end(), is_before);
    auto first_falling = static_cast<Index>(sorted_.size());
    for (std::size_t i = 0; i < spokes.size(); ++i) {
      if (i == 0 || spokes[i].end != spokes[i - 1].end) {
        if (i > 0) clockwise_[spokes[i].half_edge] = sorted_.back();
        sorted_.push_back(spokes[i].half_edge);
        first_falling += spokes[i].rises;
      } else {
        next_equal_[spokes[i - 1].half_edge] = spokes[i].half_edge;
      }
      stands_for_[spokes[i].half_edge] = sorted_.back();
    }
    clockwise_[spokes[0].half_edge] = sorted_.back();
    append(fans_, {first_falling, static_cast<Index>(sorted_.size())});
  }

  /// A rising half-edge that the sweep line cuts.
  struct Cut : Edge {
    Index half_edge;
  };

  struct Is_below {
    /// The one that starts later is tested against the other's line.
    bool operator()(const Cut& a, const Cut& b) const {
      const bool a_is_later = b.from < a.from;
      const Cut& early = a_is_later ? b : a;
      const Cut& late = a_is_later ? a : b;
      Sign way = late.from == early.from ? ZERO : turn(early.from, early.to, late.from);
      if (way == ZERO) way = turn(early.from, early.to, late.to);
      return way == ZERO ? a.half_edge < b.half_edge : (way == POSITIVE) != a_is_later;
    }
  };
  using Sweep_line = std::set<Cut, Is_below>;

  /// The sweep of Shamos and Hoey. It takes out both segments of each intersection and goes on.
  /// Where nothing arrives at a point, it notes the half-edge below: that ties an island to its
  /// face.
  void sweep() {
    Sweep_line line;
    std::vector<typename Sweep_line::iterator> places(segments_.size(), line.end());
    // Tests the cut against the one below it, and returns the first cut that is left from there.
    const auto part_neighbours = [&](typename Sweep_line::iterator upper) {
      while (upper != line.end() && upper != line.begin() && intersect(*std::prev(upper), *upper)) {
        for (const auto& cut : {std::prev(upper), upper}) {
          intersecting_.push_back(cut->half_edge / 2);
          places[cut->half_edge / 2] = line.end();
        }
        upper = line.erase(std::prev(upper), std::next(upper));
      }
      return upper;
    };
    auto last = sorted_.begin();
    for (const Fan& fan : fans_) {
      const auto first = std::exchange(last, sorted_.begin() + fan.last);
      const auto falling = sorted_.begin() + fan.first_falling;
      const Vertex at = start_of(*first);
      prefetch_segment(sorted_, fan.last);
      auto above = line.end();
      // The first half-edge that leaves belongs where the last that arrives was on the sweep line,
      // so it is written over that one, with no search.
      auto vacant = line.end();
      for (auto half_edge = falling; half_edge != last; ++half_edge) {
        const auto place = std::exchange(places[*half_edge / 2], line.end());
        if (place == line.end()) continue;
        if (half_edge + 1 == last && first != falling) {
          vacant = place;
        } else {
          above = part_neighbours(line.erase(place));
        }
      }
      for (auto half_edge = first; half_edge != falling; ++half_edge) {
        const Cut cut = {{at, start_of(twin(*half_edge))}, *half_edge};
        if (vacant != line.end()) const_cast<Cut&>(*vacant) = cut;
        const auto place =
            vacant != line.end() ? std::exchange(vacant, line.end()) : line.insert(above, cut);
        places[*half_edge / 2] = place;
        if (half_edge == first && falling == last) {
          facing_down_.emplace_back(
              *(last - 1), place == line.begin() ? outside() : std::prev(place)->half_edge);
        }
        above = part_neighbours(place);
        if (places[*half_edge / 2] != line.end()) above = part_neighbours(std::next(place));
      }
    }
  }

  const std::vector<Edge>& segments_;
  std::vector<Index> sorted_;
  std::vector<Fan> fans_;
  // These three go by half-edge. Equal ones form a list that starts at the earliest.
  std::vector<Index> stands_for_;
  std::vector<Index> next_equal_;
  std::vector<Index> clockwise_;
  /// Pairs of half-edges that bound one face.
  std::vector<std::pair<Index, Index>> facing_down_;
  std::vector<Index> intersecting_;
};

using Arrangement = Basic_arrangement<Segment>;

/// Calls visit(i, j) once for each pair of segments that intersect, among those that stand for
/// others. Long slanted segments all meet each other's boxes, so only the few that the sweep has
/// named are searched: one of those takes part in every intersection.
template <class Visitor>
void visit_intersections(const Arrangement& arrangement, const Visitor& visit) {
  const std::vector<Segment>& segments = arrangement.segments();
  const std::vector<Index>& named = arrangement.intersecting();
  if (named.empty()) return;
  const auto tree =
      Box_tree::sorted(named.size(), [&](Index k) { return segments[named[k]].box(); });
  std::vector<bool> is_named(segments.size());
  for (const Index i : named) is_named[i] = true;
  for (Index i = 0; i < segments.size(); ++i) {
    if (arrangement.standing_for(2 * i) != 2 * i) continue;
    tree.visit_meeting(segments[i].box(), [&](Index k) {
      const Index j = named[k];
      if ((!is_named[i] || i < j) && intersect(segments[i], segments[j])) visit(i, j);
    });
  }
}

}  // namespace orthosdg::detail
