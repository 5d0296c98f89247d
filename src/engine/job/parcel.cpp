#include "engine/job/parcel.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace orthosdg::detail {
namespace {

constexpr std::ptrdiff_t most_hot_spots = 100;

/// Calls visit(list, shape_of) for each list of a parcel, as a function that picks it out.
template <class Visitor>
void visit_lists(const Visitor& visit) {
  const auto own_shape = [](const auto& item) { return item.shape; };
  const auto first_shape = [](const auto& item) { return item.shapes[0]; };
  visit([](Parcel& p) { return &p.results.edges; }, first_shape);
  visit([](Parcel& p) { return &p.results.borders; }, first_shape);
  visit([](Parcel& p) { return &p.hot_spots; }, first_shape);
  visit([](Parcel& p) { return &p.results.cells; }, own_shape);
  visit([](Parcel& p) { return &p.results.centerlines; }, own_shape);
  visit([](Parcel& p) { return &p.fragments; }, own_shape);
  visit([](Parcel& p) { return &p.tallies; }, own_shape);
  visit([](Parcel& p) { return &p.tangled_shapes; }, [](Index shape) { return shape; });
}

}  // namespace

void Parcel::add(Parcel other) {
  visit_lists([&](const auto& list_of, const auto& /*shape_of*/) {
    std::move(list_of(other)->begin(), list_of(other)->end(), std::back_inserter(*list_of(*this)));
  });
}

std::map<std::size_t, Parcel> Parcel::split(const std::function<std::size_t(Index)>& batch_of) && {
  std::map<std::size_t, Parcel> parts;
  visit_lists([&](const auto& list_of, const auto& shape_of) {
    for (auto& item : *list_of(*this))
      list_of(parts[batch_of(shape_of(item))])->push_back(std::move(item));
  });
  return parts;
}

void Totals::add(const Totals& other) {
  for (const auto sum : {&Counts::tiles, &Counts::sites, &Counts::seconds, &Counts::generic_calls,
                         &Counts::lines, &Counts::length})
    counts.*sum += other.counts.*sum;
  counts.least_spacing = std::min(counts.least_spacing, other.counts.least_spacing);
  counts.has_interior |= other.counts.has_interior;
  counts.is_valid &= other.counts.is_valid;
  flaws.insert(flaws.end(), other.flaws.begin(), other.flaws.end());
  if (!other.critical.areas.empty()) add_scaled(critical, other.critical, 1);
  hot_spots.insert(hot_spots.end(), other.hot_spots.begin(), other.hot_spots.end());
  // Copies of one cell differ only by rounding, and should go by their numbers.
  const auto rank_of = [](const io::Hot_spot& spot) {
    return std::pair(-static_cast<float>(spot.area), spot.shapes);
  };
  const auto kept =
      hot_spots.begin() + std::min(most_hot_spots, hot_spots.end() - hot_spots.begin());
  std::partial_sort(
      hot_spots.begin(), kept, hot_spots.end(),
      [&](const io::Hot_spot& a, const io::Hot_spot& b) { return rank_of(a) < rank_of(b); });
  hot_spots.erase(kept, hot_spots.end());
}

}  // namespace orthosdg::detail
