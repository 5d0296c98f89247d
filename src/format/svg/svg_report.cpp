// The curve of critical area beside a heat map, above close-ups of the worst places.
#include "format/svg/coverage_map.h"
#include "format/svg/png.h"
#include "format/svg/svg.h"
#include "format/text/xml.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// On the page, where y runs down.
constexpr Box curve_frame = {{76, 64}, {456, 484}};
constexpr Box map_frame = {{540, 64}, {1080, 484}};
constexpr Box first_close_up = {{56, 594}, {216, 754}};
constexpr double close_up_pitch = 216;
constexpr std::size_t most_close_ups = 5;
constexpr double metres_in_a_degree = 111'000;
constexpr const char* total_colour = "#b21846";
constexpr const char* small_font = R"( font-size="11")";

std::string label(Point at, std::string_view anchor, const std::string& text,
                  const std::string& more = "") {
  return "<text" + attribute("x", std::round(at.x)) + attribute("y", std::round(at.y)) +
         attribute("text-anchor", anchor) + more + ">" + text + "</text>\n";
}

std::string placed_at(const Box& box) {
  return attribute("x", box.low.x) + attribute("y", box.low.y) + attribute("width", box.width()) +
         attribute("height", box.height());
}

std::string page_point(Point p) { return short_number(p.x, 5) + "," + short_number(p.y, 5); }

/// From pale through orange to dark violet.
std::vector<Colour> heat_palette() {
  constexpr std::array<std::array<double, 3>, 5> stops = {
      {{255, 255, 235}, {254, 214, 110}, {240, 120, 40}, {178, 24, 70}, {50, 10, 80}}};
  std::vector<Colour> palette(64);
  for (std::size_t i = 0; i < palette.size(); ++i) {
    const double share = static_cast<double>(i % 16) / 16;
    for (std::size_t c = 0; c < 3; ++c)
      palette[i][c] =
          static_cast<std::uint8_t>(stops[i / 16][c] * (1 - share) + stops[i / 16 + 1][c] * share);
  }
  return palette;
}

/// An axis of the curve, from 0 up to a round number. It holds any finite values.
class Curve_axis {
 public:
  explicit Curve_axis(double most)
      : step_(round_step(most > 0 ? std::max(most / 5, std::numeric_limits<double>::min()) : 1)),
        steps_(std::max(1.0, std::ceil(most / step_))) {}

  /// From 0 at the start to 1 at the end.
  double share(double value) const { return value / step_ / steps_; }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int i = 0; i <= steps_ && std::isfinite(i * step_); ++i) values.push_back(i * step_);
    return values;
  }

 private:
  double step_;
  double steps_;
};

/// Tol's muted colours, which most eyes can tell apart.
const char* colour_of_layer(std::size_t layer) {
  constexpr std::array<const char*, 9> colours = {"#332288", "#117733", "#88ccee",
                                                  "#999933", "#aa4499", "#44aa99",
                                                  "#ddcc77", "#cc6677", "#777777"};
  return colours[layer % colours.size()];
}

std::string with_unit(double value, int digits, const std::string& unit) {
  return short_number(value, digits) + (unit.empty() ? "" : " " + unit);
}

std::string squared_unit(const std::string& unit) { return unit.empty() ? "" : unit + "²"; }

/// A curve for each layer that has shapes, with a legend, if there are several.
template <class Polyline_of>
std::string layer_curves(const Short_report& report, const Polyline_of& polyline_of) {
  if (report.layers.size() < 2) return "";
  constexpr double line_height = 15;
  Point entry = curve_frame.low + Point{12, 16};
  const auto legend = [&](const std::string& name, const char* colour) {
    const Point at = std::exchange(entry, entry + Point{0, line_height});
    return R"(<path stroke-width="3")" + attribute("stroke", colour) +
           attribute("d", "M" + page_point(at - Point{0, 4}) + "h18") + "/>" +
           label(at + Point{24, 0}, "start", xml_text(name), small_font);
  };
  std::string text = legend("all layers", total_colour);
  for (std::size_t i = 0; i < report.layers.size(); ++i) {
    const Reported_layer& layer = report.layers[i];
    if (layer.shapes.size() == 0) continue;
    text += R"(<polyline class="layer" fill="none" stroke-width="1.5")" +
            attribute("stroke", colour_of_layer(i)) +
            attribute("points", polyline_of(layer.areas)) + "/>\n";
    text += legend(layer.name, colour_of_layer(i));
  }
  return text;
}

