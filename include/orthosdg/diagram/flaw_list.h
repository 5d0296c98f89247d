#pragma once

#include <orthosdg/diagram/flaw.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// Keeps the first flaw of each kind between the same shapes.
class Flaw_list {
 public:
  void add(const Flaw& flaw) {
    const auto [low, high] = std::minmax(flaw.first, flaw.second);
    if (seen_.emplace(flaw.kind, low, high).second) flaws_.push_back(flaw);
  }

  const std::vector<Flaw>& flaws() const { return flaws_; }

 private:
  std::set<std::tuple<Flaw::Kind, Index, Index>> seen_;
  std::vector<Flaw> flaws_;
};

/// Whether the flaw leaves some polygon without a clear inside.
inline bool clouds_inside(const Flaw& flaw) {
  return flaw.kind == Flaw::Kind::overlap || flaw.kind == Flaw::Kind::self_overlap;
}

}  // namespace orthosdg::detail
