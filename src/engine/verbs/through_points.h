// The points of Options::through, and what has become of each.
#pragma once

#include <orthosdg/engine/summary.h>
#include <orthosdg/impl/centerline/through_network.h>

#include "engine/verbs/job_context.h"
#include "format/results.h"
#include "layout/message.h"

#include <functional>
#include <mutex>
#include <vector>

namespace orthosdg::detail {

/// Threads may share it.
class Through_points {
 public:
  /// Throws engine::Error if the file has no point.
  explicit Through_points(const Job_context& job);

  using Draw = std::function<std::vector<io::Drawn_centerline>(std::vector<Through_point>&)>;

  /// Returns draw(the points that the diagram may hold), with each end at its point's very
  /// coordinates. `own` is the job, or that of one shape alone.
  std::vector<io::Drawn_centerline> lines_by(const Job_context& own, const Diagram& diagram,
                                             const Draw& draw) const;

  /// These two are for when all lines are drawn.
  std::vector<engine::Warning> flaws() const;
  std::vector<engine::Warning> notes() const;

 private:
  std::vector<Index> candidates(const Job_context& own, const Diagram& diagram) const;
  void put_on_point(Point& end) const;
  std::vector<engine::Warning> said_of(Through_point::Outcome outcome, const char* kind,
                                       const Message& what) const;

  const Job_context& job_;
  /// As they are written in a result, and the shape of the file that each is from.
  std::vector<Point> points_;
  std::vector<Index> shapes_;
  std::vector<Index> other_shapes_;
  /// Over the points in the user's coordinates, and in the workspace's.
  Box_tree written_tree_;
  Box_tree placed_tree_;
  mutable std::mutex mutex_;
  mutable std::vector<Through_point::Outcome> outcomes_;
};

}  // namespace orthosdg::detail