std::string curve_of(const Short_report& report, const std::string& unit) {
  const auto points_of = [&](const std::vector<double>& areas) {
    Polyline own;
    for (std::size_t i = 0; i < areas.size(); ++i) own.push_back({report.radii[i], areas[i]});
    std::sort(own.begin(), own.end());
    return own;
  };
  const Polyline points = points_of(report.critical.areas);
  Point most = {0, 0};
  for (const Point p : points) most = {std::max(most.x, p.x), std::max(most.y, p.y)};
  const Curve_axis across(most.x);
  const Curve_axis up(most.y);
  const auto on_page = [&](Point p) {
    return Point{curve_frame.low.x + curve_frame.width() * across.share(p.x),
                 curve_frame.high.y - curve_frame.height() * up.share(p.y)};
  };
  std::string text = "<g id=\"curve\">\n";
  std::string grid;
  for (const double radius : across.ticks()) {
    const Point at = on_page({radius, 0});
    grid += "M" + page_point(at) + "V" + number_text(curve_frame.low.y);
    text += label(at + Point{0, 18}, "middle", short_number(radius, 4));
  }
  for (const double area : up.ticks()) {
    const Point at = on_page({0, area});
    grid += "M" + page_point(at) + "H" + number_text(curve_frame.high.x);
    text += label(at + Point{-6, 4}, "end", short_number(area, 6));
  }
  text += R"(<path stroke="#ddd")" + attribute("d", grid) + "/>\n";
  const auto polyline_of = [&](const std::vector<double>& areas) {
    std::string line;
    for (const Point p : points_of(areas)) line += page_point(on_page(p)) + " ";
    return line;
  };
  for (const Point p : points)
    text += R"(<circle r="3")" + attribute("fill", total_colour) +
            attribute("cx", short_number(on_page(p).x, 5)) +
            attribute("cy", short_number(on_page(p).y, 5)) + "/>\n";
  return text + R"(<polyline fill="none" stroke-width="2")" + attribute("stroke", total_colour) +
         attribute("points", polyline_of(report.critical.areas)) + "/>\n" +
         layer_curves(report, polyline_of) +
         label({centre_of(curve_frame).x, curve_frame.high.y + 42}, "middle",
               "defect radius" + (unit.empty() ? "" : " (" + unit + ")")) +
         label(curve_frame.low - Point{0, 10}, "start",
               "critical area" + (unit.empty() ? "" : " (" + unit + "²)")) +
         "</g>\n";
}

/// Shows a box of the input as large as a part of the page allows.
class View {
 public:
  View(const Sheet& sheet, const Box& shown, const Box& room)
      : box_(shown), is_geographic_(sheet.is_geographic) {
    const double squeeze = is_geographic_ ? std::cos(centre_of(shown).y * M_PI / 180) : 1;
    const double scale =
        std::min(room.width() / (shown.width() * squeeze), room.height() / shown.height());
    frame_ = {room.low, room.low + Point{std::max(1.0, std::round(shown.width() * squeeze * scale)),
                                         std::max(1.0, std::round(shown.height() * scale))}};
  }

  const Box& frame() const { return frame_; }

  Point operator()(Point p) const {
    const double x =
        is_geographic_ ? centre_of(box_).x + std::remainder(p.x - centre_of(box_).x, 360) : p.x;
    return frame_.low + Point{(x - box_.low.x) / box_.width() * frame_.width(),
                              (box_.high.y - p.y) / box_.height() * frame_.height()};
  }

  std::string path_data(const Polyline& points) const {
    std::string data;
    for (const Point p : points) data += (data.empty() ? "M" : "L") + page_point((*this)(p));
    return data;
  }

