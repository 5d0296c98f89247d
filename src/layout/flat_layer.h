#pragma once

#include <orthosdg/diagnostic.h>
#include <orthosdg/geometry/box_tree.h>

#include "layout/library.h"
#include "layout/limits.h"
#include "store/stored_path.h"

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// p goes to origin + p.x·x_axis + p.y·y_axis.
struct Placement {
  Point turn(Point v) const { return x_axis * v.x + y_axis * v.y; }
  Point operator()(Point p) const { return origin + turn(p); }
  /// Holds the box's image, also after rounding to the grid.
  Box operator()(const Box& box) const;
  bool is_reflection() const { return cross(x_axis, y_axis) < 0; }

  Point origin;
  Point x_axis = {1, 0};
  Point y_axis = {0, 1};
};

/// From the first copy to the one with this number, which is less than their count.
Point shift_of_copy(const Repetition& copies, double number);

/// One layer of a cell and all below it, as if it were flat. Only the rings that are asked for are
/// made. Members throw Content_error.
class Flat_layer {
 public:
  using Box_test = std::function<bool(const Box&)>;
  using Ring_visitor = std::function<void(const Ring&)>;

  Flat_layer(const Library& library, const std::string& cell, Layer layer, const Limits& limits);
  Flat_layer(const Flat_layer&) = delete;
  Flat_layer& operator=(const Flat_layer&) = delete;

  /// Before merging. A double cannot wrap around.
  double segments() const { return top_->segments(); }
  bool is_manhattan() const { return top_->is_manhattan; }
  const std::vector<Diagnostic>& warnings() const { return warnings_; }

  /// Visits at least the rings whose boxes pass. They are on the grid, with the inside on the left.
  void visit_rings(const Box_test& test, const Ring_visitor& visit) const;

  /// This many of the segments, from all over the layer; all of them if there are no more.
  std::vector<Segment> sample(std::size_t count) const;

 private:
  struct Outline {
    Ring ring;
    std::size_t offset;
  };

  struct Part;

  struct Instance {
    const Part* part;
    Placement placement;
    const Repetition* copies;
    /// Of its list of offsets; null for an array.
    const Box_tree* offset_index = nullptr;
  };

  struct Offset_list {
    void drop_repeats_and_index();

    Repetition copies;
    Box_tree index = {};
  };

  /// A cell, or an element that is repeated.
  struct Part {
    double segments() const { return segments_up_to.empty() ? 0 : segments_up_to.back(); }

    std::vector<Outline> outlines;
    std::vector<Instance> instances;
    // These two number the outlines, and then the instances.
    std::vector<double> segments_up_to;
    Box_tree index;
    bool is_manhattan = true;
  };

  void add_outlines(const Element& element, std::vector<Outline>& outlines) const;
  void add_elements(const std::vector<Element>& elements, Part& part);
  /// Makes each instance name its places once, and indexes its list of offsets.
  void index_copies(std::vector<Instance>& instances);
  const Repetition* unstacked(const Repetition& array);
  static void drop_repeated(std::vector<Instance>& instances);
  static void finish(Part& part);
  void descend(const Part& part, const Placement& placement, const Box_test& test, Ring& ring,
               const Ring_visitor& visit) const;

  Limits limits_;
  std::deque<Part> parts_;
  const Part* top_ = nullptr;
  /// By the address of the library's list, which many elements may share.
  std::map<const std::vector<Grid_point>*, Offset_list> offset_lists_;
  std::deque<Repetition> unstacked_arrays_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace orthosdg::detail::io
