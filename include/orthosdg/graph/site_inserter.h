#pragma once

#include <orthosdg/graph/face_builder.h>
#include <orthosdg/graph/input_item.h>
#include <orthosdg/graph/input_list.h>

namespace orthosdg::detail {

/// Adds one site at a time, and keeps the list of input sites up to date.
class Site_inserter {
 public:
  explicit Site_inserter(Graph_core& graph) : graph_(graph), list_(graph), store_(graph, &list_) {}

  /// Returns the vertex of the point, or of one piece of the segment.
  Vertex_handle insert(const Segment& segment, Vertex_handle nearby) {
    const Vertex_handle source = find_or_add_point(position_of(segment.from), nearby);
    if (segment.from != segment.to)
      return join(source, find_or_add_point(position_of(segment.to), source));
    list_.add_point(source->storage_site().point());
    return source;
  }

  Vertex_handle find_or_add_point(const Position<double>& p, Vertex_handle nearby) {
    const auto site = Cgal_graph::Site_2::construct_site_2({p[0], p[1]});
    const Vertex_handle nearest = graph_.nearest_neighbor(site, nearby);
    const Arrangement_type meeting = nearest == Vertex_handle()
                                         ? Arrangement_enum::DISJOINT
                                         : graph_.arrangement_type(site, nearest);
    if (meeting == Arrangement_enum::IDENTICAL) return nearest;
    const Storage_site point = graph_.stored_point(p);
    if (meeting == Arrangement_enum::INTERIOR) {
      list_.cut_segment(nearest, point.point());
      Face_circles no_circles(store_);
      return Segment_splitter(store_, no_circles, nearest).split(point);
    }
    if (graph_.dimension() == 2) return graph_.insert_point2(point, site, nearest);
    Loose_sites sites = Loose_sites::of(graph_);
    sites.points.push_back(graph_.create_vertex(point));
    Face_builder(graph_).connect(sites);
    return sites.points.back();
  }

  /// Adds the segment between two different input points of the graph.
  Vertex_handle join(Vertex_handle source, Vertex_handle target) {
    if (graph_.dimension() < 2) Face_builder(graph_).connect_points({source, target}, true, [] {});
    return Segment_inserter(store_).insert_between(source, target);
  }

 private:
  Graph_core& graph_;
  Input_list list_;
  Handle_store store_;
};

}  // namespace orthosdg::detail
