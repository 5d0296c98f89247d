// What a job adds up over its tiles and batches. The same sums serve one machine, the jobs of a
// stack or of enclosures, and the regions of a cluster.
#pragma once

#include "engine/verbs/verb.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// What the graphs of some tiles add to the summary.
struct Graph_totals {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.tiles, self.sites, self.seconds, self.generic_calls, self.failed_checks,
                    self.flaws, self.untiled_because);
  }

  void add(const Graph_totals& other) {
    if (tiles == 0) untiled_because = other.untiled_because;
    tiles += other.tiles;
    sites += other.sites;
    seconds += other.seconds;
    generic_calls += other.generic_calls;
    failed_checks.insert(failed_checks.end(), other.failed_checks.begin(),
                         other.failed_checks.end());
    flaws.insert(flaws.end(), other.flaws.begin(), other.flaws.end());
  }

  /// Adds the fields that a summary starts with.
  void describe(engine::Summary& summary, bool were_verified) const {
    summary.add("sites", sites);
    summary.add("seconds", shown_seconds(seconds));
    summary.add("generic_calls", generic_calls);
    summary.add("tiles", tiles);
    if (were_verified) summary.add("valid", is_valid());
  }

  /// If there was just one tile, adds the reason.
  void explain_tiling(engine::Summary& summary) const {
    if (tiles == 1) summary.add("untiled_because", untiled_because);
  }

  bool is_valid() const { return failed_checks.empty(); }

  double tiles = 0;
  double sites = 0;
  double seconds = 0;
  double generic_calls = 0;
  /// What Options::verify found wrong.
  std::vector<std::string> failed_checks = {};
  /// A flaw may be listed by several tiles.
  std::vector<Flaw> flaws = {};
  /// Why the job of the first tile was not cut, if it was not.
  std::string untiled_because = {};
};

/// What has come of some tiles and batches.
struct Outcome {
  void add(Outcome other) {
    graphs.add(other.graphs);
    partial->add(std::move(*other.partial));
  }

  Partial_result::Pointer partial;
  Graph_totals graphs = {};
};

}  // namespace orthosdg::detail
