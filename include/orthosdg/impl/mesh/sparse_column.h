#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/index.h>

#include <vector>

namespace orthosdg::detail {

/// A value for each of some sites. It takes no memory while no site has one.
template <class Value>
class Sparse_column {
 public:
  /// The sites must come in order.
  void add(Index site, const Value& value) {
    ORTHOSDG_ASSERT(site >= places_.size());
    places_.resize(site, no_index);
    places_.push_back(static_cast<Index>(values_.size()));
    values_.push_back(value);
  }

  bool has(Index site) const { return site < places_.size() && places_[site] != no_index; }

  /// Throws std::out_of_range if the site has none.
  const Value& at(Index site) const { return values_.at(places_.at(site)); }

  /// Calls visit(site) for those that have one.
  template <class Visitor>
  void visit_sites(const Visitor& visit) const {
    for (Index site = 0; site < places_.size(); ++site) {
      if (places_[site] != no_index) visit(site);
    }
  }

 private:
  std::vector<Index> places_;
  std::vector<Value> values_;
};

}  // namespace orthosdg::detail
