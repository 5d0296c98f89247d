#include "engine/job/destination.h"

#include <orthosdg/geometry/assertion.h>

#include "format/csv/csv_report.h"
#include "format/gdal/gis_formats.h"
#include "layout/message.h"
#include "store/archive.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Standard input may be a file too, as with "< a.wkt".
bool would_replace(const std::string& output, const std::string& input) {
  struct stat written {};
  struct stat read {};
  return output != "-" && ::stat(output.c_str(), &written) == 0 && S_ISREG(written.st_mode) &&
         (input == "-" ? ::fstat(STDIN_FILENO, &read) : ::stat(input.c_str(), &read)) == 0 &&
         written.st_dev == read.st_dev && written.st_ino == read.st_ino;
}

bool is_same_path(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path first = fs::weakly_canonical(fs::absolute(a, ignored), ignored);
  return !first.empty() && first == fs::weakly_canonical(fs::absolute(b, ignored), ignored);
}

}  // namespace

Destination::Destination(const engine::Output& output, const io::Content& content,
                         const std::vector<std::string>& input_paths,
                         const std::optional<std::string>& pairs_path)
    : output_(output), content_(content) {
  const auto spare_inputs = [&](const std::string& path) {
    for (const std::string& input : input_paths) {
      if (would_replace(path, input))
        throw bad_option(path + ": the output would replace the input");
    }
  };
  if (pairs_path && content.is_report) {
    if (!io::has_extension(*pairs_path, "csv") && !io::has_extension(*pairs_path, "tsv"))
      throw bad_option(option_name("pairs") + ": expected a name that ends in .csv or .tsv");
    if (output.path && is_same_path(*pairs_path, *output.path))
      throw bad_option(option_name("pairs") + ": the output has that name too");
    spare_inputs(*pairs_path);
    pairs_file_.emplace(*pairs_path);
  }
  if (!output.path) return;
  spare_inputs(*output.path);
  format_ = &io::output_format(*output.path, content);
  if (format_->gis != nullptr) {
    for (const std::string& path : io::side_files_of(*output.path, *format_->gis))
      spare_inputs(path);
  }
  file_.emplace(*output.path);
}

void Destination::open(io::Sheet sheet, bool may_be_refused, std::size_t waiting_bytes) {
  sheet_.emplace(std::move(sheet)).content = content_;
  const bool shows_at_once = has_callbacks() || (file_ && !file_->is_hidden_until_commit());
  if (colours_lines() || (may_be_refused && shows_at_once)) waiting_.emplace(waiting_bytes);
  if (file_ && !content_.is_report && !colours_lines())
    writer_ = format_->open_writer(*sheet_, *file_);
}

Destination::Delivery Destination::prepare(io::Results results) const {
  io::Runs encoded = writer_ ? writer_->encoded(results) : io::Runs();
  return {has_callbacks() || colours_lines() ? std::move(results) : io::Results(),
          std::move(encoded)};
}

void Destination::deliver(Delivery delivery) {
  if (colours_lines()) note_clearances(delivery.results);
  waiting_ ? waiting_->put(0, to_bytes(delivery)) : hand_over(std::move(delivery));
}

void Destination::hand_over(Delivery delivery) {
  if (writer_ && colours_lines()) delivery.encoded = writer_->encoded(delivery.results);
  for (std::string& run : delivery.encoded) writer_->write(std::exchange(run, {}));
  call_back(std::move(delivery.results));
}

