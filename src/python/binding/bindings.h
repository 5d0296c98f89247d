#pragma once

#include <orthosdg/engine/input.h>

#include "python/binding/arrays.h"
#include "python/binding/casters.h"

#include <string>

namespace orthosdg::python {

inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

void bind_jobs(nb::module_& module);
void bind_cluster(nb::module_& module);

}  // namespace orthosdg::python
