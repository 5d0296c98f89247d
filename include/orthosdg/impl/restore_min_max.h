// See hide_min_max.h.
#pragma pop_macro("min")
#pragma pop_macro("max")
