#pragma once

#include "format/source.h"
#include "support/sketch.h"

#include <chrono>
#include <filesystem>
#include <string>

namespace orthosdg::test {

inline constexpr const char* workload_help =
    "An INPUT is a file, bus:N (N wires between two rows of vias), routed:N (N seeded segments) "
    "or\n"
    "worst-FAMILY:N for star, nested, repeated, wire, bus, disc, integer_disc or rings.\n";

/// Decimal text stays decimal, as the nearest doubles.
inline Sketch load_workload(const std::string& name,
                            const std::optional<detail::io::Layer_choice>& layer = {}) {
  const std::size_t colon = name.find(':');
  const auto count = [&] { return std::stoi(name.substr(colon + 1)); };
  if (name.rfind("bus:", 0) == 0) return bus(count());
  if (name.rfind("routed:", 0) == 0) return routed_layer(static_cast<std::size_t>(count()), 1);
  if (name.rfind("worst-", 0) == 0) return worst_case(name.substr(6, colon - 6), count());
  const detail::io::Source input({name, {}, layer, {}});
  const detail::io::Layout layout = input.layout();
  const detail::io::Units units = input.is_library() ? detail::io::Units() : layout.units;
  Sketch sketch;
  detail::visit_segments(layout.shapes, [&](Point a, Point b) {
    sketch.push_back(
        {units.to_user(a.x), units.to_user(a.y), units.to_user(b.x), units.to_user(b.y)});
  });
  return sketch;
}

inline std::string short_name(const std::string& name) {
  const std::string file = std::filesystem::path(name).filename();
  return file.substr(0, file.find('.'));
}

template <class Action>
double seconds_of(const Action& action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace orthosdg::test
