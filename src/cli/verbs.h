#pragma once

#include "io/input.h"

#include <array>
#include <optional>
#include <string>

namespace orthosdg::cli {

enum class Exit_code { success = 0, failed_check = 1, bad_input = 2 };

/// Lengths are in the user's units.
struct Options {
  io::Input_options input;
  std::optional<std::string> output;
  std::optional<Box> clip;
  std::optional<double> tolerance;
  std::optional<double> timeout_seconds;
  bool verify = false;
  bool json = false;
  bool outside = false;
};

// Each throws io::User_error.
Exit_code build(const Options& options);
Exit_code medial_axis(const Options& options);
Exit_code cells(const Options& options);
Exit_code info(const Options& options);
Exit_code compare(const Options& options);

}  // namespace orthosdg::cli
