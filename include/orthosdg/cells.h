// One cell for each shape, and the borders between them (docs/api.md).
#pragma once

#include <orthosdg/cells/shape_borders.h>
#include <orthosdg/cells/shape_cells.h>
#include <orthosdg/diagram/make_diagram.h>
