// orthosdg._native. Only the package calls it; _native.pyi describes it.
#include "engine/job/warnings.h"
#include "python/binding/bindings.h"
#include "python/binding/results.h"

namespace orthosdg::python {

void bind_options(nb::module_& module) {
  using engine::Options;
  nb::class_<Options>(module, "Options")
      .def(nb::init<>())
      .def("set_clip", [](Options& options, const Bounds& clip) { options.clip = box_of(clip); })
      .def_rw("tolerance", &Options::tolerance)
      .def_rw("verify", &Options::verify)
      .def_rw("outside", &Options::outside)
      .def_rw("strict", &Options::strict)
      .def_rw("geographic", &Options::geographic)
      .def_rw("planar", &Options::planar)
      .def_rw("threads", &Options::threads)
      .def_rw("tile_segments", &Options::tile_segments)
      .def_rw("max_distance", &Options::max_distance)
      .def_rw("within", &Options::within)
      .def_rw("below", &Options::below)
      .def_rw("radii", &Options::radii)
      .def_rw("peak", &Options::peak)
      .def_rw("density", &Options::density)
      .def_rw("min_branch", &Options::min_branch)
      .def_rw("main", &Options::main)
      .def_rw("extend", &Options::extend)
      .def_rw("simplify", &Options::simplify);

  using engine::Read_options;
  nb::class_<Read_options>(module, "ReadOptions")
      .def(nb::init<>())
      .def_rw("cell", &Read_options::cell)
      .def_rw("layer", &Read_options::layer)
      .def_rw("geometry", &Read_options::geometry)
      .def_rw("max_bytes", &Read_options::max_bytes)
      .def_rw("max_segments", &Read_options::max_segments);
}

static void raise_refusal(const std::exception_ptr& thrown, void* type) {
  const auto raise = [&](const char* message, const std::vector<engine::Warning>& flaws) {
    PyErr_SetObject(static_cast<PyObject*>(type),
                    nb::make_tuple(text_of(message), warning_list(flaws)).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const detail::Strict_refusal& refusal) {
    raise(refusal.what(), refusal.flaws);
  } catch (const engine::Error& error) {
    raise(error.what(), {});
  }
}

}  // namespace orthosdg::python

NB_MODULE(_native,
          module) {  // NOLINT(modernize-avoid-c-arrays,performance-unnecessary-value-param)
  using namespace orthosdg::python;
  PyObject* const refusal = PyErr_NewException("orthosdg._native.Refusal", nullptr, nullptr);
  module.attr("Refusal") = nb::handle(refusal);
  nb::register_exception_translator(raise_refusal, refusal);
  module.attr("version") = ORTHOSDG_VERSION;
  bind_options(module);
  bind_jobs(module);
  bind_cluster(module);
}
