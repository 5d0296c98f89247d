// One cell for each shape, and the borders between them (docs/api.md).
#pragma once

#include <orthosdg/diagram/make_diagram.h>
#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/cells/cell_drawing.h>
