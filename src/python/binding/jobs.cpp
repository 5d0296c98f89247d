// The jobs on one machine.
#include "python/binding/bindings.h"
#include "python/binding/interruptible.h"
#include "python/binding/results.h"

#include <orthosdg/engine/option_table.h>
#include <algorithm>
#include <cstdint>
#include <utility>

namespace orthosdg::python {
namespace {

engine::Input input_of_arrays(const Array_in<double, 2>& coordinates,
                              const Array_in<Index, 3>& paths, std::size_t shape_count,
                              const std::string& crs, const Angles& angles, bool may_be_degrees,
                              std::vector<std::pair<std::string, std::string>> features,
                              const std::optional<engine::Input>& origin) {
  const nb::gil_scoped_release released;
  return engine::input_of(table_of_arrays(coordinates, paths, shape_count),
                          {crs, angles.has_value(), may_be_degrees, std::move(features), origin,
                           angular_crs_of(angles)});
}

std::vector<std::pair<Index, std::string>> crs_runs_of(const engine::Input& input) {
  return interruptibly(
      {}, [input](const engine::Options& options) { return engine::crs_runs(input, options); });
}

nb::tuple read_shapes(const engine::Input& input) {
  const auto [shapes, warnings] = interruptibly(
      {}, [input](const engine::Options& options) { return engine::read(input, options); });
  Path_table table;
  const Point* points = shapes.points.data();
  for (const engine::Shape_table::Path& path : shapes.paths)
    table.add(path, std::exchange(points, points + path.size));
  return nb::make_tuple(std::move(table).to_python(), shapes.shape_count, warning_list(warnings));
}

std::optional<std::string> path_of(const std::optional<nb::bytes>& path) {
  return path ? std::optional(string_of(*path)) : std::nullopt;
}

nb::tuple run_verb(const std::string& verb, const engine::Input& input,
                   const engine::Options& chosen, const std::optional<nb::bytes>& path,
                   const nb::handle& progress, bool wants_arcs, bool is_brief) {
  const std::vector<engine::Job>& jobs = engine::job_table();
  const auto found_job = std::find_if(jobs.begin(), jobs.end(),
                                      [&](const engine::Job& job) { return job.name == verb; });
  if (found_job == jobs.end()) throw std::invalid_argument("there is no job " + verb);
  auto work = [job = found_job->run, input, wants_arcs,
               file = path_of(path)](const engine::Options& options) {
    Gathered_results gathered;
    engine::Output output = gathered.output(wants_arcs);
    output.path = file;
    engine::Summary found = job(input, output, options);
    return std::pair(std::move(found), std::move(gathered));
  };
  auto [summary, results] =
      is_brief ? at_once(chosen, work) : interruptibly(chosen, std::move(work), progress);
  return nb::make_tuple(summary_dict(summary), std::move(results).to_python());
}

nb::tuple run_diagram(const engine::Input& input, const engine::Options& chosen,
                      const std::optional<nb::bytes>& path, bool wants_curves,
                      const nb::handle& progress) {
  auto [curves, diagram] = interruptibly(
      chosen,
      [input, file = path_of(path), wants_curves](const engine::Options& options) {
        Gathered_results gathered;
        engine::Output output = wants_curves ? gathered.output() : engine::Output();
        output.path = file;
        engine::Diagram_arrays filled = engine::diagram(input, output, options);
        return std::pair(std::move(gathered), std::move(filled));
      },
      progress);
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
  return nb::make_tuple(summary_dict(diagram.summary), arrays, std::move(curves).to_python(),
                        to_numpy<std::int32_t>(std::move(diagram.edge_of_line)));
}

}  // namespace

void bind_jobs(nb::module_& module) {
  nb::class_<engine::Input>(module, "Input")
      .def_static("of_arrays", input_of_arrays, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
                  nb::arg().none(), nb::arg(), nb::arg(), nb::arg().none())
      .def("crs_runs", crs_runs_of)
      .def("fits_on_globe", engine::fits_on_globe)
      .def("could_be_degrees", engine::could_be_degrees)
      .def_static("of_file", [](const nb::bytes& path, const engine::Read_options& options) {
        return engine::Input::file(string_of(path), options);
      });
  module.def("crs_name", engine::crs_name);
  module.def("horizontal_part", engine::horizontal_part);
  module.def("angles_of", [](const std::string& name) {
    const std::optional<engine::Angular_crs> found = engine::angular_crs(name);
    return found ? Angles({found->radius, found->flattening, found->other_angles}) : std::nullopt;
  });
  module.def("remove_unfinished_files", [] { engine::remove_unfinished_files(); });
  module.def("signal_handler",
             [](int number) { return reinterpret_cast<std::uintptr_t>(PyOS_getsig(number)); });
  module.def("read", read_shapes);
  module.def("info", [](const engine::Input& input, const engine::Options& chosen) {
    return summary_dict(interruptibly(
        chosen, [input](const engine::Options& options) { return engine::info(input, options); }));
  });
  using namespace nb::literals;
  module.def("run", run_verb, "verb"_a, "input"_a, "options"_a, "path"_a.none(),
             "progress"_a = nb::none(), "wants_arcs"_a = false, "is_brief"_a = false);
  module.def("diagram", run_diagram, "input"_a, "options"_a, "path"_a.none(), "wants_curves"_a,
             "progress"_a = nb::none());
}

}  // namespace orthosdg::python
