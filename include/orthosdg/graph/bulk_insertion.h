// What is common to filling either store with many sites: all points first, then the segments.
#pragma once

#include <orthosdg/graph/bulk_input.h>
#include <orthosdg/graph/overlap_merger.h>
#include <orthosdg/graph/segment_inserter.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Now and then reports the share of the sites that are in.
class Bulk_progress {
 public:
  using Report = std::function<void(double)>;

  Bulk_progress(Report report, const Sorted_sites& sites)
      : report_(std::move(report)),
        total_(sites.points.size() + segment_steps * sites.segments.size()) {}

  void add_point() { advance(1); }
  void add_segment() { advance(segment_steps); }
  void finish() const {
    if (report_) report_(1);
  }

 private:
  static constexpr std::size_t segment_steps = 2;

  void advance(std::size_t steps) {
    done_ += steps;
    if (done_ < next_report_ || !report_) return;
    next_report_ = done_ + 4096;
    report_(static_cast<double>(done_) / static_cast<double>(total_));
  }

  Report report_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t next_report_ = 0;
};

/// Calls insert(number, source, target) for each segment in turn, given the vertex of each point.
///
/// A segment that lies on others walks through all their pieces, which can be quadratic. Finding
/// overlaps ahead would slow every input, so once such walks add up, the remaining segments are
/// merged and go straight to the inserter.
template <class Store, class Insert>
void insert_segments(const Sorted_sites& sites, const std::vector<Vertex_in<Store>>& points,
                     Segment_inserter<Store>& inserter, Bulk_progress& progress,
                     const Insert& insert) {
  std::vector<std::uint64_t> rest;
  for (const std::uint32_t i : segments_in_rounds(sites.segments)) {
    const std::uint64_t ends = sites.segments[i];
    if (inserter.pieces_met_again() > sites.segments.size()) {
      rest.push_back(ends);
    } else {
      insert(i, points[high_half(ends)], points[low_half(ends)]);
      progress.add_segment();
    }
  }
  rest = with_overlaps_merged(std::move(rest), sites.points);
  for (const std::uint32_t i : in_random_rounds(rest.size())) {
    inserter.insert_between(points[high_half(rest[i])], points[low_half(rest[i])]);
    progress.add_segment();
  }
}

}  // namespace orthosdg::detail
