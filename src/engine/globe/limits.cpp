#include "engine/globe/limits.h"

#include <orthosdg/impl/offset/union_offsets.h>
#include <orthosdg/planar/point_location.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

/// A stretch of an arc that lies beyond the limit, and along which the clearance does not turn. It
/// is given as one of its two sites has it: counter-clockwise around that.
struct Rim_stretch {
  Index site;
  Index shape;
  /// At its start and its end. There is no node where the limit crosses.
  std::array<Index, 2> nodes;
  std::array<Vector3, 2> places;
  /// Another that starts at the same node.
  Index next_at_node = no_index;
  bool is_traced = false;
};

/// Joins the stretches of each cell's rim into runs. Beside each run lies one piece of the limit.
class Rim_joiner {
 public:
  Rim_joiner(const Chart& chart, const Diagram& diagram, double distance, std::size_t nodes)
      : chart_(chart), diagram_(diagram), distance_(distance), first_at_node_(nodes, no_index) {}

  /// For a turn of an arc.
  Index new_node() {
    first_at_node_.push_back(no_index);
    return static_cast<Index>(first_at_node_.size() - 1);
  }

  void add(const Globe_arc& arc, const std::array<Index, 2>& nodes,
           const std::array<Vector3, 2>& places) {
    for (const std::size_t side : {0U, 1U}) {
      Rim_stretch stretch = {arc.sites[side],
                             arc.shapes[side],
                             {nodes[side], nodes[1 - side]},
                             {places[side], places[1 - side]}};
      if (nodes[side] != no_index)
        stretch.next_at_node =
            std::exchange(first_at_node_[nodes[side]], static_cast<Index>(stretches_.size()));
      stretches_.push_back(stretch);
    }
  }

  std::vector<Limit_piece> pieces() && {
    std::vector<Limit_piece> all;
    // What is left after the runs that start at a crossing are whole rims around points.
    for (const bool takes_loops : {false, true}) {
      for (Index i = 0; i < stretches_.size(); ++i) {
        if (stretches_[i].is_traced || (stretches_[i].nodes[0] != no_index) != takes_loops)
          continue;
        if (const std::optional<Limit_piece> piece = follow(i)) all.push_back(*piece);
      }
    }
    return all;
  }

  Limit_piece whole_circle(Index site, Index shape) const {
    const Globe_curve circle =
        Globe_curve::circle_around(chart_.to_unit_plane(diagram_.sites()[site].source), distance_);
    return {circle, circle.at(0), {full_turn, circle.at(0).cap}, shape, false};
  }

 private:
  /// The stretch that goes on from one, or no_index if there is no more.
  Index after(const Rim_stretch& last) const {
    if (last.nodes[1] == no_index) return no_index;
    Index i = first_at_node_[last.nodes[1]];
    while (i != no_index && (stretches_[i].is_traced || stretches_[i].site != last.site ||
                             stretches_[i].shape != last.shape))
      i = stretches_[i].next_at_node;
    return i;
  }

  std::optional<Limit_piece> follow(Index first) {
    const Rim_stretch& start = stretches_[first];
    const Segment site = chart_.to_unit_plane(segment_of(diagram_, start.site));
    const bool is_point = !diagram_.sites()[start.site].is_segment() || site.from == site.to;
    const Globe_curve curve = is_point ? Globe_curve::circle_around(site.from, distance_)
                                       : parallel_towards(site, start.places[1]);
    // Seen from a point, each stretch spans at most about half a turn. Their sum tells a short arc
    // from one that is nearly the whole circle.
    const double bearing = curve.angle_of(start.places[0]);
    double last_bearing = bearing;
    double turns = 0;
    const Rim_stretch* last = nullptr;
    for (Index i = first; i != no_index; i = after(*last)) {
      stretches_[i].is_traced = true;
      last = &stretches_[i];
      if (!is_point && last->nodes[1] != no_index) continue;
      const double next = curve.angle_of(last->places[1]);
      if (is_point) turns -= std::floor((next - last_bearing) / full_turn + 0.25);
      last_bearing = next;
    }
    ensure(last->nodes[1] == start.nodes[0], "a limit closes up");
    if (start.nodes[0] != no_index)
      return turns > 0 ? std::optional(whole_circle(start.site, start.shape)) : std::nullopt;
    return Limit_piece{curve,
                       {bearing, {start.places[0], distance_}},
                       {last_bearing + turns * full_turn, {last->places[1], distance_}},
                       start.shape,
                       !is_point};
  }

  Globe_curve parallel_towards(const Segment& site, Vector3 place) const {
    const bool is_left = cross(site.to - site.from, on_plane(place) - site.from) > 0;
    return Globe_curve::parallel_to(is_left ? site : Segment{site.to, site.from}, distance_);
  }

