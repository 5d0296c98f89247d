#include <orthosdg/centerline/centerlines.h>

#include "engine/diagrams/computation.h"
#include "engine/verbs/typed_verb.h"

#include <algorithm>

namespace orthosdg::detail {
namespace {

struct Centerline_sums {
  void add(const Centerline_sums& other) {
    lines += other.lines;
    length += other.length;
  }

  double lines = 0;
  double length = 0;
};

/// Pruning looks at a whole line. A tile draws those of the shapes that lie in it, and any other
/// shape gets a diagram of its own.
class Centerlines_verb : public Typed_verb<Centerline_sums, io::Drawn_centerline> {
 public:
  explicit Centerlines_verb(const Job_context& job) : Typed_verb(job) {
    const engine::Options& options = job.options;
    const auto converted = [&](std::optional<double> length) {
      return length ? std::optional(job.workspace.from_user(*length)) : std::nullopt;
    };
    options_ = {converted(options.min_branch), options.main, options.extend,
                converted(options.simplify),
                options.outside ? std::optional(job.workspace.box()) : std::nullopt};
  }

  Demands demands() const override {
    return {belong_to_shapes() ? std::optional(Tile_layout{job_.bounded_domain()}) : std::nullopt,
            Gathering::by_shape, options_.outside ? Wanted_edges::all : Wanted_edges::inner_axis};
  }

 private:
  void map_tile(const Tile_diagram& tile, Centerline_sums& /*sums*/,
                std::vector<io::Drawn_centerline>& lines) const override {
    const Diagram& diagram = tile.diagram;

    std::vector<Index> axis = medial_axis(diagram, options_.outside ? Side::outside : Side::inside);
    if (!belong_to_shapes()) {
      if (!options_.outside && !diagram.has_interior() && !diagram.sites().empty())
        job_.refuse_for_lack_of_inside();
      for (Centerline& line : lines_of(diagram, std::move(axis)))
        lines.push_back(drawn(no_index, std::move(line.paths)));
      return;
    }
    std::vector<bool> is_own(diagram.number_of_shapes());
    for (Index i = 0; i < is_own.size(); ++i)
      is_own[i] = tile.tile.is_whole() || lies_in(tile, tile.input.number_of(i));
    const auto is_foreign = [&](Index edge) { return !is_own[diagram.edges()[edge].shapes[0]]; };
    axis.erase(std::remove_if(axis.begin(), axis.end(), is_foreign), axis.end());
    for (Centerline& line : lines_of(diagram, std::move(axis)))
      lines.push_back(drawn(tile.input.number_of(line.shape), std::move(line.paths)));
  }

  /// Lines that belong to shapes come one for each shape, even if it is empty.
  io::Results reduce_batch(const Shape_batch& batch, Centerline_sums& sums,
                           std::vector<io::Drawn_centerline> of_tiles) const override {
    io::Results results;
    std::vector<io::Drawn_centerline>& lines = results.centerlines;
    if (belong_to_shapes()) {
      lines.resize(batch.last - batch.first, {no_index, {}, 0});
      for (io::Drawn_centerline& line : of_tiles) lines[line.shape - batch.first] = std::move(line);

      for (Index shape = batch.first; shape < batch.last; ++shape) {
        if (lines[shape - batch.first].shape == no_index)
          lines[shape - batch.first] = line_of_its_own(
              shape, std::binary_search(batch.tangled.begin(), batch.tangled.end(), shape));
      }
    } else {
      lines = std::move(of_tiles);
    }
    for (const io::Drawn_centerline& line : lines) {
      sums.lines += line.paths.empty() ? 0 : 1;
      sums.length += line.length;
    }
    return results;
  }

  void add_fields(const Centerline_sums& sums, engine::Summary& summary) const override {
    summary.add("centerlines", sums.lines);
    summary.add("length", sums.length);
  }

  bool belong_to_shapes() const { return !options_.outside && job_.shapes.has_polygons(); }

  bool lies_in(const Tile_diagram& tile, Index shape) const {
    for (const Stored_path& path : job_.shapes.paths_of(shape)) {
      for (Index i = 0; i < path.size(); ++i) {
        if (!tile.owns(path[i])) return false;
      }
    }
    return true;
  }

  std::vector<Centerline> lines_of(const Diagram& diagram, std::vector<Index> axis) const {
    job_.check_tolerance(diagram, axis);
    return centerlines_of(diagram, std::move(axis), job_.workspace.tolerance(), options_);
  }

  io::Drawn_centerline drawn(Index shape, std::vector<Axis_path> paths) const {
    io::Drawn_centerline line = {shape, {}, 0};
    for (Axis_path& path : paths) {
      for (Axis_path& part : job_.workspace.to_user(std::move(path))) {
        line.length += job_.workspace.length_of(part);
        line.paths.push_back(std::move(part));
      }
    }
    return line;
  }

  /// Other shapes' corners on its edges are sites of the whole diagram, so they come along.
  Shape with_touching_corners(Shape shape, Index number) const {
    if (job_.shapes.soundness() == Soundness::merged_manhattan) return shape;
    const Outline_index& index = job_.source().index();
    for (const Stored_path& path : job_.shapes.paths_of(number)) {
      visit_segments(path, [&](Point from, Point to) {
        const Box span = box_between(from, to);
        const auto is_near = [&](const Box& box) { return may_meet(box, from, to); };
        index.visit_paths(is_near, [&](const Outline_index::Entry& other) {
          if (index.path_of(other).shape() == number) return;
          index.visit_segments_of(other, is_near, [&](Index /*place*/, const Segment& step) {
            for (const Point p : {step.from, step.to}) {
              if (span.contains(p) && p != from && p != to && turn(from, to, p) == ZERO)
                shape.points.push_back(p);
            }
          });
        });
      });
    }
    return shape;
  }

  io::Drawn_centerline line_of_its_own(Index number, bool is_tangled) const {
    Shape shape = job_.shapes[number];
    if (shape.polygons.empty()) return {number, {}, 0};
    Diagram_options options;
    options.wants_cells_of_sites = false;
    options.wanted_edges = Wanted_edges::inner_axis;
    const Diagram diagram =
        is_tangled ? compute_inner_diagram(shape)
                   : compute_diagram({with_touching_corners(std::move(shape), number)}, options);
    std::vector<Axis_path> paths;
    for (Centerline& line : lines_of(diagram, medial_axis(diagram)))
      std::move(line.paths.begin(), line.paths.end(), std::back_inserter(paths));
    return drawn(number, std::move(paths));
  }

  Centerline_options options_;
};

}  // namespace

const Verb_kind centerlines_verb = {make_verb<Centerlines_verb>, io::Content::lines,
                                    Minded_flaws::of_polygons, true};

}  // namespace orthosdg::detail
