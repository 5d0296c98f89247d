#pragma once

#include <orthosdg/engine/option_table.h>

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace orthosdg::cli {

enum class Exit_code { success = 0, failed_check = 1, bad_input = 2 };

struct Arguments {
  std::string verb;
  std::string input;
  engine::Read_options reading;
  engine::Output output;
  engine::Options options;
  /// The options that are inputs too, and their paths.
  std::vector<std::pair<std::optional<engine::Input> engine::Options::*, std::string>>
      further_files;
  std::optional<std::string> further_layer;
  std::optional<double> timeout_seconds;
  bool json = false;
};

/// Gives an exit code instead once it has printed the help, the version or a complaint.
std::variant<Arguments, Exit_code> parse_arguments(int argc, char** argv);

}  // namespace orthosdg::cli
