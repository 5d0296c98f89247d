// From a diagram to the passes that are written.
//
// A plane that is taken in one piece has its loops as they are traced. Otherwise they are flattened
// and cut, by a seam, a box or a border. Their arcs are then found again from the chords. On the
// globe there are only chords.
#pragma once

#include "engine/verbs/area_drawing.h"
#include "engine/verbs/offset_passes.h"
#include "format/results.h"

#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// What the receivers of a job take.
struct Offset_forms {
  bool polygons;
  bool arcs;
};

/// Polygons in the user's coordinates, some of which wait for their neighbours.
struct Cut_area {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.whole, self.fragments);
  }

  void add(Cut_area other);
  Multi_polygon joined() &&;

  Multi_polygon whole;
  std::vector<Cell_fragment> fragments;
};

/// What some tiles have of one pass, of the union or of one shape.
struct Pass_part {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.pass, self.area, self.regions, self.inscribed, self.chords);
  }

  void add(Pass_part other);

  /// 0 for the union.
  Index shape;
  Index pass;
  Cut_area area = {};
  /// If nothing cuts the loops.
  std::vector<Offset_region> regions = {};
  /// Otherwise: the area once more if its own chords are conservative, and the inscribed chords,
  /// each with the sweep and the site of its arc.
  Cut_area inscribed = {};
  std::vector<Offset_piece> chords = {};
};

class Offset_drawing {
 public:
  virtual ~Offset_drawing() = default;

  /// In the user's units, as are the distances below.
  virtual double depth() const = 0;

  virtual Pass_part union_part(Index pass, double distance) const = 0;

  /// Appends a part for each shape, within its own cell.
  void add_parts_apart(Index pass, double distance, std::vector<Pass_part>& parts) const;

 protected:
  Offset_drawing(const Tile_diagram& tile, const Offset_passes& passes)
      : tile_(tile), workspace_(tile.job.workspace), passes_(passes) {}

  /// add_polygons(window, polygons) fills in those of one window, and returns its outline.
  template <class Add_polygons>
  Cut_area cut_area(const Add_polygons& add_polygons) const {
    Cut_area area;
    for (const Window_drawing& drawing : Window_drawing::all_of(tile_)) {
      Cut_area part;
      const Seam_points cuts = drawing.cuts_of(add_polygons(drawing, part.whole));
      drawing.take_fragments(0, cuts, part.whole, part.fragments);
      area.add(std::move(part));
    }
    return area;
  }

  /// Draws one of the areas of each shape's part, by the diagram's numbers.
  void draw_apart(double distance, Chords chords, Cut_area Pass_part::*area,
                  std::vector<Pass_part>& parts) const;

  /// Adds to those parts what it takes to find their arcs again.
  virtual void add_arcs_apart(double /*distance*/, std::vector<Pass_part>& /*parts*/) const {}

  const Tile_diagram& tile_;
  const Workspace& workspace_;
  const Offset_passes& passes_;
};

/// From all parts of a pass, added up.
io::Drawn_offset finished(Pass_part part, Index shape, double distance, Offset_forms forms);

}  // namespace orthosdg::detail
