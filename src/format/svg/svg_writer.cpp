// Paths are in the input's units; one transform puts them on a page with y upwards.
#include "format/format.h"
#include "format/svg/svg.h"
#include "format/text/xml.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace orthosdg::detail::io {
namespace {

constexpr double page_size = 1000;
constexpr double legend_height = 56;

/// From tight to roomy.
constexpr std::array<std::string_view, 8> clearance_colours = {
    "#d7191c", "#f07c1c", "#d4b106", "#66a61e", "#1b9e77", "#1f8fd0", "#3b4cc0", "#7b3294"};

/// Steps of the golden angle keep neighbouring shapes apart.
std::string cell_colour(Index shape) {
  constexpr std::string_view hex = "0123456789abcdef";
  const double floor = 135 + 35 * std::fmod(shape * 0.7548776662, 1.0);
  std::string colour = "#";
  for (const double phase : {0.0, 2.0944, 4.1888}) {
    const auto level = static_cast<unsigned>(
        floor + (250 - floor) * (1 + std::cos(shape * 2.39996323 + phase)) / 2);
    colour += {hex[level >> 4], hex[level & 15]};
  }
  return colour;
}

/// Degrees of longitude are drawn as short as they are, and on one side of the antimeridian.
Point on_paper(const Sheet& sheet, Point p) {
  if (!sheet.is_geographic) return p;
  const Point centre = sheet.box.low * 0.5 + sheet.box.high * 0.5;
  return {std::remainder(p.x - centre.x, 360) * std::cos(centre.y * M_PI / 180), p.y - centre.y};
}

/// Endpoints and segments in the box, which tell how fine to draw.
std::size_t visible_sites(const Sheet& sheet) {
  std::size_t count = 0;
  visit_segments(sheet.layout.shapes, [&](Point from, Point to) {
    if (sheet.box.contains(sheet.layout.units.to_user(from))) count += from == to ? 1 : 2;
  });
  return count;
}

using Text_sink = std::function<void(const std::string&)>;

/// Gathers subpaths of one style into elements of bounded size.
class Path_batch {
 public:
  Path_batch(const Sheet& sheet, Text_sink sink, std::string style)
      : sheet_(sheet), sink_(std::move(sink)), style_(std::move(style)) {}

  void add(char command, Point p) {
    const auto [x, y] = on_paper(sheet_, p);
    for (const auto& [before, value] : {std::pair{command, x}, {' ', y}}) {
      std::array<char, longest_number> digits;
      (data_ += before).append(digits.data(), sheet_.layout.units.write(digits.data(), value));
    }
  }

  void add_loop(const Offset_loop& loop) {
    add('M', loop[0].from);
    visit_in_half_turns(loop, [&](const Offset_piece& piece) {
      if (!piece.is_arc()) return add('L', piece.to);
      const double radius = length(piece.from - piece.site[0]);
      append_number(data_ += 'A', radius);
      append_number(data_ += ' ', radius);
      data_ += std::abs(piece.sweep) > M_PI ? " 0 1" : " 0 0";
      data_ += piece.sweep > 0 ? " 1" : " 0";
      add(' ', piece.to);
    });
    data_ += 'Z';
  }

  void add_line(const Polyline& line) {
    for (std::size_t i = 0; i < line.size(); ++i) add(i == 0 ? 'M' : 'L', line[i]);
  }

  void add_ring(const Ring& ring) {
    add_line(ring);
    if (!ring.empty()) data_ += 'Z';
  }

  void add_polygon(const Polygon& polygon) {
    add_ring(polygon.outer);
    for (const Ring& hole : polygon.holes) add_ring(hole);
  }

  void end_item() {
    if (data_.size() > 1 << 16) flush();
  }

  void flush() {
    if (!data_.empty()) sink_("<path" + style_ + attribute("d", data_) + "/>\n");
    data_.clear();
  }

