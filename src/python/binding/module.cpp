// orthosdg._native. Only the package calls it; _native.pyi describes it.
#include <orthosdg/engine/option_table.h>
#include "python/binding/bindings.h"
#include "python/binding/results.h"

namespace orthosdg::python {

template <class Classes, class Value, class Owner>
static void bind_member(Classes& classes, const std::string& name, Value Owner::*member) {
  std::get<nb::class_<Owner>>(classes).def_rw(name.c_str(), member);
}

/// Each row of the option table becomes an attribute.
static void bind_options(nb::module_& module) {
  std::tuple classes(nb::class_<engine::Options>(module, "Options").def(nb::init<>()),
                     nb::class_<engine::Read_options>(module, "ReadOptions")
                         .def(nb::init<>())
                         .def_rw("uses_gdal", &engine::Read_options::uses_gdal));
  for (const engine::Option& option : engine::option_table())
    std::visit([&](auto member) { bind_member(classes, std::string(option.name), member); },
               option.member);
  std::get<0>(classes).def_prop_rw(
      "distance_by_shape", [](const engine::Options& options) { return options.distance_by_shape; },
      [](engine::Options& options, const std::vector<double>& distances) {
        options.distance_by_shape = distances;
      });
}

static void raise_refusal(const std::exception_ptr& thrown, void* type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const engine::Error& error) {
    PyErr_SetObject(
        static_cast<PyObject*>(type),
        nb::make_tuple(diagnostic_tuple(error.diagnostic()), warning_list(error.flaws())).ptr());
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
  bind_wkb(module);
  bind_cluster(module);
}
