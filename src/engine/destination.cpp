#include "engine/destination.h"

#include <orthosdg/engine/error.h>

#include <algorithm>
#include <filesystem>
#include <utility>

namespace orthosdg::detail {

Destination::Destination(const engine::Output& output, const std::vector<std::string>& input_paths)
    : output_(output) {
  if (!output.path) return;
  for (const std::string& input : input_paths) {
    if (std::error_code missing; std::filesystem::equivalent(input, *output.path, missing))
      throw engine::Error(*output.path + ": the output would replace the input");
  }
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
  if (output_.on_line)
    output_.on_line({edge.path.points, edge.shapes, edge.clearance, edge.path.radii, {}});
}

void Destination::add_cell(Index shape, const Multi_polygon& cell) {
  if (writer_) writer_->add_cell(shape, cell);
  if (output_.on_cell) output_.on_cell(shape, cell);
}

void Destination::add_centerline(const io::Drawn_centerline& line) {
  if (writer_) writer_->add_centerline(line);
  if (!output_.on_line) return;
  for (const auto& [points, radii] : line.paths)
    output_.on_line({points,
                     {line.shape, line.shape},
                     *std::min_element(radii.begin(), radii.end()),
                     radii,
                     {}});
}

void Destination::add_border(const io::Drawn_border& border) {
  if (writer_) writer_->add_border(border);
  if (output_.on_line)
    output_.on_line({border.points, border.shapes, border.clearance, {}, border.nearest});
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
