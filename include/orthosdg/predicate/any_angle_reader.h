#pragma once

#include <orthosdg/circle/ball_plane.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/site_reader.h>

#include <array>
#include <cstddef>

namespace orthosdg::detail {

/// Reads up to Count of CGAL's sites in any direction. It holds the crossings that they refer to.
template <std::size_t Count>
class Any_angle_reader {
 public:
  /// False if some coordinate is not a double.
  bool succeeded() const { return reader_.succeeded(); }

  template <class Cgal_site>
  Site<Any_angle> site(const Cgal_site& site) {
    if (!site.is_input()) return site_with_crossings(site);
    const auto [source, target] = Input_ends<Cgal_site>::of(site);
    return any_angle_site(reader_.point(source), reader_.point(target), site.is_segment());
  }

 private:
  template <class Cgal_point>
  Line_points line(const Cgal_point& source, const Cgal_point& target) {
    return {reader_.point(source), reader_.point(target)};
  }

  Spot crossing(const Line_points& first, const Line_points& second) {
    crossings_[used_] = crossing_of(first, second);
    return {first[0], &crossings_[used_++]};
  }

  template <class Cgal_site>
  ORTHOSDG_NOT_INLINED Site<Any_angle> site_with_crossings(const Cgal_site& site) {
    if (site.is_point()) {
      const Spot p =
          crossing(line(site.source_of_supporting_site(0), site.target_of_supporting_site(0)),
                   line(site.source_of_supporting_site(1), site.target_of_supporting_site(1)));
      return {p, p, Site<Any_angle>::no_heading};
    }
    const Line_points support =
        line(site.source_of_supporting_site(), site.target_of_supporting_site());
    const auto end_of = [&](unsigned end) {
      if (site.is_input(end)) return Spot{support[end]};
      return crossing(support,
                      line(site.source_of_crossing_site(end), site.target_of_crossing_site(end)));
    };
    return {end_of(0), end_of(1), {support[0], support[1], Direction::Kind::along}};
  }

  Site_reader<Directions::axes, double> reader_;
  std::array<Crossing, 2 * Count> crossings_;
  std::size_t used_ = 0;
};

}  // namespace orthosdg::detail
