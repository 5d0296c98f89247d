#include <orthosdg/engine/option_table.h>

#include "layout/message.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::engine {
namespace {

/// Each call returns what was expected instead of the member's value, or null if that is fine.
struct Value_check {
  bool accepts(double x) const {
    if (values == Option::Values::any_sign) return std::isfinite(x);
    return (values == Option::Values::positive ? x > 0 : x >= 0) &&
           (values == Option::Values::unlimited || std::isfinite(x));
  }

  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  const char* operator()(std::optional<Number> Options::*member) const {
    const std::optional<Number>& value = options.*member;
    if (!value || accepts(static_cast<double>(*value))) return nullptr;
    if (values == Option::Values::any_sign) return "a finite number";
    return values == Option::Values::positive ? "a positive number"
                                              : "a number that is not negative";
  }

  const char* operator()(std::vector<double> Options::*member) const {
    const std::vector<double>& list = options.*member;
    if (std::all_of(list.begin(), list.end(), [&](double x) { return accepts(x); })) return nullptr;
    return values == Option::Values::any_sign ? "finite numbers" : "numbers that are not negative";
  }

  /// A box of degrees that passes the antimeridian has its west side at the greater longitude.
  const char* operator()(std::optional<Box> Options::*member) const {
    const std::optional<Box>& box = options.*member;
    const bool is_fine = !box || ((box->width() > 0 || (options.geographic && box->width() < 0)) &&
                                  box->height() > 0);
    return is_fine ? nullptr : "x0,y0,x1,y1 with x0 < x1 and y0 < y1";
  }

  template <class Value, class Owner>
  const char* operator()(Value Owner::* /*any_value*/) const {
    return nullptr;
  }

  const Options& options;
  Option::Values values;
};

}  // namespace

const std::vector<Job>& job_table() {
  constexpr std::string_view drawings = ".svg, .geojson, .wkt, .gds, .gpkg, .shp or .fgb";
  static const std::vector<Job> table = {
      {"edges", "build", "All Voronoi edges", drawings, edges},
      {"medial_axis", "medial-axis", "The whole medial axis of the polygons, edge by edge",
       ".svg, .geojson, .wkt, .lyrdb, .gds, .gpkg, .shp or .fgb", medial_axis},
      {"centerlines", "centerline", "One pruned centre line for each shape", drawings, centerlines},
      {"cells", "cells", "One region for each shape", drawings, cells},
      {"borders", "borders", "Each border between two shapes, once",
       ".svg, .geojson, .wkt, .lyrdb, .gds, .gpkg, .shp or .fgb", borders},
      {"critical_area", "critical-area",
       "How likely round defects are to short two shapes. Each merged shape counts as its own net, "
       "unless a stack of layers or a technology file is given",
       ".svg for the curve and a heat map, .csv for the curve, .lyrdb, .geojson or .gpkg for the "
       "worst "
       "places",
       critical_area},
      {"offsets", "offset", "The outline at any number of distances, outwards or inwards",
       ".svg or .dxf with true arcs, .geojson, .wkt, .gds, .gpkg, .shp or .fgb", offsets}};
  return table;
}

