// An ordinary CGAL program. Only the traits typedef is ours.
#include <orthosdg/traits.h>

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Simple_cartesian.h>

#include <iostream>

using Kernel = CGAL::Simple_cartesian<double>;
// Was: CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel>
using Traits = orthosdg::Traits_2<Kernel>;
using Graph = CGAL::Segment_Delaunay_graph_2<Traits>;
using Point = Kernel::Point_2;

int main() {
  Graph graph;
  graph.insert(Point(6, 3), Point(6, 0));
  graph.insert(Point(3, 5), Point(6, 5));
  graph.insert(Point(5, 4), Point(5, 6));
  std::cout << graph.number_of_vertices() << " sites, "
            << (graph.is_valid() ? "valid" : "not valid") << '\n';
  return 0;
}
