#include "cli/arguments.h"

#include <CLI/CLI.hpp>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>

#include <cmath>
#include <iostream>
#include <limits>
#include <sstream>
#include <vector>

namespace orthosdg::cli {
namespace {

constexpr const char* examples = R"(Examples:
  orthosdg info chip.gds
  orthosdg build chip.gds --layer 68/20 -o met1.svg
  orthosdg build sites.cin --verify --json
  orthosdg medial-axis rooms.wkt -o axis.geojson --tolerance 0.01
  orthosdg cells parcels.geojson -o cells.geojson --clip 0,0,500,300
  orthosdg cells houses.geojson -o plots.geojson --geographic --max-distance 100
  orthosdg centerline rivers.geojson -o lines.geojson --extend
  orthosdg borders board.wkt -o tracks.svg --below 0.2
  orthosdg critical-area chip.oas --layer 68/20 --density 1e-8 -o shorts.svg
  orthosdg compare sites.cin

Exit code: 0 on success, 1 for a failed check, 2 for bad usage or input.)";

/// Finite numbers parted by commas; none if the text is anything else.
std::vector<double> numbers_in(const std::string& text) {
  // Text that is pasted from a document has a typographic minus and no-break spaces.
  std::istringstream stream(
      boost::replace_all_copy(boost::replace_all_copy(text, "\u2212", "-"), "\u00a0", " "));
  std::vector<double> numbers;
  for (char comma = ','; comma == ',' && stream >> numbers.emplace_back();) {
    if (!(stream >> comma)) return numbers;
  }
  return {};
}

/// Adds an option whose text parse() turns into the value, or into nothing if it is malformed.
template <class Value, class Parse>
CLI::Option* add_parsed(CLI::App& verb, const std::string& name, std::optional<Value>& value,
                        const std::string& expected, const std::string& help, Parse parse) {
  const auto store = [&value, name, expected, parse](const std::string& text) {
    value = parse(text);
    if (!value)
      throw CLI::ValidationError(name, "expected " + expected + ", found " + "'" + text + "'");
  };
  return verb.add_option_function<std::string>(name, store, help);
}

std::optional<double> positive_number(const std::string& text) {
  const std::vector<double> numbers = numbers_in(text);
  return numbers.size() == 1 && numbers[0] > 0 ? std::optional(numbers[0]) : std::nullopt;
}

std::optional<double> number_from_zero(const std::string& text) {
  const std::vector<double> numbers = numbers_in(text);
  return numbers.size() == 1 && numbers[0] >= 0 ? std::optional(numbers[0]) : std::nullopt;
}

std::optional<Box> box_of(const std::string& text) {
  const std::vector<double> n = numbers_in(text);
  return n.size() == 4 ? std::optional(Box{{n[0], n[1]}, {n[2], n[3]}}) : std::nullopt;
}

void add_length(CLI::App& verb, const std::string& name, const std::string& letter,
                std::optional<double>& value, const std::string& help) {
  add_parsed(verb, name, value, "a positive number", help, positive_number)->type_name(letter);
}

/// A positive whole number, perhaps with K, M, G or T for a power of `thousand`, and then B or iB.
std::optional<double> count_in(const std::string& text, double thousand) {
  const std::size_t digits = std::min(text.find_first_of("KMGTBkmgtb"), text.size());
  const std::optional<double> number = positive_number(text.substr(0, digits));
  const std::string unit = boost::to_upper_copy(text.substr(digits));
  if (!number) return std::nullopt;
  if (unit.empty() || unit == "B") return *number == std::floor(*number) ? number : std::nullopt;
  const std::size_t power = std::string_view("BKMGT").find(unit[0]);
  if (power == 0 || (unit.size() > 1 && unit.substr(1) != "B" && unit.substr(1) != "IB"))
    return std::nullopt;
  return std::ceil(*number * std::pow(thousand, power));
}

template <class Count>
void store_count(Count& target, double count) {
  constexpr Count most = std::numeric_limits<Count>::max();
  target = count < static_cast<double>(most) ? static_cast<Count>(count) : most;
}

template <class Count>
void store_count(std::optional<Count>& target, double count) {
  store_count(target.emplace(), count);
}

template <class Count>
void add_count(CLI::App& verb, const std::string& name, const std::string& letter, Count& target,
               double thousand, const std::string& help) {
  const auto store = [&target, name, thousand](const std::string& text) {
    const std::optional<double> count = count_in(text, thousand);
    if (!count)
      throw CLI::ValidationError(
          name, "expected a positive whole number such as 8 or 4G, found '" + text + "'");
    store_count(target, *count);
  };
  verb.add_option_function<std::string>(name, store, help)->type_name(letter);
}

CLI::App& add_verb(CLI::App& app, const std::string& name, const std::string& help,
                   Arguments& arguments) {
  CLI::App& verb = *app.add_subcommand(name, help);
  engine::Read_options& input = arguments.reading;
  verb.add_option("INPUT", arguments.input,
                  "Site text (.cin), WKT, GeoJSON, CSV, GDSII or OASIS, plain or gzipped; - for "
                  "standard input")
      ->required();
  verb.add_option("--cell", input.cell, "The chip's cell (default: the only top cell)")
      ->type_name("NAME");
  verb.add_option("--layer", input.layer,
                  "The chip's layer, and its datatype if it has several (default: the only one)")
      ->type_name("L/D");
  verb.add_option("--geometry", input.geometry,
                  "The table's column of geometry (default: the first)")
      ->type_name("NAME");
  add_count(verb, "--max-segments", "N", input.max_segments, 1000,
            "Limit on the segments of a flattened layer (default: 1G)");
  add_count(verb, "--max-bytes", "N", input.max_bytes, 1024,
            "Limit on the input's size after decompression, and in memory (default: 2G)");
  add_count(verb, "--threads", "N", arguments.options.threads, 1000,
            "At most this many (default: all cores)");
  verb.add_flag("--json", arguments.json, "Print the summary as one JSON object");
  return verb;
}

/// `outputs` and `box` describe what -o and --clip take.
CLI::App& add_computing_verb(CLI::App& app, const std::string& name, const std::string& help,
                             const std::string& outputs, const std::string& box,
                             Arguments& arguments) {
  CLI::App& verb = add_verb(app, name, help, arguments);
  verb.add_option("-o,--output", arguments.output.path,
                  "The file to write: " + outputs + "; - for GeoJSON on standard output")
      ->type_name("OUT");
  add_parsed(verb, "--clip", arguments.options.clip, "x0,y0,x1,y1 with x0 < x1 and y0 < y1", box,
             box_of)
      ->type_name("x0,y0,x1,y1");
  verb.add_flag("--geographic", arguments.options.geographic,
                "The coordinates are longitude and latitude; lengths are in metres");
  verb.add_flag("--planar", arguments.options.planar, "Take degrees as planar, without a warning");
  verb.add_flag("--strict", arguments.options.strict,
                "Refuse flawed input instead of warning about it");
  add_count(verb, "--tile-segments", "N", arguments.options.tile_segments, 1000,
            "The size of a tile; it changes time and memory, but not the result");
  verb.add_flag("--verify", arguments.options.verify,
                "Check the graph with CGAL's generic predicates");
  return verb;
}

CLI::App& add_drawing_verb(CLI::App& app, const std::string& name, const std::string& help,
                           Arguments& arguments) {
  CLI::App& verb = add_computing_verb(
      app, name, help,
      std::string(".svg, .geojson, .wkt") + (name == "borders" ? ", .lyrdb" : "") + " or .gds",
      "The box to draw in (default: the extent plus a tenth)", arguments);
  add_length(verb, "--tolerance", "T", arguments.options.tolerance,
             "How far a polyline may stray from its arc (default: 1% of the median segment)");
  return verb;
}

void add_critical_area_verb(CLI::App& app, Arguments& arguments) {
  CLI::App& verb =
      add_computing_verb(app, "critical-area",
                         "How likely round defects are to short two shapes. Each merged shape "
                         "counts as its own net, so "
                         "this is an upper bound where shapes join through other layers",
                         ".svg for the curve and a heat map, .csv for the curve, .lyrdb or "
                         ".geojson for the worst places",
                         "The window where defects fall (default: the extent)", arguments);
  const auto store_radii = [&arguments](const std::string& text) {
    arguments.options.radii = numbers_in(text);
    if (arguments.options.radii.empty())
      throw CLI::ValidationError("--radii",
                                 "expected numbers parted by commas, found '" + text + "'");
  };
  verb.add_option_function<std::string>(
          "--radii", store_radii, "Of the defects (default: 16 from half the least spacing up)")
      ->type_name("R,R,...");
  add_length(verb, "--peak", "R0", arguments.options.peak,
             "The commonest radius (default: half the least spacing)");
  add_parsed(verb, "--density", arguments.options.density, "a number that is not negative",
             "Defects in a square unit, for the yield; on a chip, 1 per square centimetre is 1e-8",
             number_from_zero)
      ->type_name("D");
}

void add_centerline_options(CLI::App& verb, engine::Options& options) {
  add_parsed(verb, "--min-branch", options.min_branch, "a number that is not negative",
             "Prune the branches shorter than this (default: judge by the local width)",
             number_from_zero)
      ->type_name("L");
  verb.add_flag("--main", options.main, "Keep the one longest path of each polygon");
  verb.add_flag("--extend", options.extend, "Continue the ends to the outline");
  add_length(verb, "--simplify", "T", options.simplify,
             "Drop points, moving the line by at most this and never out of the shape");
  verb.add_flag("--outside", options.outside, "The routes through the free space instead");
}

}  // namespace

