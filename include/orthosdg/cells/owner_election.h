#pragma once

#include <orthosdg/cells/subdivision.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Finds the owner of each plot, a part of the plane that borders enclose.
///
/// Each border votes with its length, for the shape on its near side and against the other. So of
/// borders that rounding has laid on each other, only the outermost shapes keep a vote. Rounding
/// may also have swapped the two sides of a sliver, so those only break ties.
///
/// visit_borders(visit) calls visit(side, near shape, far shape) for both sides of each border.
template <class Visit_borders>
class Owner_election {
 public:
  Owner_election(const Subdivision& subdivision, Disjoint_sets& plots, double resolution,
                 Visit_borders visit_borders)
      : subdivision_(subdivision),
        plots_(plots),
        resolution_(resolution),
        visit_borders_(std::move(visit_borders)) {}

  /// By plot. All are no_index if the borders leave the ground to one shape without saying which.
  std::vector<Index> owners() && {
    std::vector<Index> owners(subdivision_.outside() + 1, no_index);
    std::set<Index> first_shapes;
    visit_borders_([&](Index side, Index near, Index /*far*/) {
      const Index plot = plots_.find(side);
      if (owners[plot] != no_index && owners[plot] != near) contests_[plot];
      owners[plot] = near;
      if (first_shapes.size() < 3) first_shapes.insert(near);
    });
    // With only two shapes, all borders may be the sides of slivers.
    const bool has_two_shapes = first_shapes.size() == 2;
    for (Index plot = 0; has_two_shapes && plot < owners.size(); ++plot) {
      if (owners[plot] != no_index) contests_[plot];
    }
    if (contests_.empty()) return owners;

    const std::vector<double> spare_areas = areas_beyond_slivers();
    count_votes(spare_areas);
    bool has_firm_owner = false;
    for (const auto& [plot, votes] : contests_) {
      const auto has_fewer = [](const auto& a, const auto& b) { return a.second < b.second; };
      const auto& [winner, tally] = *std::max_element(votes.begin(), votes.end(), has_fewer);
      owners[plot] = winner;
      has_firm_owner |= tally[0] > resolution_ && spare_areas[plot] > 0;
    }
    if (has_two_shapes && !has_firm_owner) std::fill(owners.begin(), owners.end(), no_index);
    return owners;
  }

 private:
  /// The firm votes, then those from across a sliver.
  using Tally = std::array<double, 2>;

  Point step_of(Index side) const {
    return subdivision_.start_of(Subdivision::twin(side)) - subdivision_.start_of(side);
  }

  /// Negative for a sliver: a plot that is on average thinner than the resolution.
  std::vector<double> areas_beyond_slivers() {
    std::vector<double> areas(subdivision_.outside() + 1);
    for (const Index side : subdivision_.sides()) {
      const Index plot = plots_.find(side);  // It is known by one of its sides.
      if (plot == subdivision_.outside()) continue;
      const Point from = subdivision_.start_of(side) - subdivision_.start_of(plot);
      areas[plot] += (cross(from, step_of(side)) - resolution_ * length(step_of(side))) / 2;
    }
    return areas;
  }

  void count_votes(const std::vector<double>& spare_areas) {
    visit_borders_([&](Index side, Index near, Index far) {
      const auto votes = contests_.find(plots_.find(side));
      if (votes == contests_.end()) return;
      const std::size_t rank = spare_areas[plots_.find(Subdivision::twin(side))] < 0 ? 1 : 0;
      votes->second[near][rank] += length(step_of(side));
      votes->second[far][rank] -= length(step_of(side));
    });
  }

  const Subdivision& subdivision_;
  Disjoint_sets& plots_;
  double resolution_;
  Visit_borders visit_borders_;
  /// By plot and shape.
  std::map<Index, std::map<Index, Tally>> contests_;
};

}  // namespace orthosdg::detail
