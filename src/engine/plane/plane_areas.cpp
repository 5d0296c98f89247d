// Cells and offsets in the plane.
#include <orthosdg/impl/offset/union_offsets.h>

#include "engine/plane/plane_drawer.h"
#include "engine/verbs/offset_drawing.h"

#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

Cell_view view_of(const Tile_diagram& tile, const Window_drawing& drawing) {
  const Workspace& workspace = tile.job.workspace;
  return {drawing.window(), workspace.box(),
          tile.tile.is_whole() ? workspace.box() : tile.tile.reach,
          [&](Point p) { return workspace.from_user(p); }};
}

/// Takes a point of the diagram to the drawing.
auto drawing_function(const Tile_diagram& tile, const Window_drawing& drawing) {
  return [units = tile.job.workspace.length_units(), &drawing](Point p) ORTHOSDG_INLINED_LAMBDA {
    drawing.count_step();
    return units.to_user(p);
  };
}

/// Merged shapes are their union's outline. They overlap only by their shortcuts, beyond the tile.
Union_offsets::Make_diagram diagram_maker_for(const Job_context& job) {
  if (job.shapes.soundness() != Soundness::unknown) return {};
  return [&job](const std::vector<Shape>& outline) {
    return compute_diagram(outline, {}, job.supervision());
  };
}

class Plane_offsets final : public Offset_drawing {
 public:
  Plane_offsets(const Tile_diagram& tile, const Offset_passes& passes, Offset_forms forms)
      : Offset_drawing(tile, passes),
        forms_(forms),
        offsets_(tile.diagram, diagram_maker_for(tile.job)) {}

  double depth() const override { return workspace_.to_user(offsets_.depth()); }
  Pass_part union_part(Index pass, double distance) const override;

 private:
  void add_arcs_apart(double distance, std::vector<Pass_part>& parts) const override;
  Pass_part traced_part(Index pass, Offset_pass traced, double tolerance) const;
  Cut_area flattened(const Offset_pass& traced, double tolerance, Chords chords) const;
  Offset_piece to_user(Offset_piece piece) const;
  /// Calls add(chord) for those of a loop that may be found again.
  template <class Add>
  void visit_chords(const Offset_loop& loop, Flattener& flattener, const Add& add) const;

  Offset_forms forms_;
  Union_offsets offsets_;
};

Offset_piece Plane_offsets::to_user(Offset_piece piece) const {
  for (Point* const p : {&piece.from, &piece.to, piece.site.data(), &piece.site[1]})
    *p = workspace_.length_units().to_user(*p);
  piece.shape = tile_.input.number_of(piece.shape);
  return piece;
}

template <class Add>
void Plane_offsets::visit_chords(const Offset_loop& loop, Flattener& flattener,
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

Pass_part Plane_offsets::union_part(Index pass, double distance) const {
  Offset_pass traced = offsets_.pass(workspace_.from_user(distance));
  const double tolerance = workspace_.from_user(passes_.tolerance(distance));
  if (tile_.tile.is_whole() && !tile_.job.options.clip && !tile_.job.options.decimals)
    return traced_part(pass, std::move(traced), tolerance);
  Pass_part part = {0, pass, flattened(traced, tolerance, passes_.chords())};
  if (!forms_.arcs) return part;
  if (passes_.chords() != Chords::inscribed)
    part.inscribed = flattened(traced, tolerance, Chords::inscribed);
  Flattener flattener = traced.flattener(tolerance, Chords::inscribed);
  for (const Offset_region& region : traced.regions()) {
    visit_loops_of(region, [&](const Offset_loop& loop) {
      visit_chords(loop, flattener,
                   [&](const Offset_piece& chord) { part.chords.push_back(chord); });
    });
  }
  return part;
}

Pass_part Plane_offsets::traced_part(Index pass, Offset_pass traced, double tolerance) const {
  Pass_part part = {0, pass};
  if (forms_.polygons) {
    Multi_polygon raw = traced.raw_polygons(tolerance, passes_.chords());
    const io::Units units = workspace_.length_units();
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

Cut_area Plane_offsets::flattened(const Offset_pass& traced, double tolerance,
                                  Chords chords) const {
  const Multi_polygon raw = traced.raw_polygons(tolerance, chords);
  if (raw.empty()) return {};
  return cut_area([&](const Window_drawing& drawing, Multi_polygon& polygons) {
    const Cell_view view = view_of(tile_, drawing);
    const auto visit_edges = [&](const auto& add) {
      for (const Polygon& polygon : raw) {
        visit_rings(polygon, [&](const Ring& ring, Path_role /*role*/) {
          draw_limit(ring, view, drawing_function(tile_, drawing), add);
        });
      }
    };
    return add_wound_area(view.window, visit_edges, polygons);
  });
}

void Plane_offsets::add_arcs_apart(double distance, std::vector<Pass_part>& parts) const {
  if (!forms_.arcs) return;
  if (passes_.chords() != Chords::inscribed)
    draw_apart(distance, Chords::inscribed, &Pass_part::inscribed, parts);
  const double reach = workspace_.from_user(distance);
  Flattener flattener(reach, workspace_.from_user(passes_.tolerance(distance)), Chords::inscribed);
  offsets_.outwards().visit_loops(reach, [&](const Offset_loop& loop, Index /*witness*/) {
    for (const Offset_piece& piece : loop) {
      visit_chords({piece}, flattener,
                   [&](const Offset_piece& chord) { parts[piece.shape].chords.push_back(chord); });
    }
  });
}

}  // namespace

Polygonizer::Outline Plane_drawer::add_cells(const Tile_diagram& tile, const Window_drawing& window,
                                             const Cell_request& request,
                                             std::vector<Multi_polygon>& cells) const {
  return detail::add_cells(tile.diagram, view_of(tile, window), request.tolerance, request.limits,
                           drawing_function(tile, window), cells, request.style);
}

std::unique_ptr<Offset_drawing> Plane_drawer::offsets(const Tile_diagram& tile,
                                                      const Offset_passes& passes,
                                                      Offset_forms forms) const {
  return std::make_unique<Plane_offsets>(tile, passes, forms);
}

}  // namespace orthosdg::detail
