// What is drawn from a diagram. The engine has its own ways there, and does not link this unit.
#include <orthosdg/impl/cells/bodies.h>
#include <orthosdg/impl/cells/enclosed_bodies.h>
#include <orthosdg/impl/centerline/bodies.h>
#include <orthosdg/impl/critical_area/bodies.h>
#include <orthosdg/impl/offset/bodies.h>