  /// Coordinates along the lower and the left side.
  std::string axes() const {
    constexpr double pixels_between_ticks = 56;
    const double step = round_step(std::max(box_.width(), box_.height()) * pixels_between_ticks /
                                   std::max(frame_.width(), frame_.height()));
    std::string text;
    std::string ticks;
    for (int i = 0; i < 30; ++i) {
      const Point at =
          Point{std::ceil(box_.low.x / step) + i, std::ceil(box_.low.y / step) + i} * step;
      if (at.x <= box_.high.x) {
        const Point foot = (*this)({at.x, box_.low.y});
        ticks += "M" + page_point(foot) + "v4";
        text += label(foot + Point{0, 15}, "middle", short_number(at.x, 9), small_font);
      }
      if (at.y <= box_.high.y) {
        const Point foot = (*this)({box_.low.x, at.y});
        ticks += "M" + page_point(foot) + "h-4";
        text += label(foot + Point{-6, 4}, "end", short_number(at.y, 9), small_font);
      }
    }
    return text + R"(<path stroke="#444")" + attribute("d", ticks) + "/>\n";
  }

 private:
  Box box_;
  bool is_geographic_;
  Box frame_;
};

std::string image_at(const Box& at, const std::string& url, const std::string& more = "") {
  return "<image" + more + placed_at(at) + R"( preserveAspectRatio="none")" +
         attribute("xlink:href", url) + "/>\n";
}

/// The shapes of each layer.
std::vector<Shape_store> layers_in(const Sheet& sheet, const Short_report& report) {
  if (report.layers.empty()) return {sheet.layout.shapes};
  std::vector<Shape_store> all;
  all.reserve(report.layers.size());
  for (const Reported_layer& layer : report.layers) all.push_back(layer.shapes);
  return all;
}

/// In grey, and the darker the more of its layers cover a pixel.
std::string layout_image(const Sheet& sheet, const Short_report& report, const View& on_page) {
  const Box& frame = on_page.frame();
  const auto columns = static_cast<std::size_t>(frame.width());
  const auto rows = static_cast<std::size_t>(frame.height());
  std::vector<float> sum(columns * rows);
  for (const Shape_store& shapes : layers_in(sheet, report)) {
    if (!shapes.has_polygons()) continue;
    const std::vector<float> own = coverage_map(shapes, columns, rows, [&](Point p) {
      return on_page(sheet.layout.units.to_user(p)) - frame.low;
    });
    std::transform(own.begin(), own.end(), sum.begin(), sum.begin(), std::plus<>());
  }
  constexpr int greys = 16;
  constexpr int step_of_grey = 11;
  std::vector<Colour> palette;
  for (int i = 0; i < greys; ++i) {
    const auto level = static_cast<std::uint8_t>(255 - step_of_grey * i);
    palette.push_back({level, level, level});
  }
  const float most = std::max(1.0F, *std::max_element(sum.begin(), sum.end()));
  std::vector<std::uint8_t> pixels(sum.size());
  std::transform(sum.begin(), sum.end(), pixels.begin(), [&](float cover) {
    return static_cast<std::uint8_t>(std::lround(cover / most * (greys - 1)));
  });
  return image_at(frame, png_url(pixels, columns, palette), attribute("id", "layout"));
}

