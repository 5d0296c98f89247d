#include "store/tile_splitter.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

namespace orthosdg::detail {
namespace {

class Tile_splitter {
 public:
  struct Sample {
    Point place;
    Box span;
  };

  explicit Tile_splitter(const std::function<double(double)>& settled) : settled_(settled) {}

  void split(Sample* first, Sample* last, std::size_t count, const Box& box) {
    const std::size_t count_below = count / 2;
    const double share = static_cast<double>(count_below) / static_cast<double>(count);
    std::optional<Cut> cut;
    if (count > 1 && last - first > 1)
      cut = better(cut_along(&Point::x, first, last, share, box),
                   cut_along(&Point::y, first, last, share, box));
    if (!cut) return tiles.push_back(box);
    Sample* const middle = std::partition(
        first, last, [&](const Sample& sample) { return sample.place.*cut->axis < cut->at; });
    Box below = box;
    Box above = box;
    below.high.*cut->axis = above.low.*cut->axis = cut->at;
    split(first, middle, count_below, below);
    split(middle, last, count - count_below, above);
  }

  std::vector<Box> tiles;

 private:
  struct Cut {
    double Point::*axis;
    double at;
    /// Of the middle half of the samples, along the axis.
    double spread;
    double crossed_segments;
  };

  std::optional<Cut> cut_along(double Point::*axis, const Sample* first, const Sample* last,
                               double share, const Box& box) {
    values_.clear();
    for (const Sample* sample = first; sample != last; ++sample)
      values_.push_back(sample->place.*axis);
    const auto quantile = [&](double part) {
      const auto at =
          values_.begin() + static_cast<std::ptrdiff_t>(part * static_cast<double>(values_.size()));
      std::nth_element(values_.begin(), at, values_.end());
      return *at;
    };
    const double spread = quantile(0.75) - quantile(0.25);
    const double middle = quantile(share);
    double before = -HUGE_VAL;
    double after = HUGE_VAL;
    for (const double value : values_) {
      if (value < middle) before = std::max(before, value);
      if (value > middle) after = std::min(after, value);
    }
    // At the golden section, which no vertex of a regular pattern is likely to share.
    const double other = std::isfinite(before) ? before : after;
    const double at = settled_(middle + (other - middle) * 0.3819660112501051);
    if (!(box.low.*axis < at && at < box.high.*axis)) return std::nullopt;
    const auto crossed = std::count_if(first, last, [&](const Sample& sample) {
      return sample.span.low.*axis < at && at < sample.span.high.*axis;
    });
    return Cut{axis, at, spread, static_cast<double>(crossed)};
  }

  /// Along the wires if the samples show that clearly, and else towards square tiles.
  static std::optional<Cut> better(const std::optional<Cut>& a, const std::optional<Cut>& b) {
    if (!a || !b) return a ? a : b;
    const double gap = a->crossed_segments - b->crossed_segments;
    if (gap * gap > 16 * (a->crossed_segments + b->crossed_segments)) return gap < 0 ? a : b;
    return a->spread >= b->spread ? a : b;
  }

  const std::function<double(double)>& settled_;
  std::vector<double> values_;
};

}  // namespace

std::vector<Box> split_into_tiles(const std::vector<Segment>& samples, std::size_t count,
                                  const Box& domain, const std::function<double(double)>& settled) {
  std::vector<Tile_splitter::Sample> placed;
  placed.reserve(samples.size());
  for (const auto& [from, to] : samples)
    placed.push_back({from + (to - from) * scattered(~placed.size()), box_between(from, to)});
  Tile_splitter splitter(settled);
  splitter.split(placed.data(), placed.data() + placed.size(), count, domain);
  std::sort(splitter.tiles.begin(), splitter.tiles.end(),
            [](const Box& a, const Box& b) { return a.low < b.low; });
  return std::move(splitter.tiles);
}

}  // namespace orthosdg::detail
