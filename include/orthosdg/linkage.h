/// \file
/// The two forms of the library above the graph.
///
/// By default it is header-only: each public header ends by including its bodies. The CMake target
/// `orthosdg::core` has the same bodies compiled once, and defines `ORTHOSDG_CORE`, which leaves
/// them out of the headers. The compiled functions stand in an inline namespace of their own, so
/// that one program may use both forms.
#pragma once

/// \cond INTERNAL
#ifdef ORTHOSDG_CORE
#define ORTHOSDG_BODY
#define ORTHOSDG_BEGIN_LINKED inline namespace compiled {
#define ORTHOSDG_END_LINKED }
#else
#define ORTHOSDG_BODY inline
#define ORTHOSDG_BEGIN_LINKED
#define ORTHOSDG_END_LINKED
#endif
/// \endcond