const std::vector<Option>& option_table() {
  using Values = Option::Values;
  static const std::vector<std::string_view> drawing = {"edges", "medial_axis", "centerlines",
                                                        "cells", "borders"};
  static const std::vector<std::string_view> computing = {
      "edges", "medial_axis", "centerlines", "cells", "borders", "critical_area", "offsets"};
  // clang-format off
  static const std::vector<Option> table = {
      {"cell", &Read_options::cell, {}, "NAME", "The chip's cell (default: the only top cell)"},
      {"layer", &Read_options::layer, {}, "L/D",
       "A chip's layer, by its numbers, its name or an expression such as 8/0+8/2; a GIS file's, by its name (default: the only one)"},
      {"geometry", &Read_options::geometry, {}, "NAME",
       "The table's column of geometry, or its columns of coordinates such as x,y"},
      {"max_segments", &Read_options::max_segments, {}, "N",
       "Limit on the segments of a flattened layer (default: 1G)"},
      {"max_bytes", &Read_options::max_bytes, {}, "N",
       "Limit on the input's size after decompression, and in memory (default: 2G)", Values::bytes},
      {"threads", &Options::threads, {}, "N", "At most this many (default: all cores)"},
      {"clip", &Options::clip, drawing, "x0,y0,x1,y1",
       "The box to draw in (default: the extent plus a tenth)"},
      {"clip", &Options::clip, {"critical_area"}, "x0,y0,x1,y1",
       "The window where defects fall (default: the extent)"},
      {"clip", &Options::clip, {"offsets"}, "x0,y0,x1,y1",
       "The box to draw in (default: one that holds all passes)"},
      {"geographic", &Options::geographic, computing, "",
       "The coordinates are longitude and latitude; lengths are in metres"},
      {"planar", &Options::planar, computing, "", "Take degrees as planar, without a warning"},
      {"strict", &Options::strict, computing, "", "Refuse flawed input instead of warning about it"},
      {"tile_segments", &Options::tile_segments, computing, "N",
       "The size of a tile; it changes time and memory, and a result by at most its resolution"},
      {"verify", &Options::verify, computing, "",
       "Check the graph with CGAL's generic predicates, and the result against brute force"},
      {"tolerance", &Options::tolerance, drawing, "T",
       "How far a polyline may stray from its arc (default: 1% of the median segment)"},
      {"tolerance", &Options::tolerance, {"offsets"}, "T",
       "How far a polyline may stray from its arc (default: a thousandth of the distance)"},
      {"decimals", &Options::decimals, {"edges", "medial_axis", "centerlines", "cells", "borders", "offsets"},
       "N", "Round the results' coordinates; areas stay valid and share their borders", Values::from_zero},
      {"outside", &Options::outside, {"medial_axis"}, "",
       "That of the free space between the shapes instead"},
      {"min_angle", &Options::min_angle, {"medial_axis"}, "A",
       "Keep only the parts whose two nearest points are this many degrees apart", Values::from_zero},
      {"below", &Options::below, {"medial_axis"}, "W", "Keep only the parts narrower than this"},
      {"above", &Options::above, {"medial_axis"}, "W", "Keep only the parts wider than this"},
      {"by_place", &Options::by_place, {"medial_axis"}, "",
       "Give one result for each connected place, with its width, and not for each edge"},
      {"min_branch", &Options::min_branch, {"centerlines"}, "L",
       "Prune the branches shorter than this (default: judge by the local width)", Values::unlimited},
      {"main", &Options::main, {"centerlines"}, "", "Keep one path from end to end of each polygon, by the wider channel around an island"},
      {"extend", &Options::extend, {"centerlines"}, "", "Continue the ends to the outline"},
      {"simplify", &Options::simplify, {"centerlines"}, "T",
       "Drop points, moving the line by at most this and never out of the shape"},
      {"outside", &Options::outside, {"centerlines"}, "", "The routes through the free space instead"},
      {"connect", &Options::connect, {"centerlines"}, "",
       "Take polygons that touch as one, and give each its part of the line"},
      {"min_width", &Options::min_width, {"centerlines"}, "W",
       "Leave out whatever is narrower than this", Values::from_zero},
      {"through", &Options::through, {"centerlines"}, "FILE",
       "Keep only the lines that join this file's points, and run them out to each"},
      {"max_distance", &Options::max_distance, {"cells"}, "D",
       "Keep only the area this near to its shape"},
      {"within", &Options::within, {"cells"}, "FILE",
       "Keep only the area inside this file's polygons"},
      {"enclosures", &Options::enclosures, {"cells"}, "FILE",
       "Share each of this file's polygons among only the shapes that reach into it"},
      {"below", &Options::below, {"borders"}, "D",
       "Keep only the parts where the shapes are less than this apart"},
      {"stack", &Options::stack, {"critical_area"}, "L/D,L/D,...",
       "Conductors with the vias between them; only shorts between different nets count"},
      {"tech", &Options::tech, {"critical_area"}, "FILE",
       "Take the conductors and their connections from a KLayout technology file instead"},
      {"labels", &Options::labels, {"critical_area"}, "L/D,...",
       "Name the nets by the top cell's texts on these layers"},
      {"radii", &Options::radii, {"critical_area"}, "R,R,...",
       "Of the defects (default: 16 from half the least spacing up)", Values::from_zero},
      {"peak", &Options::peak, {"critical_area"}, "R0",
       "The commonest radius (default: half the least spacing)"},
      {"power", &Options::power, {"critical_area"}, "P",
       "Above the peak, the density of radii falls as r to this power (default: 3)"},
      {"largest", &Options::largest, {"critical_area"}, "R", "The largest radius (default: none)"},
      {"density", &Options::density, {"critical_area"}, "D",
       "Defects in a square unit, for the yield; on a chip, 1 per square centimetre is 1e-8",
       Values::from_zero},
      {"layer_density", &Options::layer_density, {"critical_area"}, "NAME=D,...",
       "The density for single conductors"},
      {"hot_spots", &Options::hot_spots, {"critical_area"}, "N",
       "How many of the worst pairs are marked (default: 100)", Values::from_zero},
      {"pairs", &Options::pairs, {"critical_area"}, "FILE.csv",
       "Also list every pair that has a share, the worst first"},
      {"distance", &Options::distance, {"offsets"}, "D,D,...",
       "Of each pass: outwards if positive, and inwards if negative", Values::any_sign},
      {"step", &Options::step, {"offsets"}, "S", "Passes at S, 2S and so on instead", Values::any_sign},
      {"count", &Options::count, {"offsets"}, "N",
       "How many steps (default inwards: until nothing is left)"},
      {"each", &Options::each, {"offsets"}, "",
       "Offset each shape alone, with its properties, instead of their union"},
      {"distance_from", &Options::distance_from, {"offsets"}, "PROPERTY",
       "Offset each shape alone by its value of this; a minus in front turns the sign"},
      {"apart", &Options::apart, {"offsets"}, "", "Keep each shape's passes within its own cell"},
      {"conservative", &Options::conservative, {"offsets"}, "",
       "Let no chord come nearer to the shapes than the distance"}};
  // clang-format on
  return table;
}

