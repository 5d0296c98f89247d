// Cells and offsets on the globe. The polygonizer gets their borders in degrees. What lies beyond a
// limit is one more cell to it, so no loop has to close across the antimeridian or around a pole.
#include <orthosdg/impl/offset/union_offsets.h>

#include "engine/globe/limits.h"
#include "engine/globe/map_lines.h"
#include "engine/globe/map_probe.h"
#include "engine/verbs/offset_drawing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

/// A limit as it is drawn.
struct Limit_drawing {
  Limit_drawing(const Globe& globe, double metres, double tolerance_in_metres, Chords chords)
      : tolerance(globe.tolerance_for(std::max(tolerance_in_metres, globe.tolerance()))) {
    const double radius = globe.chart().radius();
    distance = metres / radius;
    if (chords == Chords::conservative && metres > 0) {
      // It goes out by all that the sphere, the input's chords and its own can be off.
      tolerance.usual = share_for_input * std::max(tolerance_in_metres, globe.tolerance()) / radius;
      distance = distance / (1 - globe.error_share()) + 2 * tolerance.usual;
    }
    longest_parallel = globe.longest_parallel(metres) / radius;
  }

  /// All in radians.
  Globe_tolerance tolerance;
  double distance = 0;
  double longest_parallel = 0;
};

/// One try at the polygons of a window.
class Area_sheet {
 public:
  Area_sheet(const Job_context& job, const Globe_graph& graph, const Globe_tolerance& tolerance,
             const Clip_window& window, std::size_t attempt)
      : near_box_(window.box.grown(4 * window.resolution())),
        flattener_(job, graph, tolerance, near_box_),
        probe_(flattener_.flattener(), probe_candidate(window.box, attempt)),
        polygonizer_(window) {}

  Area_sheet(const Area_sheet&) = delete;
  Area_sheet& operator=(const Area_sheet&) = delete;

  void add_border(const Globe_arc& arc, const Station& from, const Station& to) {
    flattener_.visit_chords(arc, from, to, false, [&](const auto&... chord) {
      add_chord(arc.curve, arc.shapes, chord...);
    });
  }

  /// The points between its ends lie at fixed angles. So tiles that each have only a part of the
  /// piece right draw that part alike.
  void add_limit(const Limit_piece& piece, const Limit_drawing& limit,
                 const std::array<Index, 2>& cells) {
    const Globe_flattener& plain = flattener_.flattener();
    const Globe_curve& curve = piece.curve;
    const auto add = [&](const auto&... chord) { add_chord(curve, cells, chord...); };
    Map_station last = plain.on_map(piece.from);
    const Map_station end = plain.on_map(piece.to);
    if (limit.distance == 0) return add(last, end, plain.straying(curve, last, end));
    const double step = step_of(piece, limit);
    // A parallel that is shorter than a step gets no point.
    const double phase = piece.is_parallel ? 0.5 : 0;
    constexpr double too_near = 1e-6;  // Of a step. It would only add a tiny chord.
    for (auto i = static_cast<std::int64_t>(std::ceil(last.parameter / step - phase + too_near));
         static_cast<double>(i) + phase + too_near < end.parameter / step; ++i) {
      const Map_station next = plain.on_map(curve.at((static_cast<double>(i) + phase) * step));
      flattener_.visit_chords(curve, std::exchange(last, next), next, add);
    }
    flattener_.visit_chords(curve, last, end, add);
  }

  Map_probe& probe() { return probe_; }
  Polygonizer& polygonizer() { return polygonizer_; }

 private:
  static double step_of(const Limit_piece& piece, const Limit_drawing& limit) {
    const double radius = std::abs(piece.curve.circle_radius());
    if (piece.is_parallel) return std::min(1.0, limit.longest_parallel / radius);
    // The rest of the tolerance is for the map's own bending. Finer chords come by halving, which
    // leaves out what the box does not show.
    constexpr double share_for_circle = 0.9;
    constexpr double most_in_a_quarter = 64;
    const double tolerance = share_for_circle * limit.tolerance.at(limit.distance, limit.distance);
    double quarter = std::ceil(full_turn / 4 / angle_step(radius, tolerance));
    while (quarter > most_in_a_quarter) quarter = std::ceil(quarter / 2);
    return full_turn / 4 / quarter;
  }

  void add_chord(const Globe_curve& curve, const std::array<Index, 2>& cells,
                 const Map_station& from, const Map_station& to, double straying) {
    probe_.pass(curve, from, to, straying, cells);
    Map_chord(from.degrees, to.degrees).visit_near(near_box_, [&](const Segment& place) {
      polygonizer_.add_border(place.from, place.to, cells);
    });
  }

  Box near_box_;
  Arc_flattener flattener_;
  Map_probe probe_;
  Polygonizer polygonizer_;
};

/// fill(sheet) adds all lines, and owner_at(place) gives the cell that truly holds a place. A probe
/// is unsafe once in thousands of times, or in a box of a few millimetres; then the last one
/// serves.
template <class Fill, class Owner_at>
Polygonizer::Outline draw_areas(const Job_context& job, const Globe_graph& graph,
                                const Globe_tolerance& tolerance, const Window_drawing& window,
                                const Fill& fill, const Owner_at& owner_at,
                                std::vector<Multi_polygon>& cells) {
  for (std::size_t attempt = 0;; ++attempt) {
    Area_sheet sheet(job, graph, tolerance, window.window(), attempt);
    fill(sheet);
    if (!sheet.probe().is_safe() && attempt + 1 < probe_candidates) continue;
    const Index owner = owner_at(sheet.probe().place());
    return std::move(sheet.polygonizer()).add_to(cells, std::move(sheet.probe()).owned_by(owner));
  }
}

