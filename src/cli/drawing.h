// What build, medial-axis and cells share: read, compute, write, report.
#pragma once

#include "cli/summary.h"
#include "cli/verbs.h"
#include "io/writer.h"

#include <functional>
#include <vector>

namespace orthosdg::cli {

struct Canvas {
  const io::Scene& scene;
  io::Writer writer;
  /// Null without -o.
  io::Output_file* file;
  Summary& summary;

  /// Throws io::User_error if the tolerance would make these edges' arcs explode.
  void check_tolerance(const std::vector<Index>& edges) const;

  void draw_edges(const std::vector<Index>& edges) const;
};

/// `draw` is skipped if it has no file to write and nothing else to report.
Exit_code run_drawing(const Options& options, bool reports_without_file,
                      const std::function<void(const Canvas&)>& draw);

}  // namespace orthosdg::cli
