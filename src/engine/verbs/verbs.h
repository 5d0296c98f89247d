// Each verb is defined in the file of its name.
#pragma once

#include <orthosdg/engine/diagram_arrays.h>

#include "engine/verbs/verb.h"

namespace orthosdg::detail {

extern const Verb_kind edges_verb;
extern const Verb_kind medial_axis_verb;
extern const Verb_kind centerlines_verb;
extern const Verb_kind cells_verb;
extern const Verb_kind borders_verb;
extern const Verb_kind critical_area_verb;

Verb_kind whole_diagram_verb(engine::Diagram_arrays& filled);

}  // namespace orthosdg::detail
