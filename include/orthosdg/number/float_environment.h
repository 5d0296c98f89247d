#pragma once

#include <cfenv>

namespace orthosdg::detail {

/// While it lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing, as the
/// predicates assume. A program that is linked with -ffast-math starts out flushing those to zero.
class Default_float_environment {
 public:
  Default_float_environment() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~Default_float_environment() { std::fesetenv(&callers_); }

  Default_float_environment(const Default_float_environment&) = delete;
  Default_float_environment& operator=(const Default_float_environment&) = delete;

 private:
  std::fenv_t callers_;
};

}  // namespace orthosdg::detail
