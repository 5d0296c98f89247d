// Holds finished results, in the user's coordinates, against brute force. Each check throws
// Failed_check at the first point where they disagree by more than the manual allows.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/engine/options.h>
#include <orthosdg/impl/critical_area/window.h>

#include "engine/coordinates/decimals.h"
#include "engine/coordinates/workspace.h"
#include "engine/verify/brute_force.h"
#include "engine/verify/seeded_shares.h"
#include "format/results.h"

#include <string>

namespace orthosdg::detail {

/// What a job's results are checked against.
struct Check_basis {
  /// How far rounding may put a point with this clearance from the true diagram.
  double rounding(double clearance) const;

  /// The step of Options::decimals. Lines are checked before they are put on that grid.
  double grid_step() const { return workspace.length_of_step(grid_of(options)); }

  /// Whether the user's box shows a point of the workspace.
  bool shows(Point p) const;
  /// A seeded one of those.
  Point any_shown(Seeded_shares& random) const;

  /// `place` is in the workspace. Throws Failed_check, which names it.
  void require(bool holds, const char* subject, Index shape, const char* fault, Point place) const;

  const Workspace& workspace;
  const engine::Options& options;
  /// The job's shapes, in the workspace.
  const Brute_force& input;
  /// What an axis measures its radii to. Mostly that is the input, but shapes that overlap or are
  /// connected have an outline of their own.
  const Brute_force& outline = input;
};

/// Tries seeded points all over the box, beside the cell's outline and beside its shape. `within`
/// has the polygons that limit the cells, in the user's coordinates, or is null.
void check_cell(const Check_basis& basis, const Brute_force* within, const io::Drawn_cell& cell);

/// Each point of an edge must be as near to its two sites as to any.
void check_edge(const Check_basis& basis, const io::Drawn_edge& edge);

struct Axis_rules {
  /// The number that a message names, and that of the same shape in Check_basis::input. With
  /// no_index the axis must lie inside anything, or for Options::outside inside nothing.
  Index shape;
  Index holder;
  /// In the user's units.
  double least_width;
  double most_width;
};

/// Each point must have its true radius, and keep to the rules.
void check_axis(const Check_basis& basis, const Axis_path& path, const Axis_rules& rules);

/// Each point must be as near to both shapes as to any.
void check_border(const Check_basis& basis, const Shape_border& border);

/// Compares each figure with the share of seeded points in the window that two shapes reach. That
/// finds only an error of several per cent of the window.
void check_critical_area(const Check_basis& basis, const Window& window, const Defects& defects,
                         const Critical_area& measured);

}  // namespace orthosdg::detail
