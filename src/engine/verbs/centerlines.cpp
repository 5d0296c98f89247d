// Centre lines: the medial axis, pruned and joined into paths.
#include <orthosdg/impl/diagram/flawed_shapes.h>

#include "engine/coordinates/defaults.h"
#include "engine/tiling/axis_parts.h"
#include "engine/tiling/touching_groups.h"
#include "engine/verbs/drawer.h"
#include "engine/verbs/through_points.h"
#include "engine/verbs/typed_verb.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <optional>
#include <set>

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

/// Pruning looks at a whole line. A tile draws those of the shapes that lie in it, and hands on its
/// part of any other axis. A shape that overlaps gets a diagram of its own, and with
/// Options::connect so does each group of shapes that touch.
class Centerlines_verb : public Typed_verb<Centerline_sums, io::Drawn_centerline, Axis_part> {
 public:
  explicit Centerlines_verb(const Job_context& job) : Typed_verb(job) {
    if (job.options.through) through_.emplace(job);
    if (belong_to_shapes() && job.options.connect) groups_ = touching_groups(job.source().index());
    if (groups_) drawn_groups_ = std::vector<Drawn_group>(groups_->members.size());
  }

  Demands demands() const override {
    if (!belong_to_shapes() || connects_all_at_once())
      return {std::nullopt, Gathering::by_shape,
              job_.options.outside ? Diagram_use::edges : Diagram_use::inner_axis};
    Tile_layout tiles = {job_.bounded_domain()};
    tiles.certainty = Certainty::whole_sites;
    return {tiles, Gathering::by_shape,
            job_.workspace.takes_shapes_alone() ? Diagram_use::flaws : Diagram_use::inner_axis};
  }

  std::vector<engine::Warning> flaws() const override {
    return through_ ? through_->flaws() : std::vector<engine::Warning>();
  }

 private:
  std::vector<engine::Warning> notes_on(const Centerline_sums& /*sums*/) const override {
    return through_ ? through_->notes() : std::vector<engine::Warning>();
  }

  void map_tile(const Tile_diagram& tile, Centerline_sums& /*sums*/,
                std::vector<io::Drawn_centerline>& lines,
                std::vector<Axis_part>& parts) const override {
    const Diagram& diagram = tile.diagram;

    std::vector<Index> axis =
        medial_axis(diagram, job_.options.outside ? Side::outside : Side::inside);
    if (!belong_to_shapes()) {
      if (!job_.options.outside && !diagram.has_interior() && !diagram.sites().empty())
        job_.refuse_for_lack_of_inside();
      lines = lines_of(job_, diagram, std::move(axis));
      if (job_.options.verify) check_lines(job_.check_basis(), lines);
      return;
    }
    if (connects_all_at_once()) {
      lines = connected_lines(diagram, tile.input);
      return;
    }

    std::vector<bool> is_own(diagram.number_of_shapes());
    for (Index i = 0; i < is_own.size(); ++i) {
      const Index shape = tile.input.number_of(i);
      is_own[i] = !needs_connecting(shape) && (tile.tile.is_whole() || lies_in(tile, shape));
    }
    if (!tile.tile.is_whole()) parts = parts_of_cut_shapes(tile, axis, is_own);
    const auto is_foreign = [&](Index edge) { return !is_own[diagram.edges()[edge].shapes[0]]; };
    axis.erase(std::remove_if(axis.begin(), axis.end(), is_foreign), axis.end());
    std::set<Index> with_axis;
    for (std::size_t i = 0; through_ && i < axis.size(); ++i)
      with_axis.insert(tile.input.number_of(diagram.edges()[axis[i]].shapes[0]));
    lines = lines_of(job_, diagram, std::move(axis));
    for (io::Drawn_centerline& line : lines) line.shape = tile.input.number_of(line.shape);
    if (job_.options.verify) check_lines(job_.check_basis(), lines);
    if (!through_) return;
    // A shape whose axis joins no points is done too, and needs no diagram of its own.
    for (const io::Drawn_centerline& line : lines) with_axis.erase(line.shape);
    for (const Index shape : with_axis) lines.push_back({shape, {}, 0});
  }

