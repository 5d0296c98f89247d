#include "engine/job/warnings.h"

#include "format/text/crs.h"
#include "layout/errors.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace orthosdg::detail {

void add_warnings(std::vector<engine::Warning>& warnings, std::vector<engine::Warning> more) {
  std::move(more.begin(), more.end(), std::back_inserter(warnings));
}

Job_error strict_refusal(std::vector<engine::Warning> flaws) {
  Message text = option_name("strict") + ": the input has " + std::to_string(flaws.size()) +
                 (flaws.size() == 1 ? " flaw" : " flaws");
  for (const engine::Warning& flaw : flaws) text = std::move(text) + "\n" + flaw;
  return Job_error(text.of_kind("flaws"), std::move(flaws));
}

std::vector<engine::Warning> reading_warnings(const io::Layout& layout, const std::string& name) {
  return io::in_file(name, layout.warnings);
}

std::vector<engine::Warning> reading_notes(const io::Layout& layout, const std::string& name) {
  return io::in_file(name, layout.notes);
}

std::vector<engine::Warning> all_reading_warnings(const io::Layout& layout,
                                                  const std::string& name) {
  std::vector<engine::Warning> warnings = reading_notes(layout, name);
  add_warnings(warnings, reading_warnings(layout, name));
  return warnings;
}

std::vector<engine::Warning> usage_warnings(const Statistics& input, const std::string& name,
                                            const engine::Options& options) {
  if (input.extent.is_empty()) return {{"empty input", name + ": the input has no geometry"}};
  if (options.geographic && !input.crs.empty() && !input.has_geographic_crs)
    return {{"another crs",
             name + ": " + io::in_quotes(io::crs_name(input.crs)) +
                 " is not known as a system of degrees; they are taken to be those of WGS 84"}};
  if (options.geographic || options.planar) return {};
  const bool is_declared = input.declares_degrees();
  if (!is_declared && !input.could_be_degrees()) return {};
  return {(name + (is_declared ? ": the coordinates are" : ": the coordinates could be") +
           " degrees, but are taken as planar; use " + option_name("geographic") +
           " for true distances, or " + option_name("planar") + " to say so")
              .of_kind("degrees")};
}

std::vector<engine::Warning> long_edge_warnings(Index shape, const Workspace& workspace,
                                                const std::string& name) {
  if (shape == no_index || workspace.takes_shapes_alone()) return {};
  return {Message(name + ": shape " + std::to_string(shape) +
                  " has an edge that spans over 180 degrees of longitude; the input goes around "
                  "the globe, so that edge is taken the long way, as it is written")
              .of_kind("long edges", {shape})};
}

std::vector<engine::Warning> check_warnings(const std::vector<std::string>& failed_checks,
                                            const std::string& name) {
  std::vector<engine::Warning> warnings;
  warnings.reserve(failed_checks.size());
  for (const std::string& fault : failed_checks)
    warnings.push_back((name + ": " + option_name("verify") + ": " + fault +
                        "; this is a fault in orthosdg, so please report it")
                           .of_kind("failed checks"));
  return warnings;
}

engine::Warning flaw_warning(const Flaw& flaw, const io::Layout* layout, const Message& name) {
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
  const bool has_lines = layout != nullptr && !layout->lines.empty();
  text = (!has_lines ? "" : ":" + std::to_string(layout->lines[high])) + ": " + text + " near (" +
         io::number_text(place.x) + ", " + io::number_text(place.y) + ")";
  warning.shapes = low == high ? std::vector{low} : std::vector{low, high};
  for (const Index shape : warning.shapes) {
    const bool has_id =
        has_lines && !layout->features.empty() && !layout->features[shape].id.empty();
    if (!has_lines || (shape == high && !has_id)) continue;
    text += "; shape " + std::to_string(shape) + " starts on line " +
            std::to_string(layout->lines[shape]);
    if (has_id) text += " and has id " + io::printable(layout->features[shape].id);
  }
  return (name + text).of_kind(warning.kind, warning.shapes, place);
}

}  // namespace orthosdg::detail
