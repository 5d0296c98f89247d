#pragma once

#include <orthosdg/diagnostic.h>

#include <stdexcept>

namespace orthosdg::engine {

using Error = Job_error;

/// Options::progress asked the job to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the job was cancelled") {}
};

}  // namespace orthosdg::engine
