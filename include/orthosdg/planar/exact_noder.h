#pragma once

#include <orthosdg/circle/spot_signs.h>
#include <orthosdg/planar/arrangement.h>

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

namespace orthosdg::detail {

/// An end or a crossing of segments. It points into a sorted array in which each place comes once,
/// so comparing two takes no arithmetic.
struct Exact_node {
  friend bool operator==(Exact_node a, Exact_node b) { return a.spot == b.spot; }
  friend bool operator!=(Exact_node a, Exact_node b) { return a.spot != b.spot; }
  friend bool operator<(Exact_node a, Exact_node b) { return a.spot < b.spot; }
  friend Sign turn(Exact_node a, Exact_node b, Exact_node c) {
    return turn(*a.spot, *b.spot, *c.spot);
  }

  const Spot* spot = nullptr;
};

struct Exact_piece {
  /// Pieces were cut wherever they met.
  friend bool intersect(const Exact_piece& /*a*/, const Exact_piece& /*b*/) { return false; }

  Exact_node from;
  Exact_node to;
};

/// Cuts an arrangement's segments into pieces that meet only at their ends. Unlike Noder it moves
/// nothing, so the pieces can be measured exactly, but doubles cannot hold their ends.
class Exact_noder {
 public:
  explicit Exact_noder(const Arrangement& given) {
    std::vector<Stop> stops = stops_on(given);
    std::sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) {
      const Sign in_x = compare_along(0, a.spot, b.spot);
      return (in_x != ZERO ? in_x : compare_along(1, a.spot, b.spot)) == NEGATIVE;
    });
    // In this order each segment's stops come from its lesser end to its greater.
    nodes_.reserve(stops.size());
    std::vector<Exact_node> reached(given.segments().size());
    for (const Stop& stop : stops) {
      if (nodes_.empty() || !coincide(nodes_.back(), stop.spot)) nodes_.push_back(stop.spot);
      const Exact_node here = {&nodes_.back()};
      for (const Index i : stop.segments) {
        if (reached[i].spot != nullptr && reached[i] != here) {
          pieces_.push_back({reached[i], here});
          sources_.push_back(2 * i + Index{given.start_of(2 * i + 1) < given.start_of(2 * i)});
        }
        reached[i] = here;
      }
    }
  }

  Exact_noder(const Exact_noder&) = delete;
  Exact_noder& operator=(const Exact_noder&) = delete;

  /// Of equal segments, only the one that stands for all has pieces.
  const std::vector<Exact_piece>& pieces() const { return pieces_; }
  /// The given half-edge that a piece is a part of, and that runs the same way.
  Index source_of(Index piece) const { return sources_[piece]; }

 private:
  /// A place where two segments, or the same one twice, are cut or end.
  struct Stop {
    Spot spot;
    std::array<Index, 2> segments;
  };

  std::vector<Stop> stops_on(const Arrangement& given) {
    const std::vector<Segment>& segments = given.segments();
    std::vector<Stop> stops;
    const auto add_point = [&](Point p, Index i) { stops.push_back({{position_of(p)}, {i, i}}); };
    given.visit_half_edges(
        [&](Index half_edge) { add_point(given.start_of(half_edge), half_edge / 2); });
    visit_intersections(given, [&](Index i, Index j) {
      if (cross_properly(segments[i], segments[j]))
        return stops.push_back({spot_between(segments[i], segments[j]), {i, j}});
      for (const auto& [touching, touched] : {std::pair(i, j), std::pair(j, i)}) {
        for (const Point end : {segments[touching].from, segments[touching].to}) {
          if (lies_on(end, segments[touched])) add_point(end, touched);
        }
      }
    });
    return stops;
  }

  /// A plain point if doubles hold it, since ties among those are far quicker to settle.
  Spot spot_between(const Segment& a, const Segment& b) {
    const Line_points first = {position_of(a.from), position_of(a.to)};
    const Line_points second = {position_of(b.from), position_of(b.to)};
    const auto [place, is_exact] = rounded_crossing(first, second);
    return is_exact ? Spot{place}
                    : Spot{first[0], &crossings_.emplace_back(crossing_of(first, second))};
  }

  // Pieces point to nodes, and nodes to crossings, so neither may move.
  std::deque<Crossing> crossings_;
  std::vector<Spot> nodes_;
  std::vector<Exact_piece> pieces_;
  std::vector<Index> sources_;
};

}  // namespace orthosdg::detail
