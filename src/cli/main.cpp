#include "cli/verbs.h"
#include "io/coordinate_parser.h"
#include "io/scanner.h"
#include "io/user_error.h"

#include <CLI/CLI.hpp>

#include <charconv>
#include <iostream>
#include <new>
#include <string>
#include <vector>

namespace orthosdg::cli {
namespace {

constexpr const char* examples = R"(Examples:
  orthosdg info chip.gds
  orthosdg build chip.gds --layer 68/20 -o met1.svg
  orthosdg build sites.cin --verify --json
  orthosdg medial-axis rooms.wkt -o axis.geojson --tolerance 0.01
  orthosdg cells parcels.geojson -o cells.geojson --clip 0,0,500,300
  orthosdg compare sites.cin

Exit code: 0 on success, 1 for a failed check, 2 for bad usage or input.)";

std::vector<double> numbers_in(const std::string& text) {
  std::vector<double> numbers;
  try {
    io::Scanner scanner(text, ",");
    do {
      numbers.push_back(io::parse_number(scanner.take(), 0));
    } while (scanner.take_if(","));
    if (!scanner.is_at_end()) return {};
  } catch (const io::Content_error&) {
    return {};
  }
  return numbers;
}

/// Adds an option whose text parse() turns into the value, or into nothing if it is malformed.
template <class Value, class Parse>
CLI::Option* add_parsed(CLI::App& verb, const std::string& name, std::optional<Value>& value,
                        const std::string& expected, const std::string& help, Parse parse) {
  const auto store = [&value, name, expected, parse](const std::string& text) {
    value = parse(text);
    if (!value)
      throw CLI::ValidationError(name, "expected " + expected + ", found " + io::in_quotes(text));
  };
  return verb.add_option_function<std::string>(name, store, help);
}

std::optional<double> positive_number(const std::string& text) {
  const std::vector<double> numbers = numbers_in(text);
  return numbers.size() == 1 && numbers[0] > 0 ? std::optional(numbers[0]) : std::nullopt;
}

std::optional<Box> box_with_area(const std::string& text) {
  const std::vector<double> n = numbers_in(text);
  if (n.size() != 4 || n[0] >= n[2] || n[1] >= n[3]) return std::nullopt;
  return Box{{n[0], n[1]}, {n[2], n[3]}};
}

std::optional<io::Gds_layer> layer_and_datatype(const std::string& text) {
  std::uint16_t layer = 0;
  std::uint16_t datatype = 0;
  const char* const end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, layer);
  if (first.ec != std::errc() || *first.ptr != '/') return std::nullopt;
  const auto second = std::from_chars(first.ptr + 1, end, datatype);
  if (second.ec != std::errc() || second.ptr != end) return std::nullopt;
  return io::Gds_layer(layer, datatype);
}

CLI::App& add_verb(CLI::App& app, const std::string& name, const std::string& help,
                   Options& options) {
  CLI::App& verb = *app.add_subcommand(name, help);
  io::Input_options& input = options.input;
  verb.add_option("INPUT", input.path,
                  "Site text (.cin), WKT, GeoJSON or GDSII, plain or gzipped; - for standard input")
      ->required();
  verb.add_option("--cell", input.cell, "The GDSII cell (default: the only top cell)")
      ->type_name("NAME");
  add_parsed(verb, "--layer", input.layer, "layer/datatype such as 68/20",
             "The GDSII layer and datatype (default: the only one)", layer_and_datatype)
      ->type_name("L/D");
  verb.add_option("--max-segments", input.limits.flattened_segments,
                  "Limit on the segments of a flattened GDSII layer")
      ->capture_default_str()
      ->check(CLI::PositiveNumber.description(""));
  verb.add_option("--max-bytes", input.limits.bytes,
                  "Limit on the input's size after decompression")
      ->capture_default_str()
      ->check(CLI::PositiveNumber.description(""));
  verb.add_flag("--json", options.json, "Print the summary as one JSON object");
  return verb;
}

CLI::App& add_drawing_verb(CLI::App& app, const std::string& name, const std::string& help,
                           Options& options) {
  CLI::App& verb = add_verb(app, name, help, options);
  verb.add_option("-o,--output", options.output, "The file to write: .svg, .geojson or .wkt")
      ->type_name("OUT");
  add_parsed(verb, "--clip", options.clip, "x0,y0,x1,y1 with x0 < x1 and y0 < y1",
             "The box to draw in (default: the extent plus a tenth)", box_with_area)
      ->type_name("x0,y0,x1,y1");
  add_parsed(verb, "--tolerance", options.tolerance, "a positive number",
             "How far a polyline may stray from its arc (default: 1% of the median segment)",
             positive_number)
      ->type_name("T");
  verb.add_flag("--verify", options.verify, "Check the graph with CGAL's generic predicates");
  return verb;
}

Exit_code run(int argc, char** argv) {
  CLI::App app("Exact Voronoi diagrams of points, segments and polygons.", "orthosdg");
  app.set_version_flag("--version", "orthosdg " ORTHOSDG_VERSION);
  app.footer(examples);
  app.require_subcommand(0, 1);
  Options options;
  const CLI::App& edges = add_drawing_verb(app, "build", "All Voronoi edges", options);
  CLI::App& axis = add_drawing_verb(app, "medial-axis", "Centre lines of the polygons", options);
  axis.add_flag("--outside", options.outside,
                "Centre lines of the free space between the shapes instead");
  const CLI::App& regions = add_drawing_verb(app, "cells", "One region for each shape", options);
  const CLI::App& facts = add_verb(
      app, "info", "Extent and segments by direction; for GDSII, cells and layers", options);
  CLI::App& comparison =
      add_verb(app, "compare", "Agreement and speed against CGAL's stock traits", options);
  add_parsed(comparison, "--timeout", options.timeout_seconds, "a positive number",
             "Seconds to allow the stock traits (default: 10, plus 1000 times our time)",
             positive_number)
      ->type_name("S");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit_code::success : Exit_code::bad_input;
  }
  if (edges.parsed()) return build(options);
  if (axis.parsed()) return medial_axis(options);
  if (regions.parsed()) return cells(options);
  if (facts.parsed()) return info(options);
  if (comparison.parsed()) return compare(options);
  std::cerr << app.help();
  return Exit_code::bad_input;
}

}  // namespace
}  // namespace orthosdg::cli

int main(int argc, char** argv) {
  try {
    return static_cast<int>(orthosdg::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    std::cerr << "orthosdg: out of memory\n";
  } catch (const std::exception& error) {
    // The library's own messages carry the name already.
    const std::string_view message = error.what();
    std::cerr << (message.substr(0, 10) == "orthosdg: " ? "" : "orthosdg: ") << message << '\n';
  }
  return static_cast<int>(orthosdg::cli::Exit_code::bad_input);
}
