// The former home of the plain geometry, kept for programs that include it.
#pragma once

#include <orthosdg/geometry/shape.h>
