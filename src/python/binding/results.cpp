#include "python/binding/results.h"

#include <orthosdg/engine/option_table.h>
#include "python/binding/casters.h"

#include <algorithm>
#include <type_traits>
#include <utility>

namespace orthosdg::python {

using Path_kind = engine::Shape_table::Kind;

void Path_table::add(const engine::Shape_table::Path& path, const Point* points) {
  const bool is_ring = path.kind >= Path_kind::outer_ring;
  const Index least = is_ring ? 4 : path.kind == Path_kind::line ? 2 : 1;
  table_.points.insert(table_.points.end(), points, points + path.size);
  Index& size = table_.paths.emplace_back(path).size;
  for (; size < least || (is_ring && table_.points.back() != points[0]); ++size)
    table_.points.push_back(points[0]);
}

nb::tuple Path_table::to_python() && {
  return nb::make_tuple(to_numpy<double, 2>(std::move(table_.points)),
                        to_numpy<Index, 3>(std::move(table_.paths)));
}

engine::Shape_table table_of_arrays(const Array_in<double, 2>& coordinates,
                                    const Array_in<Index, 3>& paths, std::size_t shape_count) {
  return {rows_of<Point>(coordinates), rows_of<engine::Shape_table::Path>(paths), shape_count};
}

engine::Output Gathered_results::output(bool wants_arcs) {
  engine::Output output;
  output.on_offset = [this](const engine::Offset& offset) { add_offset(offset); };
  output.wants_arcs = wants_arcs;
  output.on_line = [this](const engine::Line& line) { add_line(line); };
  output.on_cell = [this](Index shape, const Multi_polygon& cell) { add_cell(shape, cell); };
  output.on_enclosed_cell = [this](Index shape, Index enclosure, const Multi_polygon& cell) {
    add_cell(static_cast<Index>(enclosed_.size()), cell);
    enclosed_.push_back({shape, enclosure});
  };
  return output;
}

void Gathered_results::add_cell(Index row, const Multi_polygon& cell) {
  const auto add = [&](const Ring& ring, Path_kind kind) {
    cells_.add({row, static_cast<Index>(ring.size()), kind}, ring.data());
  };
  for (const Polygon& polygon : cell) {
    add(polygon.outer, Path_kind::outer_ring);
    for (const Ring& hole : polygon.holes) add(hole, Path_kind::hole);
  }
}

void Gathered_results::add_offset(const engine::Offset& offset) {
  const auto row = static_cast<Index>(passes_.size());
  add_cell(row, offset.polygons);
  passes_.push_back({offset.shape, offset.pass});
  distances_.push_back(offset.distance);
  const auto add_loop = [&](const Offset_loop& loop, Index is_hole) {
    loops_.push_back({row, static_cast<Index>(loop.size()), is_hole});
    for (const auto& [from, to, sweep, site, shape] : loop) {
      piece_points_.push_back({from, to, site[0], site[1]});
      sweeps_.push_back(sweep);
      piece_shapes_.push_back(shape);
    }
  };
  for (const Offset_region& region : offset.regions) {
    add_loop(region.outer, 0);
    for (const Offset_loop& hole : region.holes) add_loop(hole, 1);
  }
}

void Gathered_results::add_line(const engine::Line& line) {
  points_.insert(points_.end(), line.points.begin(), line.points.end());
  radii_.insert(radii_.end(), line.radii.begin(), line.radii.end());
  offsets_.push_back(static_cast<std::int64_t>(points_.size()));
  shapes_.push_back(line.shapes);
  clearances_.push_back(line.clearance);
  if (line.place) {
    places_.push_back(line.place->number);
    widths_.resize(line.place->number + std::size_t{1},
                   {line.place->least_width, line.place->greatest_width});
  }
  if (!line.nearest) return;
  if (!line.names[0].empty() || !line.names[1].empty()) {
    names_.resize(nearest_.size());
    names_.push_back(line.names);
  }
  nearest_.push_back(*line.nearest);
  critical_areas_.push_back(line.critical_area);
  layers_.push_back(line.layer);
  for (const Polyline& stretch : line.stretches)
    stretches_.add({static_cast<Index>(shapes_.size() - 1), static_cast<Index>(stretch.size()),
                    Path_kind::line},
                   stretch.data());
}

nb::dict Gathered_results::to_python() && {
  nb::dict arrays;
  arrays["cells"] = std::move(cells_).to_python();
  arrays["enclosed"] = to_numpy<std::int32_t, 2>(std::move(enclosed_));
  arrays["coordinates"] = to_numpy<double, 2>(std::move(points_));
  arrays["radii"] = to_numpy<double>(std::move(radii_));
  arrays["offsets"] = to_numpy<std::int64_t>(std::move(offsets_));
  arrays["shapes"] = to_numpy<std::int32_t, 2>(std::move(shapes_));
  arrays["clearance"] = to_numpy<double>(std::move(clearances_));
  arrays["nearest"] = to_numpy<double, 2, 2>(std::move(nearest_));
  arrays["critical_area"] = to_numpy<double>(std::move(critical_areas_));
  arrays["layers"] = to_numpy<std::int32_t>(std::move(layers_));
  arrays["stretches"] = std::move(stretches_).to_python();
  nb::list names;
  for (const auto& [first, second] : names_)
    names.append(nb::make_tuple(text_of(first), text_of(second)));
  arrays["names"] = names;
  arrays["places"] = to_numpy<std::int32_t>(std::move(places_));
  arrays["widths"] = to_numpy<double, 2>(std::move(widths_));
  arrays["passes"] = to_numpy<std::int32_t, 2>(std::move(passes_));
  arrays["distances"] = to_numpy<double>(std::move(distances_));
  arrays["loops"] = to_numpy<std::int32_t, 3>(std::move(loops_));
  arrays["piece_points"] = to_numpy<double, 4, 2>(std::move(piece_points_));
  arrays["sweeps"] = to_numpy<double>(std::move(sweeps_));
  arrays["piece_shapes"] = to_numpy<std::int32_t>(std::move(piece_shapes_));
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
  nb::list layers;
  for (const engine::Summary& layer : summary.by_layer()) layers.append(summary_dict(layer));
  if (!summary.by_layer().empty()) fields["by_layer"] = layers;
  return fields;
}

}  // namespace orthosdg::python
