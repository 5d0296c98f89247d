// The name of the program, fuzz_EXTENSION, picks the reader. Only a Job_error may come out.
#include "format/source.h"

#include <cstddef>
#include <cstdint>
#include <string>

namespace {
std::string fuzzed_file;
}

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string program = (*argv)[0];
  fuzzed_file = "input." + program.substr(program.rfind('_') + 1);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orthosdg::detail::io;
  Source_options options = {fuzzed_file, {}, {}, {1 << 18, 500}};
  try {
    const std::string bytes(data, data + size);
    const Source input(options, bytes);
    if (!input.is_library()) input.layout();
    // Name a cell and a layer, so that ambiguity does not end the run early.
    for (const auto& [name, cell] : input.library().cells) {
      options.cell = name;
      if (cell.elements.empty()) continue;
      const auto [layer, datatype] =
          std::next(cell.elements.begin(), static_cast<std::ptrdiff_t>(size % cell.elements.size()))
              ->first;
      options.layer = {layer, datatype};
    }
    if (input.is_library()) Source(options, bytes).layout();
  } catch (const orthosdg::Job_error&) {
  }
  return 0;
}
