// The jobs on one machine.
#include "engine/job/input_state.h"
#include "engine/job/job_threads.h"
#include "engine/job/warnings.h"
#include "engine/verbs/diagram_arrays.h"
#include "format/text/crs.h"
#include "layout/decimal_grid.h"
#include "python/binding/bindings.h"
#include "python/binding/interruptible.h"
#include "python/binding/results.h"

#include <orthosdg/engine/option_table.h>
#include <map>
#include <utility>

namespace orthosdg::python {
namespace {

/// Pairs of an id and properties, each as JSON text or empty.
using Features = std::vector<std::pair<std::string, std::string>>;

/// Given `origin`, the shapes are those of that input after reprojection, and keep its rows.
engine::Input input_of_arrays(const Array_in<double, 2>& coordinates,
                              const Array_in<Index, 3>& paths, std::size_t shape_count,
                              const std::string& crs, bool has_geographic_crs, bool may_be_degrees,
                              const Features& features, const engine::Input* origin) {
  const nb::gil_scoped_release released;
  std::vector<detail::Shape_block> blocks;
  std::vector<Point>& points = blocks.emplace_back(block_of_arrays(coordinates, paths)).points;
  double largest = 0;
  for (const Point p : points) largest = std::max(largest, detail::magnitude(p));
  detail::io::Layout layout;
  std::string path = detail::Input_state::in_memory;
  if (origin != nullptr) {
    layout = detail::Input_state::of(*origin).layout_in_any_crs();
    layout.crs_changes.clear();
    path = detail::Input_state::of(*origin).options().path;
  }
  layout.units = detail::io::decimal_units(detail::io::decimal_places(points), largest);
  for (Point& p : points) p = {layout.units.from_user(p.x), layout.units.from_user(p.y)};
  layout.shapes = detail::store_of_blocks(std::move(blocks), shape_count);
  layout.crs = crs;
  layout.has_geographic_crs = has_geographic_crs;
  layout.may_be_degrees = may_be_degrees;
  for (const auto& [id, properties] : features) layout.features.push_back({id, properties});
  return detail::Input_state::input_of(std::move(layout), path);
}

/// For each run of shapes in one CRS, its first shape and that CRS as JSON text.
std::vector<std::pair<Index, std::string>> crs_runs(const engine::Input& input) {
  return interruptibly({}, [input](const engine::Options& options) {
    std::vector<std::pair<Index, std::string>> runs;
    detail::run_on_threads(options, [&] {
      detail::Input_state& state = detail::Input_state::of(input);
      if (state.library() != nullptr || state.layout_in_any_crs().crs.empty()) return;
      runs.emplace_back(0, state.layout_in_any_crs().crs);
      for (const auto& [shape, crs] : state.layout_in_any_crs().crs_changes)
        runs.emplace_back(shape, crs);
    });
    return runs;
  });
}

nb::tuple read_shapes(const engine::Input& input, const engine::Options& chosen) {
  auto [summary, paths] = interruptibly(chosen, [input](const engine::Options& options) {
    Path_table table;
    const detail::io::Layout* layout = nullptr;
    detail::run_on_threads(options, [&] {
      layout = &detail::Input_state::of(input).layout_in_any_crs([&](double share) {
        if (!options.progress("merging", share)) throw engine::Cancelled();
      });
    });
    for (const detail::Stored_path& path : layout->shapes.paths()) {
      Polyline points = path.points();
      for (Point& p : points) p = layout->units.to_user(p);
      table.add({points.data(), points.size(), path.shape(), path.kind()});
    }
    engine::Summary found;
    found.add("shapes", static_cast<double>(layout->shapes.size()));
    found.set_warnings(detail::reading_warnings(*layout, detail::Input_state::of(input).name()));
    return std::pair(std::move(found), std::move(table));
  });
  return nb::make_tuple(summary_dict(summary), std::move(paths).to_python());
}

std::optional<std::string> path_of(const std::optional<nb::bytes>& path) {
  return path ? std::optional(string_of(*path)) : std::nullopt;
}

nb::tuple run_verb(const std::string& verb, const engine::Input& input,
                   const engine::Options& chosen, const std::optional<nb::bytes>& path) {
  const std::vector<engine::Job>& jobs = engine::job_table();
  const auto found_job = std::find_if(jobs.begin(), jobs.end(),
                                      [&](const engine::Job& job) { return job.name == verb; });
  if (found_job == jobs.end()) throw std::invalid_argument("there is no job " + verb);
  auto [summary, results] = interruptibly(
      chosen, [job = found_job->run, input, file = path_of(path)](const engine::Options& options) {
        Gathered_results gathered;
        engine::Output output = gathered.output();
        output.path = file;
        engine::Summary found = job(input, output, options);
        return std::pair(std::move(found), std::move(gathered));
      });
  return nb::make_tuple(summary_dict(summary), std::move(results).to_python());
}

nb::tuple run_diagram(const engine::Input& input, const engine::Options& chosen,
                      const std::optional<nb::bytes>& path, bool wants_curves) {
  auto [summary, curves, diagram] = interruptibly(
      chosen, [input, file = path_of(path), wants_curves](const engine::Options& options) {
        Gathered_results gathered;
        engine::Output output = wants_curves ? gathered.output() : engine::Output();
        output.path = file;
        detail::Diagram_arrays filled;
        engine::Summary found = detail::whole_diagram(input, output, options, filled);
        return std::tuple(std::move(found), std::move(gathered), std::move(filled));
      });
  nb::dict arrays;
  arrays["vertices"] = to_numpy<double, 2>(std::move(diagram.vertices));
  arrays["clearance"] = to_numpy<double>(std::move(diagram.clearances));
  arrays["sites"] = to_numpy<double, 2, 2>(std::move(diagram.sites));
  arrays["site_shapes"] = to_numpy<std::int32_t>(std::move(diagram.site_shapes));
  arrays["edges"] = to_numpy<std::int32_t, 2>(std::move(diagram.edge_vertices));
  arrays["edge_sites"] = to_numpy<std::int32_t, 2>(std::move(diagram.edge_sites));
  arrays["edge_shapes"] = to_numpy<std::int32_t, 2>(std::move(diagram.edge_shapes));
  arrays["is_primary"] = to_numpy<bool>(std::move(diagram.is_primary));
  arrays["is_interior"] = to_numpy<bool>(std::move(diagram.is_interior));
  return nb::make_tuple(summary_dict(summary), arrays, std::move(curves).to_python(),
                        to_numpy<std::int32_t>(std::move(diagram.edge_of_line)));
}

}  // namespace

void bind_jobs(nb::module_& module) {
  nb::class_<engine::Input>(module, "Input")
      .def_static("of_arrays", input_of_arrays, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
                  nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("crs_runs", crs_runs)
      .def_static("of_file", [](const nb::bytes& path, const engine::Read_options& options) {
        return engine::Input::file(string_of(path), options);
      });
  module.def("crs_name", detail::io::crs_name);
  module.def("names_degrees", detail::io::names_degrees);
  module.def("remove_unfinished_files", [] { engine::remove_unfinished_files(); });
  module.def("read", read_shapes);
  module.def("info", [](const engine::Input& input, const engine::Options& chosen) {
    return summary_dict(interruptibly(
        chosen, [input](const engine::Options& options) { return engine::info(input, options); }));
  });
  using namespace nb::literals;
  module.def("run", run_verb, "verb"_a, "input"_a, "options"_a, "path"_a.none());
  module.def("diagram", run_diagram, "input"_a, "options"_a, "path"_a.none(), "wants_curves"_a);
}

}  // namespace orthosdg::python
