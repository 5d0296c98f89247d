#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// For each shape, those that can be the nearest and the second nearest together with it.
inline Lists<Index> neighbouring_shapes(const Diagram& diagram) {
  std::vector<std::uint64_t> pairs;
  const auto link = [&](Index a, Index b) {
    if (a != b && a != no_index && b != no_index)
      pairs.push_back(std::uint64_t{std::min(a, b)} << 32 | std::max(a, b));
  };
  // Two shapes are enough to stand for all on one site.
  std::vector<std::array<Index, 2>> shapes_on(diagram.sites().size(), {no_index, no_index});
  for (Index site = 0; site < shapes_on.size(); ++site) {
    auto& [first, second] = shapes_on[site];
    for (const Origin& origin : diagram.origins(site)) {
      if (first == no_index) first = origin.shape;
      if (second == no_index && origin.shape != first) second = origin.shape;
      link(first, origin.shape);
    }
  }
  for (const Diagram::Edge& edge : diagram.edges()) {
    for (const Index left : shapes_on[edge.sites[0]]) {
      for (const Index right : shapes_on[edge.sites[1]]) link(left, right);
    }
    for (const Index site : edge.sites)
      link(shapes_on[site][0], edge.is_interior ? edge.shapes[0] : no_index);
  }
  for (const auto& [a, b] : notes_of(diagram).overlapping_shapes) link(a, b);
  boost::sort::pdqsort_branchless(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return {diagram.number_of_shapes(), [&](const auto& add) {
            for (const std::uint64_t pair : pairs) {
              add(static_cast<Index>(pair >> 32), static_cast<Index>(pair));
              add(static_cast<Index>(pair), static_cast<Index>(pair >> 32));
            }
          }};
}

/// Gives neighbours different colours, and nearly all shapes one of the first four. Boost.Graph's
/// greedy colouring swaps no chains, and so needs a fifth and a sixth, each of which costs a
/// diagram.
class Shape_colours {
 public:
  Shape_colours(const Lists<Index>& neighbours, std::size_t count)
      : neighbours_(neighbours), colours_(count, no_index) {}

  std::vector<Index> colours() && {
    const std::vector<Index> order = by_fewest_neighbours_left();
    for (auto shape = order.rbegin(); shape != order.rend(); ++shape) {
      for (Index swap = 0; swap < 16 && least_free_colour(*shape) >= 4; ++swap)
        try_swap(*shape, swap / 4, swap % 4);
      colours_[*shape] = least_free_colour(*shape);
    }
    return std::move(colours_);
  }

 private:
  /// Takes shapes away one by one, each time one with the fewest neighbours.
  std::vector<Index> by_fewest_neighbours_left() const {
    std::vector<std::size_t> left(colours_.size());
    std::vector<std::vector<Index>> with_count(colours_.size());
    for (Index shape = 0; shape < left.size(); ++shape)
      with_count[left[shape] = neighbours_[shape].size()].push_back(shape);
    std::vector<bool> is_taken(left.size());
    std::vector<Index> order;
    for (std::size_t count = 0; order.size() < left.size();) {
      while (with_count[count].empty()) ++count;
      const Index shape = with_count[count].back();
      with_count[count].pop_back();
      if (is_taken[shape]) continue;
      is_taken[shape] = true;
      order.push_back(shape);
      for (const Index other : neighbours_[shape]) {
        if (!is_taken[other]) with_count[--left[other]].push_back(other);
      }
      count -= count > 0 ? 1 : 0;
    }
    return order;
  }

  Index least_free_colour(Index shape) const {
    const Range<Index> others = neighbours_[shape];
    Index colour = 0;
    while (
        std::any_of(others.begin(), others.end(), [&](Index o) { return colours_[o] == colour; }))
      ++colour;
    return colour;
  }

  /// Kempe's swap of two colours along the chains from the shape's neighbours of the first. It is
  /// undone unless that frees the first colour, within a bounded effort.
  void try_swap(Index shape, Index first, Index second) {
    constexpr Index in_chain = no_index - 1;
    std::vector<std::pair<Index, Index>> chain;
    const auto take_neighbours = [&](Index from, Index colour) {
      for (const Index other : neighbours_[from]) {
        if (colours_[other] == colour)
          chain.emplace_back(other, std::exchange(colours_[other], in_chain));
      }
    };
    if (first != second) take_neighbours(shape, first);
    const std::size_t seeds = chain.size();
    std::size_t done = 0;
    for (; done < chain.size() && done < 2000; ++done)
      take_neighbours(chain[done].first, first + second - chain[done].second);
    const Range<Index> others = neighbours_[shape];
    const auto reached = std::count_if(others.begin(), others.end(),
                                       [&](Index o) { return colours_[o] == in_chain; });
    const bool frees_it = done == chain.size() && static_cast<std::size_t>(reached) == seeds;
    for (const auto& [other, colour] : chain)
      colours_[other] = frees_it ? first + second - colour : colour;
  }

  const Lists<Index>& neighbours_;
  std::vector<Index> colours_;
};

}  // namespace orthosdg::detail
