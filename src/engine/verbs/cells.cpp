// One cell for each shape. A tile draws the cells as far as they lie in its box, and the batch of a
// shape stitches the parts that seams have cut.
#include <orthosdg/impl/cells/cell_drawing.h>

#include "engine/tiling/cell_stitcher.h"
#include "engine/verbs/typed_verb.h"
#include "layout/message.h"

#include <algorithm>
#include <map>
#include <utility>

namespace orthosdg::detail {
namespace {

class Cells_verb : public Typed_verb<No_sums, io::Drawn_cell, Cell_fragment> {
 public:
  explicit Cells_verb(const Job_context& job) : Typed_verb(job) {
    const engine::Options& options = job.options;
    if (options.max_distance) limits_.max_distance = job.workspace.from_user(*options.max_distance);
    for (const Workspace::Window& side : job.workspace.windows()) {
      Cell_limits& limits = limits_by_shift_[side.shift] = limits_;
      if (!job.boundary.empty()) limits.within.emplace();
      for (const Polygon& polygon : job.boundary)
        limits.within->push_back(job.workspace.in_window(polygon, side.shift));
    }
    if (!options.verify || job.boundary.empty()) return;
    std::vector<Shape> within(1);
    for (const Polygon& polygon : job.boundary)
      within[0].polygons.push_back(job.workspace.in_window(polygon, 0));
    within_.emplace(Shape_store(std::move(within)));
  }

  Demands demands() const override {
    const Workspace& workspace = job_.workspace;
    Tile_layout tiles;
    tiles.domain = joined(workspace.user_box(), workspace.user_extent());
    tiles.is_for_user = true;
    // A seam must lie on every grid that borders may be snap-rounded to.
    Box all = tiles.domain;
    for (const Polygon& polygon : job_.boundary)
      visit_corners(polygon, [&](Point p) { all.include(p); });
    const double size =
        workspace.is_geographic() ? 360 : magnitude(all) + job_.options.max_distance.value_or(0);
    constexpr int bits_of_a_seam = 48;
    tiles.grid = std::ldexp(1, std::ilogb(size) - bits_of_a_seam);
    // A chord strays from its arc, and the chords of an offset depend on their neighbours.
    const double distance = limits_.max_distance.value_or(0);
    const double most_scale = workspace.distortion() ? workspace.distortion()->greatest_scale : 1;
    tiles.margin = 2 * workspace.tolerance() +
                   most_scale * distance * angle_step(distance, workspace.tolerance());
    const bool has_offset = limits_.max_distance.has_value();
    if (!has_offset) tiles.certainty = Certainty::whole_borders;
    return {tiles, Gathering::by_shape, has_offset ? Diagram_use::whole : Diagram_use::borders,
            true};
  }

  void prepare(const std::function<double()>& /*least_spacing*/) override {
    try {
      check_cell_box(job_.workspace.user_box());
    } catch (const std::invalid_argument&) {
      throw bad_input(job_.name +
                      ": coordinate overflow: cells need a box with sides over 1e-140 and "
                      "coordinates under 1e140");
    }
  }

 private:
  /// Polygons that no seam cuts are whole. The others are fragments, and wait for their neighbours.
  void map_tile(const Tile_diagram& tile, No_sums& /*sums*/, std::vector<io::Drawn_cell>& whole,
                std::vector<Cell_fragment>& fragments) const override {
    job_.check_border_tolerance(tile.diagram, round_corner_points(tile.diagram));
    if (!draws()) return;
    for (const Workspace::Window& side : job_.workspace.windows()) {
      const Box box = shared_by(side.box, tile.tile.box);
      if (box.width() > 0 && box.height() > 0) draw_part(tile, side, box, whole, fragments);
    }
  }

  io::Results reduce_batch(const Shape_batch& batch, No_sums& /*sums*/,
                           std::vector<io::Drawn_cell> whole,
                           std::vector<Cell_fragment> fragments) const override {
    io::Results results;
    if (!draws()) return results;
    results.cells.resize(batch.last - batch.first);
    for (Index shape = batch.first; shape < batch.last; ++shape)
      results.cells[shape - batch.first].shape = shape;
    const auto add = [&](Index shape, Multi_polygon polygons) {
      Multi_polygon& cell = results.cells[shape - batch.first].polygons;
      if (cell.empty()) return cell.swap(polygons);
      std::move(polygons.begin(), polygons.end(), std::back_inserter(cell));
    };
    for (io::Drawn_cell& cell : whole) add(cell.shape, std::move(cell.polygons));

    std::stable_sort(
        fragments.begin(), fragments.end(),
        [](const Cell_fragment& a, const Cell_fragment& b) { return a.shape < b.shape; });
    for (const Cell_fragment *first = fragments.data(), *end = first + fragments.size();
         first != end;) {
      const Cell_fragment* const last =
          std::find_if(first, end, [&](const Cell_fragment& f) { return f.shape != first->shape; });
      add(first->shape, stitched({first, last}));
      first = last;
    }
    for (io::Drawn_cell& cell : results.cells) {
      job_.reporter.repeat_now_and_then(cell.shape + std::size_t{1});
      Multi_polygon& polygons = cell.polygons;
      std::sort(polygons.begin(), polygons.end(),
                [](const Polygon& a, const Polygon& b) { return a.outer < b.outer; });
      for (Polygon& polygon : polygons) std::sort(polygon.holes.begin(), polygon.holes.end());
      if (job_.options.verify) check_cell(job_.check_basis(), within_ ? &*within_ : nullptr, cell);
    }
    return results;
  }

