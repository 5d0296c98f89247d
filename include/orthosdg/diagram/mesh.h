// A graph copied into index arrays, with everything that needs exact predicates already decided.
#pragma once

#include <orthosdg/diagram/site_table.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// The places in a face that come after and before place i. They take no branch.
constexpr unsigned after_index(unsigned i) { return 0b00'10'01U >> 2 * i & 3; }
constexpr unsigned before_index(unsigned i) { return 0b01'00'10U >> 2 * i & 3; }

/// A place in a face: one of its sites, or the edge opposite that site.
struct Corner {
  Index face;
  unsigned index;
};

struct Mesh : Site_table {
  struct Face {
    std::array<Index, 3> sites;  // counter-clockwise; no_index is the site at infinity
    std::array<Index, 3> neighbours;

    bool is_infinite() const { return std::max({sites[0], sites[1], sites[2]}) == no_index; }
    unsigned index_of(Index site) const {
      return static_cast<unsigned>(sites[1] == site) + 2 * static_cast<unsigned>(sites[2] == site);
    }
    Index after(unsigned i) const { return sites[after_index(i)]; }
    Index before(unsigned i) const { return sites[before_index(i)]; }
  };

  /// The same edge, seen from the neighbour.
  Corner mirror(Corner edge) const {
    const Index other = faces[edge.face].neighbours[edge.index];
    return {other, after_index(faces[other].index_of(faces[edge.face].after(edge.index)))};
  }

  /// A face on the segment's left, and one on its right.
  std::array<Index, 2> faces_beside(Index segment) const {
    const Face& left = faces[face_of_site[segment]];
    return {face_of_site[segment], left.neighbours[before_index(left.index_of(segment))]};
  }

  /// Visits the site's corners counter-clockwise from the given face.
  template <class Visitor>
  void circle_site(Index site, Index start, const Visitor& visit) const {
    if (start == no_index) return;
    Index face = start;
    do {
      const unsigned i = faces[face].index_of(site);
      visit(Corner{face, i});
      face = faces[face].neighbours[after_index(i)];
    } while (face != start);
  }

  /// A loop over the faces finds their sites and neighbours scattered in memory. It prefetches for
  /// this face, which it reaches soon.
  const Face& face_ahead_of(Index face, Index steps = 12) const {
    return faces[std::min<std::size_t>(face + steps, faces.size() - 1)];
  }

  /// Is the edge between a segment and its own endpoint?
  bool is_secondary(Corner edge) const {
    return (secondary_edges[edge.face] >> edge.index & 1) != 0;
  }

  /// Whether one site of the face is a point that ends both others. Its circle is then that point.
  bool has_apex(Index face) const {
    return (secondary_edges[face] & (secondary_edges[face] - 1)) != 0;
  }

  /// That point, or no_index.
  Index apex_of(Index face) const {
    return has_apex(face) ? faces[face].sites[(7U ^ secondary_edges[face]) / 2] : no_index;
  }

  std::vector<Face> faces;
  /// For a segment, the face where its left side starts: at the edge to its target.
  std::vector<Index> face_of_site;
  std::vector<Diagram_vertex> vertices;
  /// By face; no_index at infinity, or if it is not wanted. Faces that empty edges join share one.
  std::vector<Index> vertex_of;
  /// Bit i is set if the face's edge i has zero length.
  std::vector<std::uint8_t> empty_edges;
  /// Bit i is set if the face's edge i lies between a segment and its own endpoint.
  std::vector<std::uint8_t> secondary_edges;
};

}  // namespace orthosdg::detail