class Globe_offsets final : public Offset_drawing {
 public:
  Globe_offsets(const Tile_diagram& tile, const Offset_passes& passes)
      : Offset_drawing(tile, passes), globe_(globe_of(tile.job)) {}

  double depth() const override { return inwards().highest() * globe_.chart().radius(); }

  Pass_part union_part(Index pass, double distance) const override {
    const Limit_tracer& tracer = distance > 0 ? outwards() : inwards();
    if (tracer.diagram().sites().empty()) return {0, pass};
    const Limit_drawing limit(globe_, std::abs(distance), passes_.tolerance(distance),
                              passes_.chords());
    const std::vector<Limit_piece> pieces = tracer.at(limit.distance).pieces;
    // Where chords overlap, the earlier cell wins.
    constexpr Index reached = 0;
    constexpr Index beyond = 1;
    const auto fill = [&](Area_sheet& sheet) {
      for (const Limit_piece& piece : pieces) sheet.add_limit(piece, limit, {reached, beyond});
    };
    const auto owner_at = [&](Vector3 place) {
      const double clearance = clearance_on_globe(globe_.chart(), tracer.diagram(), place);
      return clearance <= limit.distance || tracer.starts_from(place) ? reached : beyond;
    };
    return {0, pass, cut_area([&](const Window_drawing& window, Multi_polygon& polygons) {
              std::vector<Multi_polygon> cells(2);
              Polygonizer::Outline outline = draw_areas(tile_.job, tracer.graph(), limit.tolerance,
                                                        window, fill, owner_at, cells);
              polygons = std::move(cells[distance > 0 ? reached : beyond]);
              return outline;
            })};
  }

 private:
  const Limit_tracer& outwards() const {
    if (!outwards_)
      outwards_.emplace(globe_.chart(), tile_.diagram, globe_.resolution(),
                        Offset_origin::interior);
    return *outwards_;
  }

  const Limit_tracer& inwards() const {
    if (inwards_) return *inwards_;
    if (const auto outline = outline_if_needed(tile_.diagram))
      of_outline_ = compute_diagram(*outline, {}, tile_.job.supervision());
    return inwards_.emplace(globe_.chart(), of_outline_ ? *of_outline_ : tile_.diagram,
                            globe_.resolution(), Offset_origin::exterior);
  }

  const Globe& globe_;
  // Each direction is prepared when it is first asked for.
  mutable std::optional<Limit_tracer> outwards_;
  mutable std::optional<Diagram> of_outline_;
  mutable std::optional<Limit_tracer> inwards_;
};

}  // namespace

Polygonizer::Outline Globe_drawer::add_cells(const Tile_diagram& tile, const Window_drawing& window,
                                             const Cell_request& request,
                                             std::vector<Multi_polygon>& cells) const {
  const Diagram& diagram = tile.diagram;
  if (diagram.sites().empty() || diagram.number_of_shapes() == 0) return {};
  const Globe& globe = globe_of(tile.job);
  const Chart& chart = globe.chart();
  const auto keep_within = [&](Area_sheet& sheet) {
    if (request.limits.within) sheet.polygonizer().keep_within(*request.limits.within);
  };
  if (!request.limits.max_distance) {
    const Globe_graph graph = graph_of_borders(chart, diagram, globe.resolution(),
                                               shown_part(tile.job), Visited_edges::borders);
    const auto fill = [&](Area_sheet& sheet) {
      for (const Globe_arc& arc : graph.arcs) {
        if (arc.shapes[0] != arc.shapes[1])
          sheet.add_border(arc, graph.end_of(arc, 0), graph.end_of(arc, 1));
      }
      keep_within(sheet);
    };
    const auto owner_at = [&](Vector3 place) {
      return shape_on_globe(chart, diagram, {place, clearance_on_globe(chart, diagram, place)});
    };
    return draw_areas(tile.job, graph, globe.tolerance_for(request.tolerance), window, fill,
                      owner_at, cells);
  }

  const Limit_drawing limit(globe, *request.limits.max_distance, request.tolerance,
                            request.style.chords);
  const Limit_tracer tracer(chart, diagram, globe.resolution(), request.style.origin);
  const Globe_limit traced = tracer.at(limit.distance);
  const auto beyond = static_cast<Index>(cells.size());
  const auto fill = [&](Area_sheet& sheet) {
    for (const auto& [arc, from, to] : traced.borders)
      sheet.add_border(tracer.graph().arcs[arc], from, to);
    for (const Limit_piece& piece : traced.pieces)
      sheet.add_limit(piece, limit, {piece.shape, beyond});
    keep_within(sheet);
  };
  const auto owner_at = [&](Vector3 place) {
    const Cap empty = {place, clearance_on_globe(chart, diagram, place)};
    const bool is_reached = empty.radius <= limit.distance || tracer.starts_from(place);
    return is_reached ? shape_on_globe(chart, diagram, empty) : beyond;
  };
  cells.emplace_back();
  Polygonizer::Outline outline =
      draw_areas(tile.job, tracer.graph(), limit.tolerance, window, fill, owner_at, cells);
  cells.pop_back();
  return outline;
}

std::unique_ptr<Offset_drawing> Globe_drawer::offsets(const Tile_diagram& tile,
                                                      const Offset_passes& passes,
                                                      Offset_forms /*forms*/) const {
  return std::make_unique<Globe_offsets>(tile, passes);
}

}  // namespace orthosdg::detail
