#pragma once

#include <orthosdg/diagram/flaw.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Keeps one flaw of each kind for each shape: that at the least place. So the list is no longer
/// than the input, and does not depend on the order in which the flaws are found.
class Flaw_list {
 public:
  void add(const Flaw& flaw) {
    for (const Index shape : {flaw.first, flaw.second}) {
      Flaw& kept = by_shape_.try_emplace({shape, flaw.kind}, flaw).first->second;
      if (std::tie(flaw.place, flaw.first, flaw.second) <
          std::tie(kept.place, kept.first, kept.second))
        kept = flaw;
    }
  }

  /// One for each shape and kind. Adding those of several lists gives the list of all their flaws.
  std::vector<Flaw> by_shape() const {
    std::vector<Flaw> list;
    list.reserve(by_shape_.size());
    for (const auto& [key, flaw] : by_shape_) list.push_back(flaw);
    return list;
  }

  /// In the order of their shapes. A pair is listed once, and an overlap has its earlier shape
  /// first.
  std::vector<Flaw> flaws() const {
    std::vector<Flaw> list = by_shape();
    for (Flaw& flaw : list) {
      if (flaw.kind == Flaw::Kind::overlap && flaw.second < flaw.first)
        std::swap(flaw.first, flaw.second);
    }
    const auto pair_of = [](const Flaw& flaw) {
      return std::tuple(std::min(flaw.first, flaw.second), std::max(flaw.first, flaw.second),
                        flaw.kind);
    };
    std::sort(list.begin(), list.end(), [&](const Flaw& a, const Flaw& b) {
      return std::tuple(pair_of(a), a.place, a.first) < std::tuple(pair_of(b), b.place, b.first);
    });
    const auto are_one = [&](const Flaw& a, const Flaw& b) { return pair_of(a) == pair_of(b); };
    list.erase(std::unique(list.begin(), list.end(), are_one), list.end());
    return list;
  }

 private:
  std::map<std::pair<Index, Flaw::Kind>, Flaw> by_shape_;
};

/// Whether the flaw leaves some polygon without a clear inside.
inline bool clouds_inside(const Flaw& flaw) {
  return flaw.kind == Flaw::Kind::overlap || flaw.kind == Flaw::Kind::self_overlap;
}

}  // namespace orthosdg::detail
