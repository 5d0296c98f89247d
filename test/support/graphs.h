#pragma once

#include <orthosdg/graph.h>

#include "support/reference.h"

namespace orthosdg::test {

inline Graph built(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(sketch);
  return build_graph(sites.begin(), sites.end());
}

inline Graph one_by_one(const Sketch& sketch) {
  Graph graph;
  for (const Site_2& site : sites_of<Site_2>(sketch)) graph.insert(site);
  return graph;
}

inline Fingerprint reference_diagram(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(directed_alike(sketch));
  const Repeatable_graph<Reference_traits> graph(sites.begin(), sites.end());
  return diagram_of(graph);
}

inline Sketch numbered_sketch(unsigned seed) {
  return scaled(dense_sketch(seed, static_cast<Slopes>(seed % 3)), scales[seed / 3 % 3]);
}

}  // namespace orthosdg::test
