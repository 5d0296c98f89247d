// Tells what a burnt branch of a skeleton is: an arm, the way to a pointed tip, or one of the two
// into the corners of a cut end.
#pragma once

#include <orthosdg/impl/centerline/grassfire.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Branch_judge {
 public:
  /// With `min_branch`, a branch is judged by its length alone.
  Branch_judge(const Skeleton& skeleton, const Grassfire& fire, std::optional<double> min_branch)
      : skeleton_(skeleton),
        fire_(fire),
        min_branch_(min_branch),
        leads_to_tip_(skeleton.nodes.size()) {
    for (Index node = 0; node < skeleton.nodes.size(); ++node) mark_if_tip(node);
  }

  bool leads_to_tip(Index node) const { return leads_to_tip_[node]; }

  /// Whether the branch through the child sticks out of the junction's disc far enough to be kept.
  bool is_arm(Index junction, Index child) const {
    if (min_branch_) return fire_.arrival_from(child) >= *min_branch_;
    const double r = fire_.radius(junction);
    const double corridor = fire_.corridor(child);
    // The radius at an exit says nothing about the shapes.
    return fire_.arrival_from(child) - r >= arm_reach * r ||
           (corridor > 0 && (corridor >= corridor_reach * r || skeleton_.nodes[junction].is_exit));
  }

  /// Takes the two branches of a cut end out of a node's children.
  void drop_cut_end(Index node, std::vector<Index>& children) const {
    if (min_branch_ || skeleton_.links_at[node].size() != 3) return;
    if (children.size() == 2 && fire_.way_in(node) != no_index &&
        is_cut_end(node, fire_.way_in(node), children[0], children[1]))
      children.clear();
    // Where the fires meet, the channel is one of the branches.
    for (std::size_t i = 0; children.size() == 3 && i < 3; ++i) {
      if (is_cut_end(node, fire_.way_in(children[i]), children[(i + 1) % 3], children[(i + 2) % 3]))
        children = {children[i]};
    }
  }

 private:
  /// An arm sticks out by this many of its junction's radii. A right-angled corner has 0.41, and
  /// the arms of a T made of five squares have 1.5.
  static constexpr double arm_reach = 1.4;
  /// A corridor may open into a hall, as long as it sticks out by this share of the hall's radius.
  static constexpr double corridor_reach = 0.5;
  /// Along the branch into a corner of a cut end, the radius falls by at least this for each unit
  /// of length. It is the sine of 10°, for a cut at 20° to the banks.
  static constexpr double least_slant = 0.17;
  /// The two corners of a cut between parallel banks make 180°, and those of a rounded shore far
  /// more. This is 200°, in radians.
  static constexpr double widest_cut_corners = 3.5;
  /// A flank that is steeper to its channel is rather a cut. This is 50°, in radians.
  static constexpr double steepest_flank = 0.873;
  /// The radius falls by this much into a corner of 110°. A flank makes a blunter one with its
  /// bank.
  static constexpr double least_slope_at_a_flank = 0.82;
  /// A tip lies at least this share of the radius off the line of the nearer bank.
  static constexpr double least_tip_inset = 0.08;

  /// If the way from a junction leads steadily down along one site to a corner of the outline: that
  /// corner's angle in radians.
  std::optional<double> corner_along(Index site, Index from, Index to) const {
    std::vector<Index> children;
    for (;;) {
      const Skeleton::Link& link = skeleton_.links[fire_.way_in(to)];
      if (!link.has_site(site) || fire_.radius(from) - fire_.radius(to) < least_slant * link.length)
        return std::nullopt;
      fire_.list_children(to, children);
      if (children.empty() && fire_.radius(to) == 0)
        return 2 * std::asin(std::min(1.0, fire_.radius(from) / link.length));
      const auto next = std::find_if(children.begin(), children.end(), [&](Index child) {
        return skeleton_.links[fire_.way_in(child)].has_site(site);
      });
      if (next == children.end() || std::any_of(children.begin(), children.end(), [&](Index child) {
            return child != *next && is_arm(to, child);
          }))
        return std::nullopt;
      from = std::exchange(to, *next);
    }
  }

  /// Whether a channel of even width ends here at one segment, with the branches `first` and
  /// `second` into that segment's corners. However long a slant makes one of them, the line ends
  /// where they part.
  bool is_cut_end(Index node, Index channel, Index first, Index second) const {
    const Skeleton::Link& trunk = skeleton_.links[channel];
    if (std::abs(fire_.radius(skeleton_.across(channel, node)) - fire_.radius(node)) >
        least_slant * trunk.length)
      return false;
    const auto [a, b] = skeleton_.links[fire_.way_in(first)].sites;
    const Index end = trunk.has_site(a) ? b : a;
    const std::optional<double> one = corner_along(end, node, first);
    const std::optional<double> other = corner_along(end, node, second);
    return one && other && *one + *other <= widest_cut_corners;
  }

  /// By how much the radius grows for each unit of length, from the node along the link.
  double slope_from(Index node, Index link) const {
    return (fire_.radius(skeleton_.across(link, node)) - fire_.radius(node)) /
           skeleton_.links[link].length;
  }

  /// Of the node's other links, the one along which the radius grows most, or no_index.
  Index widest_way_on(Index node, Index from) const {
    Index best = no_index;
    for (const Index link : skeleton_.links_at[node]) {
      if (link != from && (best == no_index || slope_from(node, link) > slope_from(node, best)))
        best = link;
    }
    return best;
  }

  /// Whether a branch leads from the node into a corner of this site that is too sharp for a flank
  /// and its bank.
  bool ends_squarely(Index site, Index node) const {
    const Range<Index> links = skeleton_.links_at[node];
    return std::any_of(links.begin(), links.end(), [&](Index link) {
      return skeleton_.links[link].has_site(site) && skeleton_.across(link, node) != way_.back() &&
             -slope_from(node, link) < least_slope_at_a_flank;
    });
  }

  /// If the node is a sharp corner between two flanks, marks it and the way from it to where the
  /// flanks end. At the corner of a slanted cut, one side is the channel's own bank. A flank
  /// instead widens the channel until it ends, and the channel is more even beyond that.
  void mark_if_tip(Index corner) {
    if (min_branch_ || fire_.radius(corner) != 0 || skeleton_.links_at[corner].size() != 1) return;
    Index link = skeleton_.links_at[corner][0];
    const double at_corner = slope_from(corner, link);
    const double shorter_run = skeleton_.links[link].length;
    const auto [a, b] = skeleton_.links[link].sites;
    double run = 0;
    double widening = 0;
    Index node = corner;
    way_.clear();
    for (; link != no_index &&
           (skeleton_.links[link].has_site(a) || skeleton_.links[link].has_site(b));
         link = widest_way_on(node, link)) {
      widening = slope_from(node, link);
      if (!(widening > 0)) return;
      run += skeleton_.links[link].length;
      way_.push_back(std::exchange(node, skeleton_.across(link, node)));
    }
    if (link == no_index || ends_squarely(a, node) || ends_squarely(b, node)) return;
    const double beyond = slope_from(node, link);
    // Between two straight sides, the radius grows by the sine of half their angle.
    const double longer_flank = 2 * std::asin(std::min(1.0, widening));
    const double shorter_flank = 2 * std::asin(std::min(1.0, at_corner)) - longer_flank;
    if (std::max(longer_flank, shorter_flank) <= steepest_flank && beyond > -least_slant &&
        beyond < widening / 2 &&
        std::min(longer_flank * run, shorter_flank * shorter_run) >=
            least_tip_inset * fire_.radius(node)) {
      for (const Index on_way : way_) leads_to_tip_[on_way] = true;
    }
  }

  const Skeleton& skeleton_;
  const Grassfire& fire_;
  std::optional<double> min_branch_;
  std::vector<bool> leads_to_tip_;
  /// A scratch list, kept to save its allocation.
  std::vector<Index> way_;
};

}  // namespace orthosdg::detail