  std::vector<Axis_part> parts_of_cut_shapes(const Tile_diagram& tile,
                                             const std::vector<Index>& axis,
                                             const std::vector<bool>& is_own) const {
    const Lists<Index> edges_by_shape(is_own.size(), [&](const auto& add) {
      for (const Index edge : axis) {
        if (const Index shape = tile.diagram.edges()[edge].shapes[0]; !is_own[shape])
          add(shape, edge);
      }
    });
    std::vector<Axis_part> parts;
    Part_copier copier(tile.diagram, [&](Point p) { return tile.owns(p); });
    for (Index i = 0; i < is_own.size(); ++i) {
      const Index shape = tile.input.number_of(i);
      if (edges_by_shape[i].empty() || needs_connecting(shape)) continue;
      Axis_part part = copier.part_of(shape, edges_by_shape[i]);
      if (!part.vertices.empty()) parts.push_back(std::move(part));
    }
    return parts;
  }

  bool connects_all_at_once() const { return job_.options.connect && !groups_; }

  /// One polygon that touches nothing has the line that it has without Options::connect.
  bool needs_connecting(Index shape) const {
    if (!groups_) return false;
    const Range<Stored_path> paths = job_.shapes.paths_of(shape);
    return groups_->members[groups_->group_of[shape]].size() > 1 ||
           std::count_if(paths.begin(), paths.end(), [](const Stored_path& path) {
             return path.kind() != Stored_path::Kind::hole;
           }) > 1;
  }

  /// The diagram is that of the input's shapes.
  std::vector<io::Drawn_centerline> connected_lines(const Diagram& diagram,
                                                    const Tile_input& input) const {
    const Diagram united =
        compute_diagram({outline_of(diagram)}, {Diagram_use::inner_axis}, job_.supervision());
    std::vector<io::Drawn_centerline> lines =
        lines_of(job_, united, medial_axis(united), &input.shapes);
    for (io::Drawn_centerline& line : lines) line.shape = input.number_of(line.shape);
    if (job_.options.verify)
      check_lines({job_.workspace, job_.options, job_.brute_force.value(),
                   Brute_force(job_.workspace.metric(), united)},
                  lines);
    return lines;
  }

  /// The first batch that asks draws the lines of the whole group.
  io::Drawn_centerline line_in_group(Index shape) const {
    const Index number = groups_.value().group_of[shape];
    Drawn_group& group = drawn_groups_[number];
    const std::lock_guard lock(group.mutex);
    if (!group.is_drawn) {
      Tile_input input = {{}, groups_.value().members[number], {}};
      for (const Index member : input.numbers) input.shapes.push_back(job_.shapes[member]);
      const Diagram diagram = compute_diagram(
          input.shapes, {Diagram_use::inner_axis, Lines::are_open}, job_.supervision());
      group.lines = connected_lines(diagram, input);
      group.is_drawn = true;
    }
    const auto found =
        std::partition_point(group.lines.begin(), group.lines.end(),
                             [&](const io::Drawn_centerline& line) { return line.shape < shape; });
    if (found == group.lines.end() || found->shape != shape) return {shape, {}, 0};
    return std::move(*found);
  }

  /// `holder` is the number that the line's shape has in the basis.
  static void check_line(const Check_basis& basis, const io::Drawn_centerline& line, Index holder) {
    for (const Axis_path& path : line.paths)
      check_axis(basis, path,
                 {line.shape, holder,
                  basis.options.through ? 0 : basis.options.min_width.value_or(0), HUGE_VAL});
  }

  static void check_lines(const Check_basis& basis,
                          const std::vector<io::Drawn_centerline>& lines) {
    for (const io::Drawn_centerline& line : lines) check_line(basis, line, line.shape);
  }

  /// Lines that belong to shapes come one for each shape, even if it is empty.
  io::Results reduce_batch(const Shape_batch& batch, Centerline_sums& sums,
                           std::vector<io::Drawn_centerline> of_tiles,
                           std::vector<Axis_part> parts) const override {
    io::Results results;
    std::vector<io::Drawn_centerline>& lines = results.centerlines;
    if (belong_to_shapes()) {
      lines.resize(batch.last - batch.first, {no_index, {}, 0});
      for (io::Drawn_centerline& line : of_tiles) lines[line.shape - batch.first] = std::move(line);
      std::map<Index, std::vector<Axis_part>> parts_by_shape;
      for (Axis_part& part : parts) parts_by_shape[part.shape].push_back(std::move(part));
      for (Index shape = batch.first; shape < batch.last; ++shape) {
        if (lines[shape - batch.first].shape == no_index)
          lines[shape - batch.first] =
              line_beyond_tiles(shape, batch.overlaps(shape), std::move(parts_by_shape[shape]));
      }
    } else {
      lines = std::move(of_tiles);
    }
    results = with_lines_on(job_.grid(), std::move(results));
    for (const io::Drawn_centerline& line : results.centerlines) {
      sums.lines += line.paths.empty() ? 0 : 1;
      sums.length += line.length;
    }
    return results;
  }

