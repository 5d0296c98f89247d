// Cells by enclosure. The job of the whole input only lends its shapes and its workspace: each
// enclosure is a job of its own, on the shapes that reach into it and with itself as the boundary.
#include "engine/job/enclosures.h"

#include <orthosdg/planar/enclosure.h>

#include "engine/job/pipeline.h"
#include "store/parallel.h"
#include "store/shape_block.h"

#include <memory>
#include <utility>

namespace orthosdg::detail {
namespace {

class Enclosure_runner {
 public:
  Enclosure_runner(const Job& job, const io::Layout& layout)
      : job_(job), layout_(layout), tree_(Box_tree::sorted(layout.shapes.size(), [&](Index shape) {
          Box box;
          for (const Stored_path& path : layout.shapes.paths_of(shape)) {
            for (Index i = 0; i < path.size(); ++i) box.include(unwrapped(path[i]));
          }
          return box;
        })) {}

  /// Adds the enclosure's cells to the results.
  Outcome run(Index number, const std::vector<Polygon>& polygons, io::Results& results) const {
    const Workspace& workspace = job_.context().workspace;
    Box box;
    std::vector<Polygon> in_one_piece = polygons;
    for (Polygon& polygon : in_one_piece)
      visit_corners(polygon, [&](Point& p) { box.include(p = workspace.unwrapping()(p)); });
    constexpr double margin = 1.0 / 16;  // It keeps the sides of the box clear of the outline.
    if (!box.is_empty()) box = box.grown(margin * std::max(box.width(), box.height()));
    const Workspace::Pointer shown = workspace.part({}, box);
    if (!shown) return {job_.verb().empty_partial()};
    const std::vector<Index> numbers = shapes_reaching(in_one_piece);
    const Job_setting& whole = job_.setting();
    engine::Options options = whole.options;
    Shape_store shapes = subset(numbers);
    if (numbers.empty()) {  // The cell of one stand-in point is the whole enclosure, made valid.
      shapes = Shape_store({Shape{{workspace.from_user(centre_of(shown->user_box()))}, {}, {}}});
      options.max_distance.reset();
    }
    const Reporter quiet = whole.reporter.quiet();
    Job job({whole.kind, whole.name, options, polygons, quiet, whole.has_output, whole.limits},
            {workspace.part(shapes, box), shapes});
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
  /// From the file's units to the user's coordinates, with no jump at the antimeridian.
  Point unwrapped(Point p) const {
    return job_.context().workspace.unwrapping()(layout_.units.to_user(p));
  }

  /// It is decided in the user's coordinates, in which the edges of both are straight.
  std::vector<Index> shapes_reaching(const std::vector<Polygon>& polygons) const {
    Enclosure enclosure(polygons);
    Box box;
    for (const Polygon& polygon : polygons)
      visit_corners(polygon, [&](Point p) { box.include(p); });
    std::vector<Index> numbers;
    tree_.visit_meeting(box, [&](Index number) {
      Shape shape = layout_.shapes[number];
      visit_points(shape, [&](Point& p) { p = unwrapped(p); });
      if (!job_.context().shapes.paths_of(number).empty() && enclosure.is_reached_by(shape))
        numbers.push_back(number);
    });
    std::sort(numbers.begin(), numbers.end());
    return numbers;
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
  const io::Layout& layout_;
  Box_tree tree_;
};

}  // namespace

Outcome share_enclosures(const Job& job, const io::Layout& layout, Destination& destination) {
  struct Share {
    Index number;
    Outcome outcome = {};
    Destination::Delivery delivery = {};
  };
  const std::vector<Shape> enclosures = job.context().options.enclosures.value().shapes();
  const Enclosure_runner runner(job, layout);
  Outcome all = job.first_outcome();
  Index next = 0;
  run_pipeline(
      [&] { return next < enclosures.size() ? std::make_shared<Share>(Share{next++}) : nullptr; },
      [&](Share& share) {
        io::Results results;
        share.outcome = runner.run(share.number, enclosures[share.number].polygons, results);
        share.delivery = destination.prepare(std::move(results));
      },
      [&](Share& share) {
        destination.deliver(std::move(share.delivery));
        all.add(std::move(share.outcome));
        job.context().reporter.report("computing and writing", share.number + std::size_t{1},
                                      enclosures.size());
      });
  return all;
}

}  // namespace orthosdg::detail
