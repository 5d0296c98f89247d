#pragma once

#include <orthosdg/cells/arrow.h>
#include <orthosdg/geometry/disjoint_sets.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <iterator>
#include <set>
#include <stdexcept>
#include <vector>

namespace orthosdg::detail {

/// The faces into which arrows cut the plane, found with exact tests.
///
/// Arrow i has two sides: 2i runs along it and 2i + 1 against it, each with its face on the left.
/// Of equal arrows the earliest stands for all.
class Subdivision {
 public:
  explicit Subdivision(const std::vector<Arrow>& arrows) : arrows_(arrows) {
    if (arrows.size() >= no_index / 2) throw std::length_error("orthosdg: too many borders");
    sort_sides();
    sweep();
  }

  /// Arrows without which no two would clash. The rest of the class needs this to be empty.
  const std::vector<Index>& clashing() const { return clashing_; }

  Point start_of(Index side) const {
    return side % 2 == 0 ? arrows_[side / 2].from : arrows_[side / 2].to;
  }
  static Index twin(Index side) { return side ^ 1; }

  /// One for each distinct side, in the order of their starts.
  const std::vector<Index>& sides() const { return sorted_; }
  Index standing_for(Index side) const { return stands_for_[side]; }

  /// The next side clockwise among those that start at the same point.
  Index clockwise_from(Index side) const { return clockwise_[side]; }

  /// Sets of sides, one for each face. The face around everything has the extra member outside().
  Disjoint_sets faces() const {
    Disjoint_sets faces(outside() + 1);
    for (Index side = 0; side < outside(); ++side) {
      faces.join(side, stands_for_[side] == side ? clockwise_[twin(side)] : stands_for_[side]);
    }
    for (const auto& [side, below] : facing_down_) faces.join(side, below);
    return faces;
  }

  Index outside() const { return static_cast<Index>(2 * arrows_.size()); }

 private:
  /// Points are ordered by x, then y, and a side rises if it goes forward in that order.
  bool rises(Index side) const { return start_of(side) < start_of(twin(side)); }

  /// Sorts the sides by start, and counter-clockwise there with the rising ones first.
  void sort_sides() {
    struct Entry {
      Point start;
      Index side;
    };
    std::vector<Entry> entries(outside());
    for (Index side = 0; side < outside(); ++side) entries[side] = {start_of(side), side};
    boost::sort::pdqsort(entries.begin(), entries.end(),
                         [](const Entry& a, const Entry& b) { return a.start < b.start; });
    const auto is_before = [&](const Entry& a, const Entry& b) {
      const Point end_a = start_of(twin(a.side));
      const Point end_b = start_of(twin(b.side));
      if (end_a == end_b) return a.side < b.side;
      if ((a.start < end_a) != (a.start < end_b)) return a.start < end_a;
      const Sign way = turn(a.start, end_a, end_b);
      return way != ZERO ? way == POSITIVE : end_a < end_b;
    };
    stands_for_.resize(outside());
    clockwise_.resize(outside());
    sorted_.reserve(outside());
    for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
      last = std::find_if(first, entries.end(),
                          [&](const Entry& e) { return e.start != first->start; });
      std::sort(first, last, is_before);
      for (auto entry = first; entry != last; ++entry) {
        const bool repeats =
            entry != first && start_of(twin(entry->side)) == start_of(twin(sorted_.back()));
        if (!repeats) {
          if (entry != first) clockwise_[entry->side] = sorted_.back();
          sorted_.push_back(entry->side);
        }
        stands_for_[entry->side] = sorted_.back();
      }
      clockwise_[first->side] = sorted_.back();
    }
  }

  /// A rising side that the sweep line cuts.
  struct Cut : Arrow {
    Index side;
  };

  struct Is_below {
    /// The one that starts later is tested against the other's line.
    bool operator()(const Cut& a, const Cut& b) const {
      const bool a_is_later = b.from < a.from;
      const Cut& early = a_is_later ? b : a;
      const Cut& late = a_is_later ? a : b;
      Sign way = late.from == early.from ? ZERO : turn(early.from, early.to, late.from);
      if (way == ZERO) way = turn(early.from, early.to, late.to);
      return way == ZERO ? a.side < b.side : (way == POSITIVE) != a_is_later;
    }
  };
  using Sweep_line = std::set<Cut, Is_below>;

  /// The sweep of Shamos and Hoey. It takes out both arrows of each clash and goes on. Where
  /// nothing arrives at a point, it notes the side below: that ties an island to its face.
  void sweep() {
    Sweep_line line;
    std::vector<Sweep_line::iterator> places(arrows_.size(), line.end());
    // Tests the cut against the one below it, and returns the first cut that is left from there.
    const auto part_neighbours = [&](Sweep_line::iterator upper) {
      while (upper != line.end() && upper != line.begin() && clash(*std::prev(upper), *upper)) {
        for (const auto& cut : {std::prev(upper), upper}) {
          clashing_.push_back(cut->side / 2);
          places[cut->side / 2] = line.end();
        }
        upper = line.erase(std::prev(upper), std::next(upper));
      }
      return upper;
    };
    for (auto first = sorted_.begin(), last = first; first != sorted_.end(); first = last) {
      const Point at = start_of(*first);
      last = std::find_if(first, sorted_.end(), [&](Index side) { return start_of(side) != at; });
      const auto falling = std::find_if(first, last, [&](Index side) { return !rises(side); });
      auto above = line.end();
      for (auto side = falling; side != last; ++side) {
        if (const auto place = std::exchange(places[*side / 2], line.end()); place != line.end())
          above = part_neighbours(line.erase(place));
      }
      for (auto side = first; side != falling; ++side) {
        const auto place = line.insert(above, {{at, start_of(twin(*side))}, *side});
        places[*side / 2] = place;
        if (side == first && falling == last) {
          facing_down_.emplace_back(*(last - 1),
                                    place == line.begin() ? outside() : std::prev(place)->side);
        }
        above = part_neighbours(place);
        if (places[*side / 2] != line.end()) above = part_neighbours(std::next(place));
      }
    }
  }

  const std::vector<Arrow>& arrows_;
  std::vector<Index> sorted_;
  std::vector<Index> stands_for_;
  std::vector<Index> clockwise_;
  /// Pairs of sides that bound one face.
  std::vector<std::pair<Index, Index>> facing_down_;
  std::vector<Index> clashing_;
};

}  // namespace orthosdg::detail
