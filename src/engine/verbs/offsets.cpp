// Offsets: of the union, of each shape within its cell, or of each shape alone.
#include "engine/verbs/drawer.h"
#include "engine/verbs/offset_drawing.h"
#include "engine/verbs/typed_verb.h"
#include "engine/verify/offset_check.h"
#include "layout/message.h"
#include "store/parallel.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace orthosdg::detail {
namespace {

struct Pass_sums {
  void add(const Pass_sums& other) {
    passes = std::max(passes, other.passes);
    tolerance = std::max(tolerance, other.tolerance);
    has_interior |= other.has_interior;
  }

  double passes = 0;
  /// The coarsest of any pass.
  double tolerance = 0;
  bool has_interior = false;
};

/// What a job's verb knows before it is made.
struct Offset_request {
  Offset_forms forms;
  /// A callback takes the arcs, and so the site of every piece.
  bool names_sites;
  /// Set once the input is read.
  std::optional<Offset_passes> passes = {};
};

template <class Piece>
class Offset_verb : public Typed_verb<Pass_sums, Piece> {
 public:
  Offset_verb(const Job_context& job, const Offset_request& request)
      : Typed_verb<Pass_sums, Piece>(job), request_(request), passes_(request.passes.value()) {}

  std::vector<engine::Warning> flaws() const override { return passes_.flaws(); }

 protected:
  /// Passes that are open-ended stop before the first that leaves nothing.
  void drop_last_if_empty(std::vector<io::Drawn_offset>& offsets, std::size_t first) const {
    while (passes_.are_open_ended() && offsets.size() > first && offsets.back().polygons.empty() &&
           offsets.back().regions.empty())
      offsets.pop_back();
  }

  void count(const std::vector<io::Drawn_offset>& offsets, Pass_sums& sums) const {
    for (const io::Drawn_offset& offset : offsets) {
      sums.add({offset.pass + 1.0,
                std::isnan(offset.distance) ? 0 : passes_.tolerance(offset.distance)});
    }
  }

  const Offset_request& request_;
  const Offset_passes& passes_;

 private:
  void add_fields(const Pass_sums& sums, engine::Summary& summary) const override {
    const Job_context& job = this->job_;
    const double of_edges = job.workspace.straying_of_points(0) > 0 ? job.workspace.tolerance() : 0;
    summary.add("tolerance", std::max(sums.tolerance, job.options.tolerance.value_or(of_edges)));
    summary.add("passes", sums.passes);
  }

  std::vector<engine::Warning> notes_on(const Pass_sums& sums) const override {
    const Job_context& job = this->job_;
    const bool goes_inwards = passes_.farthest_inwards() > 0 || passes_.are_open_ended();
    if (!goes_inwards || sums.has_interior || job.shapes.paths().empty()) return {};
    return {{"no inside", job.name + ": nothing has an inside, so nothing is left inwards: there "
                                     "are no polygons, and the lines do not all close up"}};
  }
};

/// All shapes are in one diagram, or in those of some tiles.
class Joint_offset_verb : public Offset_verb<Pass_part> {
 public:
  using Offset_verb::Offset_verb;

  Demands demands() const override {
    return {tiles(), job_.options.apart ? Gathering::by_shape : Gathering::all_at_once,
            Diagram_use::whole, false, Loose_ends::joined_if_all_can_be};
  }

  void prepare(const std::function<double()>& /*least_spacing*/) override {
    if (job_.options.apart || job_.options.clip || job_.options.decimals)
      job_.require_box_for_areas();
    if (job_.options.verify && job_.options.apart)
      owners_.emplace(job_.workspace.metric(), job_.shapes);
  }

 private:
  /// Shared walls may hide the union's outline from a tile's halo. So inwards, unless the shapes
  /// are merged, a tile must have all sites within the distance.
  std::optional<Tile_layout> tiles() const {
    const Workspace& workspace = job_.workspace;
    const bool may_share_walls = job_.shapes.soundness() == Soundness::unknown;
    if (request_.names_sites || (passes_.are_open_ended() && may_share_walls)) return std::nullopt;
    const double inwards = passes_.are_open_ended() ? most_depth() : passes_.farthest_inwards();
    const double farthest = std::max(inwards, passes_.farthest_outwards());
    Tile_layout layout = tiles_for_areas(job_, workspace.from_user(farthest),
                                         workspace.from_user(passes_.tolerance(farthest)));
    if (may_share_walls) layout.margin += workspace.from_user(inwards);
    return layout;
  }

  /// No merged shape is deeper than this.
  double most_depth() const {
    double width = 0;
    for (const Stored_path& path : job_.shapes.paths()) {
      Box box;
      for (Index i = 0; i < path.size(); ++i) box.include(path[i]);
      width = std::max(width, std::min(box.width(), box.height()));
    }
    return job_.workspace.to_user(width / 2);
  }

  void map_tile(const Tile_diagram& tile, Pass_sums& sums,
                std::vector<Pass_part>& parts) const override {
    sums.has_interior = tile.diagram.has_interior();
    const auto drawing = tile.job.workspace.drawer().offsets(tile, passes_, request_.forms);
    const std::vector<double> distances = passes_.distances(0, [&] { return drawing->depth(); });
    for (Index pass = 0; pass < distances.size(); ++pass) {
      job_.reporter.repeat();
      job_.options.apart ? drawing->add_parts_apart(pass, distances[pass], parts)
                         : parts.push_back(drawing->union_part(pass, distances[pass]));
    }
  }

