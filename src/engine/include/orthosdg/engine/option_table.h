/// \file
/// Every job and every option, described once. The command, the checks and the Python binding are
/// made from these tables, and so can another front end be.
#pragma once

#include <orthosdg/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace orthosdg::engine {

/// One of the functions of engine.h, as a front end offers it.
struct Job {
  /// The name of its function, such as "centerlines".
  std::string_view name;
  /// Its name in the command, such as "centerline".
  std::string_view verb;
  /// One line on what it computes.
  std::string_view help;
  /// The files that it writes.
  std::string_view outputs;
  /// The function itself.
  Summary (*run)(const Input& input, const Output& output, const Options& options);
};

/// One member of Options or Read_options. It has several rows if jobs describe it differently.
struct Option {
  /// Points to a member of any type that an option has.
  using Member =
      std::variant<bool Options::*, std::optional<double> Options::*,
                   std::vector<double> Options::*, std::vector<std::string> Options::*,
                   std::optional<Box> Options::*, std::optional<unsigned> Options::*,
                   std::optional<std::size_t> Options::*, std::optional<Input> Options::*,
                   std::optional<std::string> Read_options::*, std::uint64_t Read_options::*,
                   std::optional<std::string> Options::*>;

  /// What its numbers may be. All must be finite, unless they are `unlimited`.
  enum class Values : std::uint8_t {
    positive,   ///< Above zero.
    from_zero,  ///< Zero or above.
    unlimited,  ///< Above zero, or infinite.
    bytes,      ///< A size, in which the suffixes K, M, G and T are powers of 1,024.
    any_sign    ///< Also negative.
  };

  /// Whether the job with this Job::name takes the option.
  bool belongs_to(std::string_view job) const;

  /// The name of the member, such as "max_distance".
  std::string_view name;
  /// Where its value goes.
  Member member;
  /// The names of the jobs that take it. Empty if all do, `info` too.
  std::vector<std::string_view> jobs;
  /// Stands for the value in the help, such as "D".
  std::string_view placeholder;
  /// One line on what it does.
  std::string_view help;
  /// Which numbers it accepts.
  Values values = Values::positive;
};

/// The jobs, in the order of the help.
const std::vector<Job>& job_table();
/// The options, in the order of the help.
const std::vector<Option>& option_table();

/// Throws Error, naming the option, for a value that no job can take. Every job does this first.
void check_options(const Options& options);

}  // namespace orthosdg::engine
