#include "engine/coordinates/median_search.h"

#include "store/parallel.h"

#include <algorithm>
#include <cstring>

namespace orthosdg::detail {
namespace {

constexpr int digit_bits = 16;
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;

}  // namespace

Median_search::Tally Median_search::tally(Range<Stored_path> paths) const {
  Tally tally;
  // Clearing a counter for each digit would take longer than all else in a small job.
  constexpr std::size_t most_to_list = 512;
  std::vector<std::size_t> counts;
  const auto count = [&](Point a, Point b) {
    const double size = a.x == b.x || a.y == b.y ? magnitude(b - a) : length(b - a);
    std::uint64_t bits = 0;
    std::memcpy(&bits, &size, sizeof bits);
    const std::uint64_t head = bits >> (unknown_bits_ - digit_bits);
    if (a == b || head / digit_values != known_) return;
    if (counts.empty() && tally.counts.size() == most_to_list) counts.resize(digit_values);
    if (counts.empty() || counts[head % digit_values]++ == 0)
      tally.counts.push_back({head % digit_values, 1});
    tally.least = std::min(tally.least, bits);
    tally.greatest = std::max(tally.greatest, bits);
  };
  for (const Stored_path& path : paths) visit_segments(path, count);
  for (std::size_t i = most_to_list; i < tally.counts.size(); ++i)
    tally.counts[i].lengths = counts[tally.counts[i].digit];
  return tally;
}

void Median_search::narrow(const std::vector<Tally>& tallies) {
  Tally all;
  for (const Tally& tally : tallies) {
    all.counts.insert(all.counts.end(), tally.counts.begin(), tally.counts.end());
    all.least = std::min(all.least, tally.least);
    all.greatest = std::max(all.greatest, tally.greatest);
  }
  if (all.least >= all.greatest) {
    known_ = all.greatest;
    unknown_bits_ = 0;
    return;
  }
  if (unknown_bits_ == 64) {
    for (const Tally::Count& count : all.counts) rank_ += count.lengths;
    rank_ /= 2;
  }
  std::sort(all.counts.begin(), all.counts.end(),
            [](const Tally::Count& a, const Tally::Count& b) { return a.digit < b.digit; });
  auto middle = all.counts.begin();
  for (; rank_ >= middle->lengths; ++middle) rank_ -= middle->lengths;
  // This digit may have been counted more than once.
  for (auto same = middle; same != all.counts.begin() && (--same)->digit == middle->digit;)
    rank_ += same->lengths;
  known_ = known_ * digit_values + middle->digit;
  unknown_bits_ -= digit_bits;
}

std::optional<double> Median_search::median() const {
  double size = 0;
  std::memcpy(&size, &known_, sizeof size);
  return size > 0 ? std::optional(size) : std::nullopt;
}

std::optional<double> median_length(const Shape_store& shapes) {
  Median_search search;
  constexpr std::size_t segments_in_a_task = 1 << 17;
  const std::vector<Stored_path>& paths = shapes.paths();
  std::vector<Median_search::Tally> tallies(1 + shapes.segment_count() / segments_in_a_task);
  const auto first_of = [&](std::size_t task) {
    return paths.data() + paths.size() * task / tallies.size();
  };
  while (!search.is_done()) {
    for_each_in_parallel(tallies.size(), [&](std::size_t i) {
      tallies[i] = search.tally({first_of(i), first_of(i + 1)});
    });
    search.narrow(tallies);
  }
  return search.median();
}

}  // namespace orthosdg::detail
