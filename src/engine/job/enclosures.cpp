// Cells by enclosure. The job of the whole input only lends its shapes and its workspace: each
// enclosure is a job of its own, on the shapes that reach into it and with itself as the boundary.
// If enclosures share streets, or results go on a grid, all cells wait to be made one coverage.
#include "engine/job/enclosures.h"

#include <orthosdg/planar/coverage.h>
#include <orthosdg/planar/enclosure.h>

#include "engine/coordinates/degrees.h"
#include "engine/job/pipeline.h"
#include "store/parallel.h"
#include "store/shape_block.h"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace orthosdg::detail {
namespace {

/// With no jump at the antimeridian.
Shape_store in_user_coordinates(const io::Layout& layout, const Workspace& workspace) {
  std::vector<Shape_block> blocks(1);
  for (const Stored_path& path : layout.shapes.paths()) blocks[0].add(path);
  for (Point& p : blocks[0].points) p = workspace.unwrapping()(layout.units.to_user(p));
  return store_of_blocks(std::move(blocks), layout.shapes.size());
}

/// The paths that meet the box or go around it. Long ones take shortcuts outside it.
Selection selection_in(const Tile_source& source, const Box& box) {
  return selection_for(source.index(), box, {}, [](Index /*path*/) {});
}

/// Holds the box, and the clearance discs of all its points. A cell is star-shaped, so a site
/// outside matters only if it is nearest to a point of the rim. Along a stretch of that, the
/// distance to any one segment in the box is a bound, and is greatest at an end.
/// Nothing if no outline meets the box.
std::optional<Box> reach_of_discs(const Box& box, const std::vector<Shape>& shapes) {
  std::vector<Segment> segments;
  for (const Shape& shape : shapes) {
    visit_paths(shape, [&](Range<Point> path, Path_role role) {
      visit_segments(path, role, [&](Point from, Point to) {
        if (may_meet(box, from, to)) segments.push_back({from, to});
      });
    });
  }
  if (segments.empty()) return std::nullopt;
  Box reach = box;
  const std::array<Point, 4> corners = corners_of(box);
  constexpr int stretches_in_a_side = 4;
  for (std::size_t side = 0; side < 4; ++side) {
    const Point step = (corners[(side + 1) % 4] - corners[side]) * (1.0 / stretches_in_a_side);
    for (int i = 0; i < stretches_in_a_side; ++i) {
      const Segment stretch = {corners[side] + step * i, corners[side] + step * (i + 1)};
      double radius = HUGE_VAL;
      for (const auto& [from, to] : segments)
        radius = std::min(radius, std::max(distance_to_segment(stretch.from, from, to),
                                           distance_to_segment(stretch.to, from, to)));
      reach =
          joined(reach, stretch.box().grown(radius + vertex_margin * (radius + magnitude(box))));
    }
  }
  return reach;
}

class Enclosure_runner {
 public:
  Enclosure_runner(const Job& job, const io::Layout& layout)
      : job_(job), as_written_(in_user_coordinates(layout, job.context().workspace), nullptr) {}

