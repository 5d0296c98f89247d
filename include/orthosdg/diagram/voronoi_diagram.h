// Kept for programs that include it.
#pragma once

#include <orthosdg/diagram.h>
