// A graph copied into index arrays, with everything that needs exact predicates already decided.
#pragma once

#include <orthosdg/diagram/site_table.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/shape.h>

#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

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

}  // namespace orthosdg::detail
