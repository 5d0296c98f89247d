#include "format/output_file.h"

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
#include <random>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// The paths of temporary files, where a signal handler can read them.
std::array<std::atomic<const char*>, 64> unfinished_files{};

/// Replaces the first entry that equals `from`.
void relist(const char* from, const char* to) {
  for (std::atomic<const char*>& entry : unfinished_files) {
    if (const char* expected = from; entry.compare_exchange_strong(expected, to)) return;
  }
}

/// Replacing a link would cut it, so write where it leads.
std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(path, error); ++hops) {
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
  const mode_t mode = exists ? existing.st_mode & 0777 : 0666;
#ifdef O_TMPFILE
  // A file without a name vanishes however the process ends. It is named through /proc.
  const std::filesystem::path folder = target.has_parent_path() ? target.parent_path() : ".";
  if (::access("/proc/self/fd", X_OK) == 0)
    descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
  // Not mkstemp: its file is private, and the mask that would mend that cannot be read in a thread.
  if (descriptor_ < 0)
    take_temporary_name([&](const char* name) {
      return descriptor_ = ::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    });
  if (exists) ::fchmod(descriptor_, mode);
}

void Output_file::take_temporary_name(const std::function<int(const char*)>& create) {
  for (std::random_device random;;) {
    const std::string name =
        std::filesystem::path(target_).parent_path() / (".orthosdg-" + std::to_string(random()));
    if (create(name.c_str()) >= 0) return relist(nullptr, (temporary_ = name).c_str());
    if (errno != EEXIST) fail();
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
  if (buffer_.size() + text.size() < 1 << 18) {
    buffer_ += text;
    return;
  }
  flush();
  write_through(text);
}

void Output_file::commit() {
  flush();
  if (!target_.empty() && temporary_.empty()) {
    const std::string nameless = "/proc/self/fd/" + std::to_string(descriptor_);
    take_temporary_name([&](const char* name) {
      return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
    });
  }
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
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
