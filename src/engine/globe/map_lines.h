// From the arcs of a graph to lines in degrees, and from those to the parts that a box shows.
#pragma once

#include "engine/globe/globe_drawer.h"

#include <functional>
#include <vector>

namespace orthosdg::detail {

using Map_line = std::vector<Map_station>;

/// Flattens the arcs of one graph for a job, and keeps count of their points.
class Arc_flattener {
 public:
  /// The job and the graph must outlive it. See Globe_flattener for the others.
  Arc_flattener(const Job_context& job, const Globe_graph& graph, const Globe_tolerance& tolerance,
                const Box& box);

  const Globe_flattener& flattener() const { return flattener_; }

  /// A node's degrees are found only once.
  Map_station on_map(const Globe_arc& arc, const Station& station);

  /// Calls visit(from, to, straying). Throws engine::Error once there are absurdly many chords.
  template <class Visitor>
  void visit_chords(const Globe_curve& curve, const Map_station& from, const Map_station& to,
                    const Visitor& visit) {
    flattener_.visit_chords(curve, from, to, [&](const auto&... chord) {
      count_chord();
      visit(chord...);
    });
  }

  /// For a part of an arc. A parabola has a point at its waist, and with `keeps_waist` any arc
  /// does.
  template <class Visitor>
  void visit_chords(const Globe_arc& arc, const Station& from, const Station& to, bool keeps_waist,
                    const Visitor& visit) {
    Map_station start = on_map(arc, from);
    const Map_station end = on_map(arc, to);
    if (arc.is_wall) return visit(start, end, flattener_.straying(arc.curve, start, end));
    if (keeps_waist || arc.curve.is_parabola()) {
      if (const Station waist = arc.curve.waist(from, to); is_between(from, waist, to)) {
        const Map_station middle = flattener_.on_map(waist);
        visit_chords(arc.curve, std::exchange(start, middle), middle, visit);
      }
    }
    visit_chords(arc.curve, start, end, visit);
  }

  Map_line line_of(const Globe_arc& arc, const Station& from, const Station& to, bool keeps_waist);

 private:
  /// Whether a waist is far enough from both ends to need a point of its own.
  static bool is_between(const Station& from, const Station& waist, const Station& to);
  void count_chord();

  const Job_context& job_;
  const Globe_graph& graph_;
  Globe_flattener flattener_;
  /// By node; NaN until it is needed.
  std::vector<Point> degrees_;
  std::size_t chords_ = 0;
};

/// Calls visit(from, to) for the stretches of a curve where a function is negative. Its sign may
/// change once between two turns of the clearance, and once more where that passes a right angle.
void visit_where_negative(const Globe_curve& curve, const Station& from, const Station& to,
                          const std::function<double(const Station&)>& function,
                          const std::function<void(const Station&, const Station&)>& visit);

/// The clearance at a place, in radians.
using Clearance_at = std::function<double(Vector3)>;

/// That of an arc, for places beside it.
Clearance_at clearance_beside(const Chart& chart, const Diagram& diagram, const Globe_arc& arc);

/// The parts of a line that the job's windows show, in the longitudes that are written.
std::vector<Map_line> shown_parts(const Globe& globe, const Map_line& line,
                                  const Clearance_at& clearance_at);

/// The parts in the user's box. The antimeridian cuts none.
std::vector<Map_line> parts_in_box(const Globe& globe, const Map_line& line,
                                   const Clearance_at& clearance_at);

/// With radii in metres, or without any.
Axis_path path_of(const Map_line& line, std::optional<double> radius_of_globe);

}  // namespace orthosdg::detail
