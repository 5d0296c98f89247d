// The one unit that instantiates the graph.
#include <orthosdg/impl/mesh/bodies.h>

#include "core/graph_check_bodies.h"
