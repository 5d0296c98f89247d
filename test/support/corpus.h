#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

namespace orthosdg::test {

/// The .cin files up to a size, from the samples and from the directories that the variable
/// ORTHOSDG_CORPUS lists, parted by colons.
inline std::vector<std::filesystem::path> corpus_files(std::uintmax_t max_bytes) {
  const char* const more = std::getenv("ORTHOSDG_CORPUS");
  std::istringstream directories(ORTHOSDG_SAMPLES ":" + std::string(more == nullptr ? "" : more));
  std::vector<std::filesystem::path> files;
  for (std::string directory; std::getline(directories, directory, ':');) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(directory)) {
      if (entry.path().extension() == ".cin" && entry.file_size() <= max_bytes)
        files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace orthosdg::test
