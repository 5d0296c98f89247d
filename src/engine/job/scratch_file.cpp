#include "engine/job/spool.h"

#include "layout/message.h"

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

Spool::~Spool() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void Spool::put(std::size_t key, std::string bytes) {
  const std::lock_guard lock(mutex_);
  if (bytes.size() <= memory_left_) {
    memory_left_ -= bytes.size();
    return items_[key].push_back({std::move(bytes), 0, 0});
  }
  if (descriptor_ < 0) open_file();
  if (!move_all(::pwrite, descriptor_, bytes, file_size_)) fail();
  items_[key].push_back({{}, file_size_, bytes.size()});
  file_size_ += bytes.size();
}

std::vector<std::string> Spool::take(std::size_t key, std::size_t enough) {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> taken;
  std::deque<Item>& items = items_[key];
  for (std::size_t total = 0; total <= enough && !items.empty(); items.pop_front()) {
    auto& [bytes, offset, size] = items.front();
    memory_left_ += bytes.size();
    if (size > 0) {
      bytes.resize(size);
      if (!move_all(::pread, descriptor_, bytes, offset)) fail();
    }
    total += bytes.size();
    taken.push_back(std::move(bytes));
  }
  if (items.empty()) items_.erase(key);
  return taken;
}

bool Spool::holds(std::size_t key) {
  const std::lock_guard lock(mutex_);
  return items_.count(key) != 0;
}

void Spool::open_file() {
  const char* const chosen = std::getenv("TMPDIR");
  folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = folder_ + "/orthosdg-XXXXXX";
  descriptor_ = ::mkostemp(path.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail();
  ::unlink(path.c_str());
}

void Spool::fail() const {
  throw failed_write(folder_ + ": cannot keep waiting results in a temporary file: " +
                     std::generic_category().message(errno) + "; set TMPDIR to a folder with room");
}

}  // namespace orthosdg::detail
