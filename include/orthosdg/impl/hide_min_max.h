// windows.h makes macros of min and max. A public header that needs those names, also for its
// internals, starts with this file and ends with restore_min_max.h. So neither has a guard.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max
