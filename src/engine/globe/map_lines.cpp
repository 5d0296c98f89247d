#include "engine/globe/map_lines.h"

#include <orthosdg/impl/centerline/line_drawing.h>
#include <orthosdg/planar/clipping.h>

#include "engine/coordinates/defaults.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

class Line_clipper {
 public:
  Line_clipper(const Chart& chart, const Clearance_at& clearance_at)
      : chart_(chart), clearance_at_(clearance_at) {}

  /// A box that is endless in x goes all around.
  void add_parts(const Map_line& line, const Box& box, bool skips_west_end) {
    const bool goes_around = !std::isfinite(box.width());
    bool is_open = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Map_chord chord(line[i - 1].degrees, line[i].degrees);
      if (chord.from == chord.to) continue;
      const bool may_go_on = std::exchange(is_open, false);
      const auto add_chord = [&](const Segment& place) {
        const auto [first, last] = span_inside(place.from, place.to, box);
        if (!(first < last) || (skips_west_end && place.from.x == -180 && place.to.x == -180))
          return;
        const Map_station start = station_at(first, line[i - 1], line[i], place, box);
        const Map_station end = station_at(last, line[i - 1], line[i], place, box);
        const bool goes_on = may_go_on && first == 0 &&
                             (goes_around || parts_.back().back().degrees == start.degrees);
        if (start.degrees != end.degrees) {
          if (!goes_on) parts_.push_back({start});
          parts_.back().push_back(end);
        }
        is_open = last == 1 && (goes_on || start.degrees != end.degrees);
      };
      goes_around ? add_chord(chord.shifted(0)) : chord.visit_near(box, add_chord);
    }
  }

  std::vector<Map_line> parts() && { return std::move(parts_); }

 private:
  Map_station station_at(double share, const Map_station& from, const Map_station& to,
                         const Segment& chord, const Box& box) const {
    if (share == 0) return {from, clamped(chord.from, box)};
    if (share == 1) return {to, clamped(chord.to, box)};
    Point cut = clamped(chord.from + (chord.to - chord.from) * share, box);
    for (const Box_side& side : sides_of(box)) {
      const double run = chord.to.*side.axis - chord.from.*side.axis;
      if (run != 0 && (side.position - chord.from.*side.axis) / run == share)
        cut.*side.axis = side.position;
    }
    const Vector3 place = chart_.place_of(cut);
    return {
        {from.parameter + (to.parameter - from.parameter) * share, {place, clearance_at_(place)}},
        cut};
  }

  const Chart& chart_;
  const Clearance_at& clearance_at_;
  std::vector<Map_line> parts_;
};

}  // namespace

Arc_flattener::Arc_flattener(const Job_context& job, const Globe_graph& graph,
                             const Globe_tolerance& tolerance, const Box& box)
    : job_(job),
      graph_(graph),
      flattener_(globe_of(job).chart(), tolerance, box),
      degrees_(graph.nodes.size(), {NAN, NAN}) {}

Map_station Arc_flattener::on_map(const Globe_arc& arc, const Station& station) {
  for (const Index node : arc.nodes) {
    if (!(graph_.nodes[node].centre == station.cap.centre)) continue;
    if (std::isnan(degrees_[node].x)) degrees_[node] = flattener_.on_map(station).degrees;
    return {station, degrees_[node]};
  }
  return flattener_.on_map(station);
}

Map_line Arc_flattener::line_of(const Globe_arc& arc, const Station& from, const Station& to,
                                bool keeps_waist) {
  Map_line line;
  visit_chords(arc, from, to, keeps_waist,
               [&](const Map_station& start, const Map_station& end, double /*straying*/) {
                 if (line.empty())
                   line = {start, end};
                 else
                   line.push_back(end);
               });
  return line;
}

bool Arc_flattener::is_between(const Station& from, const Station& waist, const Station& to) {
  constexpr double rounding = 0x1p-48;
  const double margin = std::min((waist.cap.centre - from.cap.centre).length(),
                                 (waist.cap.centre - to.cap.centre).length());
  return margin > least_waist_margin * waist.cap.radius + rounding;
}

void Arc_flattener::count_chord() {
  job_.reporter.repeat_now_and_then(++chords_);
  // The circle around a lone point has up to a hundred chords, and the point three arcs.
  const double limit = most_points_for(2 * graph_.arcs.size());
  if (static_cast<double>(chords_) <= limit) return;
  throw bad_option("a tolerance of " + io::number_text(job_.workspace.tolerance()) +
                   " would need over the limit of " + io::number_text(limit) +
                   " points; give a larger " + option_name("tolerance"));
}

void visit_where_negative(const Globe_curve& curve, const Station& from, const Station& to,
                          const std::function<double(const Station&)>& function,
                          const std::function<void(const Station&, const Station&)>& visit) {
  const auto beyond_right_angle = [](const Station& at) { return at.cap.radius - M_PI / 2; };
  bool is_negative = function(from) < 0;
  Station start = from;
  Station last = from;
  const auto go_to = [&](const Station& next) {
    if ((function(next) < 0) != is_negative) {
      const Station change = curve.root(last, next, function);
      if (is_negative) visit(start, change);
      start = change;
      is_negative = !is_negative;
    }
    last = next;
  };
  for (const Station& next : curve.with_turns(from, to)) {
    if (beyond_right_angle(last) * beyond_right_angle(next) < 0)
      go_to(curve.root(last, next, beyond_right_angle));
    go_to(next);
  }
  if (is_negative) visit(start, to);
}

Clearance_at clearance_beside(const Chart& chart, const Diagram& diagram, const Globe_arc& arc) {
  return [&chart, &diagram, &arc](Vector3 place) {
    const auto distance_to = [&](Index site) {
      return arc_between(place, chart.nearest_to(place, segment_of(diagram, site)));
    };
    return arc.is_wall ? 0 : std::min(distance_to(arc.sites[0]), distance_to(arc.sites[1]));
  };
}

std::vector<Map_line> shown_parts(const Globe& globe, const Map_line& line,
                                  const Clearance_at& clearance_at) {
  // A line along the antimeridian is written once.
  const bool has_east_end =
      std::any_of(globe.windows().begin(), globe.windows().end(),
                  [](const Workspace::Window& window) { return window.written().high.x == 180; });
  Line_clipper clipper(globe.chart(), clearance_at);
  for (const Workspace::Window& window : globe.windows())
    clipper.add_parts(line, window.written(), has_east_end);
  return std::move(clipper).parts();
}

std::vector<Map_line> parts_in_box(const Globe& globe, const Map_line& line,
                                   const Clearance_at& clearance_at) {
  Box box = globe.user_box();
  if (box.width() >= 360) box = {{-HUGE_VAL, box.low.y}, {HUGE_VAL, box.high.y}};
  Line_clipper clipper(globe.chart(), clearance_at);
  clipper.add_parts(line, box, false);
  std::vector<Map_line> parts = std::move(clipper).parts();
  for (Map_line& part : parts) {
    for (Map_station& station : part) station.degrees.x = std::remainder(station.degrees.x, 360);
  }
  return parts;
}

Axis_path path_of(const Map_line& line, std::optional<double> radius_of_globe) {
  Axis_path path;
  path.points.reserve(line.size());
  for (const Map_station& station : line) {
    path.points.push_back(station.degrees);
    if (radius_of_globe) path.radii.push_back(station.cap.radius * *radius_of_globe);
  }
  return path;
}

}  // namespace orthosdg::detail