  /// Adds the enclosure's cells to the results.
  Outcome run(Index number, const std::vector<Polygon>& polygons, io::Results& results) const {
    const Workspace& workspace = job_.context().workspace;
    Box box;
    std::vector<Polygon> in_one_piece = polygons;
    for (Polygon& polygon : in_one_piece)
      visit_corners(polygon, [&](Point& p) { box.include(p = workspace.unwrapping()(p)); });
    const Box bounds = box;
    constexpr double margin = 1.0 / 16;  // It keeps the sides of the box clear of the outline.
    if (!box.is_empty()) box = box.grown(margin * std::max(box.width(), box.height()));
    const Workspace::Pointer shown = workspace.part({}, box);
    if (!shown) return {job_.verb().empty_partial()};
    const std::vector<Index> numbers = shapes_reaching(in_one_piece);
    const Job_setting& whole = job_.setting();
    engine::Options options = whole.options;
    options.decimals.reset();
    std::optional<Tile_input> near =
        surroundings_of(reach_of(shared_by(bounds, shown->user_box()), *shown,
                                 job_.demands().tiles.value(), nullptr),
                        numbers);
    Shape_store shapes = near ? Shape_store(std::move(near->shapes)) : subset(numbers);
    if (numbers.empty()) {  // The cell of one stand-in point is the whole enclosure, made valid.
      shapes = Shape_store({Shape{{workspace.from_user(centre_of(shown->user_box()))}, {}, {}}});
      options.max_distance.reset();
    }
    const Reporter quiet = whole.reporter.quiet();
    Job job({whole.kind, whole.name, options, polygons, quiet, whole.has_output, whole.limits},
            {workspace.part(shapes, box), shapes,
             near ? std::optional(std::move(near->facts)) : std::nullopt,
             near && options.verify ? std::optional(subset(numbers)) : std::nullopt});
    const engine::Output output = {
        {}, {}, [&](Index shape, const Multi_polygon& cell) {
          if (!cell.empty())
            results.cells.push_back({numbers.empty() ? no_index : numbers[shape], cell, number});
        }};
    Destination gathering(output, whole.kind.content, {});
    Outcome outcome = map_and_reduce(job, gathering);
    for (Flaw& flaw : outcome.graphs.flaws)
      flaw = {flaw.kind, numbers[flaw.first], numbers[flaw.second], flaw.place};
    // The stand-in's graph does not count in the summary.
    if (numbers.empty()) outcome.graphs = {0, 0, 0, 0, std::move(outcome.graphs.failed_checks)};
    return outcome;
  }

 private:
  /// It is decided in the user's coordinates, in which the edges of both are straight.
  std::vector<Index> shapes_reaching(const std::vector<Polygon>& polygons) const {
    Enclosure enclosure(polygons);
    Box box;
    for (const Polygon& polygon : polygons)
      visit_corners(polygon, [&](Point p) { box.include(p); });
    const Tile_input near = as_written_.input_of(selection_in(as_written_, box));
    std::vector<Index> numbers;
    for (std::size_t i = 0; i < near.shapes.size(); ++i) {
      if (!job_.context().shapes.paths_of(near.numbers[i]).empty() &&
          enclosure.is_reached_by(near.shapes[i]))
        numbers.push_back(near.numbers[i]);
    }
    return numbers;
  }

  /// Those shapes, cut down to what the diagram in a box of the workspace depends on. Nothing if
  /// that saves little.
  std::optional<Tile_input> surroundings_of(const Box& box,
                                            const std::vector<Index>& numbers) const {
    constexpr std::size_t least_saving = 256;
    const Shape_store& all = job_.context().shapes;
    const auto is_large = [&](Index shape) {
      const Range<Stored_path> paths = all.paths_of(shape);
      return paths.size() > least_saving / 4 ||
             std::any_of(paths.begin(), paths.end(),
                         [&](const Stored_path& path) { return path.size() > least_saving; });
    };
    if (std::none_of(numbers.begin(), numbers.end(), is_large) || !std::isfinite(magnitude(box)))
      return std::nullopt;
    std::optional<Tile_input> input = parts_in(box, numbers);
    // A lone shape gets all that it can reach, however the diagram looks.
    if (!input || (numbers.size() == 1 && !job_.context().options.max_distance)) return input;
    if (const std::optional<Box> reach = reach_of_discs(box, input->shapes))
      return parts_in(*reach, numbers);
    // The shapes all cover the box. If they are several, only their outlines show that flaw.
    if (numbers.size() > 1) return std::nullopt;
    return input;
  }

  /// Those shapes, with shortcuts outside the box. Nothing unless that can be a job of its own.
  std::optional<Tile_input> parts_in(const Box& box, const std::vector<Index>& numbers) const {
    const Shape_store& all = job_.context().shapes;
    const Tile_source& source = job_.context().source();
    Selection selection = selection_in(source, box);
    const auto is_foreign = [&](Index path) {
      return !std::binary_search(numbers.begin(), numbers.end(), all.paths()[path].shape());
    };
    std::vector<Index>& paths = selection.paths;
    paths.erase(std::remove_if(paths.begin(), paths.end(), is_foreign), paths.end());
    std::vector<Selection::Stretch>& stretches = selection.stretches;
    stretches.erase(
        std::remove_if(stretches.begin(), stretches.end(),
                       [&](const Selection::Stretch& own) { return is_foreign(own.path); }),
        stretches.end());
    Tile_input input = source.input_of(selection);
    input.facts.where_flaws_count = [box](Point p) { return box.contains(p); };
    return input.numbers == numbers && can_stand_alone(input.shapes)
               ? std::optional(std::move(input))
               : std::nullopt;
  }

