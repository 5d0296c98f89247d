#include "io/output_file.h"

#include "io/user_error.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>

namespace orthosdg::io {
namespace {

std::atomic<const char*> unfinished_file = nullptr;

extern "C" void remove_unfinished_file(int signal_number) {
  if (const char* path = unfinished_file) ::unlink(path);
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void clean_up_on_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, remove_unfinished_file) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then shows as a failed write.
}

/// Replacing a link would cut it, so write where it leads.
std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(path, error); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

mode_t default_permissions() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Output_file::Output_file(std::string path) : path_(std::move(path)) {
  clean_up_on_signals();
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
  temporary_ = target.parent_path() / ".orthosdg-XXXXXX";
  descriptor_ = ::mkstemp(temporary_.data());
  if (descriptor_ < 0) fail();
  unfinished_file = temporary_.c_str();
  ::fchmod(descriptor_, exists ? existing.st_mode & 0777 : default_permissions());
}

Output_file::~Output_file() {
  if (descriptor_ >= 0) ::close(descriptor_);
  unfinished_file = nullptr;
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void Output_file::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= 1 << 18) flush();
}

void Output_file::commit() {
  flush();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_file = nullptr;
  temporary_.clear();
}

void Output_file::fail() const {
  throw User_error(path_ + ": cannot write: " + std::strerror(errno));
}

void Output_file::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  buffer_.clear();
}

}  // namespace orthosdg::io
