// Pruned centre lines with their radii (docs/api.md).
#pragma once

#include <orthosdg/centerline/centerlines.h>
#include <orthosdg/diagram/make_diagram.h>
