// Voronoi vertices and edges, and medial axes (docs/api.md). It also brings the cells.
#pragma once

#include <orthosdg/cells.h>
#include <orthosdg/diagram/make_diagram.h>