void Destination::call_back(io::Results results) {
  for (const auto& [shape, polygons, enclosure] : results.cells) {
    if (enclosure == no_index && output_.on_cell) output_.on_cell(shape, polygons);
    if (enclosure != no_index && output_.on_enclosed_cell)
      output_.on_enclosed_cell(shape, enclosure, polygons);
  }
  for (auto& [shape, pass, distance, polygons, regions] : results.offsets) {
    if (!output_.wants_arcs) regions.clear();
    if (output_.on_offset)
      output_.on_offset({shape, pass, distance, std::move(polygons), std::move(regions)});
  }
  if (!output_.on_line) return;
  for (io::Drawn_edge& edge : results.edges) {
    const auto& [left, right] = edge.sites;
    output_.on_line(
        {std::move(edge.path.points),
         edge.shapes,
         edge.clearance,
         std::move(edge.path.radii),
         {},
         0,
         std::array{std::array{left.source, left.target}, std::array{right.source, right.target}},
         edge.is_primary});
  }
  for (io::Drawn_centerline& line : results.centerlines) {
    std::optional<engine::Place> place;
    if (line.place) place = {place_count_++, line.place->least, line.place->greatest};
    for (auto& [points, radii] : line.paths) {
      const double least = *std::min_element(radii.begin(), radii.end());
      engine::Line path = {
          std::move(points), {line.shape, line.shape}, least, std::move(radii), {}};
      path.place = place;
      output_.on_line(path);
    }
  }
  for (Shape_border& border : results.borders)
    output_.on_line(
        {std::move(border.points), border.shapes, border.clearance, {}, border.nearest});
}

void Destination::note_clearances(const io::Results& results) {
  for (const io::Drawn_edge& edge : results.edges) clearances_.push_back(edge.clearance);
  for (const Shape_border& border : results.borders) clearances_.push_back(border.clearance);
  for (const io::Drawn_centerline& line : results.centerlines) {
    for (const Axis_path& path : line.paths)
      clearances_.insert(clearances_.end(), path.radii.begin(), path.radii.end());
  }
}

double Destination::usual_clearance() {
  std::vector<double> values = std::move(clearances_);
  values.erase(std::remove(values.begin(), values.end(), 0.0), values.end());
  if (values.empty()) return sheet_->box.width() / 10;
  const auto most = values.begin() + static_cast<std::ptrdiff_t>(values.size() * 9 / 10);
  std::nth_element(values.begin(), most, values.end());
  return *most;
}

void Destination::finish(const std::optional<io::Short_report>& report) {
  for (std::size_t i = 0; report && output_.on_line && i < report->marked().size(); ++i) {
    const auto name_of = [&](Index net) {
      return report->name_of(net) != nullptr ? *report->name_of(net) : "";
    };
    const auto& [shapes, area, spacing, nearest, stretches, layer] = report->hot_spots[i];
    output_.on_line({{nearest[0], nearest[1]},
                     shapes,
                     spacing / 2,
                     {},
                     nearest,
                     area,
                     {},
                     true,
                     stretches,
                     layer,
                     {name_of(shapes[0]), name_of(shapes[1])}});
  }
  if (pairs_file_) {
    io::write_pairs(sheet_.value(), report.value(), *pairs_file_);
    pairs_file_->close();
  }
  if (colours_lines()) {
    sheet_->usual_clearance = usual_clearance();
    writer_ = format_->open_writer(*sheet_, *file_);
  }
  while (waiting_ && waiting_->holds(0)) hand_over(from_bytes<Delivery>(waiting_->take(0, 0)[0]));
  if (!file_) return;
  ORTHOSDG_ASSERT(sheet_ && report.has_value() == content_.is_report);
  if (report) format_->write_report(*sheet_, *report, *file_);
  if (writer_) writer_->finish();
  file_->close();
}

std::vector<engine::Warning> Destination::notes() const {
  std::vector<engine::Warning> warnings;
  if (!file_) return warnings;
  for (const std::string& note : file_->notes())
    warnings.push_back({"limits of the output's format", note});
  return warnings;
}

void Destination::commit(const engine::Summary& summary) {
  if (output_.on_summary) output_.on_summary(summary);
  if (pairs_file_ && pairs_file_->is_closed()) pairs_file_->commit();
  if (file_ && file_->is_closed()) file_->commit();
}

}  // namespace orthosdg::detail

void orthosdg::engine::remove_unfinished_files() noexcept {
  detail::io::Output_file::remove_unfinished();
}
