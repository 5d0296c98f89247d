// Built once for each format; FUZZ_FILE_NAME picks the reader. Only a User_error may come out.
#include "io/input.h"

#include <cstddef>
#include <cstdint>
#include <string>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orthosdg::io;
  Input_options options = {FUZZ_FILE_NAME, {}, {}, {1 << 18, 500}};
  try {
    const std::string bytes(data, data + size);
    const Input input(options, bytes);
    if (input.format() != Input_format::gds) input.layout();
    // Name a cell and a layer, so that ambiguity does not end the run early.
    for (const auto& [name, cell] : input.library().cells) {
      options.cell = name;
      if (!cell.elements.empty())
        options.layer = std::next(cell.elements.begin(),
                                  static_cast<std::ptrdiff_t>(size % cell.elements.size()))
                            ->first;
    }
    if (input.format() == Input_format::gds) Input(options, bytes).layout();
  } catch (const User_error&) {
  }
  return 0;
}