  bool draws() const { return job_.has_output || job_.options.verify; }

  /// A low estimate of the points on the round corners that Options::max_distance gives the cells.
  double round_corner_points(const Diagram& diagram) const {
    if (!limits_.max_distance) return 0;
    const double distance = *limits_.max_distance;
    const Box& box = job_.workspace.box();
    const auto lone_points = std::count_if(diagram.sites().begin(), diagram.sites().end(),
                                           [](const Diagram::Site& s) { return !s.is_segment(); });
    // The arcs lie in different cells, so many points each have only a small part of a circle.
    const double circles = std::min(static_cast<double>(lone_points),
                                    1 + box.width() / distance * box.height() / distance);
    const double circle = full_turn / angle_step(distance, job_.workspace.tolerance());
    constexpr double harmless_circle = 1000;  // Circles of fewer points are never refused.
    return circle > harmless_circle ? circles * circle : 0;
  }

  /// The cells are made valid in the very coordinates that are written.
  void draw_part(const Tile_diagram& tile, const Workspace::Window& side, const Box& box,
                 std::vector<io::Drawn_cell>& whole, std::vector<Cell_fragment>& fragments) const {
    const Workspace& workspace = job_.workspace;
    const Point shift = {side.shift, 0};
    const io::Units units = workspace.units();
    std::size_t chords = 0;
    const auto draw_chord = [&](Point from, Point to, const auto& add) {
      job_.reporter.repeat_now_and_then(++chords);
      if (!workspace.is_geographic()) return add(units.to_user(from), units.to_user(to));
      const int pieces = workspace.pieces_between(from, to);
      Point last = workspace.to_user(from) + shift;
      for (int i = 1; i <= pieces; ++i) {
        const Point next =
            workspace.to_user(i == pieces ? to : from + (to - from) * (1.0 * i / pieces)) + shift;
        add(std::exchange(last, next), next);
      }
    };
    const Clip_window window = {{box.low + shift, box.high + shift},
                                {side.box.low + shift, side.box.high + shift}};
    const Cell_view view = {window.clip, window.box, workspace.box(),
                            tile.tile.is_whole() ? workspace.box() : tile.tile.reach,
                            workspace.user_frame(side.shift)};
    std::vector<Multi_polygon> cells(tile.diagram.number_of_shapes());
    const std::vector<Point> cuts =
        mendable_cuts(add_cells(tile.diagram, view, workspace.tolerance(),
                                limits_by_shift_.at(side.shift), draw_chord, cells),
                      window);
    for (Index i = 0; i < cells.size(); ++i) {
      job_.reporter.repeat_now_and_then(i + std::size_t{1});
      const Index shape = tile.input.number_of(i);
      Multi_polygon& cell = cells[i];
      const auto open = std::partition(cell.begin(), cell.end(), [&](const Polygon& polygon) {
        return !lies_along_seam(polygon.outer, window);
      });
      for (auto polygon = open; polygon != cell.end(); ++polygon) {
        std::vector<Point> own_cuts = cuts_on(polygon->outer, window, cuts);
        fragments.push_back({shape, std::move(*polygon), window, std::move(own_cuts)});
      }
      cell.erase(open, cell.end());
      if (!cell.empty()) whole.push_back({shape, std::move(cell)});
    }
  }

  static bool lies_along_seam(const Ring& ring, const Clip_window& window) {
    Point from = ring.back();
    return std::any_of(ring.begin(), ring.end(), [&](Point to) {
      return window.runs_along_seam(std::exchange(from, to), to);
    });
  }

  static std::vector<Point> cuts_on(const Ring& ring, const Clip_window& window,
                                    const std::vector<Point>& cuts) {
    std::vector<Point> own;
    std::copy_if(ring.begin(), ring.end(), std::back_inserter(own), [&](Point p) {
      return window.is_on_seam(p) && std::binary_search(cuts.begin(), cuts.end(), p);
    });
    std::sort(own.begin(), own.end());
    return own;
  }

  Cell_limits limits_;
  /// The same, with the polygons as each window has them.
  std::map<double, Cell_limits> limits_by_shift_;
  /// Those polygons once more, for Options::verify.
  std::optional<Brute_force> within_;
};

Division division_of_cells(const engine::Options& options) {
  return options.enclosures ? Division::by_enclosure : Division::one_job;
}

}  // namespace

const Verb_kind cells_verb = {
    make_verb<Cells_verb>, io::Content::cells, Minded_flaws::also_hidden_shapes, false,
    area_around_shapes,    division_of_cells};

}  // namespace orthosdg::detail