  /// No hole lacks its outer ring, and there is too little for tiles.
  static bool can_stand_alone(const std::vector<Shape>& shapes) {
    constexpr std::size_t most_segments = 32'000;
    std::size_t points = 0;
    for (const Shape& shape : shapes) {
      for (const Polygon& polygon : shape.polygons) {
        if (polygon.outer.empty()) return false;
      }
      visit_paths(shape, [&](Range<Point> path, Path_role /*role*/) { points += path.size(); });
    }
    return points <= most_segments;
  }

  /// Those shapes, numbered from 0.
  Shape_store subset(const std::vector<Index>& numbers) const {
    const Shape_store& all = job_.context().shapes;
    std::vector<Shape_block> block(1);
    block[0].soundness = all.soundness();
    for (Index i = 0; i < numbers.size(); ++i) {
      for (const Stored_path& path : all.paths_of(numbers[i])) {
        block[0].add(path);
        block[0].paths.back().shape = i;
      }
    }
    return store_of_blocks(std::move(block));
  }

  const Job& job_;
  Tile_source as_written_;
};

void deliver_as_coverage(const Job_context& job, std::vector<Multi_polygon> enclosures,
                         std::vector<std::vector<io::Drawn_cell>> cells, Destination& destination) {
  for (Multi_polygon& polygons : enclosures)
    polygons = job.workspace.in_window(polygons, {whole_globe, 0});
  Coverage_maker(enclosures, cells, job.grid()).run([&](std::size_t count, const auto& work) {
    for_each_in_parallel(count, [&](std::size_t i) {
      job.reporter.repeat_now_and_then(i + 1);
      work(i);
    });
  });
  struct Run {
    io::Results results;
    Destination::Delivery delivery = {};
  };
  constexpr std::size_t cells_in_a_run = 256;
  auto next = cells.begin();
  run_pipeline(
      [&] {
        const auto run = std::make_shared<Run>();
        for (; next != cells.end() && run->results.cells.size() < cells_in_a_run; ++next) {
          for (io::Drawn_cell& cell : *next) {
            if (!cell.polygons.empty()) run->results.cells.push_back(std::move(cell));
          }
        }
        return run->results.cells.empty() ? nullptr : run;
      },
      [&](Run& run) { run.delivery = destination.prepare(std::move(run.results)); },
      [&](Run& run) { destination.deliver(std::move(run.delivery)); });
}

}  // namespace

Outcome share_enclosures(const Job& job, const io::Layout& layout, Destination& destination) {
  struct Enclosure_task {
    Index number;
    Outcome outcome = {};
    Destination::Delivery delivery = {};
  };
  const Job_context& context = job.context();
  std::vector<Multi_polygon> enclosures;
  for (Shape& shape : context.options.enclosures.value().shapes())
    enclosures.push_back(std::move(shape.polygons));
  const bool cells_wait =
      context.has_output && (context.grid().is_decimal() || have_a_common_corner(enclosures));
  std::vector<std::vector<io::Drawn_cell>> waiting(enclosures.size());
  const Enclosure_runner runner(job, layout);
  Outcome all = job.first_outcome();
  Index next = 0;
  run_pipeline(
      [&] {
        return next < enclosures.size() ? std::make_shared<Enclosure_task>(Enclosure_task{next++})
                                        : nullptr;
      },
      [&](Enclosure_task& task) {
        io::Results results;
        task.outcome = runner.run(task.number, enclosures[task.number], results);
        cells_wait ? void(waiting[task.number] = std::move(results.cells))
                   : void(task.delivery = destination.prepare(std::move(results)));
      },
      [&](Enclosure_task& task) {
        if (!cells_wait) destination.deliver(std::move(task.delivery));
        all.add(std::move(task.outcome));
        context.reporter.report("computing and writing", task.number + std::size_t{1},
                                enclosures.size());
      });
  if (cells_wait)
    deliver_as_coverage(context, std::move(enclosures), std::move(waiting), destination);
  return all;
}

}  // namespace orthosdg::detail
