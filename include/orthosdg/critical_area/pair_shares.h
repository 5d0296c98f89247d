#pragma once

#include <orthosdg/critical_area/sectors.h>
#include <orthosdg/critical_area/single_cover.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Splits the average critical area by the pair of shapes that are nearest and second nearest.
///
/// Take away the shapes of one colour, and a ray from a site runs on past the rim of its cell. All
/// that it gains lies in the one cell that it enters there, since two of a colour are never
/// neighbours. So a pair's share is what its sectors' fans gain.
///
/// Ground inside two polygons at once is in no fan, and so in no share.
class Pair_shares {
 public:
  struct Share {
    /// The lower first.
    std::array<Index, 2> shapes;
    double area;
    /// The two sites of the edge between them that adds most. If they touch, one site twice.
    std::array<Index, 2> sites;
    /// That edge, or no_index.
    Index edge;
  };

  Pair_shares(const Diagram& diagram, const Window& window, double peak)
      : diagram_(diagram),
        defects_{{}, peak},
        sum_(defects_),
        sectors_(diagram, window.bounds()),
        gains_(sectors_.all().size()) {}

  /// For the fans of the whole diagram.
  Fan_visitor before() {
    std::vector<Index> anchors(diagram_.sites().size());
    for (Index site = 0; site < anchors.size(); ++site) {
      const Index anchor = anchor_of(diagram_, site, nullptr);
      anchors[site] = anchor == no_index || sectors_.around(anchor).empty() ? no_index : anchor;
    }
    return [this, anchors = std::move(anchors)](const Fan& fan) {
      visit_pieces(diagram_, fan, anchors[fan.site], [&](Index sector, const auto& area) {
        if (sector != no_index && sectors_.all()[sector].ground != sectors_.all()[sector].across)
          gains_[sector] -= area();
      });
    };
  }

  /// For the fans of a diagram without the shapes of one colour. `numbers` has those of its shapes
  /// in the whole.
  Fan_visitor after(const Diagram& rest, const std::vector<Index>& numbers,
                    std::function<bool(Index)> is_gone) {
    std::vector<Index> anchors(rest.sites().size());
    const auto meets_gone = [&](const Sectors::Sector& sector) {
      return is_gone(sector.ground) || is_gone(sector.across);
    };
    for (Index site = 0; site < anchors.size(); ++site) {
      const Index anchor = anchors[site] = anchor_of(rest, site, &numbers);
      if (anchor == no_index) continue;
      const Range<Sectors::Sector> around = sectors_.around(anchor);
      if (std::none_of(around.begin(), around.end(), meets_gone) &&
          shape_on(sectors_.site_of(anchor), is_gone) == no_index)
        anchors[site] = no_index;
    }
    return [this, &rest, anchors = std::move(anchors),
            is_gone = std::move(is_gone)](const Fan& fan) {
      const Index anchor = anchors[fan.site];
      visit_pieces(rest, fan, anchor, [&](Index place, const auto& area) {
        const Sectors::Sector* const sector = place == no_index ? nullptr : &sectors_.all()[place];
        const Index site = sectors_.site_of(anchor);
        const bool is_point = sectors_.shape_of(anchor) == no_index;
        // Rays that have no sector leave a corner into what touches it.
        const Index ground = sector != nullptr ? sector->ground
                             : is_point        ? shape_on(site, is_gone)
                                               : no_index;
        if (ground != no_index && is_gone(ground)) {
          const Index own = is_point ? shape_on(site, std::not_fn(std::cref(is_gone)))
                                     : sectors_.shape_of(anchor);
          if (own != no_index)
            shares_.push_back({ordered(ground, own), area(), {site, site}, no_index});
        } else if (sector != nullptr && is_gone(sector->across)) {
          gains_[place] += area();
        }
      });
    };
  }

  /// One for each pair, in their order.
  std::vector<Share> shares() && {
    for (Index i = 0; i < gains_.size(); ++i) {
      if (gains_[i] == 0) continue;
      const Sectors::Sector& sector = sectors_.all()[i];
      const Diagram::Edge& edge = diagram_.edges()[sector.edge];
      const std::size_t low = edge.shapes[0] < edge.shapes[1] ? 0 : 1;
      shares_.push_back({ordered(sector.ground, sector.across),
                         gains_[i],
                         {edge.sites[low], edge.sites[1 - low]},
                         sector.edge});
    }
    std::sort(shares_.begin(), shares_.end(), [](const Share& a, const Share& b) {
      return std::tie(a.shapes[0], a.shapes[1], b.area, a.edge) <
             std::tie(b.shapes[0], b.shapes[1], a.area, b.edge);
    });
    std::vector<Share> pairs;
    for (const Share& share : shares_) {
      if (pairs.empty() || pairs.back().shapes != share.shapes) {
        pairs.push_back(share);
      } else {
        pairs.back().area += share.area;
      }
    }
    return pairs;
  }

 private:
  static std::array<Index, 2> ordered(Index a, Index b) { return {std::min(a, b), std::max(a, b)}; }

  template <class Test>
  Index shape_on(Index site, const Test& test) const {
    for (const Origin& origin : diagram_.origins(site)) {
      if (test(origin.shape)) return origin.shape;
    }
    return no_index;
  }

  Index anchor_of(const Diagram& diagram, Index site, const std::vector<Index>* numbers) const {
    if (!diagram.sites()[site].is_segment())
      return sectors_.anchor_at(diagram.sites()[site].source);
    for (const Origin& origin : diagram.origins(site)) {
      const Index anchor = sectors_.anchor_on(
          numbers != nullptr ? (*numbers)[origin.shape] : origin.shape, origin.part);
      if (anchor != no_index) return anchor;
    }
    return no_index;
  }

  /// Calls visit(sector, area) for the fan's pieces; area() measures one.
  template <class Visitor>
  void visit_pieces(const Diagram& diagram, const Fan& fan, Index anchor, const Visitor& visit) {
    if (anchor == no_index || fan.rim.source() == fan.rim.target()) return;
    const Diagram::Site& site = diagram.sites()[fan.site];
    const Bisector& bisector = Curve_access::bisector(fan.rim);
    sectors_.visit_pieces(anchor, fan.rim, [&](Curve::End from, Curve::End to, Index sector) {
      visit(sector, [&] {
        if (bisector.bend != 0)
          return sum_.average_of_arc(bisector.clearance_at_origin, from.parameter, to.parameter,
                                     !site.is_segment());
        if (from.point == to.point) return 0.0;
        sum_.add_straight(
            site, site.is_segment() ? table_of(diagram).direction_of(fan.site) : Point(),
            fan.is_left ? from.point : to.point, fan.is_left ? to.point : from.point, fan.is_solid);
        return sum_.take_average();
      });
    });
  }

  const Diagram& diagram_;
  Defects defects_;
  Fan_sum sum_;
  Sectors sectors_;
  /// By sector, for the pair on the two sides of its edge.
  std::vector<double> gains_;
  std::vector<Share> shares_;
};

}  // namespace orthosdg::detail
