#include "python/binding/results.h"

#include <nanobind/stl/vector.h>
#include <orthosdg/engine/option_table.h>

#include <algorithm>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace orthosdg::python {

using detail::Stored_path;

void Path_table::add(const Stored_path& path) {
  if (path.size() == 0) return;
  block_.add(path);
  const Index least = path.is_ring() ? 4 : path.kind() == Stored_path::Kind::line ? 2 : 1;
  Index& size = block_.paths.back().size;
  for (; size < least || (path.is_ring() && block_.points.back() != path[0]); ++size)
    block_.points.push_back(path[0]);
}

nb::tuple Path_table::to_python() && {
  return nb::make_tuple(to_numpy<double, 2>(std::move(block_.points)),
                        to_numpy<Index, 3>(std::move(block_.paths)));
}

detail::Shape_block block_of_arrays(const Array_in<double, 2>& coordinates,
                                    const Array_in<Index, 3>& paths) {
  const auto* next = reinterpret_cast<const Point*>(coordinates.data());
  std::size_t left = coordinates.shape(0);
  detail::Shape_block block;
  block.points.reserve(left);
  for (std::size_t i = 0; i < paths.shape(0); ++i) {
    const Index shape = paths(i, 0);
    const Index size = paths(i, 1);
    const auto kind = static_cast<Stored_path::Kind>(paths(i, 2) & 3);
    const bool follows_ring = i > 0 && paths(i - 1, 0) == shape && (paths(i - 1, 2) & 2) != 0;
    if (size == 0 || size > left || (kind == Stored_path::Kind::hole && !follows_ring))
      throw std::invalid_argument("the table of paths does not fit the coordinates");
    const bool is_closed =
        kind >= Stored_path::Kind::outer_ring && size > 1 && next[0] == next[size - 1];
    block.add({next, is_closed ? size - 1 : size, shape, kind});
    next += size;
    left -= size;
  }
  return block;
}

engine::Output Gathered_results::output() {
  engine::Output output;
  output.on_line = [this](const engine::Line& line) { add_line(line); };
  output.on_cell = [this](Index shape, const Multi_polygon& cell) {
    for (const Polygon& polygon : cell) {
      cells_.add(
          {polygon.outer.data(), polygon.outer.size(), shape, Stored_path::Kind::outer_ring});
      for (const Ring& hole : polygon.holes)
        cells_.add({hole.data(), hole.size(), shape, Stored_path::Kind::hole});
    }
  };
  return output;
}

void Gathered_results::add_line(const engine::Line& line) {
  points_.insert(points_.end(), line.points.begin(), line.points.end());
  radii_.insert(radii_.end(), line.radii.begin(), line.radii.end());
  offsets_.push_back(static_cast<std::int64_t>(points_.size()));
  shapes_.push_back(line.shapes);
  clearances_.push_back(line.clearance);
  if (!line.nearest) return;
  nearest_.push_back(*line.nearest);
  critical_areas_.push_back(line.critical_area);
}

nb::dict Gathered_results::to_python() && {
  nb::dict arrays;
  arrays["cells"] = std::move(cells_).to_python();
  arrays["coordinates"] = to_numpy<double, 2>(std::move(points_));
  arrays["radii"] = to_numpy<double>(std::move(radii_));
  arrays["offsets"] = to_numpy<std::int64_t>(std::move(offsets_));
  arrays["shapes"] = to_numpy<std::int32_t, 2>(std::move(shapes_));
  arrays["clearance"] = to_numpy<double>(std::move(clearances_));
  arrays["nearest"] = to_numpy<double, 2, 2>(std::move(nearest_));
  arrays["critical_area"] = to_numpy<double>(std::move(critical_areas_));
  return arrays;
}

nb::object text_of(std::string_view bytes) {
  return nb::steal(
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogateescape"));
}

nb::tuple diagnostic_tuple(const Diagnostic& diagnostic) {
  const auto keyword = [](const std::string& name) {
    const auto is_switch = [&](const engine::Option& option) {
      return option.name == name && std::holds_alternative<bool engine::Options::*>(option.member);
    };
    const std::vector<engine::Option>& table = engine::option_table();
    return std::any_of(table.begin(), table.end(), is_switch) ? name + "=True" : name;
  };
  const std::optional<Point>& place = diagnostic.place;
  return nb::make_tuple(text_of(diagnostic.kind), text_of(diagnostic.worded(keyword)),
                        diagnostic.shapes,
                        place ? nb::object(nb::make_tuple(place->x, place->y)) : nb::none());
}

nb::list warning_list(const std::vector<engine::Warning>& warnings) {
  nb::list list;
  for (const engine::Warning& warning : warnings) list.append(diagnostic_tuple(warning));
  return list;
}

nb::dict summary_dict(const engine::Summary& summary) {
  const auto converted = [](const auto& value) -> nb::object {
    using Value = std::decay_t<decltype(value)>;
    if constexpr (std::is_same_v<Value, std::string>) {
      return text_of(value);
    } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
      nb::list texts;
      for (const std::string& text : value) texts.append(text_of(text));
      return std::move(texts);
    } else {
      return nb::cast(value);
    }
  };
  nb::dict fields;
  for (const auto& [name, value] : summary.fields())
    fields[name.c_str()] = std::visit(converted, value);
  fields["warnings"] = warning_list(summary.warnings());
  return fields;
}

}  // namespace orthosdg::python
