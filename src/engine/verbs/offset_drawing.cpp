#include "engine/verbs/offset_drawing.h"

#include <orthosdg/geometry/box_tree.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace orthosdg::detail {
namespace {

template <class Item>
void move_to(std::vector<Item>& list, std::vector<Item> more) {
  if (list.empty()) return list.swap(more);
  std::move(more.begin(), more.end(), std::back_inserter(list));
}

/// The chords of a pass, to be found again by their ends. The noder may have moved those.
class Chord_index {
 public:
  explicit Chord_index(std::vector<Offset_piece> chords)
      : chords_(std::move(chords)), tree_(Box_tree::sorted(chords_.size(), [&](Index i) {
          return Box{chords_[i].from, chords_[i].from};
        })) {}

  /// An edge that is no chord is straight, and has no site.
  Offset_piece piece_between(Point from, Point to) const {
    constexpr Point nowhere = {NAN, NAN};
    Offset_piece piece = {from, to, 0, {nowhere, nowhere}, no_index};
    double least = resolution_share * std::max(magnitude(from), magnitude(to));
    tree_.visit_meeting(Box{from, from}.grown(least), [&](Index i) {
      const Offset_piece& chord = chords_[i];
      const double gap = std::max(magnitude(chord.from - from), magnitude(chord.to - to));
      if (gap > least) return;
      least = gap;
      piece = {from, to, chord.sweep, chord.site, chord.shape};
    });
    return piece;
  }

 private:
  std::vector<Offset_piece> chords_;
  Box_tree tree_;
};

Offset_loop with_arcs_restored(const Ring& ring, const Chord_index& chords) {
  const auto continues = [](const Offset_piece& arc, const Offset_piece& next) {
    return arc.is_arc() && next.is_arc() && arc.site == next.site && arc.shape == next.shape;
  };
  Offset_loop loop;
  visit_ring_edges(ring, [&](Point from, Point to) {
    const Offset_piece piece = chords.piece_between(from, to);
    if (loop.empty() || !continues(loop.back(), piece)) return loop.push_back(piece);
    loop.back().to = to;
    loop.back().sweep += piece.sweep;
  });
  if (loop.size() > 1 && continues(loop.back(), loop[0])) {
    loop[0].from = loop.back().from;
    loop[0].sweep += loop.back().sweep;
    loop.pop_back();
  }
  return loop;
}

}  // namespace

void Cut_area::add(Cut_area other) {
  move_to(whole, std::move(other.whole));
  move_to(fragments, std::move(other.fragments));
}

Multi_polygon Cut_area::joined() && {
  if (!fragments.empty()) move_to(whole, stitched(fragments));
  sort_polygons(whole);
  return std::move(whole);
}

void Pass_part::add(Pass_part other) {
  area.add(std::move(other.area));
  inscribed.add(std::move(other.inscribed));
  move_to(regions, std::move(other.regions));
  move_to(chords, std::move(other.chords));
}

Offset_drawing::Offset_drawing(const Tile_diagram& tile, const Offset_passes& passes,
                               Offset_forms forms)
    : tile_(tile),
      workspace_(tile.job.workspace),
      passes_(passes),
      forms_(forms),
      finds_arcs_(forms.arcs && !workspace_.is_geographic()),
      offsets_(
          tile.diagram,
          [&job = tile.job](const std::vector<Shape>& outline) {
            return compute_diagram(outline, {}, job.supervision());
          },
          workspace_.distortion() ? workspace_.user_frame().scale : nullptr) {}

Offset_piece Offset_drawing::to_user(Offset_piece piece) const {
  for (Point* const p : {&piece.from, &piece.to, piece.site.data(), &piece.site[1]})
    *p = workspace_.to_user(*p);
  piece.shape = tile_.input.number_of(piece.shape);
  return piece;
}

template <class Add>
void Offset_drawing::visit_chords(const Offset_loop& loop, Flattener& flattener,
                                  const Add& add) const {
  Polyline points;
  for (const Offset_piece& piece : loop) {
    // Only a callback is told the sites, and then there is one tile.
    if (!piece.is_arc() && !tile_.tile.is_whole()) continue;
    points.clear();
    flattener.add_points(piece, points);
    points.push_back(piece.to);
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (!meet(box_between(points[i - 1], points[i]), tile_.tile.reach)) continue;
      const Point a = unit(points[i - 1] - piece.site[0]);
      const Point b = unit(points[i] - piece.site[0]);
      const double sweep = piece.is_arc() ? std::atan2(cross(a, b), dot(a, b)) : 0;
      add(to_user({points[i - 1], points[i], sweep, piece.site, piece.shape}));
    }
  }
}

