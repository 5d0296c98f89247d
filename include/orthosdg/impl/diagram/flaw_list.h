// Collects the flaws of the input in a list that stays short, even if every shape overlaps every
// other.
#pragma once

#include <orthosdg/diagram/flaw.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Lists each pair of shapes that have a flaw of some kind, at its least place. But n shapes can
/// make n² pairs, so a shape with very many partners adds only its first flaw. The list thus grows
/// in proportion to the input, and does not depend on the order in which the flaws are found.
class Flaw_list {
 public:
  /// A pair is sure to be listed if one of its shapes has no more partners than this.
  static constexpr std::size_t most_partners = 16;

  void add(const Flaw& flaw) {
    keep(flaw, kept_for(flaw.first, flaw.kind));
    keep(flaw, kept_for(flaw.second, flaw.kind));
  }

  /// Every flaw that is kept for some shape, with repeats. Adding these from the lists of several
  /// tiles gives the list that the whole input would.
  std::vector<Flaw> by_shape() const {
    std::vector<Flaw> list;
    for (const std::vector<Flaw>& kept : lists_) list.insert(list.end(), kept.begin(), kept.end());
    return list;
  }

  /// The flaws to report, in the order of their shapes. A pair is listed once, and an overlap has
  /// its earlier shape first.
  std::vector<Flaw> flaws() const {
    std::vector<Flaw> list;
    for (const std::vector<Flaw>& kept : lists_)
      list.insert(list.end(), kept.begin(),
                  kept.size() > most_partners ? kept.begin() + 1 : kept.end());
    for (Flaw& flaw : list) {
      if (flaw.kind == Flaw::Kind::overlap && flaw.second < flaw.first)
        std::swap(flaw.first, flaw.second);
    }
    std::sort(list.begin(), list.end(), [&](const Flaw& a, const Flaw& b) {
      return std::tuple(pair_of(a), a.place, a.first) < std::tuple(pair_of(b), b.place, b.first);
    });
    const auto are_one = [&](const Flaw& a, const Flaw& b) { return pair_of(a) == pair_of(b); };
    list.erase(std::unique(list.begin(), list.end(), are_one), list.end());
    return list;
  }

 private:
  std::vector<Flaw>& kept_for(Index shape, Flaw::Kind kind) {
    const auto [found, is_new] =
        places_.try_emplace(packed(shape, static_cast<Index>(kind)), lists_.size());
    if (is_new) lists_.emplace_back();
    return lists_[found->second];
  }

  static std::tuple<Index, Index, Flaw::Kind> pair_of(const Flaw& flaw) {
    return {std::min(flaw.first, flaw.second), std::max(flaw.first, flaw.second), flaw.kind};
  }

  static bool is_earlier(const Flaw& a, const Flaw& b) {
    return std::tie(a.place, a.first, a.second) < std::tie(b.place, b.first, b.second);
  }

  /// Puts the flaw into one shape's sorted list, unless its pair has an earlier one there or it
  /// comes too late for a full list.
  static void keep(const Flaw& flaw, std::vector<Flaw>& kept) {
    if (kept.size() > most_partners && !is_earlier(flaw, kept.back())) return;
    const auto same = std::find_if(kept.begin(), kept.end(), [&](const Flaw& other) {
      return pair_of(other) == pair_of(flaw);
    });
    if (same != kept.end()) {
      if (!is_earlier(flaw, *same)) return;
      kept.erase(same);
    }
    kept.insert(std::upper_bound(kept.begin(), kept.end(), flaw, is_earlier), flaw);
    if (kept.size() > most_partners + 1) kept.pop_back();
  }

  /// By shape and kind: the earliest flaw with each of its first partners, in order. One more than
  /// most_partners is kept, which shows that there are too many.
  std::vector<std::vector<Flaw>> lists_;
  /// Among those, by the packed shape and kind.
  std::unordered_map<std::uint64_t, std::size_t> places_;
};

/// Whether a polygon overlaps itself or another shape, which leaves it without a clear inside.
inline bool is_overlap(const Flaw& flaw) {
  return flaw.kind == Flaw::Kind::overlap || flaw.kind == Flaw::Kind::self_overlap;
}

}  // namespace orthosdg::detail
