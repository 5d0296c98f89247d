// The command line is made from the engine's tables of jobs and options.
#include "cli/arguments.h"

#include <CLI/CLI.hpp>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>

#include <algorithm>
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
  orthosdg cells buildings.gpkg --enclosures blocks.shp -o plots.gpkg
  orthosdg centerline rivers.geojson -o lines.geojson --extend
  orthosdg borders board.wkt -o tracks.svg --below 0.2
  orthosdg offset pocket.wkt --step -1.5 -o passes.dxf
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

std::optional<double> positive_number(const std::string& text) {
  const std::vector<double> numbers = numbers_in(text);
  return numbers.size() == 1 && numbers[0] > 0 ? std::optional(numbers[0]) : std::nullopt;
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

/// Calls store(text) for the option's value, and complains if that returns false.
template <class Store>
CLI::Option* add_checked(CLI::App& verb, const std::string& flag, const std::string& help,
                         const std::string& expected, Store store) {
  const auto check = [flag, expected, store](const std::string& text) {
    if (!store(text))
      throw CLI::ValidationError(flag, "expected " + expected + ", found '" + text + "'");
  };
  return verb.add_option_function<std::string>(flag, check, help);
}

/// Adds a row of the option table to a verb, in the way that suits its member's type.
class Option_adder {
 public:
  Option_adder(CLI::App& verb, const engine::Option& option, Arguments& arguments)
      : verb_(verb), option_(option), arguments_(arguments) {}

  template <class Value, class Owner>
  void operator()(Value Owner::*member) const {
    if constexpr (std::is_same_v<Owner, engine::Options>) {
      add(arguments_.options.*member);
    } else {
      add(arguments_.reading.*member);
    }
  }

 private:
  template <class Store>
  void add_value(const std::string& expected, Store store) const {
    add_checked(verb_, flag_, help_, expected, store)->type_name(std::string(option_.placeholder));
  }

  void add(bool& value) const { verb_.add_flag(flag_, value, help_); }

  void add(std::optional<std::string>& value) const {
    add_value("text", [&value](const std::string& text) { return (value = text).has_value(); });
  }

  /// The file is read under the input's limits, which may come later on the line.
  void add(std::optional<engine::Input>& /*value*/) const {
    const auto member = std::get<std::optional<engine::Input> engine::Options::*>(option_.member);
    add_value("a file", [member, &files = arguments_.further_files](const std::string& path) {
      files.emplace_back(member, path);
      return true;
    });
  }

  void add(std::optional<double>& value) const {
    if (option_.values == engine::Option::Values::any_sign) {
      return add_value("a number", [&value](const std::string& text) {
        if (const std::vector<double> n = numbers_in(text); n.size() == 1) value = n[0];
        return value.has_value();
      });
    }
    const bool is_positive = option_.values == engine::Option::Values::positive;
    add_value(is_positive ? "a positive number" : "a number that is not negative",
              [&value, is_positive](const std::string& text) {
                const std::vector<double> n = numbers_in(text);
                if (n.size() == 1 && (is_positive ? n[0] > 0 : n[0] >= 0)) value = n[0];
                return value.has_value();
              });
  }

  void add(std::vector<double>& value) const {
    add_value("numbers parted by commas",
              [&value](const std::string& text) { return !(value = numbers_in(text)).empty(); });
  }

  void add(std::vector<std::string>& value) const {
    add_value("names parted by commas", [&value](const std::string& text) {
      std::istringstream stream(text);
      for (std::string name; std::getline(stream, name, ',');)
        value.push_back(boost::trim_copy(name));
      return !value.empty();
    });
  }

  void add(std::optional<Box>& value) const {
    add_value("x0,y0,x1,y1 with x0 < x1 and y0 < y1", [&value](const std::string& text) {
      if (const std::vector<double> n = numbers_in(text); n.size() == 4)
        value = Box{{n[0], n[1]}, {n[2], n[3]}};
      return value.has_value();
    });
  }

  template <class Count>
  void add(std::optional<Count>& value) const {
    add_count<Count>(value);
  }
  void add(std::uint64_t& value) const { add_count<std::uint64_t>(value); }

  template <class Count, class Value>
  void add_count(Value& value) const {
    const double thousand = option_.values == engine::Option::Values::bytes ? 1024 : 1000;
    const bool takes_zero = option_.values == engine::Option::Values::from_zero;
    add_value(takes_zero ? "a whole number from 0" : "a positive whole number such as 8 or 4G",
              [&value, thousand, takes_zero](const std::string& text) {
                constexpr Count most = std::numeric_limits<Count>::max();
                const std::optional<double> count =
                    takes_zero && numbers_in(text) == std::vector{0.0} ? 0
                                                                       : count_in(text, thousand);
                if (count)
                  value = *count < static_cast<double>(most) ? static_cast<Count>(*count) : most;
                return count.has_value();
              });
  }

  CLI::App& verb_;
  const engine::Option& option_;
  Arguments& arguments_;
  std::string flag_ = "--" + boost::replace_all_copy(std::string(option_.name), "_", "-");
  std::string help_{option_.help};
};

CLI::App& add_verb(CLI::App& app, const engine::Job& job, Arguments& arguments) {
  CLI::App& verb = *app.add_subcommand(std::string(job.verb), std::string(job.help));
  verb.add_option(
          "INPUT", arguments.input,
          "Site text (.cin), WKT, GeoJSON, CSV, GDSII or OASIS, plain or gzipped; with GDAL also "
          "GeoPackage, Shapefile, DXF and the like; - for standard input")
      ->required();
  if (!job.outputs.empty())
    verb.add_option(
            "-o,--output", arguments.output.path,
            "The file to write: " + std::string(job.outputs) + "; - for GeoJSON on standard output")
        ->type_name("OUT");
  verb.add_flag("--json", arguments.json, "Print the summary as one JSON object");
  for (const engine::Option& option : engine::option_table()) {
    if (option.belongs_to(job.name))
      std::visit(Option_adder(verb, option, arguments), option.member);
  }
  const auto is_further_file = [&](const engine::Option& option) {
    return option.belongs_to(job.name) &&
           std::holds_alternative<std::optional<engine::Input> engine::Options::*>(option.member);
  };
  if (std::any_of(engine::option_table().begin(), engine::option_table().end(), is_further_file))
    verb.add_option("--file-layer", arguments.further_layer, "The layer of an option's FILE")
        ->type_name("NAME");
  return verb;
}

}  // namespace

std::variant<Arguments, Exit_code> parse_arguments(int argc, char** argv) {
  CLI::App app("Exact Voronoi diagrams of points, segments and polygons.", "orthosdg");
  app.set_version_flag("--version", "orthosdg " ORTHOSDG_VERSION);
  app.footer(examples);
  app.require_subcommand(0, 1);
  Arguments arguments;
  for (const engine::Job& job : engine::job_table()) add_verb(app, job, arguments);
  add_verb(app,
           {"info", "info", "Extent and segments by direction; for a chip, cells and layers", "",
            nullptr},
           arguments);
  add_checked(
      add_verb(
          app,
          {"compare", "compare", "Agreement and speed against CGAL's stock traits", "", nullptr},
          arguments),
      "--timeout", "Seconds to allow the stock traits (default: 10, plus 1000 times our time)",
      "a positive number",
      [&](const std::string& text) {
        return (arguments.timeout_seconds = positive_number(text)).has_value();
      })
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