  io::Results reduce_batch(const Shape_batch& batch, Pass_sums& sums,
                           std::vector<Pass_part> parts) const override {
    const bool is_apart = job_.options.apart;
    Index last_pass = 0;
    for (const Pass_part& part : parts) last_pass = std::max(last_pass, part.pass);
    const std::vector<double> distances =
        passes_.distances(0, [&] { return (last_pass + 0.5) * -job_.options.step.value(); });
    const Index first = is_apart ? batch.first : 0;
    std::vector<Pass_part> wholes;
    for (Index shape = first; shape < (is_apart ? batch.last : 1); ++shape) {
      for (Index pass = 0; pass < distances.size(); ++pass) wholes.push_back({shape, pass});
    }
    for (Pass_part& part : parts) {
      Pass_part& whole = wholes[(part.shape - first) * distances.size() + part.pass];
      whole.add(std::move(part));
    }

    io::Results results;
    results.offsets.resize(wholes.size());
    const auto finish = [&](std::size_t i) {
      job_.reporter.repeat();
      const Index shape = is_apart ? wholes[i].shape : no_index;
      const double distance = distances[wholes[i].pass];
      results.offsets[i] = finished(std::move(wholes[i]), shape, distance, request_.forms);
    };
    if (!is_apart && parts.size() > wholes.size()) {  // Each pass has the parts of all tiles.
      for_each_in_parallel(wholes.size(), finish);
    } else {
      for (std::size_t i = 0; i < wholes.size(); ++i) finish(i);
    }
    for (const io::Drawn_offset& offset : results.offsets) {
      if (job_.options.verify)
        check_offset(job_.check_basis(), owners_ ? &*owners_ : nullptr, offset,
                     passes_.tolerance(offset.distance));
    }
    drop_last_if_empty(results.offsets, 0);
    count(results.offsets, sums);
    return results;
  }

  /// For Options::verify with Options::apart: the shapes under their own numbers.
  std::optional<Brute_force> owners_;
};

/// Each shape has a diagram of its own.
class Lone_offset_verb : public Offset_verb<io::Drawn_offset> {
 public:
  using Offset_verb::Offset_verb;

  Demands demands() const override {
    return {std::nullopt, Gathering::each_shape_alone, Diagram_use::whole, false};
  }

  void prepare(const std::function<double()>& /*least_spacing*/) override {
    if (job_.options.clip || job_.options.decimals) job_.require_box_for_areas();
  }

 private:
  void map_tile(const Tile_diagram& tile, Pass_sums& sums,
                std::vector<io::Drawn_offset>& offsets) const override {
    sums.has_interior |= tile.diagram.has_interior();
    const Index shape = tile.input.number_of(0);
    const auto drawing = tile.job.workspace.drawer().offsets(tile, passes_, request_.forms);
    const std::vector<double> distances =
        passes_.distances(shape, [&] { return drawing->depth(); });
    const std::size_t first = offsets.size();
    for (Index pass = 0; pass < distances.size(); ++pass) {
      const double distance = distances[pass];
      Pass_part part =
          std::isnan(distance) ? Pass_part{0, pass} : drawing->union_part(pass, distance);
      offsets.push_back(finished(std::move(part), shape, distance, request_.forms));
    }
    drop_last_if_empty(offsets, first);
    if (!job_.options.verify) return;
    const Shape_store alone(tile.input.shapes);
    const std::optional<Closed_lines> closed =
        alone.has_polygons() ? std::nullopt : closed_lines_of(alone);
    const Brute_force input(tile.job.workspace.metric(), alone, closed ? &*closed : nullptr);
    for (std::size_t i = first; i < offsets.size() && !std::isnan(offsets[i].distance); ++i)
      check_offset({tile.job.workspace, job_.options, input}, nullptr, offsets[i],
                   passes_.tolerance(offsets[i].distance));
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Pass_sums& sums,
                           std::vector<io::Drawn_offset> offsets) const override {
    count(offsets, sums);
    io::Results results;
    results.offsets = std::move(offsets);
    return results;
  }
};

}  // namespace

Verb_kind offsets_verb(const engine::Output& output, const engine::Options& options) {
  Offset_passes::check(options);
  const io::Format* const format = output.path ? io::format_named_by(*output.path) : nullptr;
  const bool file_has_arcs = format != nullptr && format->has_circular_arcs;
  const bool names_sites = output.on_offset && output.wants_arcs;
  if (options.decimals && (file_has_arcs || names_sites))
    throw bad_option(
        option_name("decimals") +
        ": true arcs cannot keep to a grid; write polygons, as GeoJSON or WKT has them");
  const auto request = std::make_shared<Offset_request>(Offset_request{
      {!file_has_arcs || output.on_offset || options.verify, file_has_arcs || names_sites},
      names_sites});
  const bool is_alone =
      !options.apart && (options.each || options.distance_from || options.distance_by_shape);
  Verb_kind kind = {[request, is_alone](const Job_context& job) -> std::unique_ptr<Verb> {
                      if (is_alone) return std::make_unique<Lone_offset_verb>(job, *request);
                      return std::make_unique<Joint_offset_verb>(job, *request);
                    },
                    io::Content::offsets,
                    options.apart ? Minded_flaws::also_hidden_shapes : Minded_flaws::of_polygons,
                    !is_alone};
  kind.area = [](const engine::Options& /*options*/) { return Result_area::offset_of_all; };
  if (is_alone)
    kind.area = [](const engine::Options& /*options*/) { return Result_area::offset_of_each; };
  kind.settle = [request](const engine::Options& given, const io::Layout& layout,
                          const std::string& name) {
    return request->passes.emplace(given, layout, name).settled(given);
  };
  return kind;
}

}  // namespace orthosdg::detail
