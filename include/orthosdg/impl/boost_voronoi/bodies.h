// The bodies of plain_diagram.h: all of the drop-in that does not depend on the user's types.
#pragma once

#include <orthosdg/boost_voronoi/intersection_error.h>
#include <orthosdg/impl/boost_voronoi/contacts.h>
#include <orthosdg/impl/boost_voronoi/half_edge_lister.h>
#include <orthosdg/impl/mesh/mesh_builder.h>
#include <orthosdg/number/float_environment.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::detail {

/// x is volatile, so that the second attempt is really made.
template <class T>
bool convert_float_exactly(const volatile T& x, double& converted) {
  const auto attempt = [&] {
    const T given = x;
    converted = static_cast<double>(given) + 0.0;  // Never −0.
    return std::isfinite(converted) && converted == given;
  };
  if (attempt() && std::isnormal(converted)) return true;
  // The caller may flush subnormal numbers to zero. Changing that is slow, so it comes second.
  const Default_float_environment environment;
  const volatile bool is_exact = attempt();
  return is_exact;
}

/// The first two items that have these sites.
inline std::array<std::size_t, 2> items_of(const Meeting_sites& sites,
                                           const std::vector<Boost_item>& items) {
  const auto item_of = [&](const Segment& site) {
    const auto has_site = [&](const Boost_item& item) {
      const auto [from, to] = ends_of(item);
      return site.from == site.to ? from == site.from || to == site.from
                                  : std::minmax(from, to) == std::minmax(site.from, site.to);
    };
    return static_cast<std::size_t>(std::find_if(items.begin(), items.end(), has_site) -
                                    items.begin());
  };
  const auto [lesser, greater] = std::minmax({item_of(sites[0]), item_of(sites[1])});
  return {lesser, greater};
}

inline Intersection_error intersection_error(const std::array<std::size_t, 2>& indexes,
                                             const std::vector<Boost_item>& items) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(std::numeric_limits<double>::max_digits10);
  for (const std::size_t index : indexes) {
    const auto& [from, to, kind] = items.at(index);
    const bool is_point = kind == Boost_item::Kind::point;
    text << (index == indexes[0] ? "orthosdg: " : " and ") << (is_point ? "point " : "segment ")
         << index << " (" << from.x << ", " << from.y << ")";
    if (!is_point) text << "-(" << to.x << ", " << to.y << ")";
  }
  text << " cross or overlap; inputs may meet only at their ends";
  return {text.str(), indexes};
}

/// The diagram of usable items, or else two of their sites that meet other than at their ends.
inline std::variant<Plain_diagram, Meeting_sites> uncut_diagram_of(
    const std::vector<Boost_item>& items, const Voronoi_options& options,
    Vertex_equality are_equal) {
  // An item has up to three sites and a site six half-edges, to which a straight corner adds two.
  constexpr Index most_half_edges_of_item = 20;
  if (items.size() >= no_index / most_half_edges_of_item)
    throw std::length_error("orthosdg: too many sites for a diagram");
  // The result comes first in the heap, so that all after it is freed in one piece, which the
  // user's diagram can then have. Room that stays unused is never touched.
  Plain_diagram plain = Half_edge_lister::room_for(items);
  const Sweep_order order(items);
  auto mesh = uncut_mesh_of(order.points(), order.segments());
  if (const auto* const sites = std::get_if<Meeting_sites>(&mesh)) return *sites;
  return Half_edge_lister(std::get<Mesh>(std::move(mesh)), order, are_equal, std::move(plain))
      .list(options.vertices_at_straight_corners);
}

/// For items that are known to have a problem: the list of them, or the diagram if all are
/// accepted.
inline Plain_diagram diagram_despite_problems(const std::vector<Boost_item>& items,
                                              const Voronoi_options& options,
                                              Vertex_equality are_equal, On_problem on_problem) {
  using Kind = Voronoi_problem::Kind;
  Plain_diagram plain;
  Touch_splitter splitter(items);
  visit_problems(items, [&](const Voronoi_problem& problem) {
    if (options.split_at_touches && (problem.kind == Kind::touch || problem.kind == Kind::overlap))
      return splitter.add(problem);
    if (on_problem == On_problem::throw_error)
      throw intersection_error(problem.source_indexes, items);
    plain.problems.push_back(problem);
  });
  std::sort(plain.problems.begin(), plain.problems.end(),
            [](const auto& a, const auto& b) { return a.source_indexes < b.source_indexes; });
  if (!plain.problems.empty()) return plain;
  auto result = uncut_diagram_of(splitter.split(), options, are_equal);
  ensure(std::holds_alternative<Plain_diagram>(result), "pieces meet only at their ends");
  plain = std::get<Plain_diagram>(std::move(result));
  for (Plain_diagram::Cell& cell : plain.cells) splitter.restore_source(cell);
  return plain;
}

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY bool convert_exactly(const float& x, double& converted) {
  return convert_float_exactly(x, converted);
}

ORTHOSDG_BODY bool convert_exactly(const double& x, double& converted) {
  return convert_float_exactly(x, converted);
}

ORTHOSDG_BODY bool convert_exactly(const long double& x, double& converted) {
  return convert_float_exactly(x, converted);
}

ORTHOSDG_BODY void refuse_coordinate(std::size_t source_index, const std::string& coordinate) {
  throw std::invalid_argument("orthosdg: input " + std::to_string(source_index) +
                              " has the coordinate " + coordinate +
                              ", which no finite double equals");
}

/// Most input is clean, and building its graph proves that. Only other input is searched for pairs.
ORTHOSDG_BODY Plain_diagram plain_diagram_of(const std::vector<Boost_item>& items,
                                             const Voronoi_options& options,
                                             Vertex_equality are_equal, On_problem on_problem) {
  const Default_float_environment environment;
  if (std::none_of(items.begin(), items.end(), [](const Boost_item& item) {
        return item.kind == Boost_item::Kind::unusable;
      })) {
    auto result = uncut_diagram_of(items, options, are_equal);
    if (auto* const plain = std::get_if<Plain_diagram>(&result)) return std::move(*plain);
    if (on_problem == On_problem::throw_error && !options.split_at_touches)
      throw intersection_error(items_of(std::get<Meeting_sites>(result), items), items);
  }
  return diagram_despite_problems(items, options, are_equal, on_problem);
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg::detail
