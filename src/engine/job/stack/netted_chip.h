// From a chip and the options that describe its process, to its conductors with their nets.
#pragma once

#include <orthosdg/engine/options.h>

#include "engine/diagrams/reporter.h"
#include "engine/job/input_state.h"
#include "layout/stack/net_names.h"

#include <map>
#include <string>
#include <vector>

namespace orthosdg::detail {

struct Netted_chip {
  io::Stack stack;
  /// By conductor, with its merged shapes.
  std::vector<io::Layout> layouts;
  /// Of all conductors and vias.
  Box extent;
  io::Stack_nets nets;
  /// By net.
  std::map<Index, std::string> names;
  /// A strict job refuses the flaws, but not the notes.
  std::vector<engine::Warning> flaws;
  std::vector<engine::Warning> notes;
};

/// The stack is that of Options::tech or Options::stack, or else the input's one layer. Throws
/// engine::Error.
Netted_chip netted_chip(Input_state& input, const engine::Options& options,
                        const Reporter& reporter);

/// Splits "NAME=VALUE" at its last sign. Without one, the value is empty.
std::pair<std::string, std::string> assignment_in(const std::string& text);

/// The place of the conductor that an option names. Throws engine::Error, which lists them.
Index conductor_for(const io::Stack& stack, const std::string& name, const std::string& option);

}  // namespace orthosdg::detail
