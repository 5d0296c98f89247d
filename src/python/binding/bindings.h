#pragma once

#include <orthosdg/engine/input.h>

#include "python/binding/arrays.h"

#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <string>

namespace orthosdg::python {

inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

void bind_options(nb::module_& module);
void bind_jobs(nb::module_& module);
void bind_cluster(nb::module_& module);

}  // namespace orthosdg::python
