// Cells from borders that may cross, and from limits that cut them.
//
// The segments are first noded, so that they form an arrangement of the plane. The winding numbers
// of the cells are then carried from a probe to each face, which goes to the shape that winds
// around it. Cells are unions of these faces, so they are valid, tile the box and share their
// borders point for point.
#pragma once

#include <orthosdg/planar/cell_tracing.h>
#include <orthosdg/planar/noder.h>
#include <orthosdg/planar/point_location.h>
#include <orthosdg/planar/polygon_cover.h>
#include <orthosdg/planar/polygonizer/probe.h>
#include <orthosdg/planar/winding_walk.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Stands for all the shapes whose cells are finished, as if they were one.
inline constexpr Index finished_shapes = no_index - 1;

/// What the noder is given.
struct Cell_segments {
  /// A segment is between two cells, on a side of the box, or on a limit of one of the two kinds.
  enum class Role : std::uint8_t { border, rim, outline, ring };

  struct Label {
    bool bounds_finished_cell() const {
      return numbers[0] == finished_shapes || numbers[1] == finished_shapes;
    }

    /// For a border, the shapes to its left and right; for an edge of a ring, first that ring; for
    /// the rim, first finished_shapes if one of those owns it.
    std::array<Index, 2> numbers;
    Role role;
  };

  void add(const Segment& segment, const Label& label) {
    if (segment.from == segment.to) return;
    append(segments, segment);
    append(labels, label);
  }

  bool has_limits() const { return has_outline || polygons; }

  std::vector<Segment> segments;
  std::vector<Label> labels;
  /// A limit may be there and have no segment. It then keeps nothing.
  bool has_outline = false;
  std::optional<Polygon_cover> polygons;
};

class Noded_cells {
  using Role = Cell_segments::Role;
  using Label = Cell_segments::Label;

 public:
  /// On a decimal grid, the probe's numbers are those at the right side of the box.
  Noded_cells(Cell_segments given, const Output_grid& grid, Probe probe)
      : given_(std::move(given)),
        finished_outline_(outline_of_finished(given_.segments, [](Index i) { return i; })),
        noder_(std::move(given_.segments), grid),
        walk_(noder_.arrangement()) {
    for (Index i = 0; grid.is_decimal() && i < noder_.pieces().size(); ++i) {
      if (label_of(i).role == Role::border)
        probe.carry_across(noder_.pieces()[i], label_of(i).numbers, -1);
    }
    ensure_closed();
    find_owners(probe);
  }

  /// Whether the finished cells stay as they are, and leave just the room that the others fill.
  bool fit_the_finished() const {
    return !spoils_finished_ &&
           finished_outline_ ==
               outline_of_finished(noder_.pieces(), [&](Index i) { return noder_.source_of(i); });
  }

  /// Adds each shape's polygons to its cell, and returns the pieces that they were traced from.
  std::vector<Segment> add_to(std::vector<Multi_polygon>& cells) && {
    for (Index& owner : owners_) owner = owner < cells.size() ? owner : no_index;
    trace_cells(noder_.arrangement(), walk_.faces(), owners_, cells);
    return std::move(noder_).take_pieces();
  }

 private:
  enum class Face_place : std::uint8_t { outside_box, beyond_limits, kept };

  const Label& label_of(Index piece) const { return given_.labels[noder_.source_of(piece)]; }

  template <class Source_of>
  std::vector<Segment> outline_of_finished(const std::vector<Segment>& pieces,
                                           const Source_of& source_of) const {
    std::vector<Segment> outline;
    for (Index i = 0; i < pieces.size(); ++i) {
      if (given_.labels[source_of(i)].bounds_finished_cell()) outline.push_back(pieces[i]);
    }
    return outline;
  }

