#pragma once

#include <stdexcept>

namespace orthosdg::engine {

/// Bad options, bad input, or a file that cannot be written. The message names place and cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Options::progress asked the job to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the job was cancelled") {}
};

}  // namespace orthosdg::engine
