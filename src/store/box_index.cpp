#include "store/box_index.h"

#include "store/parallel.h"

#include <algorithm>
#include <array>

namespace orthosdg::detail {

Box_index::Box_index(std::vector<Entry> entries) : entries_(std::move(entries)) {
  if (entries_.empty()) return;
  Branch deepest = root();
  while (!deepest.is_leaf()) deepest = deepest.right();
  nodes_.resize(deepest.node + 1);
  build(root());
}

void Box_index::build(const Branch& branch) {
  Box lows;
  Box highs;
  for (const Entry& entry : entries_of(branch)) {
    lows.include(entry.box.low);
    highs.include(entry.box.high);
  }
  nodes_[branch.node] = {lows.low, highs.high};
  if (branch.is_leaf()) return;
  const std::array<double, 4> spreads = {lows.width(), lows.height(), highs.width(),
                                         highs.height()};
  const auto widest = std::max_element(spreads.begin(), spreads.end()) - spreads.begin();
  const auto corner = widest < 2 ? &Box::low : &Box::high;
  const auto axis = widest % 2 == 0 ? &Point::x : &Point::y;
  std::nth_element(entries_.data() + branch.first, entries_.data() + branch.middle(),
                   entries_.data() + branch.last, [&](const Entry& a, const Entry& b) {
                     return a.box.*corner.*axis < b.box.*corner.*axis;
                   });
  run_both(
      branch.last - branch.first > 8192, [&] { build(branch.left()); },
      [&] { build(branch.right()); });
}

}  // namespace orthosdg::detail