  void add_fields(const Centerline_sums& sums, engine::Summary& summary) const override {
    summary.add("centerlines", sums.lines);
    summary.add("length", sums.length);
  }

  bool belong_to_shapes() const { return !job_.options.outside && job_.shapes.has_polygons(); }

  bool lies_in(const Tile_diagram& tile, Index shape) const {
    for (const Stored_path& path : job_.shapes.paths_of(shape)) {
      for (Index i = 0; i < path.size(); ++i) {
        if (!tile.owns(path[i])) return false;
      }
    }
    return true;
  }

  std::vector<io::Drawn_centerline> lines_of(const Job_context& job, const Diagram& diagram,
                                             std::vector<Index> axis,
                                             const std::vector<Shape>* sharers = nullptr) const {
    job.reporter.repeat();
    const Drawer& drawer = job.workspace.drawer();
    if (!through_) return drawer.centerlines(job, diagram, std::move(axis), sharers, nullptr);
    return through_->lines_by(job, diagram, [&](std::vector<Through_point>& points) {
      return drawer.centerlines(job, diagram, std::move(axis), sharers, &points);
    });
  }

  /// For a shape that no tile could draw, because it crosses a seam or overlaps a shape.
  io::Drawn_centerline line_beyond_tiles(Index number, bool overlaps,
                                         std::vector<Axis_part> parts) const {
    const Range<Stored_path> paths = job_.shapes.paths_of(number);
    if (paths.empty() || !paths.back().is_ring() || connects_all_at_once()) return {number, {}, 0};
    if (groups_ && (overlaps || needs_connecting(number))) return line_in_group(number);
    if (overlaps || job_.workspace.takes_shapes_alone()) return lone_line(number);
    std::vector<io::Drawn_centerline> lines = lines_of_parts(std::move(parts));
    return lines.empty() ? io::Drawn_centerline{number, {}, 0} : std::move(lines[0]);
  }

  std::vector<io::Drawn_centerline> lines_of_parts(std::vector<Axis_part> parts) const {
    const Diagram diagram = joined_axis(std::move(parts));
    std::vector<Index> axis(diagram.edges().size());
    std::iota(axis.begin(), axis.end(), 0);
    std::vector<io::Drawn_centerline> lines = lines_of(job_, diagram, std::move(axis));
    if (job_.options.verify) check_lines(job_.check_basis(), lines);
    return lines;
  }

  io::Drawn_centerline lone_line(Index number) const {
    io::Drawn_centerline result = {number, {}, 0};
    job_.visit_alone(job_.shapes[number], [&](const Job_context& own, const Shape& alone) {
      const Diagram diagram = compute_inner_diagram(alone, job_.supervision());
      for (io::Drawn_centerline& line : lines_of(own, diagram, medial_axis(diagram))) {
        append_all(result.paths, std::move(line.paths));
        result.length += line.length;
      }
      own.verify_alone(alone, diagram,
                       [&](const Check_basis& basis) { check_line(basis, result, 0); });
    });
    return result;
  }

  struct Drawn_group {
    std::mutex mutex;
    bool is_drawn = false;
    /// In the order of their shapes. Each is taken out once.
    std::vector<io::Drawn_centerline> lines;
  };

  std::optional<Through_points> through_;
  /// For Options::connect, unless all shapes are better taken at once.
  std::optional<Touching_groups> groups_;
  mutable std::vector<Drawn_group> drawn_groups_;
};

}  // namespace

const Verb_kind centerlines_verb = {make_verb<Centerlines_verb>, io::Content::lines,
                                    Minded_flaws::of_polygons, true, area_of_axis};

}  // namespace orthosdg::detail
