#pragma once

#include <orthosdg/engine.h>

#include <optional>
#include <string>
#include <variant>

namespace orthosdg::cli {

enum class Exit_code { success = 0, failed_check = 1, bad_input = 2 };

struct Arguments {
  std::string verb;
  std::string input;
  engine::Read_options reading;
  engine::Output output;
  engine::Options options;
  std::optional<std::string> within;
  std::optional<double> timeout_seconds;
  bool json = false;
};

/// Gives an exit code instead once it has printed the help, the version or a complaint.
std::variant<Arguments, Exit_code> parse_arguments(int argc, char** argv);

}  // namespace orthosdg::cli
