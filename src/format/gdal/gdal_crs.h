// Between GDAL's coordinate reference systems and a layout's.
#pragma once

#include "format/gdal/gdal_library.h"
#include "layout/layout.h"

#include <string>

namespace orthosdg::detail::io {

/// Names the system by its code, or by its whole definition if it has none. It may be null.
void take_gdal_crs(Gdal::Crs* crs, Layout& layout);

/// Null unless the name is a code or a whole definition that GDAL knows.
Gdal_owner<Gdal::Crs> gdal_crs_named(const std::string& name);

/// Whether two names from crs_name() stand for one system, but for heights. GDAL is asked about a
/// whole definition, if it is installed.
bool are_same_crs(const std::string& first, const std::string& second);

}  // namespace orthosdg::detail::io