bool Option::belongs_to(std::string_view job) const {
  return jobs.empty() || std::find(jobs.begin(), jobs.end(), job) != jobs.end();
}

void check_options(const Options& options) {
  using detail::option_name;
  for (const Option& option : option_table()) {
    if (const char* const expected = std::visit(Value_check{options, option.values}, option.member))
      throw detail::bad_option(option_name(std::string(option.name)) + ": expected " + expected);
  }
  if (options.min_angle > 180.0)
    throw detail::bad_option(option_name("min_angle") + ": expected degrees from 0 to 180");
  // The integration follows no steeper fall to its accuracy.
  constexpr double most_power = 16;
  if (options.power > most_power || (options.power && *options.power <= 1 && !options.largest))
    throw detail::bad_option(option_name("power") +
                             ": expected at most 16, and over 1 unless there is a " +
                             option_name("largest") + " radius");
  if (!options.stack.empty() && options.stack.size() % 2 == 0)
    throw detail::bad_option(
        option_name("stack") +
        ": expected conductors and vias in turn, with a conductor at each end");
  const auto exclude = [](bool has_both, const char* first, const char* second) {
    if (has_both) throw detail::exclusion(first, second);
  };
  exclude(options.geographic && options.planar, "geographic", "planar");
  exclude(options.within && options.enclosures, "within", "enclosures");
  exclude(!options.stack.empty() && options.geographic, "stack", "geographic");
  exclude(options.tech && !options.stack.empty(), "tech", "stack");
  exclude(options.tech && options.geographic, "tech", "geographic");
  exclude(!options.labels.empty() && options.geographic, "labels", "geographic");
  exclude(!options.layer_density.empty() && options.geographic, "layer_density", "geographic");
  exclude(options.decimals && options.conservative, "decimals", "conservative");
  exclude(options.connect && options.outside, "connect", "outside");
}

}  // namespace orthosdg::engine
