// The drop-in for Boost.Polygon. The engine does not link this unit.
#include <orthosdg/impl/boost_voronoi/bodies.h>
