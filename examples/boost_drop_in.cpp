// A Boost.Polygon program with one call changed. It prints the centre line of a 40 by 10 strip.
#include <orthosdg/boost_voronoi.h>

#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>

#include <iostream>
#include <vector>

int main() {
  const std::vector<boost::polygon::segment_data<int>> segments = {
      {{0, 0}, {40, 0}}, {{40, 0}, {40, 10}}, {{40, 10}, {0, 10}}, {{0, 10}, {0, 0}}};

  boost::polygon::voronoi_diagram<double> diagram;
  // Was: boost::polygon::construct_voronoi
  orthosdg::construct_voronoi(segments.begin(), segments.end(), &diagram);

  for (const auto& edge : diagram.edges()) {
    if (edge.is_finite() && edge.cell()->source_index() == 0 &&
        edge.twin()->cell()->source_index() == 2)
      std::cout << edge.vertex0()->x() << ' ' << edge.vertex0()->y() << " to "
                << edge.vertex1()->x() << ' ' << edge.vertex1()->y() << '\n';
  }
}
