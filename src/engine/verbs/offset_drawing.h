// From a diagram to the passes that are written.
//
// A plane that is taken in one piece has its loops as they are traced. Otherwise they are flattened
// and cut, by a seam, a box or a border. Their arcs are then found again from the chords.
#pragma once

#include <orthosdg/impl/offset/union_offsets.h>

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
  /// The job is that of the tile. All must outlive this.
  Offset_drawing(const Tile_diagram& tile, const Offset_passes& passes, Offset_forms forms);

  /// In the user's units, as are the distances below.
  double depth() const { return workspace_.to_user(offsets_.depth()); }

  Pass_part union_part(Index pass, double distance) const;

  /// Appends a part for each shape, within its own cell.
  void add_parts_apart(Index pass, double distance, std::vector<Pass_part>& parts) const;

 private:
  Pass_part traced_part(Index pass, Offset_pass traced, double tolerance) const;
  Cut_area cut_area(const Offset_pass& traced, double tolerance, Chords chords) const;
  Offset_piece to_user(Offset_piece piece) const;
  /// Calls add(chord) for those of a loop that may be found again.
  template <class Add>
  void visit_chords(const Offset_loop& loop, Flattener& flattener, const Add& add) const;

  const Tile_diagram& tile_;
  const Workspace& workspace_;
  const Offset_passes& passes_;
  Offset_forms forms_;
  /// In degrees all is flattened.
  bool finds_arcs_;
  Union_offsets offsets_;
};

/// From all parts of a pass, added up.
io::Drawn_offset finished(Pass_part part, Index shape, double distance, Offset_forms forms);

}  // namespace orthosdg::detail
