// Which distances an offset job is asked for, and how finely their arcs are followed.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/geometry/offset_region.h>

#include "layout/layout.h"

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// All lengths are in the user's units.
class Offset_passes {
 public:
  /// Throws engine::Error unless the options give distances in just one way.
  static void check(const engine::Options& options);

  /// Reads Options::distance_from. Throws engine::Error, also for an absurd number of points.
  Offset_passes(const engine::Options& options, const io::Layout& layout, std::string name);

  /// The options with which the job's box holds all passes, and its edges are followed finely
  /// enough for each.
  engine::Options settled(engine::Options options) const;

  /// They go inwards until nothing is left.
  bool are_open_ended() const { return open_step_.has_value(); }

  /// depth() is called only if they are open-ended, and then passes that leave nothing may follow
  /// the last. A shape without a distance has one that is NaN.
  std::vector<double> distances(Index shape, const std::function<double()>& depth) const;

  /// 0 if no pass goes that way. Open-ended ones are not counted.
  double farthest_outwards() const { return outwards_; }
  double farthest_inwards() const { return inwards_; }

  double tolerance(double distance) const;
  Chords chords() const { return chords_; }

  /// One for each shape that has geometry but no distance.
  const std::vector<Diagnostic>& flaws() const { return flaws_; }

 private:
  void read_property(const std::string& property, const io::Layout& layout);
  std::vector<double> stepped(double step, double count) const;
  void refuse_absurd(const std::vector<double>& distances, double segments, double paths) const;

  std::string name_;
  std::optional<double> tolerance_;
  Chords chords_;
  std::vector<double> for_all_;
  std::optional<std::vector<double>> by_shape_;
  std::optional<double> open_step_;
  double outwards_ = 0;
  double inwards_ = 0;
  /// Of those that are not 0.
  double shortest_ = HUGE_VAL;
  /// Of the input, or on average of what one diagram holds of it.
  double segments_;
  std::vector<Diagnostic> flaws_;
};

}  // namespace orthosdg::detail
