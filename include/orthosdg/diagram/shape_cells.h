// The former home of the cells, kept for programs that include it.
#pragma once

#include <orthosdg/cells/shape_cells.h>
