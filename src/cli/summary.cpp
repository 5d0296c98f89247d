#include "cli/summary.h"

#include "io/json_tree.h"
#include "io/user_error.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace orthosdg::cli {
namespace {

std::string json_number(double x) { return std::isfinite(x) ? io::number_text(x) : "null"; }

template <class Item, class Format>
std::string joined(const std::vector<Item>& items, const char* separator, const Format& format) {
  std::string text;
  for (const Item& item : items) text += (&item == items.data() ? "" : separator) + format(item);
  return text;
}

double perimeter(const Ring& ring) {
  double sum = 0;
  detail::visit_steps(ring, detail::Path_role::outer_ring,
                      [&](Point a, Point b) { sum += detail::length(b - a); });
  return sum;
}

}  // namespace

void Summary::add_number(const std::string& name, double value) {
  entries_.push_back({name, json_number(value), io::number_text(value)});
}

void Summary::add_flag(const std::string& name, bool value) {
  entries_.push_back({name, value ? "true" : "false", value ? "true" : "false"});
}

void Summary::add_text(const std::string& name, const std::string& value) {
  entries_.push_back({name, io::json_string(value), io::printable(value)});
}

void Summary::add_numbers(const std::string& name, const std::vector<double>& values) {
  entries_.push_back(
      {name, "[" + joined(values, ",", json_number) + "]", joined(values, ",", io::number_text)});
}

void Summary::add_texts(const std::string& name, const std::vector<std::string>& values) {
  entries_.push_back({name, "[" + joined(values, ",", io::json_string) + "]",
                      joined(values, ", ", io::printable)});
}

void Summary::describe(const io::Layout& layout) {
  const io::Units& units = layout.units;
  add_text("coordinates", units.is_grid() ? "integer grid" : "nearest doubles");
  if (units.is_grid()) add_number("grid", units.to_user(1.0));
  add_number("shapes", static_cast<double>(layout.shapes.size()));
  if (!layout.has_polygons()) return;
  double total_area = 0;
  double total_perimeter = 0;
  for (const Shape& shape : layout.shapes) {
    for (const Polygon& polygon : shape.polygons) {
      total_area += area(polygon);
      total_perimeter += perimeter(polygon.outer);
      for (const Ring& hole : polygon.holes) total_perimeter += perimeter(hole);
    }
  }
  add_number("area", units.area_to_user(total_area));
  add_number("perimeter", units.to_user(total_perimeter));
}

void Summary::print(bool as_json) const {
  if (as_json) {
    std::cout << '{'
              << joined(entries_, ",", [](const Entry& e) { return '"' + e.name + "\":" + e.json; })
              << "}\n";
  } else {
    for (const Entry& entry : entries_) std::cout << entry.name << ": " << entry.text << '\n';
  }
  if (!std::cout.flush()) throw io::User_error("cannot write the summary to standard output");
}

}  // namespace orthosdg::cli
