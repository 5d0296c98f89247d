#pragma once

#include <cstddef>
#include <vector>

namespace orthosdg {

/// A view of consecutive elements.
template <class T>
class Range {
 public:
  Range(const T* first, const T* last) : first_(first), last_(last) {}

  /// Not explicit: a vector is a range.
  Range(const std::vector<T>& all) : Range(all.data(), all.data() + all.size()) {}

  const T* begin() const { return first_; }
  const T* end() const { return last_; }
  std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  bool empty() const { return first_ == last_; }
  const T& back() const { return last_[-1]; }
  const T& operator[](std::size_t i) const { return first_[i]; }

 private:
  const T* first_;
  const T* last_;
};

}  // namespace orthosdg
