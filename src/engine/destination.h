#pragma once

#include <orthosdg/engine/output.h>

#include "format/format.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// Hands each result to the output's file and to its callbacks.
class Destination : public io::Writer {
 public:
  /// Makes sure that the file can be written before any work is done.
  Destination(const engine::Output& output, const std::vector<std::string>& input_paths);

  bool is_wanted() const { return output_.path || output_.on_line || output_.on_cell; }

  io::Writer& open(io::Sheet sheet);

  void add_edge(const io::Drawn_edge& edge) override;
  void add_cell(Index shape, const Multi_polygon& cell) override;
  void add_centerline(const io::Drawn_centerline& line) override;
  void add_border(const io::Drawn_border& border) override;

  /// Only now does the file replace an older one.
  void finish() override;

 private:
  const engine::Output& output_;
  const io::Format* format_ = nullptr;
  std::optional<io::Output_file> file_;
  std::optional<io::Sheet> sheet_;
  std::unique_ptr<io::Writer> writer_;
};

}  // namespace orthosdg::detail
