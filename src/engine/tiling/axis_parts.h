// The inner axis of a shape, taken out of the tiles that own its edges and put together again. So
// the graph of one huge polygon is built on all threads.
#pragma once

#include <orthosdg/diagram.h>

#include <array>
#include <functional>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// One tile's share, with the sites and vertices of its edges. All are numbered within the part.
struct Axis_part {
  /// See Site_table::supports.
  struct Support {
    Index site;
    Segment line;
  };

  /// See Site_table::hidden_arm(). Here the segment runs from its lesser end.
  struct Hidden_arm {
    Index vertex;
    Index focus;
    Index segment;
    int arm;
  };

  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.sites, self.supports, self.hidden_arms, self.vertices,
                    self.edges, self.leaving, self.entering);
  }

  /// In the whole input. The joined edges have it on both sides.
  Index shape = 0;
  std::vector<Diagram::Site> sites = {};
  std::vector<Support> supports = {};
  std::vector<Hidden_arm> hidden_arms = {};
  std::vector<Diagram::Vertex> vertices = {};
  /// Those that the tile owns.
  std::vector<Diagram::Edge> edges = {};
  /// Copies of those that end at another tile's vertex.
  std::vector<Diagram::Edge> leaving = {};
  /// The edges of other tiles that end at a vertex of this one.
  std::vector<Diagram::Edge> entering = {};
};

/// Takes parts out of the diagram of one tile.
class Part_copier {
 public:
  /// owns(point) says whether a point is the tile's.
  Part_copier(const Diagram& diagram, std::function<bool(Point)> owns);

  /// What the tile has of these edges, which are the shape's inner axis.
  Axis_part part_of(Index shape, Range<Index> edges);

 private:
  /// Gives the elements that a part needs their numbers in it.
  struct Numbering {
    explicit Numbering(std::size_t count) : new_numbers(count, no_index) {}

    Index operator()(Index old_number);
    void clear();

    std::vector<Index> new_numbers;
    std::vector<Index> old_numbers;
  };

  void copy_elements(Axis_part& part);
  void copy_hidden_arms(const Diagram::Edge& edge, Axis_part& part);

  const Diagram& diagram_;
  std::function<bool(Point)> owns_;
  Numbering sites_;
  Numbering vertices_;
};

/// The diagram has only the parts' edges, and no cells, origins or owners. A site may be listed
/// more than once, if its edges do not hang together.
Diagram joined_axis(std::vector<Axis_part> parts);

}  // namespace orthosdg::detail
