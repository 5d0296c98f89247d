// The end of a job that faces the caller. Results are encoded on any thread and delivered in
// order. They are held back only where the job may yet be refused, or a picture needs them all.
#pragma once

#include <orthosdg/engine/output.h>

#include "engine/job/spool.h"
#include "format/format.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// Hands results to the output's file and to its callbacks.
class Destination {
 public:
  struct Delivery {
    template <class Self>
    static auto members(Self& self) {
      return std::tie(self.results, self.encoded);
    }

    /// Empty unless a callback or a writer that colours lines still needs them.
    io::Results results;
    io::Runs encoded;
  };

  /// Makes sure that the files can be written before any work is done. A report may also go to
  /// `pairs_path`, as a table of its pairs.
  Destination(const engine::Output& output, const io::Content& content,
              const std::vector<std::string>& input_paths,
              const std::optional<std::string>& pairs_path = {});

  bool is_wanted() const { return output_.path || pairs_file_ || has_callbacks(); }

  /// If the job may still be refused, nothing shows before finish().
  void open(io::Sheet sheet, bool may_be_refused, std::size_t waiting_bytes);

  /// The share of the work that several threads may do at once.
  Delivery prepare(io::Results results) const;

  /// One thread at a time, in order.
  void deliver(Delivery delivery);

  /// Writes all that is left.
  void finish(const std::optional<io::Short_report>& report);

  /// After finish(): what the file's format could not keep.
  std::vector<engine::Warning> notes() const;

  /// Hands the summary over. Only then does a finished file replace an older one.
  void commit(const engine::Summary& summary);

 private:
  bool has_callbacks() const {
    return output_.on_line || output_.on_cell || output_.on_enclosed_cell || output_.on_offset;
  }
  /// The scale of colours depends on all lines, so the writer is opened only at the end.
  bool colours_lines() const { return file_ && content_.has_clearances && format_->colours_lines; }
  void hand_over(Delivery delivery);
  void call_back(io::Results results);
  void note_clearances(const io::Results& results);
  /// See Sheet::usual_clearance.
  double usual_clearance();

  const engine::Output& output_;
  io::Content content_;
  const io::Format* format_ = nullptr;
  std::optional<io::Output_file> file_;
  std::optional<io::Output_file> pairs_file_;
  std::optional<io::Sheet> sheet_;
  std::unique_ptr<io::Writer> writer_;

  /// Set if results are held back, or the writer waits for all lines.
  std::optional<Spool> waiting_;
  std::vector<double> clearances_;
  Index place_count_ = 0;
};

}  // namespace orthosdg::detail
