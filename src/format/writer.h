#pragma once

#include "format/output_file.h"
#include "format/results.h"
#include "layout/layout.h"

#include <optional>
#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// What holds for a whole file.
struct Sheet {
  std::string title;
  const Layout& layout;
  /// With degrees, it may reach past the antimeridian; the results do not.
  Box box;
  bool is_geographic;
  /// For a format that colours lines: a clearance that nine in ten of them stay below.
  std::optional<double> usual_clearance = {};
  bool is_of_medial_axis = false;
};

/// Results are encoded in runs, on any thread, and the runs are then written in order.
class Writer {
 public:
  explicit Writer(Output_file& file) : file_(file) {}
  virtual ~Writer() = default;

  virtual std::string encoded(const Results& results) const = 0;
  virtual void write(std::string_view run) { file_.write(run); }
  virtual void finish() {}

 protected:
  Output_file& file_;
};

/// Passes each result to an Encoder(sheet), which has add(result) and finally take().
template <class Encoder>
std::string encoded_by(const Sheet& sheet, const Results& results) {
  Encoder encoder(sheet);
  results.visit_all([&](const auto& result) { encoder.add(result); });
  return std::move(encoder).take();
}

}  // namespace orthosdg::detail::io
