// The steps of a job on a cluster. Blocks, requests and parcels cross as bytes, which Dask can
// move.
#include "cluster/chip_parts.h"
#include "cluster/distributed_job.h"
#include "engine/coordinates/defaults.h"
#include "engine/job/input_state.h"
#include "engine/job/job_threads.h"
#include "layout/decimal_grid.h"
#include "python/binding/bindings.h"
#include "python/binding/results.h"
#include "store/archive.h"

#include <utility>

namespace orthosdg::python {
namespace {

using detail::Distributed_job;
using detail::Shape_block;
using detail::Shape_request;
using Packets = std::vector<nb::bytes>;

template <class Value>
nb::bytes packed(const Value& value) {
  const std::string bytes = detail::to_bytes(value);
  return nb::bytes(bytes.data(), bytes.size());
}

template <class Value>
Value unpacked(const nb::bytes& bytes) {
  return detail::from_bytes<Value>({bytes.c_str(), bytes.size()});
}

std::vector<Shape_block> blocks_of(const Packets& packets) {
  std::vector<Shape_block> blocks;
  for (const nb::bytes& packet : packets) blocks.push_back(unpacked<Shape_block>(packet));
  return blocks;
}

std::vector<std::string> strings_of(const Packets& packets) {
  std::vector<std::string> strings;
  for (const nb::bytes& packet : packets) strings.push_back(string_of(packet));
  return strings;
}

std::vector<Bounds> bounds_of_all(const std::vector<Box>& boxes) {
  std::vector<Bounds> all(boxes.size());
  std::transform(boxes.begin(), boxes.end(), all.begin(), bounds_of);
  return all;
}

/// A worker has threads of its own, so each step takes just one, and lets go of the GIL.
template <class Step>
auto on_this_thread(const Step& step) {
  const nb::gil_scoped_release released;
  engine::Options options;
  options.threads = 1;
  std::optional<decltype(step())> result;
  detail::run_on_threads(options, [&] { result.emplace(step()); });
  return std::move(*result);
}

nb::tuple chip_part_tuple(detail::Chip_part part) {
  return nb::make_tuple(packed(part.shapes), to_numpy<std::uint64_t>(std::move(part.keys)),
                        part.loose.is_empty(), packed(part.loose));
}

void bind_chips(nb::module_& module) {
  using detail::Chip_layer;
  using detail::io::Loose_outline;
  nb::class_<Chip_layer>(module, "Chip")
      .def_static("open",
                  [](const nb::bytes& path, const engine::Read_options& options) {
                    const auto source = detail::source_options(string_of(path), options);
                    return on_this_thread([&] { return new Chip_layer(source); });
                  })
      .def("units", [](const Chip_layer& chip) { return packed(chip.units()); })
      .def("segments", &Chip_layer::segments)
      .def("is_manhattan", &Chip_layer::is_manhattan)
      .def("warnings", [](const Chip_layer& chip) { return warning_list(chip.warnings()); })
      .def("tiles", [](const Chip_layer& chip) { return bounds_of_all(chip.tiles()); })
      .def("merged", [](const Chip_layer& chip, const std::vector<Bounds>& tiles) {
        std::vector<Box> boxes(tiles.size());
        std::transform(tiles.begin(), tiles.end(), boxes.begin(), box_of);
        return chip_part_tuple(on_this_thread([&] { return chip.merged(boxes); }));
      });
  module.def(
      "joined_parts", [](const nb::bytes& first, const nb::bytes& second, bool is_manhattan) {
        auto both = std::pair(unpacked<Loose_outline>(first), unpacked<Loose_outline>(second));
        return chip_part_tuple(on_this_thread([&] {
          return detail::joined_parts(std::move(both.first), both.second, is_manhattan);
        }));
      });
}

void bind_blocks(nb::module_& module) {
  using namespace nb::literals;
  module.def("block_of_arrays",
             [](const Array_in<double, 2>& coordinates, const Array_in<Index, 3>& paths) {
               return packed(block_of_arrays(coordinates, paths));
             });
  module.def("renumbered", [](const nb::bytes& packet, const Array_in<Index>& numbers) {
    auto block = unpacked<Shape_block>(packet);
    for (Shape_block::Path& path : block.paths) {
      if (path.shape >= numbers.size()) throw std::out_of_range("a shape has no number");
      path.shape = numbers(path.shape);
    }
    return packed(block);
  });
  module.def("joined_blocks", [](const Packets& packets) {
    return packed(detail::block_of(detail::store_of_blocks(blocks_of(packets))));
  });
  module.def("measures", [](const nb::bytes& packet) {
    const detail::Shape_store shapes = detail::store_of_blocks(blocks_of({packet}));
    return std::pair(bounds_of(shapes.extent()), shapes.segment_count());
  });
  module.def("corners", [](const nb::bytes& packet, bool is_geographic) {
    return to_numpy<double, 2>(
        detail::corners_of_block(unpacked<Shape_block>(packet), is_geographic));
  });
  module.def("lengths", [](const nb::bytes& packet) {
    std::vector<double> lengths;
    detail::visit_lengths(detail::store_of_blocks(blocks_of({packet})),
                          [&](double size) { lengths.push_back(size); });
    return to_numpy<double>(std::move(lengths));
  });
  module.def("samples", [](const nb::bytes& packet, double stride) {
    const auto block = unpacked<Shape_block>(packet);
    return packed(on_this_thread([&] { return detail::samples_of(block, stride); }));
  });
  module.def("decimal_places", [](const nb::bytes& packet) {
    return detail::io::decimal_places(unpacked<Shape_block>(packet).points);
  });
  module.def(
      "decimal_units",
      [](std::optional<int> places, double largest) {
        return packed(detail::io::decimal_units(places, largest));
      },
      "places"_a.none(), "largest"_a);
  module.def("to_user", [](const nb::bytes& units, double x) {
    return unpacked<detail::io::Units>(units).to_user(x);
  });
  module.def("concerned", [](const nb::bytes& packet, const std::vector<Bounds>& extents) {
    const auto request = unpacked<Shape_request>(packet);
    std::vector<std::size_t> numbers;
    for (std::size_t i = 0; i < extents.size(); ++i) {
      if (request.concerns(box_of(extents[i]))) numbers.push_back(i);
    }
    return numbers;
  });
  module.def("selected", [](const nb::bytes& request, const nb::bytes& packet) {
    const auto both = std::pair(unpacked<Shape_request>(request), unpacked<Shape_block>(packet));
    return packed(on_this_thread([&] { return both.first.selected_from(both.second); }));
  });
  module.def("shape_numbers", [](const nb::bytes& packet) {
    std::vector<Index> numbers;
    for (const Shape_block::Path& path : unpacked<Shape_block>(packet).paths)
      numbers.push_back(path.shape);
    return to_numpy<Index>(std::move(numbers));
  });
}

void bind_spread_job(nb::module_& module) {
  using detail::Survey;
  nb::class_<Survey>(module, "Survey")
      .def("__init__",
           [](Survey* self, const nb::bytes& name, const nb::bytes& units, bool has_geographic_crs,
              const Array_in<double, 2>& corners) {
             const auto* const first = reinterpret_cast<const Point*>(corners.data());
             new (self) Survey{string_of(name),
                               unpacked<detail::io::Units>(units),
                               has_geographic_crs,
                               {first, first + corners.shape(0)},
                               {}};
           })
      .def(
          "set_whole",
          [](Survey& survey, const Bounds& extent, std::optional<double> median,
             std::optional<double> spacing) {
            survey.whole = {box_of(extent), median, spacing};
          },
          nb::arg(), nb::arg().none(), nb::arg().none());

  nb::class_<Distributed_job>(module, "DistributedJob")
      .def(nb::init<const std::string&, const engine::Options&, const Survey&>())
      .def("placed",
           [](const Distributed_job& job, const nb::bytes& packet) {
             auto block = unpacked<Shape_block>(packet);
             return packed(on_this_thread([&] { return job.placed(std::move(block)); }));
           })
      .def("with_ends_placed",
           [](const Distributed_job& job, const nb::bytes& packet) {
             auto block = unpacked<Shape_block>(packet);
             return packed(on_this_thread([&] { return job.with_ends_placed(std::move(block)); }));
           })
      .def("needs_spacing", &Distributed_job::needs_spacing)
      .def("least_spacing",
           [](const Distributed_job& job, const Bounds& region, const Packets& packets) {
             std::vector<Shape_block> held = blocks_of(packets);
             return on_this_thread(
                 [&] { return job.least_spacing(box_of(region), std::move(held)); });
           })
      .def("regions",
           [](const Distributed_job& job, const nb::bytes& samples, std::size_t count) {
             return bounds_of_all(
                 job.regions(unpacked<Shape_block>(samples), std::max<std::size_t>(1, count)));
           })
      .def("first_request",
           [](const Distributed_job& job, const Bounds& region) {
             return packed(job.first_request(box_of(region)));
           })
      .def("next_request",
           [](const Distributed_job& job, const Bounds& region, const Packets& packets,
              const nb::bytes& samples) {
             auto both = std::pair(blocks_of(packets), unpacked<Shape_block>(samples));
             return packed(on_this_thread([&] {
               return job.next_request(box_of(region), std::move(both.first),
                                       std::move(both.second));
             }));
           })
      .def("compute",
           [](const Distributed_job& job, const Bounds& region, const Packets& packets,
              Index batch_size) {
             std::vector<Shape_block> held = blocks_of(packets);
             const Distributed_job::Region_result result = on_this_thread([&] {
               return job.compute(box_of(region), std::move(held), std::max<Index>(1, batch_size));
             });
             nb::dict parcels;
             for (const auto& [batch, bytes] : result.parcels)
               parcels[nb::cast(batch)] = nb::bytes(bytes.data(), bytes.size());
             return nb::make_tuple(parcels, nb::bytes(result.totals.data(), result.totals.size()));
           })
      .def("finish",
           [](const Distributed_job& job, Index first, Index last, const Packets& packets) {
             const std::vector<std::string> parcels = strings_of(packets);
             Gathered_results results;
             const std::string totals =
                 on_this_thread([&] { return job.finish(first, last, parcels, results.output()); });
             return nb::make_tuple(std::move(results).to_python(),
                                   nb::bytes(totals.data(), totals.size()));
           })
      .def("summary", [](const Distributed_job& job, const Packets& totals,
                         const std::vector<std::pair<std::string, nb::bytes>>& file_flaws) {
        std::vector<engine::Warning> warnings;
        warnings.reserve(file_flaws.size());
        for (const auto& [kind, message] : file_flaws)
          warnings.push_back({kind, string_of(message)});
        Gathered_results results;
        const engine::Summary summary =
            job.summary(strings_of(totals), std::move(warnings), results.output());
        return nb::make_tuple(summary_dict(summary), std::move(results).to_python());
      });
}

}  // namespace

void bind_cluster(nb::module_& module) {
  bind_chips(module);
  bind_blocks(module);
  bind_spread_job(module);
}

}  // namespace orthosdg::python
