#define CGAL_SDG_NO_FACE_MAP
#define CGAL_SDG_USE_SIMPLIFIED_ARRANGEMENT_TYPE_PREDICATE

#include "benchmark/measurement.h"

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

namespace orthosdg::test {

Measurement measure_tuned_cgal(const Sketch& sketch) {
  using Traits = CGAL::Segment_Delaunay_graph_filtered_traits_without_intersections_2<
      CGAL::Simple_cartesian<double>>;
  using Default = CGAL::Segment_Delaunay_graph_2<Traits>;
  using Graph = CGAL::Segment_Delaunay_graph_2<Traits, Default::Storage_traits,
                                               Default::Data_structure, CGAL::Tag_true>;
  return measure_cgal_graph<Graph>(sketch, CGAL::Tag_true());
}

}  // namespace orthosdg::test
