// What a format's writer must offer, and what it is told about the job.
#pragma once

#include "format/output_file.h"
#include "format/results.h"
#include "layout/layout.h"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {

/// What a job writes, as far as the choice of a format and the order of writing depend on it.
struct Content {
  /// `lines` are plain edges or centre lines.
  static const Content lines, medial_axis, borders, cells, offsets, short_report;

  bool has_areas() const { return !has_clearances && !is_report; }

  /// Its results are lines, which a picture colours by their clearance.
  bool has_clearances = false;
  /// It is one Short_report at the end of the job, and not runs of Results.
  bool is_report = false;
  /// What its results are called in a marker database. Empty if they make no markers.
  std::string_view marker_category = {};
  std::string_view marker_title = {};
  bool is_offsets = false;
};

inline constexpr Content Content::lines = {true};
inline constexpr Content Content::medial_axis = {true, false, "width", "Parts of the medial axis"};
inline constexpr Content Content::borders = {true, false, "spacing", "Borders between two shapes"};
inline constexpr Content Content::cells = {};
inline constexpr Content Content::offsets = {false, false, {}, {}, true};
inline constexpr Content Content::short_report = {false, true};

/// What holds for a whole file.
struct Sheet {
  std::string title;
  const Layout& layout;
  /// With degrees, it may reach past the antimeridian; the results do not.
  Box box;
  bool is_geographic;
  /// For a format that colours lines: a clearance that nine in ten of them stay below.
  std::optional<double> usual_clearance = {};
  Content content = {};
};

/// The bytes of some results. A huge one may have several runs, which are never copied into one.
using Runs = std::vector<std::string>;

inline Runs one_run(std::string bytes) {
  Runs runs;
  runs.push_back(std::move(bytes));
  return runs;
}

/// Results are encoded in runs, on any thread, and the runs are then written in order.
class Writer {
 public:
  explicit Writer(Output_file& file) : file_(file) {}
  virtual ~Writer() = default;

  virtual Runs encoded(const Results& results) const = 0;
  virtual void write(std::string_view run) { file_.write(run); }
  virtual void finish() {}

 protected:
  Output_file& file_;
};

/// Passes each result to an Encoder(sheet), which has add(result) and finally take().
template <class Encoder>
Runs encoded_by(const Sheet& sheet, const Results& results) {
  Encoder encoder(sheet);
  results.visit_all([&](const auto& result) { encoder.add(result); });
  return std::move(encoder).take();
}

}  // namespace orthosdg::detail::io
