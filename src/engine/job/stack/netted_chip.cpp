#include "engine/job/stack/netted_chip.h"

#include "engine/job/warnings.h"
#include "format/file_bytes.h"
#include "format/lyt/lyt_reader.h"
#include "layout/expression/expression_text.h"
#include "layout/flattener.h"
#include "layout/hierarchy.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

class Chip_netter {
 public:
  Chip_netter(Input_state& input, const engine::Options& options, const Reporter& reporter)
      : source_(input.options()),
        name_(input.name()),
        library_(*input.library()),
        cell_(io::choose_cell(library_, source_.cell)),
        options_(options),
        reporter_(reporter) {}

  Netted_chip run() && {
    chip_.stack = options_.tech ? stack_of_file(*options_.tech) : stack_of_options();
    const std::vector<io::Label_layer> labels = label_layers();
    std::vector<Shape_store> conductors;
    conductors.reserve(chip_.stack.conductors.size());
    for (const io::Stack::Member& layer : chip_.stack.conductors)
      conductors.push_back(chip_.layouts.emplace_back(read_layer(layer)).shapes);
    if (chip_.extent.is_empty() && options_.tech) refuse_empty("conductor");
    chip_.nets = io::nets_of(
        chip_.stack, conductors,
        [&](std::size_t via) { return read_layer(chip_.stack.vias[via].layer).shapes; },
        [&] { reporter_.report("finding the nets"); });
    if (chip_.extent.is_empty()) refuse_empty("layer");
    io::Net_names named = io::net_names(library_, cell_, labels, chip_.nets);
    chip_.names = std::move(named.names);
    add_warnings(chip_.flaws, io::in_file(name_, std::move(named.warnings)));
    add_warnings(chip_.notes, io::in_file(name_, std::move(named.notes)));
    note_odd_nets();
    return std::move(chip_);
  }

 private:
  /// What is wrong with a technology file may well be the cause.
  [[noreturn]] void refuse_empty(const std::string& kind) const {
    Message text = name_ + ": the cell has nothing on any " + kind + " of " +
                   option_name(options_.tech            ? "tech"
                               : options_.stack.empty() ? "layer"
                                                        : "stack");
    for (std::size_t i = 0; options_.tech && i < chip_.flaws.size(); ++i)
      text = std::move(text) + "\n" + chip_.flaws[i];
    throw bad_input(text);
  }

  io::Stack stack_of_file(const std::string& path) {
    return io::naming_the_file(path, [&] {
      const std::uint64_t most = source_.limits.bytes;
      io::Stack stack = io::stack_of_technology(
          library_, cell_, io::read_technology(io::decompressed(io::read_file(path, most), most)));
      add_warnings(chip_.notes, io::in_file(io::display_name(path), stack.notes));
      add_warnings(chip_.flaws, io::in_file(io::display_name(path), stack.warnings));
      return stack;
    });
  }

  io::Stack stack_of_options() const {
    std::vector<io::Layer_choice> layers;
    layers.reserve(options_.stack.size());
    for (const std::string& text : options_.stack) layers.push_back(parse_layer(text, "stack"));
    if (!layers.empty()) return io::stack_of_chain(library_, cell_, layers, "stack");
    if (source_.layer) return io::stack_of_chain(library_, cell_, {*source_.layer}, "layer");
    const io::Layer only = io::choose_layer(library_, cell_, std::nullopt);
    return io::stack_of_chain(library_, cell_, {{only.first, only.second}}, "layer");
  }

  /// Texts name the conductors that are drawn with their layer's number, unless the user says
  /// which.
  std::vector<io::Label_layer> label_layers() const {
    std::vector<io::Label_layer> layers;
    for (const std::string& text : options_.labels) {
      const auto [numbers, conductor] = assignment_in(text);
      const io::Layer_choice choice = parse_layer(numbers, "labels");
      if (!choice.datatype)
        throw bad_option(option_name("labels") + ": expected layer/datatype such as 68/5, found " +
                         io::in_quotes(numbers));
      io::Label_layer& own =
          layers.emplace_back(io::Label_layer{{choice.layer, *choice.datatype}, {}});
      if (!conductor.empty()) own.conductors = {conductor_for(chip_.stack, conductor, "labels")};
      for (Index i = 0; i < chip_.stack.conductors.size() && conductor.empty(); ++i) {
        if (chip_.stack.conductors[i].formula.draws_with(choice.layer)) own.conductors.push_back(i);
      }
      if (own.conductors.empty())
        throw bad_option(option_name("labels") + ": no conductor is drawn on layer " +
                         std::to_string(choice.layer) + "; say whose labels those are, as in " +
                         numbers + "=" + io::printable(chip_.stack.conductors[0].name));
    }
    return layers;
  }