  const Chart& chart_;
  const Diagram& diagram_;
  double distance_;
  std::vector<Rim_stretch> stretches_;
  std::vector<Index> first_at_node_;
};

}  // namespace

Limit_tracer::Limit_tracer(const Chart& chart, const Diagram& diagram, double resolution,
                           Offset_origin origin)
    : chart_(chart),
      diagram_(diagram),
      origin_(origin),
      graph_(graph_of_borders(chart, diagram, resolution, Globe_part::all, Visited_edges::all)) {
  std::vector<bool> is_inside(graph_.nodes.size());
  if (origin != Offset_origin::polygons || notes_of(diagram).has_polygons) {
    for (const Globe_arc& arc : graph_.arcs) {
      if (arc.is_primary && arc.is_interior)
        is_inside[arc.nodes[0]] = is_inside[arc.nodes[1]] = true;
    }
  }
  levels_.reserve(is_inside.size());
  for (Index i = 0; i < is_inside.size(); ++i)
    levels_.push_back(is_inside[i] == (origin == Offset_origin::exterior) ? graph_.nodes[i].radius
                                                                          : 0);
}

std::optional<Globe_curve::Stations> Limit_tracer::levels_of(const Globe_arc& arc) const {
  std::array ends = {graph_.end_of(arc, 0), graph_.end_of(arc, 1)};
  for (const std::size_t end : {0U, 1U}) ends[end].cap.radius = levels_[arc.nodes[end]];
  if (ends[0].cap.radius == 0 && ends[1].cap.radius == 0) return std::nullopt;
  return arc.curve.with_turns(ends[0], ends[1]);
}

Globe_limit Limit_tracer::at(double distance) const {
  Globe_limit limit;
  Rim_joiner rims(chart_, diagram_, distance, graph_.nodes.size());
  const auto excess = [&](const Station& station) { return station.cap.radius - distance; };
  for (Index number = 0; number < graph_.arcs.size(); ++number) {
    const Globe_arc& arc = graph_.arcs[number];
    const auto add_border = [&](const Station& from, const Station& to) {
      if (arc.shapes[0] != arc.shapes[1]) limit.borders.push_back({number, from, to});
    };
    const std::optional<Globe_curve::Stations> stations = levels_of(arc);
    Station start = graph_.end_of(arc, 0);
    Index node = arc.nodes[0];
    for (std::size_t i = 1; stations && i < stations->size(); ++i) {
      const Station& from = (*stations)[i - 1];
      const Station& to = (*stations)[i];
      const bool starts_beyond = excess(from) > 0;
      const bool ends_beyond = excess(to) > 0;
      const Index next = !ends_beyond                ? no_index
                         : i + 1 == stations->size() ? arc.nodes[1]
                                                     : rims.new_node();
      if (starts_beyond && ends_beyond) {
        rims.add(arc, {node, next}, {from.cap.centre, to.cap.centre});
      } else if (starts_beyond) {
        start = arc.curve.root(from, to, excess);
        rims.add(arc, {node, no_index}, {from.cap.centre, start.cap.centre});
      } else if (ends_beyond) {
        const Station crossing = arc.curve.root(from, to, excess);
        add_border(start, crossing);
        rims.add(arc, {no_index, next}, {crossing.cap.centre, to.cap.centre});
      }
      node = next;
    }
    if (!stations || !(excess(stations->back()) > 0)) add_border(start, graph_.end_of(arc, 1));
  }
  if (diagram_.sites().size() == 1 && distance < M_PI && origin_ != Offset_origin::exterior)
    limit.pieces = {rims.whole_circle(0, diagram_.origins(0)[0].shape)};
  append_all(limit.pieces, std::move(rims).pieces());
  return limit;
}

double Limit_tracer::highest() const {
  double most = 0;
  for (const Globe_arc& arc : graph_.arcs) {
    for (const Station& station : levels_of(arc).value_or(Globe_curve::Stations()))
      most = std::max(most, station.cap.radius);
  }
  return most;
}

bool Limit_tracer::starts_from(Vector3 place) const {
  bool is_inside = false;
  if (origin_ == Offset_origin::polygons ? notes_of(diagram_).has_polygons
                                         : diagram_.has_interior()) {
    const Nudged_point p = chart_.projected(place);
    for (Index i = 0; i < diagram_.sites().size(); ++i) {
      const Diagram::Site& site = diagram_.sites()[i];
      if (site.is_segment() && ray_crossing(p, site.source, site.target) != 0)
        is_inside ^= is_on_outline(diagram_, i);
    }
  }
  return is_inside != (origin_ == Offset_origin::exterior);
}

}  // namespace orthosdg::detail
