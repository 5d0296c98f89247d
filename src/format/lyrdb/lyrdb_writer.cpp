// KLayout's marker database, with one marker for each border, edge or place of a medial axis, or
// hot spot.
#include <orthosdg/geometry/segment.h>
#include "format/format.h"
#include "format/text/xml.h"

namespace orthosdg::detail::io {
namespace {

std::string listed(const Polyline& points) {
  std::string text;
  for (const Point p : points)
    text += (text.empty() ? "(" : ";") + number_text(p.x) + "," + number_text(p.y);
  return text + ")";
}

std::string pair_text(const std::array<Index, 2>& shapes) {
  return shapes[0] == shapes[1]
             ? "shape " + std::to_string(shapes[0])
             : "shapes " + std::to_string(shapes[0]) + " and " + std::to_string(shapes[1]);
}

/// As a string between apostrophes, which KLayout reads with a backslash before a special
/// character.
std::string marker_text(std::string_view remark) {
  std::string text;
  for (const char c : remark) {
    if (c == '\'' || c == '\\') text += '\\';
    text += c;
  }
  return "'" + xml_text(text) + "'";
}

class Marker_list {
 public:
  Marker_list(const Sheet& sheet, std::string category)
      : sheet_(sheet),
        category_(std::move(category)),
        cell_(xml_text(sheet.layout.cell_name.value_or("ORTHOSDG"))) {}

  std::string head(std::string_view description) const {
    return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<report-database>\n<description>" +
           xml_text(sheet_.title) + "</description>\n<generator>orthosdg</generator>\n<top-cell>" +
           cell_ + "</top-cell>\n<categories><category><name>" + category_ +
           "</name><description>" + std::string(description) +
           "</description></category></categories>\n<cells><cell><name>" + cell_ +
           "</name></cell></cells>\n<items>\n";
  }

  static std::string_view tail() { return "</items>\n</report-database>\n"; }

  /// The gap between the nearest points comes first, as the marker's shape.
  std::string item(const std::array<Point, 2>& nearest, const std::vector<Polyline>& paths,
                   const std::string& remark, std::optional<double> number = {}) const {
    std::string text =
        "<item><category>" + category_ + "</category><cell>" + cell_ +
        "</cell><visited>false</visited><multiplicity>1</multiplicity><values><value>edge: " +
        listed({nearest[0], nearest[1]}) + "</value>";
    for (const Polyline& path : paths)
      text += "<value>path: " + listed(path) + " w=0 bx=0 ex=0 r=false</value>";
    text += "<value>text: " + marker_text(remark) + "</value>";
    if (number) text += "<value>float: " + number_text(*number) + "</value>";
    return text + "</values></item>\n";
  }

 private:
  const Sheet& sheet_;
  std::string category_;
  std::string cell_;
};

class Lyrdb_writer : public Writer {
 public:
  Lyrdb_writer(const Sheet& sheet, Output_file& file)
      : Writer(file), markers_(sheet, std::string(sheet.content.marker_category)) {
    file.write(markers_.head(std::string(sheet.content.marker_title)));
  }

  Runs encoded(const Results& results) const override {
    std::string text;
    for (const auto& [shapes, points, clearance, nearest] : results.borders)
      text += markers_.item(nearest, {points},
                            pair_text(shapes) + ", spacing " + short_number(2 * clearance, 9));
    for (const Drawn_edge& edge : results.edges) {
      const auto& [points, radii] = edge.path;
      const Point narrowest = points[static_cast<std::size_t>(
          std::min_element(radii.begin(), radii.end()) - radii.begin())];
      const auto& [left, right] = edge.sites;
      text += markers_.item(
          {nearest_on_segment(narrowest, left.source, left.target),
           nearest_on_segment(narrowest, right.source, right.target)},
          {points}, pair_text(edge.shapes) + ", width " + short_number(2 * edge.clearance, 9));
    }
    for (const Drawn_centerline& line : results.centerlines) {
      const Place_widths& widths = line.place.value();
      std::vector<Polyline> paths;
      paths.reserve(line.paths.size());
      for (const Axis_path& path : line.paths) paths.push_back(path.points);
      text +=
          markers_.item(widths.gap, paths,
                        (line.shape == no_index ? "" : pair_text({line.shape, line.shape}) + ", ") +
                            "width " + short_number(widths.marked, 9),
                        widths.marked);
    }
    return one_run(std::move(text));
  }

  void finish() override { file_.write(Marker_list::tail()); }

 private:
  Marker_list markers_;
};

void write_lyrdb_report(const Sheet& sheet, const Short_report& report, Output_file& file) {
  const Marker_list markers(sheet, "shorts");
  file.write(markers.head("The pairs most likely to be shorted, the worst first"));
  std::size_t rank = 0;
  for (const Hot_spot& spot : report.marked()) {
    const std::string pair = report.layers.empty() ? pair_text(spot.shapes)
                                                   : "nets " + report.called(spot.shapes[0]) +
                                                         " and " + report.called(spot.shapes[1]) +
                                                         " on " + report.layers[spot.layer].name;
    file.write(markers.item(spot.nearest, spot.stretches,
                            pair + ", rank " + std::to_string(++rank) + ", spacing " +
                                short_number(spot.spacing, 9) + ", critical area " +
                                short_number(spot.area, 6)));
  }
  file.write(Marker_list::tail());
}

}  // namespace

Format lyrdb_format() {
  Format format = {"lyrdb", {"lyrdb"}};
  format.open_writer = [](const Sheet& sheet, Output_file& file) -> std::unique_ptr<Writer> {
    return std::make_unique<Lyrdb_writer>(sheet, file);
  };
  format.writes_only_markers = true;
  format.write_report = write_lyrdb_report;
  return format;
}

}  // namespace orthosdg::detail::io
