// Paths are in the input's units; one transform puts them on a page with y upwards.
#include "io/user_error.h"
#include "io/writer.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace orthosdg::io {
namespace {

constexpr double page_size = 1000;
constexpr double legend_height = 56;

/// From tight to roomy.
constexpr std::array<std::string_view, 8> clearance_colours = {
    "#d7191c", "#f07c1c", "#d4b106", "#66a61e", "#1b9e77", "#1f8fd0", "#3b4cc0", "#7b3294"};

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text))
    result += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  return result;
}

std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + std::string(value) + "\"";
}

std::string attribute(std::string_view name, double value) {
  return attribute(name, number_text(value));
}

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

/// Gathers subpaths of one style into elements of bounded size.
class Path_batch {
 public:
  Path_batch(const Scene& scene, Output_file& file, std::string style)
      : scene_(scene), file_(file), style_(std::move(style)) {}

  void add(char command, Point p) { scene_.append_point(data_ += command, p, ' '); }

  void add_ring(const Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) add(i == 0 ? 'M' : 'L', ring[i]);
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
    if (!data_.empty()) file_.write("<path" + style_ + attribute("d", data_) + "/>\n");
    data_.clear();
  }

 private:
  const Scene& scene_;
  Output_file& file_;
  std::string style_;
  std::string data_;
};

class Page {
 public:
  Page(const Scene& scene, Output_file& file, double footer_height) : scene_(scene), file_(file) {
    const Point low = scene.layout.units.to_user(scene.box.low);
    const Point high = scene.layout.units.to_user(scene.box.high);
    scale_ = page_size / std::max(high.x - low.x, high.y - low.y);
    const double drawing_width = (high.x - low.x) * scale_;
    const double width = std::ceil(std::max(drawing_width, footer_height > 0 ? 520.0 : 1.0));
    drawing_height_ = (high.y - low.y) * scale_;
    const double height = std::ceil(drawing_height_ + footer_height);
    const auto& sites = scene.diagram.sites();
    const auto visible = std::count_if(sites.begin(), sites.end(),
                                       [&](const auto& s) { return scene.box.contains(s.source); });
    pen_ = std::min(1.6, 45 / std::sqrt(1.0 + static_cast<double>(visible))) / scale_;
    file.write(R"(<svg xmlns="http://www.w3.org/2000/svg")" + attribute("width", width) +
               attribute("height", height) +
               attribute("viewBox", "0 0 " + number_text(width) + " " + number_text(height)) +
               ">\n<title>" + escaped(scene.title) + "</title>\n" +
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

  Path_batch stroked(std::string_view colour, double weight, const std::string& more = "") const {
    return {scene_, file_,
            attribute("stroke", colour) + attribute("stroke-width", pen_ * weight) + more};
  }

  void draw_shapes() const {
    Path_batch polygons = stroked("#222", 1.1, R"( class="sites" fill="#222" fill-opacity="0.13")");
    Path_batch lines = stroked("#222", 1.4, R"( class="sites")");
    Path_batch dots = stroked("#222", 4, R"( class="sites")");
    for (const Shape& shape : scene_.layout.shapes) {
      for (const Polygon& polygon : shape.polygons) polygons.add_polygon(polygon);
      detail::visit_paths(shape, [&](const Polyline& path, detail::Path_role role) {
        if (role != detail::Path_role::line) return;
        detail::visit_steps(path, role, [&](Point from, Point to) {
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
      std::array<char, 32> label{};
      std::to_chars(label.data(), &label.back(), step * static_cast<double>(i),
                    std::chars_format::general, 4);
      file_.write("<rect" + attribute("x", x) + attribute("y", top) + R"( width="48" height="14")" +
                  attribute("fill", clearance_colours[i]) + "/><text" + attribute("x", x) +
                  attribute("y", top + 30) + R"( text-anchor="middle" font-size="11">)" +
                  label.data() + "</text>\n");
    }
    file_.write("</g>\n");
  }

  const Scene& scene_;
  Output_file& file_;
  double scale_;
  double drawing_height_;
  double pen_;
};

/// A round step such that the colours span most edges; a few large gaps do not wash out the rest.
double colour_step(const Scene& scene, const std::vector<Index>& edges) {
  std::vector<double> clearances;
  scene.visit_parts(edges, [&](const Diagram::Edge& /*edge*/, const Curve& part) {
    if (part.clearance() > 0) clearances.push_back(part.clearance());
  });
  if (clearances.empty()) clearances.push_back(scene.box.width() / 10);
  const auto most = clearances.begin() + static_cast<std::ptrdiff_t>(clearances.size() * 9 / 10);
  std::nth_element(clearances.begin(), most, clearances.end());
  const double wanted = scene.layout.units.to_user(*most) / clearance_colours.size();
  const double decade = std::pow(10, std::floor(std::log10(wanted)));
  for (const double factor : {1.0, 2.0, 2.5, 5.0}) {
    if (factor * decade >= wanted) return factor * decade;
  }
  return 10 * decade;
}

void write_svg_edges(const Scene& scene, const std::vector<Index>& edges, Output_file& file) {
  const double step = colour_step(scene, edges);
  const Page page(scene, file, legend_height);
  page.draw_shapes();
  std::vector<Path_batch> batches;
  batches.reserve(clearance_colours.size() + 1);
  batches.push_back(page.stroked("#b4b4b4", 0.55, R"( class="edges secondary")"));
  for (const std::string_view colour : clearance_colours)
    batches.push_back(page.stroked(colour, 1.1, R"( class="edges")"));
  scene.visit_parts(edges, [&](const Diagram::Edge& edge, const Curve& part) {
    const double band = std::min<double>(clearance_colours.size() - 1,
                                         scene.layout.units.to_user(part.clearance()) / step);
    Path_batch& batch = batches[edge.is_primary ? 1 + static_cast<std::size_t>(band) : 0];
    const bool is_arc = part.kind() == Curve_kind::parabola;
    batch.add('M', part.source());
    if (is_arc) batch.add('Q', part.control());
    batch.add(is_arc ? ' ' : 'L', part.target());
    batch.end_item();
  });
  for (Path_batch& batch : batches) batch.flush();
  page.finish(step);
}

void write_svg_cells(const Scene& scene, Output_file& file) {
  const Page page(scene, file, 0);
  visit_shape_cells(
      scene.diagram, scene.box, scene.tolerance, [&](Index shape, const Multi_polygon& cell) {
        Path_batch path = page.stroked("white", 0.8,
                                       attribute("fill", cell_colour(shape)) +
                                           attribute("id", "cell-" + std::to_string(shape)));
        for (const Polygon& polygon : cell) path.add_polygon(polygon);
        path.flush();
      });
  page.draw_shapes();
  page.finish(0);
}

}  // namespace

Writer svg_writer() { return {write_svg_edges, write_svg_cells}; }

}  // namespace orthosdg::io
