/// \file
/// A view of a part of an array.
#pragma once

#include <cstddef>
#include <vector>

namespace orthosdg {

/// A view of consecutive elements. It owns nothing, so they must outlive it.
template <class T>
class Range {
 public:
  /// The elements from `first` up to, but not including, `last`.
  Range(const T* first, const T* last) : first_(first), last_(last) {}

  /// Not explicit: a vector is a range.
  Range(const std::vector<T>& all) : Range(all.data(), all.data() + all.size()) {}

  /// Points to the first element.
  const T* begin() const { return first_; }
  /// Points just after the last element.
  const T* end() const { return last_; }
  /// The number of elements.
  std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  /// There are no elements.
  bool empty() const { return first_ == last_; }
  /// The last element, which must exist.
  const T& back() const { return last_[-1]; }
  /// Element i, where i must be less than size().
  const T& operator[](std::size_t i) const { return first_[i]; }

 private:
  const T* first_;
  const T* last_;
};

}  // namespace orthosdg
