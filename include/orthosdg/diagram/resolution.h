// On_flaw::resolve: leaving out polygons without area, and finding a flawed shape's own outline.
#pragma once

#include <orthosdg/diagram/exact_turn.h>
#include <orthosdg/diagram/voronoi_diagram.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

inline bool is_flat(const Ring& ring) {
  const auto second = std::find_if(ring.begin(), ring.end(), [&](Point p) { return p != ring[0]; });
  return std::all_of(second, ring.end(), [&](Point p) {
    return p == *second || p == ring[0] || turn(ring[0], *second, p) == ZERO;
  });
}

/// The input less the polygons that have no area. It is copied only once one is found.
class Sound_shapes {
 public:
  /// Most such polygons lie along a line, and are found before any diagram is made.
  explicit Sound_shapes(const std::vector<Shape>& shapes) : input_(shapes) {
    std::vector<Index> flat;
    Index number = 0;
    for (const Shape& shape : shapes) {
      for (const Polygon& polygon : shape.polygons) {
        if (is_flat(polygon.outer)) flat.push_back(number);
        ++number;
      }
    }
    leave_out(flat);
  }

  const std::vector<Shape>& shapes() const { return copy_ ? *copy_ : input_; }
  std::vector<Flaw> flaws() const { return flaws_.flaws(); }

  /// Takes increasing numbers among all polygons of shapes().
  void leave_out(const std::vector<Index>& polygons) {
    if (polygons.empty()) return;
    if (!copy_) copy_ = input_;
    Index number = 0;
    for (Index shape = 0; shape < copy_->size(); ++shape) {
      std::vector<Polygon> kept;
      for (Polygon& polygon : (*copy_)[shape].polygons) {
        if (!std::binary_search(polygons.begin(), polygons.end(), number++)) {
          kept.push_back(std::move(polygon));
        } else if (!polygon.outer.empty()) {
          flaws_.add({Flaw::Kind::no_area, shape, shape, polygon.outer[0]});
        }
      }
      (*copy_)[shape].polygons = std::move(kept);
    }
  }

 private:
  const std::vector<Shape>& input_;
  std::optional<std::vector<Shape>> copy_;
  Flaw_list flaws_;
};

/// diagram_of(shapes) makes a diagram with On_flaw::resolve.
template <class Make>
Diagram resolved_diagram(const std::vector<Shape>& shapes, const Make& diagram_of) {
  Sound_shapes sound(shapes);
  Diagram diagram = diagram_of(sound.shapes());
  if (const std::vector<Index>& empty = notes_of(diagram).polygons_without_area; !empty.empty()) {
    sound.leave_out(empty);
    diagram = diagram_of(sound.shapes());
  }
  for (const Flaw& flaw : sound.flaws()) Diagram_access::notes(diagram).flaws.push_back(flaw);
  return diagram;
}

/// The walls between inside and outside, as lines. They enclose that inside by the even-odd rule.
inline Shape outline_of(const Diagram& diagram) {
  Shape outline;
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    if (notes_of(diagram).inner_side(i) != 0)
      outline.lines.push_back({diagram.sites()[i].source, diagram.sites()[i].target});
  }
  return outline;
}

/// See make_inner_diagram. resolved(shapes) makes a diagram with On_flaw::resolve.
template <class Make>
Diagram inner_diagram(const Shape& shape, const Make& resolved) {
  Diagram diagram = resolved({Shape{{}, {}, shape.polygons}});
  return tangled_shapes(diagram).empty() ? std::move(diagram) : resolved({outline_of(diagram)});
}

}  // namespace orthosdg::detail
