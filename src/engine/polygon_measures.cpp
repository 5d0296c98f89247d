#include "engine/polygon_measures.h"

#include <orthosdg/cells/subdivision.h>
#include <orthosdg/diagram/exact_area.h>
#include <orthosdg/diagram/resolution.h>

#include "engine/computation.h"

namespace orthosdg::detail {
namespace {

/// Its rings' areas cancel, or a hole is as wide as the whole.
bool may_lack_area(Range<Stored_path> rings) {
  const Box box = rings[0].box();
  double size = 2 * std::abs(signed_area_of(rings[0]));
  for (const Stored_path& ring : rings) {
    size -= std::abs(signed_area_of(ring));
    if (&ring != rings.begin() && ring.box().contains(box.low) && ring.box().contains(box.high))
      return true;
  }
  return !(size > 0x1p-30 * box.width() * box.height() && std::isnormal(size));
}

Diagram diagram_of_polygon(const Polygon& polygon) {
  return compute_diagram({{{}, {}, {polygon}}});
}

}  // namespace

std::vector<Index> polygons_without_area(const Shape_store& shapes) {
  std::vector<Index> found;
  for (Index i = 0; i < shapes.paths().size() && shapes.soundness() == Soundness::unknown; ++i) {
    if (shapes.paths()[i].kind() != Stored_path::Kind::outer_ring ||
        !may_lack_area(shapes.rings_of(i)))
      continue;
    const Polygon polygon = shapes.polygon_at(i);
    if (is_flat(polygon.outer) ||
        !notes_of(diagram_of_polygon(polygon)).polygons_without_area.empty())
      found.push_back(i);
  }
  return found;
}

Rational doubled_covered_area(const Polygon& polygon) {
  std::vector<Arrow> walls;
  visit_rings(polygon, [&](const Ring& ring, Path_role role) {
    visit_steps(ring, role, [&](Point from, Point to) {
      if (from != to) walls.push_back({from, to});
    });
  });
  if (Subdivision(walls).clashing().empty()) return doubled_area(polygon);
  const Diagram diagram = diagram_of_polygon(polygon);
  if (diagram.flaws().empty()) return doubled_area(polygon);
  Rational sum(0);
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    const int side = notes_of(diagram).inner_side(i);
    if (side != 0)
      sum = sum + Rational(side) * swept(diagram.sites()[i].source, diagram.sites()[i].target);
  }
  return sum;
}

}  // namespace orthosdg::detail
