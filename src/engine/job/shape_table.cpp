#include <orthosdg/engine/shape_table.h>

#include "engine/coordinates/statistics.h"
#include "engine/diagrams/reporter.h"
#include "engine/job/input_state.h"
#include "engine/job/warnings.h"
#include "format/text/crs.h"
#include "layout/decimal_grid.h"
#include "store/parallel.h"

#include <stdexcept>

namespace orthosdg::detail {

static_assert(static_cast<int>(engine::Shape_table::Kind::hole) ==
              static_cast<int>(Stored_path::Kind::hole));

Shape_block block_of(const engine::Shape_table& table) {
  using Kind = engine::Shape_table::Kind;
  const Point* next = table.points.data();
  std::size_t left = table.points.size();
  Shape_block block;
  block.points.reserve(left);
  Index shape_of_last_ring = no_index;
  for (const auto [shape, size, kind] : table.paths) {
    if (size == 0 || size > left || kind > Kind::hole ||
        (kind == Kind::hole && shape != shape_of_last_ring))
      throw std::invalid_argument("orthosdg: the table of paths does not fit the coordinates");
    const bool is_ring = kind >= Kind::outer_ring;
    const bool is_closed = is_ring && size > 1 && next[0] == next[size - 1];
    block.add({next, is_closed ? size - 1 : size, shape, static_cast<Stored_path::Kind>(kind)});
    shape_of_last_ring = is_ring ? shape : no_index;
    next += size;
    left -= size;
  }
  return block;
}

}  // namespace orthosdg::detail

namespace orthosdg::engine {

Input input_of(Shape_table table, const Table_details& details) {
  using detail::Input_state;
  std::vector<detail::Shape_block> blocks;
  std::vector<Point>& points = blocks.emplace_back(detail::block_of(table)).points;
  table.points = {};
  detail::io::Layout layout;
  if (details.origin) layout = Input_state::of(*details.origin).layout_in_any_crs();
  detail::io::Decimal_grid grid;
  grid.include(points);
  layout.units = grid.units();
  for (Point& p : points) p = layout.units.from_user(p);
  layout.shapes = detail::store_of_blocks(std::move(blocks), table.shape_count);
  detail::io::set_crs(details.crs, layout);
  if (const auto& own = details.angles)
    layout.angles = {{own->radius, own->flattening}, own->other_angles};
  layout.crs_changes.clear();
  layout.has_geographic_crs = details.has_geographic_crs;
  layout.may_be_degrees = details.may_be_degrees;
  if (!details.features.empty()) {
    if (details.features.size() != layout.shapes.size())
      throw std::invalid_argument("orthosdg: there must be one feature for each shape");
    layout.features.clear();
  }
  for (const auto& [id, properties] : details.features) layout.features.push_back({id, properties});
  return Input_state::input_of(std::move(layout),
                               details.origin ? &Input_state::of(*details.origin) : nullptr);
}

Contents read(const Input& input, const Options& options) {
  detail::Input_state& state = detail::Input_state::of(input);
  const detail::Reporter reporter(options.progress);
  const detail::io::Layout& layout = *detail::with_threads(options.threads, [&] {
    return &state.layout_in_any_crs([&](double share) { reporter.report("merging", share); });
  });
  Shape_table table = {{}, {}, layout.shapes.size()};
  for (const detail::Stored_path& path : layout.shapes.paths()) {
    if (path.size() > 0)
      table.paths.push_back(
          {path.shape(), path.size(), static_cast<Shape_table::Kind>(path.kind())});
    for (Index i = 0; i < path.size(); ++i) table.points.push_back(layout.units.to_user(path[i]));
  }
  return {std::move(table), detail::all_reading_warnings(layout, state.name())};
}

std::vector<std::pair<Index, std::string>> crs_runs(const Input& input, const Options& options) {
  return detail::with_threads(options.threads, [&] {
    detail::Input_state& state = detail::Input_state::of(input);
    std::vector<std::pair<Index, std::string>> runs;
    if (state.library() != nullptr || state.layout_in_any_crs().crs.empty()) return runs;
    runs.emplace_back(0, state.layout_in_any_crs().crs);
    for (const auto& [shape, crs] : state.layout_in_any_crs().crs_changes)
      runs.emplace_back(shape, crs);
    return runs;
  });
}

std::string crs_name(const std::string& crs) { return detail::io::crs_name(crs); }
std::string horizontal_part(const std::string& name) { return detail::io::horizontal_part(name); }
bool names_degrees(const std::string& name) { return angular_crs(name).has_value(); }

std::optional<Angular_crs> angular_crs(const std::string& name) {
  const auto found = detail::io::angular_system(name);
  if (!found) return std::nullopt;
  return Angular_crs{found->body.radius, found->body.flattening, found->other_angles};
}

bool fits_on_globe(const Input& input) {
  return detail::statistics_of(detail::Input_state::of(input).layout_in_any_crs()).fits_on_globe();
}

bool could_be_degrees(const Input& input) {
  return detail::statistics_of(detail::Input_state::of(input).layout_in_any_crs())
      .could_be_degrees();
}

}  // namespace orthosdg::engine
