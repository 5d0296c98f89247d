// Where it can, the file is written without a name, gets a temporary one when it is closed, and is
// then renamed. Elsewhere it has the temporary name from the start.
#include "format/output_file.h"

#include <orthosdg/geometry/assertion.h>

#include "layout/errors.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>
#include <random>
#include <utility>

namespace orthosdg::detail::io {
namespace {

constexpr std::size_t buffer_size = 1 << 18;

/// The paths of temporary files, where a signal handler can read them. A file that finds no free
/// entry is written all the same, but a signal leaves it behind.
std::array<std::atomic<const char*>, 64> unfinished_files{};

/// Replaces the first entry that equals `from`. A null entry is free.
void relist(const char* from, const char* to) {
  for (std::atomic<const char*>& entry : unfinished_files) {
    if (const char* expected = from; entry.compare_exchange_strong(expected, to)) return;
  }
}

/// Replacing a link would cut it, so write where it leads.
std::filesystem::path behind_links(std::filesystem::path path) {
  constexpr int most_hops = 40;  // As in Linux. Links may form a loop.
  std::error_code error;
  for (int hops = 0; hops < most_hops && std::filesystem::is_symlink(path, error); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

}  // namespace

Output_file::Output_file(std::string path) : path_(std::move(path)) {
  if (path_ == "-") {
    descriptor_ = ::dup(STDOUT_FILENO);
    if (descriptor_ < 0) fail();
    return;
  }
  struct stat existing {};
  const bool exists = ::stat(path_.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ =
        ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);  // A pipe or device cannot be replaced.
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && ::access(path_.c_str(), W_OK) != 0) fail();
  const std::filesystem::path target = behind_links(path_);
  target_ = target;
  if (exists) permissions_ = existing.st_mode & 0777;
#ifdef O_TMPFILE
  // A file without a name vanishes however the process ends. It is named through /proc.
  const std::filesystem::path folder = target.has_parent_path() ? target.parent_path() : ".";
  if (::access("/proc/self/fd", X_OK) == 0)
    descriptor_ =
        ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, permissions_.value_or(0666));
#endif
  if (descriptor_ < 0) open_named_file();
}

// Not mkstemp: its file is private, and the mask that would mend that cannot be read in a thread.
void Output_file::open_named_file() {
  const auto create = [&](const char* name) {
    return descriptor_ =
               ::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions_.value_or(0666));
  };
  if (!take_temporary_name(create)) fail();
}

void Output_file::name_nameless_file() {
  const std::string nameless = "/proc/self/fd/" + std::to_string(descriptor_);
  const auto link = [&](const char* name) {
    return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
  };
  if (take_temporary_name(link)) return;
  // The file system has no hard links, so the contents are copied.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> written(::fdopen(descriptor_, "rb"),
                                                                std::fclose);
  if (!written) fail();
  descriptor_ = -1;
  open_named_file();
  if (std::fseek(written.get(), 0, SEEK_SET) != 0) fail();
  std::string block(buffer_size, '\0');
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), written.get()))
    write_through({block.data(), size});
  if (std::ferror(written.get()) != 0) fail();
}

bool Output_file::take_temporary_name(const std::function<int(const char*)>& create) {
  for (std::random_device random;;) {
    const std::string name =
        std::filesystem::path(target_).parent_path() / (".orthosdg-" + std::to_string(random()));
    if (create(name.c_str()) >= 0) {
      relist(nullptr, (temporary_ = name).c_str());
      return true;
    }
    if (errno != EEXIST) return false;
  }
}

Output_file::~Output_file() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  relist(temporary_.c_str(), nullptr);
}

void Output_file::remove_unfinished() noexcept {
  for (const std::atomic<const char*>& entry : unfinished_files) {
    if (const char* const path = entry) ::unlink(path);
  }
}

void Output_file::write(std::string_view text) {
  if (buffer_.size() + text.size() < buffer_size) {
    buffer_ += text;
    return;
  }
  flush();
  write_through(text);
}

void Output_file::close() {
  for (Output_file& file : side_files_) file.close();
  flush();
  if (!target_.empty() && temporary_.empty()) name_nameless_file();
  if (permissions_) ::fchmod(descriptor_, static_cast<mode_t>(*permissions_));
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void Output_file::commit() {
  ORTHOSDG_ASSERT(is_closed());
  for (const std::string& path : outdated_) {
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) fail();
  }
  for (Output_file& file : side_files_) file.commit();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  relist(temporary_.c_str(), nullptr);
  temporary_.clear();
}

void Output_file::fail() const {
  throw failed_write(path_ + ": cannot write: " + std::strerror(errno));
}

void Output_file::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void Output_file::write_through(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
}

}  // namespace orthosdg::detail::io
