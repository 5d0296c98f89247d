#include "engine/verbs/second_nearest.h"

#include "store/parallel_box_tree.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {

template <class Visitor>
void Second_nearest::visit_segments_of(const Box_tree::Entry& entry, const Visitor& visit) const {
  const Stored_path& path = shapes_.paths()[entry.item];
  const Index last = std::min(path.segment_count(), entry.note + segments_in_an_entry_);
  for (Index i = entry.note; i < last; ++i) visit(path.segment(i));
}

Box_tree Second_nearest::tree_of_stretches() const {
  std::vector<Box_tree::Entry> entries;
  for (Index path = 0; path < shapes_.paths().size(); ++path) {
    for (Index first = 0; first < shapes_.paths()[path].segment_count();
         first += segments_in_an_entry_) {
      Box_tree::Entry entry = {{}, path, first};
      visit_segments_of(
          entry, [&](const Segment& segment) { entry.box = joined(entry.box, segment.box()); });
      entries.push_back(entry);
    }
  }
  return parallel_box_tree(std::move(entries));
}

// A large layout gets fewer entries than segments, to save memory.
Second_nearest::Second_nearest(const Shape_store& shapes)
    : shapes_(shapes),
      segments_in_an_entry_(
          static_cast<Index>(1 + std::min<std::size_t>(15, shapes.segment_count() / 200'000))),
      tree_(tree_of_stretches(),
            [&](const Box_tree::Entry& entry, const auto& add) { visit_segments_of(entry, add); }),
      sole_shapes_(tree_.boxes().node_count()) {
  tree_.boxes().visit_nodes([&](std::size_t node, Range<Box_tree::Entry> entries) {
    const Index shape = shapes.paths()[entries[0].item].shape();
    const auto is_its = [&](const Box_tree::Entry& entry) {
      return shapes.paths()[entry.item].shape() == shape;
    };
    sole_shapes_[node] = std::all_of(entries.begin(), entries.end(), is_its) ? shape : no_index;
  });
}

double Second_nearest::distance_from(Point p) const {
  // Where many sites are about equally far, as in a ring, this leaves out nearly all of them.
  constexpr double worth_a_look = 0.999 * 0.999;
  // These are squares.
  double first = HUGE_VAL;
  double second = HUGE_VAL;
  double bound = HUGE_VAL;
  Index nearest_shape = no_index;
  const auto square_to = [&](Point q) { return dot(q - p, q - p); };
  const auto node_cost = [&](std::size_t node, double of_box) {
    const double gap = tree_.gap_to(node, {p, p});
    const double cost = std::max(of_box, gap * gap);
    return sole_shapes_[node] == nearest_shape && cost >= worth_a_look * first ? HUGE_VAL : cost;
  };
  tree_.boxes().visit_cheapest(
      [&](const Box& box) { return square_to(clamped(p, box)); }, node_cost, bound,
      [&](const Box_tree::Entry& entry) {
        const Index shape = shapes_.paths()[entry.item].shape();
        visit_segments_of(entry, [&](const Segment& segment) {
          const double square = square_to(nearest_on_segment(p, segment.from, segment.to));
          if (shape != nearest_shape) second = std::min(second, std::max(first, square));
          if (square < first) std::tie(first, nearest_shape) = std::pair(square, shape);
        });
        bound = worth_a_look * second;
      });
  return std::sqrt(second);
}

}  // namespace orthosdg::detail
