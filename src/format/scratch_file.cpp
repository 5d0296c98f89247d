#include "format/scratch_file.h"

#include "layout/errors.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Repeats pread or pwrite until all is moved.
template <class Call>
bool move_all(const Call& call, int descriptor, std::string& bytes, std::size_t offset) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t moved = call(descriptor, bytes.data() + done, bytes.size() - done,
                               static_cast<off_t>(offset + done));
    if (moved == 0 || (moved < 0 && errno != EINTR)) return false;
    if (moved > 0) done += static_cast<std::size_t>(moved);
  }
  return true;
}

}  // namespace

Scratch_file::~Scratch_file() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::size_t Scratch_file::append(std::string bytes) {
  if (descriptor_ < 0) open_file();
  if (!move_all(::pwrite, descriptor_, bytes, size_)) fail();
  return std::exchange(size_, size_ + bytes.size());
}

std::string Scratch_file::read(std::size_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  if (!move_all(::pread, descriptor_, bytes, offset)) fail();
  return bytes;
}

void Scratch_file::open_file() {
  const char* const chosen = std::getenv("TMPDIR");
  folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = folder_ + "/orthosdg-XXXXXX";
  descriptor_ = ::mkostemp(path.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail();
  ::unlink(path.c_str());
}

void Scratch_file::fail() const {
  throw failed_write(folder_ + ": cannot keep waiting results in a temporary file: " +
                     std::generic_category().message(errno) + "; set TMPDIR to a folder with room");
}

}  // namespace orthosdg::detail
