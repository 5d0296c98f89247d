#include "format/output_file.h"

#include <gtest/gtest.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

namespace {
bool has_hard_links = true;
}

/// Takes the place of the C library's, to stand in for a file system without hard links.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int linkat(int from_folder, const char* from, int to_folder, const char* to,
                      int flags) noexcept {
  if (has_hard_links)
    return static_cast<int>(::syscall(SYS_linkat, from_folder, from, to_folder, to, flags));
  errno = EPERM;
  return -1;
}

namespace orthosdg::test {
namespace {

TEST(OutputFile, ReplacesTheTargetOnCommitWithOrWithoutHardLinks) {
  namespace fs = std::filesystem;
  std::string folder = testing::TempDir() + "orthosdg-XXXXXX";
  ASSERT_NE(::mkdtemp(folder.data()), nullptr);
  const std::string target = folder + "/a.wkt";
  const auto contents = [&] {
    std::ifstream file(target);
    return std::string(std::istreambuf_iterator<char>(file), {});
  };
  std::string text;
  for (int i = 0; i < 100000; ++i) text += std::to_string(i) + '\n';
  const fs::perms permissions = fs::perms::owner_all | fs::perms::group_write;
  for (const bool links : {false, true}) {
    has_hard_links = links;
    std::ofstream(target) << "precious";
    fs::permissions(target, permissions);
    detail::io::Output_file file(target);
    file.write(text);
    file.close();
    EXPECT_EQ(contents(), "precious");
    file.commit();
    EXPECT_TRUE(contents() == text);
    EXPECT_EQ(fs::status(target).permissions(), permissions);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
  }
  fs::remove_all(folder);
}

}  // namespace
}  // namespace orthosdg::test
