#pragma once

#include <orthosdg/diagram/flaw.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// Keeps one flaw of each kind between the same shapes: that at the least place. So the list does
/// not depend on the order in which they are found.
class Flaw_list {
 public:
  void add(const Flaw& flaw) {
    const auto [low, high] = std::minmax(flaw.first, flaw.second);
    Flaw& kept = flaws_.try_emplace({low, high, flaw.kind}, flaw).first->second;
    if (std::tie(flaw.place, flaw.first) < std::tie(kept.place, kept.first)) kept = flaw;
  }

  /// In the order of their shapes.
  std::vector<Flaw> flaws() const {
    std::vector<Flaw> list;
    list.reserve(flaws_.size());
    for (const auto& [key, flaw] : flaws_) list.push_back(flaw);
    return list;
  }

 private:
  std::map<std::tuple<Index, Index, Flaw::Kind>, Flaw> flaws_;
};

/// Whether the flaw leaves some polygon without a clear inside.
inline bool clouds_inside(const Flaw& flaw) {
  return flaw.kind == Flaw::Kind::overlap || flaw.kind == Flaw::Kind::self_overlap;
}

}  // namespace orthosdg::detail
