// On_flaw::resolve: leaving out polygons without area, and finding a flawed shape's own outline.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>
#include <orthosdg/planar/covered_area.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The input less the polygons that have no area. It is copied only if there is one.
class Shapes_with_area {
 public:
  explicit Shapes_with_area(const std::vector<Shape>& shapes) : input_(shapes) {
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      const std::vector<Polygon>& polygons = shapes[shape].polygons;
      for (std::size_t i = polygons.size(); i-- > 0;) {
        if (has_area(polygons[i])) continue;
        if (!copy_) copy_ = input_;
        std::vector<Polygon>& kept = (*copy_)[shape].polygons;
        kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(i));
        if (!polygons[i].outer.empty())
          flaws_.add({Flaw::Kind::no_area, shape, shape, polygons[i].outer[0]});
      }
    }
  }

  const std::vector<Shape>& shapes() const { return copy_ ? *copy_ : input_; }
  /// A flaw of the kind no_area for each shape that lost a polygon.
  std::vector<Flaw> flaws() const { return flaws_.flaws(); }

 private:
  const std::vector<Shape>& input_;
  std::optional<std::vector<Shape>> copy_;
  Flaw_list flaws_;
};

/// The edges between inside and outside, as lines. They enclose that inside by the even-odd rule.
inline Shape outline_of(const Diagram& diagram) {
  Shape outline;
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    if (notes_of(diagram).inner_side(i) != 0)
      outline.lines.push_back({diagram.sites()[i].source, diagram.sites()[i].target});
  }
  return outline;
}

/// The body of make_inner_diagram(), in which resolved(shapes) makes a diagram with
/// On_flaw::resolve. Polygons that cross are replaced by the outline of all that they cover.
template <class Make>
Diagram inner_diagram(const Shape& shape, const Make& resolved) {
  Diagram diagram = resolved({Shape{{}, {}, shape.polygons}});
  return tangled_shapes(diagram).empty() ? std::move(diagram) : resolved({outline_of(diagram)});
}

}  // namespace orthosdg::detail
