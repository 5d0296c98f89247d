#pragma once

#include <array>

namespace orthosdg::detail {

/// The integral by Gauss's rule of seven points. Boost.Math has it too, but with -frounding-math,
/// which CGAL sets, GCC 12 turns the tables of Boost 1.90 into garbage.
template <class Function>
double gauss_integral(const Function& f, double from, double to) {
  struct Node {
    double place;
    double weight;
  };
  constexpr std::array<Node, 3> nodes = {{{0.40584515137739717, 0.38183005050511894},
                                          {0.74153118559939444, 0.27970539148927667},
                                          {0.94910791234275852, 0.12948496616886969}}};
  const double middle = (from + to) / 2;
  const double reach = (to - from) / 2;
  double sum = 0.41795918367346939 * f(middle);
  for (const Node& node : nodes)
    sum += node.weight * (f(middle + reach * node.place) + f(middle - reach * node.place));
  return reach * sum;
}

}  // namespace orthosdg::detail
