#pragma once

#include "benchmark/workload.h"

#include <malloc.h>

#include <cstddef>
#include <fstream>
#include <string>

namespace orthosdg::test {

struct Measurement {
  double seconds = 0;
  /// Above what the process held before, which includes the input.
  double peak_bytes = 0;
  /// Of whatever was built, so that the work cannot be optimised away.
  std::size_t size = 0;
};

inline double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != field) {
  }
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

inline bool keeps_the_heap = false;

/// From now on, freed memory stays with the process, so that using it again faults no pages.
inline void keep_the_heap() {
  keeps_the_heap = true;
  ::mallopt(M_MMAP_MAX, 0);
  ::mallopt(M_TRIM_THRESHOLD, -1);
}

/// build() returns a size; what it builds must outlive it, as destruction is not timed.
template <class Build>
Measurement measure(const Build& build) {
  if (!keeps_the_heap) ::malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;  // resets the peak
  const double before = status_bytes("VmRSS:");
  const double code_before = status_bytes("RssFile:");
  Measurement result;
  result.seconds = seconds_of([&] { result.size = build(); });
  result.peak_bytes = status_bytes("VmHWM:") - before - (status_bytes("RssFile:") - code_before);
  return result;
}

/// CGAL's range insertion.
template <class Graph, class Spatial_order>
Measurement measure_cgal_graph(const Sketch& sketch, Spatial_order order) {
  const auto sites = sites_of<typename Graph::Site_2>(sketch);
  Graph graph;
  return measure([&] { return graph.insert(sites.begin(), sites.end(), order); });
}

/// In a library of its own with hidden symbols, because its macros change CGAL's classes.
[[gnu::visibility("default")]] Measurement measure_tuned_cgal(const Sketch& sketch);

}  // namespace orthosdg::test