  /// One stack serves all blocks of a process, also those that leave some layers unused.
  io::Layout read_layer(const io::Stack::Member& layer) {
    const std::string shown = io::printable(layer.name);
    io::Layout layout = io::flatten_layer(
        library_, io::Derived_layer(library_, cell_, layer.formula, shown, source_.limits),
        source_.limits, [&](double share) { reporter_.report("merging", share); });
    for (engine::Warning& warning : reading_warnings(layout, name_)) {
      const auto is_same = [&](const engine::Warning& other) {
        return other.message == warning.message;
      };
      if (std::none_of(chip_.flaws.begin(), chip_.flaws.end(), is_same))
        chip_.flaws.push_back(std::move(warning));
    }
    if (layout.shapes.size() == 0 && !options_.tech)
      chip_.flaws.push_back({"empty layers", name_ + ": the cell has nothing on layer " + shown});
    chip_.extent = joined(chip_.extent, layout.shapes.extent());
    return layout;
  }

  /// Two signs of a stack that does not fit the process.
  void note_odd_nets() {
    for (std::size_t i = 0; i < chip_.nets.vias.size(); ++i) {
      const io::Via_count& via = chip_.nets.vias[i];
      const std::string layer = io::printable(chip_.stack.vias[i].layer.name);
      // The diffusion is often left out, and most contacts end on it. A chain has those first.
      if (options_.tech || i == 0 ? via.cuts > 0 && via.joining == 0 : via.cuts > 2 * via.joining)
        chip_.notes.push_back({"vias that join nothing",
                               name_ + ": only " + std::to_string(via.joining) + " of the " +
                                   std::to_string(via.cuts) + " vias on layer " + layer +
                                   " touch two of its conductors' shapes; check the order of the "
                                   "layers, and that none is missing"});
    }
    // A circuit has at least two supplies, and small structures may well be one net.
    constexpr std::size_t least_shapes_of_a_circuit = 200;
    constexpr double most_share_of_a_net = 0.75;
    std::size_t shapes = 0;
    for (const io::Layout& layout : chip_.layouts) shapes += layout.shapes.size();
    const std::size_t largest = chip_.nets.largest;
    if (shapes >= least_shapes_of_a_circuit &&
        static_cast<double>(largest) > most_share_of_a_net * static_cast<double>(shapes))
      chip_.notes.push_back({"a net of most shapes",
                             name_ + ": one net has " + std::to_string(largest) + " of the " +
                                 std::to_string(shapes) +
                                 " shapes; if the stack has a diffusion, take the gates out of "
                                 "it, as in 65/20-66/20"});
  }

  const io::Source_options& source_;
  std::string name_;
  const io::Library& library_;
  std::string cell_;
  const engine::Options& options_;
  const Reporter& reporter_;
  Netted_chip chip_;
};

}  // namespace

std::pair<std::string, std::string> assignment_in(const std::string& text) {
  const auto trimmed = [](std::string_view part) {
    return std::string(io::Expression_text(part).rest());
  };
  const std::size_t sign = std::min(text.rfind('='), text.size());
  return {trimmed(text.substr(0, sign)), trimmed(text.substr(std::min(sign + 1, text.size())))};
}

Index conductor_for(const io::Stack& stack, const std::string& name, const std::string& option) {
  if (const Index found = stack.conductor_named(name); found != no_index) return found;
  std::string names;
  for (const io::Stack::Member& conductor : stack.conductors)
    names += (names.empty() ? "" : ", ") + io::printable(conductor.name);
  throw bad_option(option_name(option) + ": there is no conductor " + io::in_quotes(name) +
                   "; there are " + names);
}

Netted_chip netted_chip(Input_state& input, const engine::Options& options,
                        const Reporter& reporter) {
  const char* const cause = options.tech              ? "tech"
                            : !options.stack.empty()  ? "stack"
                            : !options.labels.empty() ? "labels"
                                                      : "layer_density";
  if (input.options().layer && (options.tech || !options.stack.empty()))
    throw exclusion(cause, "layer");
  if (input.library() == nullptr)
    throw bad_option(input.name() + ": " + option_name(cause) + " applies only to GDSII and OASIS");
  return io::naming_the_file(input.options().path,
                             [&] { return Chip_netter(input, options, reporter).run(); });
}

}  // namespace orthosdg::detail
