#include "engine/job/warnings.h"

#include "engine/coordinates/degrees.h"
#include "layout/errors.h"

#include <algorithm>

namespace orthosdg::detail {

static std::string refusal_text(const std::vector<engine::Warning>& flaws) {
  std::string text = "--strict: the input has " + std::to_string(flaws.size()) +
                     (flaws.size() == 1 ? " flaw" : " flaws");
  for (const engine::Warning& flaw : flaws) text += '\n' + flaw.message;
  return text;
}

Strict_refusal::Strict_refusal(std::vector<engine::Warning> all)
    : Error(refusal_text(all)), flaws(std::move(all)) {}

std::vector<engine::Warning> reading_warnings(const io::Layout& layout, const std::string& name) {
  std::vector<engine::Warning> warnings = layout.warnings;
  for (engine::Warning& warning : warnings) warning.message.insert(0, name);
  return warnings;
}

std::vector<engine::Warning> usage_warnings(const io::Layout& layout, const std::string& name,
                                            const engine::Options& options) {
  if (layout.shapes.extent().is_empty())
    return {{"empty input", name + ": the input has no geometry"}};
  if (options.geographic || options.planar) return {};
  const bool is_declared = declares_degrees(layout);
  if (!is_declared && !could_be_degrees(layout)) return {};
  return {{"degrees", name +
                          (is_declared ? ": the coordinates are" : ": the coordinates could be") +
                          " degrees, but are taken as planar; use --geographic for true distances, "
                          "or --planar to say so"}};
}

engine::Warning flaw_warning(const Flaw& flaw, const io::Layout& layout, const std::string& name) {
  const auto [low, high] = std::minmax(flaw.first, flaw.second);
  const std::string first = "shape " + std::to_string(flaw.first);
  engine::Warning warning;
  switch (flaw.kind) {
    case Flaw::Kind::overlap:
      warning = {"overlaps",
                 "shapes " + std::to_string(low) + " and " + std::to_string(high) + " overlap"};
      break;
    case Flaw::Kind::self_overlap:
      warning = {"shapes that cross themselves",
                 first + " crosses or overlaps itself, or has a hole outside its outer ring"};
      break;
    case Flaw::Kind::hidden:
      warning = {"points and lines that repeat others",
                 first + " lies on shape " + std::to_string(flaw.second) + " and gets no ground"};
      break;
    case Flaw::Kind::no_area:
      warning = {"polygons without area", first + " has a polygon without area"};
      break;
  }
  const Point place = flaw.place;
  std::string& text = warning.message;
  text = name + (layout.lines.empty() ? "" : ":" + std::to_string(layout.lines[high])) + ": " +
         text + " near (" + io::number_text(place.x) + ", " + io::number_text(place.y) + ")";
  warning.shapes = low == high ? std::vector{low} : std::vector{low, high};
  for (const Index shape : warning.shapes) {
    const bool has_id = !layout.features.empty() && !layout.features[shape].id.empty();
    if (layout.lines.empty() || (shape == high && !has_id)) continue;
    text += "; shape " + std::to_string(shape) + " starts on line " +
            std::to_string(layout.lines[shape]);
    if (has_id) text += " and has id " + io::printable(layout.features[shape].id);
  }
  return warning;
}

}  // namespace orthosdg::detail
