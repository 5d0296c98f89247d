// What sites a graph must have, worked out in rationals with no code of the library.
#pragma once

#include "support/big_numbers.h"
#include "support/sketch.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::test {

class Rational_model {
 public:
  using Number = Big_rational;
  using Place = std::array<Number, 2>;
  /// The numbers of two places, the smaller first; for a point, its number twice.
  using Id = std::pair<std::size_t, std::size_t>;

  const std::set<Id>& sites() const { return sites_; }
  const Place& place(std::size_t number) const { return places_[number]; }

  template <class Site>
  Id id_of(const Site& site) {
    if (site.is_segment())
      return id(id_of(site.source_site()).first, id_of(site.target_site()).first);
    const auto exact = [](const auto& p) { return Place{p.x(), p.y()}; };
    const std::size_t number =
        number_of(site.is_input() ? exact(site.point())
                                  : crossing(exact(site.source_of_supporting_site(0)),
                                             exact(site.target_of_supporting_site(0)),
                                             exact(site.source_of_supporting_site(1)),
                                             exact(site.target_of_supporting_site(1))));
    return {number, number};
  }

  void clear() { sites_.clear(); }

  void insert(const Stroke& stroke) {
    const Place a = {stroke[0], stroke[1]};
    const Place b = {stroke[2], stroke[3]};
    add_point(a);
    add_point(b);
    if (a == b) return;
    for (const Id& site : std::set<Id>(sites_)) {
      const Place c = places_[site.first];
      const Place d = places_[site.second];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
        add_point(crossing(a, b, c, d));
    }
    std::map<Place, std::size_t> stops;
    for (const auto& [p, q] : sites_) {
      if (p == q && lies_on(a, b, places_[p])) stops[places_[p]] = p;
    }
    for (auto stop = std::next(stops.begin()); stop != stops.end(); ++stop)
      sites_.insert(id(std::prev(stop)->second, stop->second));
  }

  /// Only a site whose ends are doubles can go, and no point that ends a segment.
  bool remove(const Id& site) {
    const auto hangs_on_it = [&](const Id& other) {
      return other != site && site.first == site.second &&
             (other.first == site.first || other.second == site.first);
    };
    if (!is_double(site.first) || !is_double(site.second) ||
        std::any_of(sites_.begin(), sites_.end(), hangs_on_it)) {
      return false;
    }
    return sites_.erase(site) == 1;
  }

  bool is_double(std::size_t number) const {
    const auto fits = [](const Number& x) { return x == Number(static_cast<double>(x)); };
    return fits(places_[number][0]) && fits(places_[number][1]);
  }

  /// 1 if p is left of the line from a to b.
  static int side(const Place& a, const Place& b, const Place& p) { return height(a, b, p).sign(); }

  static bool lies_on(const Place& a, const Place& b, const Place& p) {
    return std::min(a, b) <= p && p <= std::max(a, b) && side(a, b, p) == 0;
  }

 private:
  static Id id(std::size_t a, std::size_t b) { return std::minmax(a, b); }

  static Number height(const Place& a, const Place& b, const Place& p) {
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
  }

  static Place crossing(const Place& a, const Place& b, const Place& c, const Place& d) {
    const Number share = height(c, d, a) / (height(c, d, a) - height(c, d, b));
    return {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
  }

  std::size_t number_of(const Place& p) {
    const auto [entry, is_new] = numbers_.try_emplace(p, places_.size());
    if (is_new) places_.push_back(p);
    return entry->second;
  }

  void add_point(const Place& p) {
    const std::size_t number = number_of(p);
    if (!sites_.insert({number, number}).second) return;
    for (const Id& site : sites_) {
      const std::size_t a = site.first;
      const std::size_t b = site.second;
      if (a == b || !lies_on(places_[a], places_[b], p)) continue;
      sites_.erase({a, b});
      sites_.insert({id(a, number), id(number, b)});
      return;
    }
  }

  std::vector<Place> places_;
  std::map<Place, std::size_t> numbers_;
  std::set<Id> sites_;
};

}  // namespace orthosdg::test