 private:
  const Sheet& sheet_;
  Text_sink sink_;
  std::string style_;
  std::string data_;
};

class Page {
 public:
  Page(const Sheet& sheet, Output_file& file, double footer_height) : sheet_(sheet), file_(file) {
    const Point low = on_paper(sheet, sheet.box.low);
    const Point high = on_paper(sheet, sheet.box.high);
    scale_ = page_size / std::max(high.x - low.x, high.y - low.y);
    const double drawing_width = (high.x - low.x) * scale_;
    const double width = std::ceil(std::max(drawing_width, footer_height > 0 ? 520.0 : 1.0));
    drawing_height_ = (high.y - low.y) * scale_;
    const double height = std::ceil(drawing_height_ + footer_height);
    const std::size_t visible = visible_sites(sheet);
    pen_ = std::min(1.6, 45 / std::sqrt(1.0 + static_cast<double>(visible))) / scale_;
    file.write(R"(<svg xmlns="http://www.w3.org/2000/svg")" + attribute("width", width) +
               attribute("height", height) +
               attribute("viewBox", "0 0 " + number_text(width) + " " + number_text(height)) +
               ">\n<title>" + xml_text(sheet.title) + "</title>\n" +
               R"(<rect width="100%" height="100%" fill="white"/>)" + "\n");
    const double left = (width - drawing_width) / 2;
    file.write(R"(<clipPath id="box"><rect)" + attribute("x", left) +
               attribute("width", drawing_width) + attribute("height", drawing_height_) +
               "/></clipPath>\n");
    file.write(
        R"svg(<g clip-path="url(#box)"><g fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round")svg" +
        attribute("transform", "matrix(" + number_text(scale_) + " 0 0 " + number_text(-scale_) +
                                   " " + number_text(left - low.x * scale_) + " " +
                                   number_text(high.y * scale_) + ")") +
        ">\n");
  }

  Path_batch stroked(const Text_sink& sink, std::string_view colour, double weight,
                     const std::string& more = "") const {
    return {sheet_, sink,
            attribute("stroke", colour) + attribute("stroke-width", pen_ * weight) + more};
  }

  void draw_shapes() const {
    const Text_sink sink = [&](const std::string& text) { file_.write(text); };
    Path_batch polygons =
        stroked(sink, "#222", 1.1, R"( class="sites" fill="#222" fill-opacity="0.13")");
    Path_batch lines = stroked(sink, "#222", 1.4, R"( class="sites")");
    Path_batch dots = stroked(sink, "#222", 4, R"( class="sites")");
    for (Index i = 0; i < sheet_.layout.shapes.size(); ++i) {
      Shape shape = sheet_.layout.shapes[i];
      visit_points(shape, [&](Point& p) { p = sheet_.layout.units.to_user(p); });
      for (const Polygon& polygon : shape.polygons) polygons.add_polygon(polygon);
      visit_paths(shape, [&](Range<Point> path, Path_role role) {
        if (is_ring(role)) return;
        visit_segments(path, role, [&](Point from, Point to) {
          Path_batch& batch = from == to ? dots : lines;
          batch.add('M', from);
          batch.add('L', to);
          batch.end_item();
        });
      });
      polygons.end_item();
    }
    for (Path_batch* batch : {&polygons, &lines, &dots}) batch->flush();
  }

  /// `step` is the clearance that each colour spans, in the user's units; 0 for no legend.
  void finish(double step) const {
    file_.write("</g></g>\n");
    if (step > 0) draw_legend(step);
    file_.write("</svg>\n");
  }

 private:
  void draw_legend(double step) const {
    const double top = std::ceil(drawing_height_) + 12;
    file_.write(R"(<g id="legend" font-family="sans-serif" font-size="13" fill="#222">)"
                "\n<text x=\"10\"" +
                attribute("y", top + 12) + ">least clearance</text>\n");
    for (std::size_t i = 0; i < clearance_colours.size(); ++i) {
      const double x = 122 + 48 * static_cast<double>(i);
      file_.write("<rect" + attribute("x", x) + attribute("y", top) + R"( width="48" height="14")" +
                  attribute("fill", clearance_colours[i]) + "/><text" + attribute("x", x) +
                  attribute("y", top + 30) + R"( text-anchor="middle" font-size="11">)" +
                  short_number(step * static_cast<double>(i), 4) + "</text>\n");
    }
    file_.write("</g>\n");
  }

  const Sheet& sheet_;
  Output_file& file_;
  double scale_;
  double drawing_height_;
  double pen_;
};

/// A round step such that the colours span most edges; a few large gaps do not wash out the rest.
double colour_step(const Sheet& sheet) {
  return round_step(*sheet.usual_clearance / clearance_colours.size());
}

class Svg_encoder {
 public:
  /// `step` is the clearance that each colour spans.
  Svg_encoder(const Page& page, double step, std::string& text)
      : page_(page), step_(step), sink_([&text](const std::string& more) { text += more; }) {
    batches_.push_back(page.stroked(sink_, "#b4b4b4", 0.55, R"( class="edges secondary")"));
    for (const std::string_view colour : clearance_colours)
      batches_.push_back(page.stroked(sink_, colour, 1.1, R"( class="edges")"));
  }

  void add(const Drawn_edge& edge) {
    Path_batch& batch = edge.is_primary ? batch_for(edge.clearance) : batches_[0];
    if (edge.control) {
      batch.add('M', edge.path.points.front());
      batch.add('Q', *edge.control);
      batch.add(' ', edge.path.points.back());
    } else {
      batch.add_line(edge.path.points);
    }
    batch.end_item();
  }

  void add(const Shape_border& border) {
    batch_for(border.clearance).add_line(border.points);
    batch_for(border.clearance).end_item();
  }

  void add(const Drawn_centerline& line) {
    for (const auto& [points, radii] : line.paths) {
      Path_batch* last = nullptr;
      for (std::size_t i = 1; i < points.size(); ++i) {
        Path_batch& batch = batch_for(radii[i - 1] / 2 + radii[i] / 2);
        if (std::exchange(last, &batch) != &batch) {
          batch.end_item();
          batch.add('M', points[i - 1]);
        }
        batch.add('L', points[i]);
      }
    }
  }

  void add(const Drawn_cell& drawn) {
    const auto& [shape, cell, enclosure] = drawn;
    const std::string place = enclosure == no_index ? "" : "enclosure-" + std::to_string(enclosure);
    const std::string id =
        shape == no_index ? place
                          : "cell-" + std::to_string(shape) + (place.empty() ? "" : "-in-" + place);
    Path_batch path =
        page_.stroked(sink_, "white", 0.8,
                      attribute("fill", shape == no_index ? "#e4e4e4" : cell_colour(shape)) +
                          attribute("id", id));
    for (const Polygon& polygon : cell) path.add_polygon(polygon);
    path.flush();
  }

  void add(const Drawn_offset& offset) {
    Path_batch path = page_.stroked(
        sink_, clearance_colours[offset.pass % clearance_colours.size()], 1.1,
        R"( class="offset")" + attribute("data-distance", offset.distance) +
            (offset.shape == no_index ? ""
                                      : attribute("data-shape", std::to_string(offset.shape))));
    for (const Offset_region& region : offset.regions) {
      visit_loops_of(region, [&](const Offset_loop& loop) { path.add_loop(loop); });
      path.end_item();
    }
    path.flush();
  }

  void flush() {
    for (Path_batch& batch : batches_) batch.flush();
  }

 private:
  Path_batch& batch_for(double clearance) {
    const double band = std::min<double>(clearance_colours.size() - 1, clearance / step_);
    return batches_[1 + static_cast<std::size_t>(band)];
  }

  const Page& page_;
  double step_;
  Text_sink sink_;
  /// For the secondary edges, and then for each colour.
  std::vector<Path_batch> batches_;
};

/// Lines go over the input's shapes, and cells under them.
class Svg_writer : public Writer {
 public:
  Svg_writer(const Sheet& sheet, Output_file& file)
      : Writer(file),
        step_(sheet.usual_clearance ? colour_step(sheet) : 0),
        page_(sheet, file, sheet.usual_clearance ? legend_height : 0) {
    if (step_ > 0) page_.draw_shapes();
  }

  Runs encoded(const Results& results) const override {
    std::string text;
    Svg_encoder encoder(page_, step_, text);
    results.visit_all([&](const auto& result) { encoder.add(result); });
    encoder.flush();
    return one_run(std::move(text));
  }

  void finish() override {
    if (step_ == 0) page_.draw_shapes();
    page_.finish(step_);
  }

 private:
  double step_;
  Page page_;
};

}  // namespace

Format svg_format() {
  Format format = {"svg", {"svg"}};
  format.colours_lines = format.has_circular_arcs = true;
  format.write_report = write_svg_report;
  format.open_writer = [](const Sheet& sheet, Output_file& file) -> std::unique_ptr<Writer> {
    return std::make_unique<Svg_writer>(sheet, file);
  };
  return format;
}

}  // namespace orthosdg::detail::io