/// Outlines, as long as there are few enough to tell apart.
std::string outlines_of(const Sheet& sheet, const Short_report& report, const View& on_page) {
  constexpr std::size_t most_segments = 3000;
  const std::vector<Shape_store> layers = layers_in(sheet, report);
  std::size_t segments = 0;
  for (const Shape_store& shapes : layers) segments += shapes.segment_count();
  std::string text;
  double ink = 0;
  for (std::size_t layer = 0; layer < layers.size() && segments <= most_segments; ++layer) {
    std::string data;
    for (const Stored_path& path : layers[layer].paths()) {
      const auto at = [&](Index i) { return on_page(sheet.layout.units.to_user(path[i])); };
      for (Index i = 0; i < path.size(); ++i) {
        data += (i == 0 ? "M" : "L") + page_point(at(i));
        if (i > 0)
          ink += length(clamped(at(i), on_page.frame()) - clamped(at(i - 1), on_page.frame()));
      }
      if (path.is_ring() || path.size() == 1) data += 'Z';
    }
    text +=
        R"svg(<path clip-path="url(#window)" fill="none" stroke-width="0.7" stroke-linecap="round")svg" +
        attribute("stroke", layers.size() > 1 ? colour_of_layer(layer) : "#1f4e79") +
        attribute("d", data) + "/>\n";
  }
  // More than one pixel in eight would hide the heat map.
  return 8 * ink <= on_page.frame().width() * on_page.frame().height() ? text : "";
}

/// The middle of its riskiest stretch.
Point place_of(const Hot_spot& spot) {
  if (spot.stretches.empty()) return spot.nearest[0] * 0.5 + spot.nearest[1] * 0.5;
  const Polyline& stretch = spot.stretches[0];
  double left = Axis_path{stretch, {}}.length() / 2;
  std::size_t i = 1;
  for (; i + 1 < stretch.size() && length(stretch[i] - stretch[i - 1]) < left; ++i)
    left -= length(stretch[i] - stretch[i - 1]);
  return left > 0 ? stretch[i - 1] + unit(stretch[i] - stretch[i - 1]) * left : stretch[i];
}

/// The wires around one of the worst spots, with its two in colour.
std::string close_up_of(const Sheet& sheet, const Short_report& report, std::size_t rank,
                        const std::string& unit) {
  const Hot_spot& spot = report.hot_spots[rank];
  const double reach = std::min(
      std::max(sheet.box.width(), sheet.box.height()) / 2,
      12 * std::max(spot.spacing, report.peak) / (sheet.is_geographic ? metres_in_a_degree : 1));
  const Box shown = Box{place_of(spot), place_of(spot)}.grown(reach);
  if (!(shown.width() > 0 && shown.height() > 0)) return "";
  const Point corner = first_close_up.low + Point{close_up_pitch * static_cast<double>(rank), 0};
  const View view(sheet, shown, {corner, corner + (first_close_up.high - first_close_up.low)});
  const std::string id = "spot-" + std::to_string(rank + 1);
  std::string text = "<clipPath" + attribute("id", id) + "><rect" + placed_at(view.frame()) +
                     "/></clipPath>\n<g" + attribute("clip-path", "url(#" + id + ")") +
                     R"( fill-rule="evenodd" stroke-linecap="round">)";
  for (const auto& [shape, rings, lines] : report.shapes_near(spot.layer, shown)) {
    const char* const colour = shape == spot.shapes[0]   ? "#3b78b5"
                               : shape == spot.shapes[1] ? "#e9a23b"
                                                         : "#ccc";
    std::string data;
    for (const Polyline& ring : rings) data += view.path_data(ring) + "Z";
    text += "<path" + attribute("fill", colour) + attribute("d", data) + "/>\n";
    for (const Polyline& line : lines)
      text += R"(<path fill="none" stroke-width="3")" + attribute("stroke", colour) +
              attribute("d", view.path_data(line) + "h0") + "/>\n";
  }
  for (const Polyline& stretch : spot.stretches)
    text += R"(<path fill="none" stroke="#b21846" stroke-width="2")" +
            attribute("d", view.path_data(stretch)) + "/>\n";
  const auto name_in = [&](std::size_t side, const char* colour) {
    constexpr std::size_t longest = 16;
    std::string name = report.called(spot.shapes[side]);
    if (report.name_of(spot.shapes[side]) == nullptr)
      name.insert(0, report.layers.empty() ? "shape " : "net ");
    mend_as_latin1(name);
    // It is cut between two characters.
    std::size_t size = std::min(name.size(), longest);
    while (size < name.size() && (static_cast<unsigned char>(name[size]) & 0xc0U) == 0x80) --size;
    return "<tspan" + attribute("fill", colour) + ">" + xml_text(name.substr(0, size)) +
           (size < name.size() ? "…" : "") + "</tspan>";
  };
  return text + "</g>\n<rect" + placed_at(view.frame()) + R"( fill="none" stroke="#888"/>)" +
         view.axes() +
         label(corner - Point{0, 22}, "start",
               std::to_string(rank + 1) + ": " +
                   (report.layers.empty() ? "" : xml_text(report.layers[spot.layer].name) + ", ") +
                   "share " + with_unit(spot.area, 3, squared_unit(unit)),
               small_font) +
         label(corner - Point{0, 8}, "start",
               name_in(0, "#2b5f94") + " and " + name_in(1, "#b26f0c"), small_font);
}

std::string heat_map_of(const Sheet& sheet, const Short_report& report, const std::string& unit) {
  const View on_page(sheet, sheet.box, map_frame);
  const Box& frame = on_page.frame();
  const Point size = frame.high - frame.low;
  const auto columns = static_cast<std::size_t>(size.x);
  const std::vector<double> chances = report.chances(columns, static_cast<std::size_t>(size.y));
  const double most = std::max(1e-9, *std::max_element(chances.begin(), chances.end()));
  const std::vector<Colour> palette = heat_palette();
  std::vector<std::uint8_t> pixels(chances.size());
  std::transform(chances.begin(), chances.end(), pixels.begin(), [&](double chance) {
    return static_cast<std::uint8_t>(chance / most * static_cast<double>(palette.size() - 1));
  });
  const auto image = [](const Box& at, const std::string& url) {
    // The layout shows through.
    return image_at(at, url, attribute("opacity", 0.75)) + "<rect" + placed_at(at) +
           R"( fill="none" stroke="#888"/>)" + "\n";
  };
  std::string text =
      layout_image(sheet, report, on_page) + "<g id=\"heat-map\">\n<clipPath id=\"window\"><rect" +
      placed_at(frame) + "/></clipPath>\n" + image(frame, png_url(pixels, columns, palette)) +
      outlines_of(sheet, report, on_page) + on_page.axes() +
      label(frame.low - Point{0, 10}, "start",
            "the window" + (unit.empty() || sheet.is_geographic ? "" : " (" + unit + ")") +
                ", with the worst pairs");
  for (std::size_t rank = std::min(most_close_ups, report.marked().size()); rank > 0; --rank) {
    const Point at = on_page(place_of(report.hot_spots[rank - 1]));
    text += R"(<circle r="8" fill="white" stroke="#222")" + attribute("cx", std::round(at.x)) +
            attribute("cy", std::round(at.y)) + "/>" +
            label(at + Point{0, 4}, "middle", std::to_string(rank), small_font);
  }
  std::vector<std::uint8_t> ramp(palette.size());
  std::iota(ramp.begin(), ramp.end(), 0);
  const Box bar = {{frame.low.x, frame.high.y + 28}, {frame.low.x + 260, frame.high.y + 40}};
  return text + "</g>\n<g id=\"legend\">\n" + image(bar, png_url(ramp, ramp.size(), palette)) +
         label(bar.low + Point{0, 28}, "start", "0") +
         label(bar.high + Point{0, 16}, "end", short_number(most, 2)) +
         label(bar.high + Point{10, -1}, "start", "chance that a defect here makes a short") +
         "</g>\n";
}

}  // namespace

void write_svg_report(const Sheet& sheet, const Short_report& report, Output_file& file) {
  const std::string unit = sheet.is_geographic ? "m" : sheet.layout.cell_name ? "µm" : "";
  file.write(
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="1100" height="780")"
      R"( viewBox="0 0 1100 780" font-family="sans-serif" font-size="13" fill="#222">)"
      "\n<title>" +
      xml_text(sheet.title) + "</title>\n" + R"(<rect width="100%" height="100%" fill="white"/>)" +
      "\n" +
      label({curve_frame.low.x, 24}, "start",
            xml_text(sheet.title) + ": average critical area " +
                with_unit(report.critical.average, 4, squared_unit(unit)) +
                ", with the peak at radius " + with_unit(report.peak, 4, unit),
            R"( font-size="15")") +
      curve_of(report, unit) + heat_map_of(sheet, report, unit));
  for (std::size_t rank = 0; rank < std::min(most_close_ups, report.marked().size()); ++rank)
    file.write(close_up_of(sheet, report, rank, unit));
  file.write("</svg>\n");
}

}  // namespace orthosdg::detail::io
