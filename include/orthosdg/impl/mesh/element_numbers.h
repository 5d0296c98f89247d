// Numbers for the vertices and faces of a CGAL graph, which knows them only by their addresses.
#pragma once

#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace orthosdg::detail {

/// Finds an element's position in a range from its address. CGAL keeps its elements in long runs of
/// memory, so a small table of pages and their runs does it far faster than a map of all elements.
template <class Element>
class Element_numbers {
 public:
  template <class Iterator>
  Element_numbers(Iterator first, Iterator last) {
    for (Index number = 0; first != last; ++first, ++number) {
      const std::uintptr_t at = address_of(*first);
      if (runs_.empty() || runs_.back().end != at) runs_.push_back({at, at, number});
      runs_.back().end += sizeof(Element);
    }
    std::sort(runs_.begin(), runs_.end(),
              [](const Run& a, const Run& b) { return a.begin < b.begin; });
    std::size_t pages = 0;
    for (const Run& run : runs_) pages += 2 + (run.end - run.begin) / page_size;
    std::size_t size = 1;
    while (size < places_for_each_page * pages) size *= 2;
    first_run_.resize(size, 0);
    for (auto i = static_cast<Index>(runs_.size()); i-- > 0;) {
      for (std::uintptr_t page = runs_[i].begin / page_size; page * page_size < runs_[i].end;
           ++page)
        first_run_[page & (size - 1)] = i;
    }
  }

  /// The element must be in the range.
  Index of(const Element& element) const {
    const std::uintptr_t at = address_of(element);
    // Pages may share a place in the table, which then names the earliest of all their runs.
    auto run = runs_.begin() + first_run_[at / page_size & (first_run_.size() - 1)];
    if (run->end <= at && (++run)->end <= at)
      run =
          std::partition_point(run, runs_.end(), [&](const Run& other) { return other.end <= at; });
    return run->first_number + static_cast<Index>((at - run->begin) / sizeof(Element));
  }

 private:
  /// In bytes. Most pages of this size meet only one run.
  static constexpr std::uintptr_t page_size = 1024;
  /// With a table this sparse, few pages share a place.
  static constexpr std::size_t places_for_each_page = 4;

  /// Elements that follow each other both in the range and in memory.
  struct Run {
    std::uintptr_t begin;
    std::uintptr_t end;
    Index first_number;
  };

  static std::uintptr_t address_of(const Element& element) {
    return reinterpret_cast<std::uintptr_t>(std::addressof(element));
  }

  std::vector<Run> runs_;
  /// By the low bits of a page's number, the first run that meets the page.
  std::vector<Index> first_run_;
};

}  // namespace orthosdg::detail
