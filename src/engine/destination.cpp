#include "engine/destination.h"

#include <orthosdg/engine/error.h>

#include <filesystem>
#include <utility>

namespace orthosdg::detail {

Destination::Destination(const engine::Output& output, const std::string& input_path)
    : output_(output) {
  if (!output.path) return;
  std::error_code missing;
  if (std::filesystem::equivalent(input_path, *output.path, missing))
    throw engine::Error(*output.path + ": the output would replace the input");
  format_ = &io::output_format(*output.path);
  file_.emplace(*output.path);
}

io::Writer& Destination::open(io::Sheet sheet) {
  sheet_.emplace(std::move(sheet));
  if (file_) writer_ = format_->open_writer(*sheet_, *file_);
  return *this;
}

void Destination::add_edge(const io::Drawn_edge& edge) {
  if (writer_) writer_->add_edge(edge);
  if (!output_.on_line) return;
  const io::Units& units = sheet_->layout.units;
  engine::Line line = {edge.points, edge.shapes, units.to_user(edge.clearance)};
  for (Point& p : line.points) p = units.to_user(p);
  output_.on_line(line);
}

void Destination::add_cell(Index shape, const Multi_polygon& cell) {
  if (writer_) writer_->add_cell(shape, cell);
  if (!output_.on_cell) return;
  Multi_polygon converted = cell;
  for (Polygon& polygon : converted)
    visit_corners(polygon, [&](Point& p) { p = sheet_->layout.units.to_user(p); });
  output_.on_cell(shape, converted);
}

void Destination::finish() {
  if (!writer_) return;
  writer_->finish();
  file_->commit();
}

}  // namespace orthosdg::detail

void orthosdg::engine::remove_unfinished_files() noexcept {
  detail::io::Output_file::remove_unfinished();
}
