#include "engine/verify/offset_check.h"

#include <orthosdg/planar/turn.h>

#include "engine/verify/seeded_shares.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace orthosdg::detail {
namespace {

class Offset_check {
 public:
  Offset_check(const Check_basis& basis, const Brute_force* owners, const io::Drawn_offset& offset,
               double tolerance)
      : basis_(basis),
        workspace_(basis.workspace),
        owners_(owners),
        offset_(offset),
        reach_(workspace_.from_user(std::abs(offset.distance))),
        slack_(workspace_.from_user(tolerance) + basis.rounding(reach_) + 2 * basis.grid_step() +
               2 * workspace_.straying_of_points(reach_) +
               (basis.options.conservative ? workspace_.error_share() * reach_ : 0)) {
    for (const Polygon& polygon : offset.polygons) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        visit_segments(ring, role, [&](Point from, Point to) { sides_.push_back({from, to}); });
      });
    }
  }

  void run() const {
    const Shape_store& shapes = owners_ != nullptr ? owners_->shapes() : basis_.input.shapes();
    const std::vector<Stored_path>& all = shapes.paths();
    const Range<Stored_path> paths = owners_ != nullptr ? shapes.paths_of(offset_.shape) : all;
    const std::size_t rounds = offset_.shape == no_index ? 128 : 8;
    const Metric& metric = workspace_.metric();
    Seeded_shares random(offset_.shape + offset_.pass);
    for (std::size_t round = 0; round < rounds; ++round) {
      check_at(basis_.any_shown(random));
      if (!sides_.empty()) {
        const auto [from, to] = sides_[random.below(sides_.size())];
        const Segment side = {workspace_.from_user(from), workspace_.from_user(to)};
        check_at(random.beside(metric, side, 2 * slack_, reach_));
      }
      if (paths.empty()) continue;
      const Stored_path& path = paths[random.below(paths.size())];
      if (path.size() == 0) continue;
      const Segment site = path.segment(random.below(path.segment_count()));
      check_at(random.beside(metric, site, reach_ / 2 + slack_,
                             2 * reach_ + metric.distance(site.from, site.to)));
    }
    for (const Offset_region& region : offset_.regions)
      visit_loops_of(region, [&](const Offset_loop& loop) { check_pieces(loop); });
  }

 private:
  /// Whether a point must be in the offset of the union. Nothing if it is near the outline, or if
  /// its nearest wall lies inside, and the outline may be at any distance beyond that.
  std::optional<bool> is_in_union(Point p) const {
    const bool is_covered = basis_.input.covers(p);
    const double gap = basis_.input.distance(p);
    const bool is_outwards = offset_.distance > 0;
    if (is_covered == is_outwards)
      return gap + reach_ > slack_ ? std::optional(is_covered) : std::nullopt;
    if (std::abs(gap - reach_) <= slack_) return std::nullopt;
    if (is_outwards || gap > reach_) return (gap < reach_) == is_outwards;
    const Point wall = basis_.input.nearest_point(p);
    const Metric& metric = workspace_.metric();
    const Point onwards = unit(wall - metric.heading(wall, p)) * basis_.rounding(0);
    if (basis_.input.covers(metric.moved(wall, onwards))) return std::nullopt;
    return false;
  }

  std::optional<bool> is_in_cell(Point p) const {
    const double gap = owners_->covers(p) ? 0 : owners_->distance(p);
    if (!owners_->reaches(offset_.shape, p, gap + 2 * slack_)) return false;
    return owners_->second_distance(p) > gap + 2 * slack_ ? std::optional(true) : std::nullopt;
  }

  void check_at(Point p) const {
    // A decimal grid draws the sides of the box inwards.
    const double step = grid_of(basis_.options).step();
    if (!basis_.shows(p) ||
        (step > 0 && !workspace_.user_box().grown(-step).contains(workspace_.to_user(p))))
      return;
    std::optional<bool> is_due = is_in_union(p);
    if (owners_ != nullptr && is_due != false) {
      if (const std::optional<bool> is_own = is_in_cell(p); is_own != true) is_due = is_own;
    }
    if (!is_due) return;
    const Point shown = workspace_.to_written(p);
    int winding = 0;
    for (const auto& [from, to] : sides_) winding += ray_crossing(shown, from, to);
    basis_.require((winding != 0) == *is_due, "the offset", offset_.shape,
                   *is_due ? "lacks area" : "has too much area", p);
  }

  void check_pieces(const Offset_loop& loop) const {
    for (const Offset_piece& piece : loop) {
      if (piece.shape == no_index) continue;
      const Point start = workspace_.from_user(piece.from);
      const double gap = distance_to_segment(start, workspace_.from_user(piece.site[0]),
                                             workspace_.from_user(piece.site[1]));
      const double rounding = basis_.rounding(reach_);
      basis_.require(std::abs(gap - reach_) <= rounding &&
                         (offset_.distance <= 0 || basis_.input.distance(start) >= gap - rounding),
                     "the offset", offset_.shape, "is not at its distance", start);
    }
  }

  const Check_basis& basis_;
  const Workspace& workspace_;
  const Brute_force* owners_;
  const io::Drawn_offset& offset_;
  /// In the workspace: the distance without its sign, and how far the outline may be off.
  double reach_;
  double slack_;
  /// Of all rings, in the user's coordinates.
  std::vector<Segment> sides_;
};

}  // namespace

void check_offset(const Check_basis& basis, const Brute_force* owners,
                  const io::Drawn_offset& offset, double tolerance) {
  Offset_check(basis, owners, offset, tolerance).run();
}

}  // namespace orthosdg::detail
