// Each verb is defined in the file of its name.
#pragma once

#include <orthosdg/engine/diagram_arrays.h>
#include <orthosdg/engine/output.h>

#include "engine/verbs/verb.h"

namespace orthosdg::detail {

extern const Verb_kind edges_verb;
extern const Verb_kind medial_axis_verb;
extern const Verb_kind centerlines_verb;
extern const Verb_kind cells_verb;
extern const Verb_kind borders_verb;
extern const Verb_kind critical_area_verb;

/// For a medial axis or a centre line.
inline Result_area area_of_axis(const engine::Options& options) {
  return options.outside   ? Result_area::around_shapes
         : options.connect ? Result_area::inside_shapes
                           : Result_area::inside_each_shape;
}

/// Throws engine::Error for options that do not go together.
Verb_kind offsets_verb(const engine::Output& output, const engine::Options& options);

Verb_kind whole_diagram_verb(engine::Diagram_arrays& filled);

}  // namespace orthosdg::detail
