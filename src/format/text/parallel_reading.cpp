#include "format/text/parallel_reading.h"

#include "layout/errors.h"
#include "store/parallel.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {
namespace {

struct Run_of_lines {
  std::string_view text;
  Text_reading reading;
  /// Nothing if it cannot be read alone.
  std::optional<Layout> layout = {};
  std::size_t line_count = 0;
  std::size_t lines_before = 0;
};

/// A line that continues a record mostly starts with a space, a bracket or a number. Hex WKB starts
/// with 00 or 01.
bool may_start_record(std::string_view line) {
  return line.empty() || line[0] >= 'A' || line.substr(0, 2) == "00" || line.substr(0, 2) == "01";
}

std::vector<Run_of_lines> runs_of_lines(std::string_view text, const Text_reading& reading) {
  constexpr std::size_t least_bytes = 1 << 17;
  std::vector<Run_of_lines> runs;
  while (!text.empty()) {
    std::size_t end = text.find('\n', least_bytes);
    while (end != std::string_view::npos && !may_start_record(text.substr(end + 1)))
      end = text.find('\n', end + 1);
    runs.push_back({text.substr(0, end == std::string_view::npos ? end : end + 1), reading});
    text.remove_prefix(runs.back().text.size());
  }
  return runs;
}

/// Messages and changes of the CRS name a shape, whose number a run does not know.
bool can_be_joined(const std::vector<Run_of_lines>& runs) {
  return std::all_of(runs.begin(), runs.end(), [&](const Run_of_lines& run) {
    return run.layout && run.layout->warnings.empty() && run.layout->crs_changes.empty() &&
           run.layout->crs == runs[0].layout.value().crs;
  });
}

Layout joined_runs(std::vector<Run_of_lines> runs, Coordinate_parser& coordinates) {
  std::size_t lines = 0;
  std::size_t shapes = 0;
  for (Run_of_lines& run : runs) {
    run.lines_before = std::exchange(lines, lines + run.line_count);
    shapes += run.layout.value().parsed.size();
    coordinates.join(run.reading.coordinates);
  }
  Layout all = std::move(runs[0].layout.value());
  all.parsed.reserve(shapes);
  all.lines.reserve(shapes);
  for (std::size_t i = 1; i < runs.size(); ++i) {
    Layout own = std::move(runs[i].layout.value());
    std::move(own.parsed.begin(), own.parsed.end(), std::back_inserter(all.parsed));
    for (const std::size_t line : own.lines) all.lines.push_back(runs[i].lines_before + line);
  }
  return all;
}

}  // namespace

Layout read_in_parallel(std::string_view text, Text_reading& reading,
                        Layout (*read)(std::string_view, Text_reading&)) {
  std::vector<Run_of_lines> runs = runs_of_lines(text, reading);
  if (runs.size() < 2) return read(text, reading);
  const std::uint64_t spent = reading.memory->spent();
  for_each_in_parallel(runs.size(), [&](std::size_t i) {
    Run_of_lines& run = runs[i];
    run.line_count = static_cast<std::size_t>(std::count(run.text.begin(), run.text.end(), '\n'));
    try {
      run.layout = read(run.text, run.reading);
    } catch (const Content_error&) {
      run.layout.reset();
    }
  });
  if (can_be_joined(runs)) return joined_runs(std::move(runs), reading.coordinates);
  runs.clear();
  reading.memory->rewind_to(spent);
  return read(text, reading);
}

}  // namespace orthosdg::detail::io
