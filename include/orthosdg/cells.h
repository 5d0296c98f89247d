// One cell for each shape (docs/api.md).
#pragma once

#include <orthosdg/cells/shape_cells.h>
#include <orthosdg/diagram/make_diagram.h>
