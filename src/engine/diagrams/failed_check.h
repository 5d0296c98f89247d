#pragma once

#include <stdexcept>

namespace orthosdg::detail {

/// What Options::verify found wrong, in words for a report. The job turns it into its verdict.
class Failed_check : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace orthosdg::detail
