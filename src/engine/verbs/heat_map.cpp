#include "engine/verbs/heat_map.h"

#include "engine/verbs/second_nearest.h"
#include "store/parallel.h"
#include "store/tile_splitter.h"

#include <algorithm>

namespace orthosdg::detail {
namespace {

/// The chance falls with the distance to the second nearest shape. That changes no faster than the
/// place, so one search often settles a whole square of pixels.
class Heat_map {
 public:
  Heat_map(const Job_context& job, const Defects& defects, std::size_t columns, std::size_t rows)
      : job_(job), defects_(defects), columns_(columns), rows_(rows), chances_(columns * rows) {}

  std::vector<double> chances() && {
    constexpr std::size_t side = 16;
    double brightest = 0;
    for (std::size_t row = 0; row < rows_; row += side / 2) {
      for (std::size_t column = 0; column < columns_; column += side / 2)
        brightest = std::max(brightest, mean_in_pixel(column, row));
    }
    constexpr double colours = 64;
    least_step_ = brightest / colours;
    for_each_in_parallel((rows_ + side - 1) / side, [&](std::size_t band) {
      for (std::size_t column = 0; column < columns_; column += side) {
        job_.reporter.report("drawing the heat map");
        fill(column, band * side, side);
      }
    });
    return std::move(chances_);
  }

 private:
  /// In the workspace, for a place `within` pixels from a pixel's top left corner.
  Point place_of(std::size_t column, std::size_t row, Point within) const {
    const Box& box = job_.workspace.user_box();
    const auto share = [](std::size_t whole, double part, std::size_t all) {
      return (static_cast<double>(whole) + part) / static_cast<double>(all);
    };
    return job_.workspace.from_user({box.low.x + box.width() * share(column, within.x, columns_),
                                     box.high.y - box.height() * share(row, within.y, rows_)});
  }

  /// A pixel that is wider than the defects gets several places, and more in a larger layout.
  double mean_in_pixel(std::size_t column, std::size_t row) const {
    constexpr std::size_t segments_for_a_place = 50'000;
    const bool is_wide =
        job_.workspace.box().width() > defects_.peak * static_cast<double>(columns_);
    const std::size_t places =
        is_wide ? std::clamp<std::size_t>(job_.shapes.segment_count() / segments_for_a_place, 2, 8)
                : 1;
    // Each place has a slice of its own in x and in y. Its offset in x is the same all down a
    // column, and that in y all along a row, so that a straight gap shows as an even line.
    const auto in_slice = [&](std::size_t slice, std::size_t seed) {
      return is_wide ? (static_cast<double>(slice % places) + scattered(seed)) /
                           static_cast<double>(places)
                     : 0.5;
    };
    double sum = 0;
    for (std::size_t i = 0; i < places; ++i) {
      const Point within = {in_slice(i, 2 * column), in_slice(i + row + column, 2 * row + 1)};
      sum += defects_.share_reaching(second_nearest_.distance_from(place_of(column, row, within)));
    }
    return sum / static_cast<double>(places);
  }

  void fill(std::size_t column, std::size_t row, std::size_t side) {
    if (column >= columns_ || row >= rows_) return;
    if (side == 1) return void(chances_[row * columns_ + column] = mean_in_pixel(column, row));
    const std::size_t half = side / 2;
    const Point centre = place_of(column + half, row + half, {});
    const double reach = length(centre - place_of(column, row, {}));
    const double distance = second_nearest_.distance_from(centre);
    if (defects_.share_reaching(std::max(0.0, distance - reach)) -
            defects_.share_reaching(distance + reach) >
        least_step_) {
      for (const std::size_t i : {0U, 1U, 2U, 3U})
        fill(column + i % 2 * half, row + i / 2 * half, half);
      return;
    }
    for (std::size_t i = row; i < std::min(rows_, row + side); ++i)
      std::fill_n(&chances_[i * columns_ + column], std::min(side, columns_ - column),
                  defects_.share_reaching(distance));
  }

  const Job_context& job_;
  Second_nearest second_nearest_ = Second_nearest(job_.shapes);
  const Defects& defects_;
  std::size_t columns_;
  std::size_t rows_;
  /// A smaller change of the chance does not show.
  double least_step_ = 0;
  std::vector<double> chances_;
};

}  // namespace

std::vector<double> chances_of_shorts(const Job_context& job, const Defects& defects,
                                      std::size_t columns, std::size_t rows) {
  return Heat_map(job, defects, columns, rows).chances();
}

}  // namespace orthosdg::detail
