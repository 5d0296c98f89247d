// The curve of critical area beside a heat map.
#include "format/svg/png.h"
#include "format/svg/svg.h"
#include "format/text/xml.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace orthosdg::detail::io {
namespace {

/// On the page, where y runs down.
constexpr Box curve_frame = {{76, 64}, {456, 484}};
constexpr Box map_frame = {{520, 64}, {1080, 484}};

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

std::string curve_of(const Short_report& report, const std::string& unit) {
  Polyline points;
  Point most = {0, 0};
  for (std::size_t i = 0; i < report.radii.size(); ++i) {
    points.push_back({report.radii[i], report.critical.areas[i]});
    most = {std::max(most.x, points.back().x), std::max(most.y, points.back().y)};
  }
  std::sort(points.begin(), points.end());
  const Point step = {round_step(most.x > 0 ? most.x / 5 : 1),
                      round_step(most.y > 0 ? most.y / 5 : 1)};
  const Point ticks = {std::max(1.0, std::ceil(most.x / step.x)),
                       std::max(1.0, std::ceil(most.y / step.y))};
  const auto on_page = [&](Point p) {
    return Point{curve_frame.low.x + curve_frame.width() * p.x / (ticks.x * step.x),
                 curve_frame.high.y - curve_frame.height() * p.y / (ticks.y * step.y)};
  };
  std::string text = "<g id=\"curve\">\n";
  std::string grid;
  for (int i = 0; i <= ticks.x; ++i) {
    const Point at = on_page({i * step.x, 0});
    grid += "M" + page_point(at) + "V" + number_text(curve_frame.low.y);
    text += label(at + Point{0, 18}, "middle", short_number(i * step.x, 4));
  }
  for (int i = 0; i <= ticks.y; ++i) {
    const Point at = on_page({0, i * step.y});
    grid += "M" + page_point(at) + "H" + number_text(curve_frame.high.x);
    text += label(at + Point{-6, 4}, "end", short_number(i * step.y, 6));
  }
  text += R"(<path stroke="#ddd")" + attribute("d", grid) + "/>\n";
  std::string line;
  for (const Point p : points) {
    line += page_point(on_page(p)) + " ";
    text += R"(<circle r="3" fill="#b21846")" + attribute("cx", short_number(on_page(p).x, 5)) +
            attribute("cy", short_number(on_page(p).y, 5)) + "/>\n";
  }
  return text + R"(<polyline fill="none" stroke="#b21846" stroke-width="2")" +
         attribute("points", line) + "/>\n" +
         label({centre_of(curve_frame).x, curve_frame.high.y + 42}, "middle",
               "defect radius" + (unit.empty() ? "" : " (" + unit + ")")) +
         label(curve_frame.low - Point{0, 10}, "start",
               "critical area" + (unit.empty() ? "" : " (" + unit + "²)")) +
         "</g>\n";
}

/// Outlines, as long as there are few enough to tell apart.
template <class On_page>
std::string outlines_of(const Sheet& sheet, const On_page& on_page) {
  if (sheet.layout.shapes.segment_count() > 3000) return "";
  std::string data;
  for (const Stored_path& path : sheet.layout.shapes.paths()) {
    for (Index i = 0; i < path.size(); ++i)
      data += (i == 0 ? "M" : "L") + page_point(on_page(sheet.layout.units.to_user(path[i])));
    if (path.is_ring() || path.size() == 1) data += 'Z';
  }
  return R"svg(<path clip-path="url(#window)" fill="none" stroke="#1f4e79" stroke-width="0.7" stroke-linecap="round")svg" +
         attribute("d", data) + "/>\n";
}

std::string heat_map_of(const Sheet& sheet, const Short_report& report) {
  const Box& box = sheet.box;
  const double squeeze = sheet.is_geographic ? std::cos(centre_of(box).y * M_PI / 180) : 1;
  const double scale =
      std::min(map_frame.width() / (box.width() * squeeze), map_frame.height() / box.height());
  const Point size = {std::max(1.0, std::round(box.width() * squeeze * scale)),
                      std::max(1.0, std::round(box.height() * scale))};
  const Box frame = {map_frame.low, map_frame.low + size};
  const auto on_page = [&](Point p) {
    const double x =
        sheet.is_geographic ? centre_of(box).x + std::remainder(p.x - centre_of(box).x, 360) : p.x;
    return frame.low + Point{(x - box.low.x) / box.width() * size.x,
                             (box.high.y - p.y) / box.height() * size.y};
  };
  const auto columns = static_cast<std::size_t>(size.x);
  const std::vector<double> chances = report.chances(columns, static_cast<std::size_t>(size.y));
  const double most = std::max(1e-9, *std::max_element(chances.begin(), chances.end()));
  const std::vector<Colour> palette = heat_palette();
  std::vector<std::uint8_t> pixels(chances.size());
  std::transform(chances.begin(), chances.end(), pixels.begin(), [&](double chance) {
    return static_cast<std::uint8_t>(chance / most * static_cast<double>(palette.size() - 1));
  });
  const auto image = [](const Box& at, const std::string& url) {
    return "<image" + placed_at(at) + R"( preserveAspectRatio="none")" +
           attribute("xlink:href", url) + "/>\n<rect" + placed_at(at) +
           R"( fill="none" stroke="#888"/>)" + "\n";
  };
  std::string text =
      "<g id=\"heat-map\">\n<clipPath id=\"window\"><rect" + placed_at(frame) + "/></clipPath>\n" +
      image(frame, png_url(pixels, columns, palette)) + outlines_of(sheet, on_page) +
      label(frame.low - Point{0, 10}, "start", "the window, with the worst pairs of shapes");
  for (std::size_t rank = std::min<std::size_t>(5, report.hot_spots.size()); rank > 0; --rank) {
    const auto& [a, b] = report.hot_spots[rank - 1].nearest;
    const Point at = on_page(a) * 0.5 + on_page(b) * 0.5;
    text += R"(<circle r="8" fill="white" stroke="#222")" + attribute("cx", std::round(at.x)) +
            attribute("cy", std::round(at.y)) + "/>" +
            label(at + Point{0, 4}, "middle", std::to_string(rank), R"( font-size="11")");
  }
  std::vector<std::uint8_t> ramp(palette.size());
  std::iota(ramp.begin(), ramp.end(), 0);
  const Box bar = {{frame.low.x, frame.high.y + 14}, {frame.low.x + 280, frame.high.y + 26}};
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
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="1100" height="546")"
      R"( viewBox="0 0 1100 546" font-family="sans-serif" font-size="13" fill="#222">)"
      "\n<title>" +
      xml_text(sheet.title) + "</title>\n" + R"(<rect width="100%" height="100%" fill="white"/>)" +
      "\n" +
      label({curve_frame.low.x, 24}, "start",
            xml_text(sheet.title) + ": average critical area " +
                short_number(report.critical.average, 4) + (unit.empty() ? "" : " " + unit + "²") +
                ", with the peak at radius " + short_number(report.peak, 4),
            R"( font-size="15")") +
      curve_of(report, unit) + heat_map_of(sheet, report) + "</svg>\n");
}

}  // namespace orthosdg::detail::io
