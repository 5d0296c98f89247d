// A graph copied into index arrays, with everything that needs exact predicates already decided.
#pragma once

#include <orthosdg/diagram/geometry.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

namespace orthosdg {

/// A point, or an open segment whose endpoints are sites too. Crossings are rounded.
struct Diagram_site {
  Point source;
  Point target;
  /// The sites at a segment's source and target.
  std::array<Index, 2> ends{no_index, no_index};

  bool is_segment() const { return ends[0] != no_index; }
  bool ends_at(Index site) const {
    return site != no_index && (ends[0] == site || ends[1] == site);
  }
};

/// A view of consecutive elements.
template <class T>
class Range {
 public:
  Range(const T* first, const T* last) : first_(first), last_(last) {}

  const T* begin() const { return first_; }
  const T* end() const { return last_; }
  std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  bool empty() const { return first_ == last_; }
  const T& operator[](std::size_t i) const { return first_[i]; }

 private:
  const T* first_;
  const T* last_;
};

namespace detail {

/// One list for each key, in one array.
template <class T>
class Lists {
 public:
  Lists() = default;

  /// for_each(add) must call add(key, item) for every item, and do the same when run again.
  template <class For_each>
  Lists(std::size_t keys, const For_each& for_each) : starts_(keys + 2) {
    for_each([&](Index key, const T& /*item*/) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each([&](Index key, const T& item) { items_[starts_[key + 1]++] = item; });
  }

  void reserve(std::size_t keys, std::size_t items) {
    starts_.reserve(keys + 1);
    items_.reserve(items);
  }

  /// Appends the next key's list, for which fill(add) calls add(item).
  template <class Fill>
  void append(const Fill& fill) {
    fill([&](const T& item) { items_.push_back(item); });
    starts_.push_back(items_.size());
  }

  Range<T> operator[](Index key) const {
    if (items_.empty()) return {nullptr, nullptr};
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

 private:
  std::vector<std::size_t> starts_ = {0};
  std::vector<T> items_;
};

struct Site_table {
  /// Two exact points on a segment's line, in its direction.
  std::array<Point, 2> line_of(Index segment) const {
    const auto support = supports.find(segment);
    if (support != supports.end()) return support->second;
    return {sites[segment].source, sites[segment].target};
  }

  Point direction_of(Index segment) const {
    const auto [from, to] = line_of(segment);
    return unit(to * 0.5 - from * 0.5);
  }

  /// Is one a segment and the other its endpoint? no_index stands for the site at infinity.
  bool are_incident(Index a, Index b) const {
    return a != no_index && b != no_index && (sites[a].ends_at(b) || sites[b].ends_at(a));
  }

  std::vector<Diagram_site> sites;
  std::vector<bool> is_rounded;
  /// Only for segments that end at a crossing.
  std::unordered_map<Index, std::array<Point, 2>> supports;
};

/// A place in a face: one of its sites, or the edge opposite that site.
struct Corner {
  Index face;
  unsigned index;
};

struct Mesh : Site_table {
  struct Face {
    std::array<Index, 3> sites;  // counter-clockwise; no_index is the site at infinity
    std::array<Index, 3> neighbours;

    bool is_infinite() const {
      return sites[0] == no_index || sites[1] == no_index || sites[2] == no_index;
    }
    unsigned index_of(Index site) const {
      return static_cast<unsigned>(sites[1] == site) + 2 * static_cast<unsigned>(sites[2] == site);
    }
    Index after(unsigned i) const { return sites[i == 2 ? 0 : i + 1]; }
    Index before(unsigned i) const { return sites[i == 0 ? 2 : i - 1]; }
  };

  /// The same edge, seen from the neighbour.
  Corner mirror(Corner edge) const {
    const Index other = faces[edge.face].neighbours[edge.index];
    return {other, (faces[other].index_of(faces[edge.face].after(edge.index)) + 1) % 3};
  }

  /// Visits the site's corners counter-clockwise from the given face.
  template <class Visitor>
  void circle_site(Index site, Index start, const Visitor& visit) const {
    if (start == no_index) return;
    Index face = start;
    do {
      const unsigned i = faces[face].index_of(site);
      visit(Corner{face, i});
      face = faces[face].neighbours[(i + 1) % 3];
    } while (face != start);
  }

  /// The point that ends both other sites of the face, whose circle is then that point.
  Index apex_of(Index face) const {
    const Face& f = faces[face];
    if (f.is_infinite()) return no_index;
    for (unsigned i = 0; i < 3; ++i) {
      if (sites[f.after(i)].ends_at(f.sites[i]) && sites[f.before(i)].ends_at(f.sites[i]))
        return f.sites[i];
    }
    return no_index;
  }

  std::vector<Face> faces;
  /// For a segment, the face where its left side starts: at the edge to its target.
  std::vector<Index> face_of_site;
  std::vector<Point> centres;
  /// Bit i is set if the face's edge i has zero length.
  std::vector<std::uint8_t> empty_edges;
};

}  // namespace detail
}  // namespace orthosdg
