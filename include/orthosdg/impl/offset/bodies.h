// The bodies of offset.h.
#pragma once

#include <orthosdg/impl/offset/union_offsets.h>
#include <orthosdg/offset.h>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

struct Offsetter::State {
  explicit State(const std::vector<Shape>& shapes)
      : diagram(resolved(shapes)), offsets(diagram, resolved) {}

  static Diagram resolved(const std::vector<Shape>& shapes) {
    return make_diagram(shapes, On_flaw::resolve);
  }

  Diagram diagram;
  detail::Union_offsets offsets;
};

ORTHOSDG_BODY Offsetter::Offsetter(const std::vector<Shape>& shapes)
    : state_(std::make_shared<const State>(shapes)) {}

ORTHOSDG_BODY std::vector<Offset_region> Offsetter::regions(double distance) const {
  return state_->offsets.pass(distance).regions();
}

ORTHOSDG_BODY Multi_polygon Offsetter::polygons(double distance, double tolerance,
                                                Chords chords) const {
  if (distance != 0) detail::check_flattening(std::abs(distance), tolerance);
  const detail::Offset_pass pass = state_->offsets.pass(distance);
  return pass.made_valid(pass.raw_polygons(tolerance, chords), chords);
}

ORTHOSDG_BODY double Offsetter::depth() const { return state_->offsets.depth(); }

ORTHOSDG_BODY const Diagram& Offsetter::diagram() const { return state_->diagram; }

ORTHOSDG_END_LINKED
}  // namespace orthosdg