Pass_part Offset_drawing::union_part(Index pass, double distance) const {
  Offset_pass traced = offsets_.pass(workspace_.from_user(distance));
  const double tolerance = workspace_.from_user(passes_.tolerance(distance));
  if (tile_.tile.is_whole() && !workspace_.is_geographic() && !tile_.job.options.clip)
    return traced_part(pass, std::move(traced), tolerance);
  Pass_part part = {0, pass, cut_area(traced, tolerance, passes_.chords())};
  if (!finds_arcs_) return part;
  if (passes_.chords() != Chords::inscribed)
    part.inscribed = cut_area(traced, tolerance, Chords::inscribed);
  Flattener flattener = traced.flattener(tolerance, Chords::inscribed);
  for (const Offset_region& region : traced.regions()) {
    visit_loops_of(region, [&](const Offset_loop& loop) {
      visit_chords(loop, flattener,
                   [&](const Offset_piece& chord) { part.chords.push_back(chord); });
    });
  }
  return part;
}

Pass_part Offset_drawing::traced_part(Index pass, Offset_pass traced, double tolerance) const {
  Pass_part part = {0, pass};
  if (forms_.polygons) {
    Multi_polygon raw = traced.raw_polygons(tolerance, passes_.chords());
    const io::Units units = workspace_.units();
    for (Polygon& polygon : raw) visit_corners(polygon, [&](Point& p) { p = units.to_user(p); });
    part.area.whole = traced.made_valid(std::move(raw), passes_.chords());
  }
  if (!forms_.arcs) return part;
  part.regions = std::move(traced).regions();
  for (Offset_region& region : part.regions) {
    visit_loops_of(region, [&](Offset_loop& loop) {
      for (Offset_piece& piece : loop) piece = to_user(piece);
    });
  }
  return part;
}

Cut_area Offset_drawing::cut_area(const Offset_pass& traced, double tolerance,
                                  Chords chords) const {
  const Multi_polygon raw = traced.raw_polygons(tolerance, chords);
  Cut_area area;
  if (raw.empty()) return area;
  for (const Window_drawing& drawing : Window_drawing::all_of(tile_)) {
    const Cell_view& view = drawing.view();
    const auto visit_edges = [&](const auto& add) {
      for (const Polygon& polygon : raw) {
        visit_rings(polygon, [&](const Ring& ring, Path_role /*role*/) {
          draw_limit(ring, view, drawing, add);
        });
      }
    };
    Cut_area part;
    const std::vector<Point> cuts =
        drawing.cuts_of(add_wound_area(view.part, view.clip, visit_edges, part.whole));
    drawing.take_fragments(0, cuts, part.whole, part.fragments);
    area.add(std::move(part));
  }
  return area;
}

void Offset_drawing::add_parts_apart(Index pass, double distance,
                                     std::vector<Pass_part>& parts) const {
  const Diagram& diagram = tile_.diagram;
  const double reach = workspace_.from_user(distance);
  const double tolerance = workspace_.from_user(passes_.tolerance(distance));
  std::vector<Pass_part> own(diagram.number_of_shapes());
  const auto draw = [&](Chords chords, Cut_area Pass_part::*area) {
    for (const Window_drawing& drawing : Window_drawing::all_of(tile_)) {
      std::vector<Multi_polygon> cells(own.size());
      const std::vector<Point> cuts =
          drawing.cuts_of(add_cells(diagram, drawing.view(), tolerance, {reach, {}}, drawing, cells,
                                    {Offset_origin::interior, chords}));
      for (Index i = 0; i < own.size(); ++i) {
        drawing.take_fragments(0, cuts, cells[i], (own[i].*area).fragments);
        move_to((own[i].*area).whole, std::move(cells[i]));
      }
    }
  };
  draw(passes_.chords(), &Pass_part::area);
  if (finds_arcs_) {
    if (passes_.chords() != Chords::inscribed) draw(Chords::inscribed, &Pass_part::inscribed);
    const Offset_tracer& tracer = offsets_.outwards();
    Flattener flattener(tracer.scaled(reach), tolerance, Chords::inscribed);
    tracer.visit_loops(reach, [&](const Offset_loop& loop, Index /*witness*/) {
      for (const Offset_piece& piece : loop) {
        visit_chords({piece}, flattener,
                     [&](const Offset_piece& chord) { own[piece.shape].chords.push_back(chord); });
      }
    });
  }
  for (Index i = 0; i < own.size(); ++i) {
    own[i].shape = tile_.input.number_of(i);
    own[i].pass = pass;
    // The other shapes are there only for the halo, and their batches may be done.
    if (!own[i].area.whole.empty() || !own[i].area.fragments.empty())
      parts.push_back(std::move(own[i]));
  }
}

io::Drawn_offset finished(Pass_part part, Index shape, double distance, Offset_forms forms) {
  io::Drawn_offset offset = {shape, part.pass, distance, std::move(part.area).joined(),
                             std::move(part.regions)};
  if (!forms.arcs || !offset.regions.empty()) return offset;
  const Multi_polygon inscribed = std::move(part.inscribed).joined();
  const Chord_index chords(std::move(part.chords));
  for (const Polygon& polygon : inscribed.empty() ? offset.polygons : inscribed) {
    Offset_region& region = offset.regions.emplace_back();
    region.outer = with_arcs_restored(polygon.outer, chords);
    for (const Ring& hole : polygon.holes) region.holes.push_back(with_arcs_restored(hole, chords));
  }
  return offset;
}

}  // namespace orthosdg::detail
