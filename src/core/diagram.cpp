// The diagram and its curves.
#include <orthosdg/impl/diagram/bodies.h>
#include <orthosdg/impl/diagram/curve_bodies.h>
