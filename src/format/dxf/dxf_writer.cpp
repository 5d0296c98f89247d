// Offsets as closed polylines with bulges, on a layer for each pass. It is release 12 of the
// format, which needs no handles, and which all CAM programs read.
#include "format/format.h"
#include "format/scratch_file.h"
#include "format/text/number_writer.h"

#include <algorithm>

#include <atomic>
#include <cmath>

#include <memory>
#include <utility>

namespace orthosdg::detail::io {
namespace {

std::string layer_of_pass(Index pass) { return "PASS_" + std::to_string(pass + 1); }

class Dxf_writer : public Writer {
 public:
  Dxf_writer(const Sheet& sheet, Output_file& file) : Writer(file), sheet_(sheet) {}

  Runs encoded(const Results& results) const override {
    std::string text;
    Number_writer numbers(sheet_.layout.units);
    for (const Drawn_offset& offset : results.offsets) {
      Index known = layer_count_;
      while (known <= offset.pass && !layer_count_.compare_exchange_weak(known, offset.pass + 1)) {
      }
      const std::string layer = "  8\n" + layer_of_pass(offset.pass) + "\n";
      for (const Offset_region& region : offset.regions)
        visit_loops_of(region, [&](const Offset_loop& loop) { add(loop, layer, numbers, text); });
    }
    return one_run(std::move(text));
  }

  void write(std::string_view run) override {
    latest_ += run;
    if (latest_.size() < most_in_memory) return;
    earlier_size_ += latest_.size();
    earlier_.append(std::exchange(latest_, {}));
  }

  void finish() override {
    file_.write(head());
    for (std::size_t at = 0; at < earlier_size_; at += most_in_memory)
      file_.write(earlier_.read(at, std::min(most_in_memory, earlier_size_ - at)));
    file_.write(latest_);
    file_.write("  0\nENDSEC\n  0\nEOF\n");
  }

 private:
  /// A bulge is the tangent of a quarter of the sweep.
  static void add(const Offset_loop& loop, const std::string& layer, Number_writer& numbers,
                  std::string& text) {
    ((text += "  0\nPOLYLINE\n") += layer) += " 66\n1\n 10\n0\n 20\n0\n 30\n0\n 70\n1\n";
    visit_in_half_turns(loop, [&](const Offset_piece& piece) {
      numbers.append(((text += "  0\nVERTEX\n") += layer) += " 10\n", piece.from.x);
      numbers.append(text += "\n 20\n", piece.from.y);
      if (piece.is_arc()) append_number(text += "\n 42\n", std::tan(piece.sweep / 4));
      text += '\n';
    });
    (text += "  0\nSEQEND\n") += layer;
  }

  std::string head() const {
    const auto corner = [](const char* name, Point p) {
      return "  9\n" + std::string(name) + "\n 10\n" + number_text(p.x) + "\n 20\n" +
             number_text(p.y) + "\n 30\n0\n";
    };
    std::string text = "  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n" +
                       corner("$EXTMIN", sheet_.box.low) + corner("$EXTMAX", sheet_.box.high) +
                       "  0\nENDSEC\n  0\nSECTION\n  2\nTABLES\n"
                       "  0\nTABLE\n  2\nLTYPE\n 70\n1\n"
                       "  0\nLTYPE\n  2\nCONTINUOUS\n 70\n0\n  3\nSolid\n 72\n65\n 73\n0\n 40\n0\n"
                       "  0\nENDTAB\n  0\nTABLE\n  2\nLAYER\n 70\n" +
                       std::to_string(std::min<Index>(layer_count_, 32767)) + "\n";
    constexpr Index plain_colours = 6;
    for (Index pass = 0; pass < layer_count_; ++pass)
      text += "  0\nLAYER\n  2\n" + layer_of_pass(pass) + "\n 70\n0\n 62\n" +
              std::to_string(1 + pass % plain_colours) + "\n  6\nCONTINUOUS\n";
    return text + "  0\nENDTAB\n  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n";
  }

  static constexpr std::size_t most_in_memory = std::size_t{16} << 20;

  const Sheet& sheet_;
  /// The table of layers comes first in the file, and is known last. So the entities wait here.
  Scratch_file earlier_;
  std::size_t earlier_size_ = 0;
  std::string latest_;
  mutable std::atomic<Index> layer_count_ = 0;
};

}  // namespace

Format dxf_format() {
  Format format = {"dxf", {"dxf"}};
  format.has_circular_arcs = format.writes_only_offsets = true;
  format.open_writer = [](const Sheet& sheet, Output_file& file) -> std::unique_ptr<Writer> {
    return std::make_unique<Dxf_writer>(sheet, file);
  };
  return format;
}

}  // namespace orthosdg::detail::io
