#include "format/text/area_text.h"

#include "store/parallel.h"

#include <utility>
#include <vector>

namespace orthosdg::detail::io {
namespace {

/// A ring of an area. A polygon's outer ring has the number 0.
struct Ring_place {
  const Ring& ring_in(const Multi_polygon& area) const {
    return ring == 0 ? area[polygon].outer : area[polygon].holes[ring - 1];
  }

  Ring_place next_in(const Multi_polygon& area) const {
    return ring == area[polygon].holes.size() ? Ring_place{polygon + 1, 0}
                                              : Ring_place{polygon, ring + 1};
  }

  bool operator!=(const Ring_place& other) const {
    return polygon != other.polygon || ring != other.ring;
  }

  std::size_t polygon;
  std::size_t ring;
};

void append_rings(const Multi_polygon& area, Ring_place first, Ring_place last,
                  const Area_syntax& syntax, Number_writer& numbers, std::string& text) {
  for (Ring_place at = first; at != last;) {
    if (at != Ring_place{0, 0}) text += ',';
    if (at.ring == 0) text += syntax.brackets[0];
    text += syntax.brackets[0];
    const Ring& ring = at.ring_in(area);
    numbers.append(text, ring, syntax.point);
    text += ',';
    numbers.append(text, ring[0], syntax.point);
    text += syntax.brackets[1];
    at = at.next_in(area);
    if (at.ring == 0) text += syntax.brackets[1];
  }
}

/// Where the runs after the first would start.
std::vector<Ring_place> breaks_in(const Multi_polygon& area) {
  constexpr std::size_t points_in_a_run = 1 << 15;
  std::vector<Ring_place> breaks;
  std::size_t points = 0;
  for (Ring_place at = {0, 0}; at.polygon < area.size(); at = at.next_in(area)) {
    if (points >= points_in_a_run) {
      breaks.push_back(at);
      points = 0;
    }
    points += at.ring_in(area).size();
  }
  return breaks;
}

}  // namespace

void append_area(const Multi_polygon& area, const Area_syntax& syntax, Number_writer& numbers,
                 Runs& runs, std::string& text) {
  if (area.size() != 1) text += syntax.brackets[0];
  std::vector<Ring_place> breaks = breaks_in(area);
  const Ring_place end = {area.size(), 0};
  append_rings(area, {0, 0}, breaks.empty() ? end : breaks[0], syntax, numbers, text);
  if (!breaks.empty()) {
    runs.push_back(std::exchange(text, {}));
    const std::size_t first = runs.size();
    runs.resize(first + breaks.size());
    breaks.push_back(end);
    for_each_in_parallel(breaks.size() - 1, [&](std::size_t i) {
      Number_writer own(numbers.units());
      append_rings(area, breaks[i], breaks[i + 1], syntax, own, runs[first + i]);
    });
  }
  if (area.size() != 1) text += syntax.brackets[1];
}

}  // namespace orthosdg::detail::io
