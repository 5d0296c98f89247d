// The steps of a job on a cluster. All let go of the GIL.
#include "python/binding/bindings.h"
#include "python/binding/results.h"

#include <utility>

namespace orthosdg::python {
namespace {

namespace cluster = detail::cluster;
using cluster::Packet;
using cluster::Packets;
using Without_gil = nb::call_guard<nb::gil_scoped_release>;

template <class Step>
auto without_gil(const Step& step) {
  const nb::gil_scoped_release released;
  return step();
}

nb::tuple chip_part_tuple(cluster::Chip_part part) {
  return nb::make_tuple(part.shapes, to_numpy<std::uint64_t>(std::move(part.keys)), part.is_closed,
                        part.loose);
}

void bind_chips(nb::module_& module) {
  using cluster::Chip;
  nb::class_<Chip>(module, "Chip")
      .def_static(
          "open",
          [](const Packet& path, const engine::Read_options& options) {
            return Chip(path.bytes, options);
          },
          Without_gil())
      .def("units", &Chip::units)
      .def("segments", &Chip::segments)
      .def("is_manhattan", &Chip::is_manhattan)
      .def("warnings", [](const Chip& chip) { return warning_list(chip.warnings()); })
      .def("tiles", &Chip::tiles)
      .def("merged", [](const Chip& chip, const std::vector<Box>& tiles) {
        return chip_part_tuple(without_gil([&] { return chip.merged(tiles); }));
      });
  module.def("joined_parts", [](const Packet& first, const Packet& second, bool is_manhattan) {
    return chip_part_tuple(
        without_gil([&] { return cluster::joined_parts(first, second, is_manhattan); }));
  });
}

void bind_blocks(nb::module_& module) {
  module.def("block_of_arrays",
             [](const Array_in<double, 2>& coordinates, const Array_in<Index, 3>& paths) {
               return cluster::block_of_table(table_of_arrays(coordinates, paths, 0));
             });
  module.def("renumbered", [](const Packet& block, const Array_in<Index>& numbers) {
    return cluster::renumbered(block, rows_of<Index>(numbers));
  });
  module.def("corners", [](const Packet& block, bool is_geographic) {
    return to_numpy<double, 2>(cluster::corners(block, is_geographic));
  });
  module.def("joined_blocks", cluster::joined_blocks, Without_gil())
      .def("measures", cluster::measures, Without_gil())
      .def("samples", cluster::samples, Without_gil())
      .def("batches_in", cluster::batches_in, Without_gil())
      .def("decimal_grid", cluster::decimal_grid, Without_gil())
      .def("units_of", cluster::units_of)
      .def("to_user", cluster::to_user)
      .def("tally_lengths", cluster::tally_lengths, nb::arg(), nb::arg().none(), Without_gil())
      .def("narrowed", cluster::narrowed, nb::arg().none(), nb::arg())
      .def("concerned", cluster::concerned, Without_gil())
      .def("selected", cluster::selected, Without_gil());
}

void bind_distributed_job(nb::module_& module) {
  using cluster::Distributed_job;
  const auto construct = [](Distributed_job* self, const std::string& verb,
                            const engine::Options& options, const Packet& name, const Packet& units,
                            const Angles& angles, const Array_in<double, 2>& corners,
                            const Box& extent,
                            const std::array<std::optional<double>, 2>& median_and_spacing) {
    const auto [median, spacing] = median_and_spacing;
    new (self) Distributed_job(verb, options,
                               {name.bytes, units, angular_crs_of(angles), rows_of<Point>(corners),
                                median, extent, spacing});
  };
  nb::class_<Distributed_job>(module, "DistributedJob")
      .def("__init__", construct, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg(), nb::arg(), nb::arg())
      .def("placed", &Distributed_job::placed, Without_gil())
      .def("unrolled", &Distributed_job::unrolled, Without_gil())
      .def("figures", &Distributed_job::figures, Without_gil())
      .def("needs_spacing", &Distributed_job::needs_spacing)
      .def("least_spacing", &Distributed_job::least_spacing, Without_gil())
      .def("regions", &Distributed_job::regions, Without_gil())
      .def("first_request", &Distributed_job::first_request)
      .def("next_request", &Distributed_job::next_request, Without_gil())
      .def("map", &Distributed_job::map, Without_gil())
      .def("reduce",
           [](const Distributed_job& job, Index first, Index last, const Packets& partials) {
             Gathered_results results;
             const Packet sums =
                 without_gil([&] { return job.reduce(first, last, partials, results.output()); });
             return nb::make_tuple(std::move(results).to_python(), sums);
           })
      .def("summary",
           [](const Distributed_job& job, const Packets& sums, const Packets& figures,
              Index shape_count, const std::vector<std::pair<std::string, Packet>>& file_flaws) {
             std::vector<engine::Warning> warnings;
             warnings.reserve(file_flaws.size());
             for (const auto& [kind, message] : file_flaws)
               warnings.push_back({kind, message.bytes});
             Gathered_results results;
             const engine::Summary summary =
                 job.summary(sums, figures, shape_count, std::move(warnings), results.output());
             return nb::make_tuple(summary_dict(summary), std::move(results).to_python());
           });
}

}  // namespace

void bind_cluster(nb::module_& module) {
  bind_chips(module);
  bind_blocks(module);
  bind_distributed_job(module);
}

}  // namespace orthosdg::python
