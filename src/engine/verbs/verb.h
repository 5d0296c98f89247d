// What one kind of job adds to the common run: reading, tiles, batches, writing.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/engine/summary.h>

#include "engine/job/parcel.h"
#include "engine/tiling/plan.h"
#include "format/format.h"

#include <functional>
#include <memory>
#include <vector>

namespace orthosdg::detail {

struct Job;

/// A diagram that is right in its tile. Its shapes have the input's numbers.
struct Tile_diagram {
  /// Each point of the domain has one tile.
  bool owns(Point p) const;

  /// Each edge has one tile too, which has all of it right.
  bool owns(const Diagram::Edge& edge) const;

  std::array<Index, 2> numbers_of(const std::array<Index, 2>& shapes) const {
    return {input.number_of(shapes[0]), input.number_of(shapes[1])};
  }

  const Job& job;
  /// Null if the input is not tiled.
  const Tile* tile;
  const Tile_input& input;
  const Diagram& diagram;
};

struct Verb_needs {
  Tile_layout tiles;
  /// Its results are gathered by shape, and pass through Verb::finish.
  bool goes_by_shape = false;
  /// Verb::finish treats each result of an untangled shape on its own, so they may come in parts.
  bool finishes_in_parts = false;
  /// Its result does not fall into tiles.
  bool is_indivisible = false;
  /// It tells inside from outside, also among lines.
  bool has_sides = false;
  /// It warns about flaws, and leaves out polygons without area.
  bool minds_flaws = true;
  /// Points and lines that repeat others are flaws too.
  bool minds_hidden_shapes = false;
  /// Without an output it needs no diagram.
  bool only_counts_sites = false;
  /// It calls Diagram::cell().
  bool reads_cells_of_sites = false;
  /// It reads no others.
  Wanted_edges edges = Wanted_edges::all;
  /// Totals::Counts::least_spacing is wanted.
  bool measures_spacing = false;
  /// It is even wanted before any tile is drawn, and comes through Verb::take_spacing.
  bool needs_spacing_first = false;
  /// It searches Job::source, also in a small input.
  bool needs_index = false;
};

/// Several threads use it at once.
class Verb {
 public:
  explicit Verb(const Job& job) : job_(job) {}
  virtual ~Verb() = default;

  virtual Verb_needs needs() const = 0;

  /// Called once, before any tile.
  virtual void prepare() {}

  /// See Verb_needs::needs_spacing_first. Infinite if there are not two shapes.
  virtual void take_spacing(double /*least*/) {}

  /// The tile's share of the result.
  virtual Parcel draw(const Tile_diagram& tile, Totals& totals) const = 0;

  /// The final results of a batch, from all that the tiles drew for its shapes.
  virtual io::Results finish(Parcel parcel, const Batch& /*batch*/, Totals& /*totals*/) const {
    return std::move(parcel.results);
  }

  /// It may still throw engine::Error.
  virtual void summarise(const Totals& totals, engine::Summary& summary) const = 0;

  /// For a job that writes nothing until it is done.
  virtual std::optional<io::Short_report> report(const Totals& /*totals*/) const { return {}; }

 protected:
  const Job& job_;
};

/// What is known about a job before its input is read.
struct Verb_kind {
  std::function<std::unique_ptr<Verb>(const Job& job)> make;
  io::Content content;
  Default_box default_box = Default_box::with_margin;
};

template <class Kind>
std::unique_ptr<Verb> make_verb(const Job& job) {
  return std::make_unique<Kind>(job);
}

extern const Verb_kind cells_verb;
extern const Verb_kind borders_verb;
extern const Verb_kind critical_area_verb;

}  // namespace orthosdg::detail
