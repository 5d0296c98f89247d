// KLayout's marker database, with one marker for each border or hot spot.
#include "format/format.h"
#include "format/text/xml.h"

namespace orthosdg::detail::io {
namespace {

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
  std::string item(const std::array<Index, 2>& shapes, const std::array<Point, 2>& nearest,
                   const std::string& remark, const std::string& more_values) const {
    return "<item><category>" + category_ + "</category><cell>" + cell_ +
           "</cell><visited>false</visited><multiplicity>1</multiplicity><values><value>edge: " +
           listed({nearest[0], nearest[1]}) + "</value>" + more_values + "<value>text: 'shapes " +
           std::to_string(shapes[0]) + " and " + std::to_string(shapes[1]) + remark +
           "'</value></values></item>\n";
  }

  static std::string listed(const Polyline& points) {
    std::string text;
    for (const Point p : points)
      text += (text.empty() ? "(" : ";") + number_text(p.x) + "," + number_text(p.y);
    return text + ")";
  }

 private:
  const Sheet& sheet_;
  std::string category_;
  std::string cell_;
};

class Lyrdb_writer : public Writer {
 public:
  Lyrdb_writer(const Sheet& sheet, Output_file& file) : Writer(file), markers_(sheet, "spacing") {
    file.write(markers_.head("Borders between two shapes"));
  }

  std::string encoded(const Results& results) const override {
    std::string text;
    for (const auto& [shapes, points, clearance, nearest] : results.borders)
      text += markers_.item(
          shapes, nearest, ", spacing " + short_number(2 * clearance, 9),
          "<value>path: " + Marker_list::listed(points) + " w=0 bx=0 ex=0 r=false</value>");
    return text;
  }

  void finish() override { file_.write(Marker_list::tail()); }

 private:
  Marker_list markers_;
};

void write_lyrdb_report(const Sheet& sheet, const Short_report& report, Output_file& file) {
  const Marker_list markers(sheet, "shorts");
  file.write(markers.head("The pairs of shapes most likely to be shorted, the worst first"));
  std::size_t rank = 0;
  for (const auto& [shapes, area, spacing, nearest] : report.hot_spots)
    file.write(markers.item(shapes, nearest,
                            ", rank " + std::to_string(++rank) + ", spacing " +
                                short_number(spacing, 9) + ", critical area about " +
                                short_number(area, 3),
                            ""));
  file.write(Marker_list::tail());
}

}  // namespace

Format lyrdb_format() {
  Format format = {"lyrdb", {"lyrdb"}};
  format.open_writer = [](const Sheet& sheet, Output_file& file) -> std::unique_ptr<Writer> {
    return std::make_unique<Lyrdb_writer>(sheet, file);
  };
  format.writes_only_borders = true;
  format.write_report = write_lyrdb_report;
  return format;
}

}  // namespace orthosdg::detail::io
