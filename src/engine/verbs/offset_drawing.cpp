#include "engine/verbs/offset_drawing.h"

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/box_tree.h>

#include "engine/verbs/drawer.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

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
  append_all(whole, std::move(other.whole));
  append_all(fragments, std::move(other.fragments));
}

Multi_polygon Cut_area::joined() && {
  if (!fragments.empty()) append_all(whole, stitched(fragments));
  sort_polygons(whole);
  return std::move(whole);
}

void Pass_part::add(Pass_part other) {
  area.add(std::move(other.area));
  inscribed.add(std::move(other.inscribed));
  append_all(regions, std::move(other.regions));
  append_all(chords, std::move(other.chords));
}

void Offset_drawing::draw_apart(double distance, Chords chords, Cut_area Pass_part::*area,
                                std::vector<Pass_part>& parts) const {
  const Cell_limits limits = {workspace_.from_user(distance), {}};
  const Cell_request request = {
      workspace_.from_user(passes_.tolerance(distance)), limits, {Offset_origin::interior, chords}};
  for (const Window_drawing& drawing : Window_drawing::all_of(tile_)) {
    std::vector<Multi_polygon> cells(parts.size());
    const Seam_points cuts =
        drawing.cuts_of(workspace_.drawer().add_cells(tile_, drawing, request, cells));
    for (Index i = 0; i < parts.size(); ++i) {
      drawing.take_fragments(0, cuts, cells[i], (parts[i].*area).fragments);
      append_all((parts[i].*area).whole, std::move(cells[i]));
    }
  }
}

void Offset_drawing::add_parts_apart(Index pass, double distance,
                                     std::vector<Pass_part>& parts) const {
  std::vector<Pass_part> own(tile_.diagram.number_of_shapes());
  draw_apart(distance, passes_.chords(), &Pass_part::area, own);
  add_arcs_apart(distance, own);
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