  /// Where a chain has a gap, one face lies on both its sides. Pieces may lie so only if crossing
  /// them changes nothing, as where a thin spike has been rounded flat.
  void ensure_closed() const {
    const Face_walk& faces = walk_.faces();
    noder_.arrangement().visit_half_edges([&](Index half_edge) {
      if (faces.face_of(half_edge) != faces.face_of(Arrangement::twin(half_edge))) return;
      Winding_numbers cells;
      int limits = 0;
      noder_.arrangement().cross(half_edge, [&](Index piece, int gain) {
        const auto& [shapes, role] = label_of(piece);
        role == Role::border ? cells.cross(shapes, -gain) : void(limits += gain);
      });
      ensure(cells.begin() == cells.end() && limits == 0,
             "the borders and limits of cells close up");
    });
  }

  /// The rim and the limits are closed, so their winding numbers are counted from outside.
  std::vector<Face_place> places_of_faces() {
    std::vector<Face_place> places(walk_.faces().face_count(), Face_place::kept);
    places[Arrangement::outer_face] = Face_place::outside_box;
    // Borders are clipped to the rim, and only noding can move them past it.
    if (!given_.has_limits() && !noder_.has_moved_any()) return places;
    std::optional<Polygon_cover>& polygons = given_.polygons;
    int rim = 0;
    int outline = 0;
    const auto cross = [&](Index piece, int gain) {
      const auto& [numbers, role] = label_of(piece);
      if (role == Role::rim) rim += gain;
      if (role == Role::outline) outline += gain;
      if (role == Role::ring) polygons->cross(numbers[0], gain);
    };
    walk_.from_outside(cross, [&](Index face) {
      ORTHOSDG_ASSERT(rim == 0 || rim == 1);
      const bool is_kept =
          (!given_.has_outline || outline > 0) && (!polygons || polygons->depth() > 0);
      places[face] = rim == 0  ? Face_place::outside_box
                     : is_kept ? Face_place::kept
                               : Face_place::beyond_limits;
    });
    return places;
  }

  void find_owners(const Probe& probe) {
    const Face_walk& faces = walk_.faces();
    const std::vector<Face_place> places = places_of_faces();
    const auto is_in_box = [&](Index face) { return places[face] != Face_place::outside_box; };
    owners_.assign(faces.face_count(), no_index);
    // The probe's numbers are carried to the right, as far as the face inside the rim.
    const std::vector<Segment>& pieces = noder_.pieces();
    Index rim = no_index;
    for (Index i = 0; i < pieces.size() && rim == no_index; ++i) {
      if (label_of(i).role == Role::rim && probe.faces(pieces[i]))
        rim = noder_.arrangement().standing_for(2 * i);
    }
    spoils_finished_ = rim == no_index || !is_in_box(faces.face_of(rim));
    if (spoils_finished_) return;  // Rounding has closed the box.
    Winding_numbers windings = probe.windings;
    for (Index i = 0; i < pieces.size(); ++i) {
      const int crossing = label_of(i).role == Role::border
                               ? ray_crossing(probe.drawn, pieces[i].from, pieces[i].to)
                               : 0;
      if (crossing != 0 && noder_.arrangement().standing_for(2 * i) / 2 != rim / 2)
        windings.cross(label_of(i).numbers, crossing);
    }
    const auto cross = [&](Index piece, int gain) {
      const auto& [shapes, role] = label_of(piece);
      if (role == Role::border) windings.cross(shapes, -gain);
    };
    walk_.from(faces.face_of(rim), is_in_box, cross, [&](Index face) {
      ensure(windings.owner() != no_index, "each face has an owner");
      // The numbers come in the order of their shapes.
      if (std::prev(windings.end())->first == finished_shapes) {
        spoils_finished_ |= windings.end() - windings.begin() > 1;
      } else if (places[face] == Face_place::kept) {
        owners_[face] = windings.owner();
      }
    });
  }

  /// Its segments have moved to the noder.
  Cell_segments given_;
  std::vector<Segment> finished_outline_;
  Noder noder_;
  Winding_walk<Segment> walk_;
  /// The shape of each face, or no_index for a face that no cell here keeps.
  std::vector<Index> owners_;
  bool spoils_finished_ = false;
};

}  // namespace orthosdg::detail
