#pragma once

#include "format/writer.h"

#include <memory>

namespace orthosdg::detail::io {

std::unique_ptr<Writer> open_gdsii_writer(const Sheet& sheet, Output_file& file);

}  // namespace orthosdg::detail::io
