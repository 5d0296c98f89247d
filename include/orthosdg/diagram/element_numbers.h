#pragma once

#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <functional>
#include <vector>

namespace orthosdg::detail {

/// Finds an element's position in a range from its address. CGAL keeps faces and vertices in a few
/// long runs of memory, so this is far smaller and faster than a hash map.
template <class Element>
class Element_numbers {
 public:
  template <class Iterator>
  Element_numbers(Iterator first, Iterator last) {
    for (Index number = 0; first != last; ++first, ++number) {
      const Element* const element = &*first;
      if (runs_.empty() || runs_.back().end != element) runs_.push_back({element, element, number});
      ++runs_.back().end;
    }
    std::sort(runs_.begin(), runs_.end(),
              [](const Run& a, const Run& b) { return is_before(a.begin, b.begin); });
  }

  /// The element must be in the range.
  Index of(const Element& element) {
    if (is_before(&element, recent_.begin) || !is_before(&element, recent_.end)) {
      recent_ = *std::partition_point(runs_.begin(), runs_.end(), [&](const Run& run) {
        return !is_before(&element, run.end);
      });
    }
    return recent_.first_number + static_cast<Index>(&element - recent_.begin);
  }

 private:
  struct Run {
    const Element* begin;
    const Element* end;
    Index first_number;
  };

  static bool is_before(const Element* a, const Element* b) { return std::less<>()(a, b); }

  std::vector<Run> runs_;
  Run recent_{};
};

}  // namespace orthosdg::detail