std::variant<Arguments, Exit_code> parse_arguments(int argc, char** argv) {
  CLI::App app("Exact Voronoi diagrams of points, segments and polygons.", "orthosdg");
  app.set_version_flag("--version", "orthosdg " ORTHOSDG_VERSION);
  app.footer(examples);
  app.require_subcommand(0, 1);
  Arguments arguments;
  add_drawing_verb(app, "build", "All Voronoi edges", arguments);
  CLI::App& axis = add_drawing_verb(
      app, "medial-axis", "The whole medial axis of the polygons, edge by edge", arguments);
  axis.add_flag("--outside", arguments.options.outside,
                "That of the free space between the shapes instead");
  add_centerline_options(
      add_drawing_verb(app, "centerline", "One pruned centre line for each shape", arguments),
      arguments.options);
  CLI::App& cells = add_drawing_verb(app, "cells", "One region for each shape", arguments);
  add_length(cells, "--max-distance", "D", arguments.options.max_distance,
             "Keep only the ground this near to its shape");
  cells
      .add_option("--within", arguments.within, "Keep only the ground inside this file's polygons")
      ->type_name("FILE");
  add_length(add_drawing_verb(app, "borders", "Each border between two shapes, once", arguments),
             "--below", "D", arguments.options.below,
             "Keep only the parts where the shapes are less than this apart");
  add_critical_area_verb(app, arguments);
  add_verb(app, "info", "Extent and segments by direction; for a chip, cells and layers",
           arguments);
  CLI::App& comparison =
      add_verb(app, "compare", "Agreement and speed against CGAL's stock traits", arguments);
  add_parsed(comparison, "--timeout", arguments.timeout_seconds, "a positive number",
             "Seconds to allow the stock traits (default: 10, plus 1000 times our time)",
             positive_number)
      ->type_name("S");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit_code::success : Exit_code::bad_input;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return Exit_code::bad_input;
  }
  arguments.verb = app.get_subcommands()[0]->get_name();
  return arguments;
}

}  // namespace orthosdg::cli
