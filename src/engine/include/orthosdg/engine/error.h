/// \file
/// What a job throws.
#pragma once

#include <orthosdg/diagnostic.h>

#include <stdexcept>

namespace orthosdg::engine {

/// Bad options, bad input, or a file that cannot be written.
using Error = Job_error;

/// Options::progress asked the job to stop.
class Cancelled : public std::runtime_error {
 public:
  /// Its message is always the same.
  Cancelled() : std::runtime_error("the job was cancelled") {}
};

}  // namespace orthosdg::engine
