// What the driver asks of a verb. A verb is written as a Typed_verb (docs/contributing.md).
#pragma once

#include <orthosdg/engine/summary.h>

#include "engine/verbs/job_context.h"
#include "format/format.h"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail {

/// What a verb has made of some tiles: pieces that each belong to a shape, and sums for the
/// summary. Only its verb knows what they are.
class Partial_result {
 public:
  using Pointer = std::unique_ptr<Partial_result>;

  virtual ~Partial_result() = default;

  virtual void add(Partial_result&& other) = 0;

  /// Takes the pieces out, and leaves the sums. batch_of(shape) must never fall as the shape rises.
  virtual std::map<std::size_t, Pointer> take_by_batch(
      const std::function<std::size_t(Index)>& batch_of) = 0;

  virtual std::string bytes() const = 0;
};

/// Which pieces are reduced together.
enum class Gathering : std::uint8_t {
  /// There are none: the job only builds the graphs.
  none,
  /// Each tile's pieces are final.
  by_tile,
  /// The same, but a tile is a batch of shapes, and each of those has a diagram of its own.
  each_shape_alone,
  /// The pieces of a batch of shapes wait until all tiles that have some are done.
  by_shape,
  /// A large batch may come in parts, since each piece is treated on its own.
  by_shape_in_parts,
  /// There is one batch, which waits for all tiles. Its pieces all have the shape 0.
  all_at_once
};

/// What becomes of lines that do not all close up, where there are no polygons.
enum class Loose_ends : std::uint8_t {
  kept,
  /// Gaps of a rounding are closed, if that closes all lines.
  joined_if_all_can_be,
  /// Such gaps are closed, and the lines that stay open are left out.
  joined_or_left_out
};

/// How a verb wants its input cut, its diagrams built and its pieces gathered.
struct Demands {
  /// Nothing if its result does not fall into tiles.
  std::optional<Tile_layout> tiles;
  Gathering gathering;
  Diagram_use use = Diagram_use::edges;
  /// It follows arcs with polylines, so its summary gives the tolerance.
  bool uses_tolerance = true;
  Loose_ends loose_ends = Loose_ends::kept;
};

/// The shapes from `first` up to `last`, whose pieces are reduced together.
struct Shape_batch {
  Index first = 0;
  Index last = 0;
  /// Those of them that overlap another or themselves in any tile, in order.
  std::vector<Index> overlapping = {};
  /// False for the early parts of a batch; see Gathering::by_shape_in_parts.
  bool is_last_part = true;

  bool overlaps(Index shape) const {
    return std::binary_search(overlapping.begin(), overlapping.end(), shape);
  }
};

/// Several threads use it at once. Any step may throw engine::Error.
class Verb {
 public:
  virtual ~Verb() = default;

  virtual Demands demands() const = 0;

  /// Called before any tile, and again if a stack has chosen the options for all its jobs. Calling
  /// least_spacing() costs a pass over the input; it is infinite if there are not two shapes.
  virtual void prepare(const std::function<double()>& /*least_spacing*/) {}

  virtual Partial_result::Pointer empty_partial() const = 0;
  virtual Partial_result::Pointer partial_of_bytes(std::string_view bytes) const = 0;

  virtual void map(const Tile_diagram& tile, Partial_result& partial) const = 0;

  /// Turns the pieces into final results, and adds to the sums.
  virtual io::Results reduce(const Shape_batch& batch, Partial_result& partial) const = 0;

  /// From the sums of all tiles and batches. A job that writes nothing until it is done returns
  /// what it writes then.
  virtual std::optional<io::Short_report> summarise(const Partial_result& sums,
                                                    engine::Summary& summary) const = 0;

  /// What only the verb knows to be wrong with the input. A strict job refuses these.
  virtual std::vector<engine::Warning> flaws() const { return {}; }
  /// Warnings that are no flaws.
  virtual std::vector<engine::Warning> notes(const Partial_result& sums) const = 0;
};

/// Which flaws a job warns about. It then also leaves out polygons without area.
enum class Minded_flaws : std::uint8_t { only_if_strict, of_polygons, also_hidden_shapes };

/// How a run falls into jobs, each with its own shapes.
enum class Division : std::uint8_t {
  one_job,
  /// A job for each of Options::enclosures.
  by_enclosure,
  /// A job for each conductor of a chip's stack.
  by_conductor
};

inline Result_area area_around_shapes(const engine::Options& /*options*/) {
  return Result_area::around_shapes;
}

/// What is known about a job before its input is read.
struct Verb_kind {
  std::function<std::unique_ptr<Verb>(const Job_context& job)> make;
  io::Content content;
  Minded_flaws flaws;
  /// It tells inside from outside, also among lines.
  bool has_sides = false;
  /// Where its results lie, given its options.
  Result_area (*area)(const engine::Options&) = area_around_shapes;
  Division (*division)(const engine::Options&) = [](const engine::Options& /*options*/) {
    return Division::one_job;
  };
  /// If set, it completes the options once the input is read, and before the workspace is chosen.
  std::function<engine::Options(const engine::Options&, const io::Layout&, const std::string& name)>
      settle = {};
  /// Its results do not change if a polygon gets a tiny hole, as one does that covers a chart's
  /// pole.
  bool ignores_pinholes = false;
};

}  // namespace orthosdg::detail
