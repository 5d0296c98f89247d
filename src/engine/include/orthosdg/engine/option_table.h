// Every job and every option, described once. The command, the checks and the Python binding are
// made from these tables, and so can another front end be.
#pragma once

#include <orthosdg/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace orthosdg::engine {

struct Job {
  /// Of its function, such as "centerlines".
  std::string_view name;
  /// In the command, such as "centerline".
  std::string_view verb;
  std::string_view help;
  /// The files that it writes.
  std::string_view outputs;
  Summary (*run)(const Input& input, const Output& output, const Options& options);
};

/// One member of Options or Read_options. It has several rows if jobs describe it differently.
struct Option {
  using Member =
      std::variant<bool Options::*, std::optional<double> Options::*,
                   std::vector<double> Options::*, std::vector<std::string> Options::*,
                   std::optional<Box> Options::*, std::optional<unsigned> Options::*,
                   std::optional<std::size_t> Options::*, std::optional<Input> Options::*,
                   std::optional<std::string> Read_options::*, std::uint64_t Read_options::*>;

  /// What its numbers may be. All must be finite, unless they are `unlimited`.
  enum class Values : std::uint8_t { positive, from_zero, unlimited, bytes };

  bool belongs_to(std::string_view job) const;

  /// That of the member, such as "max_distance".
  std::string_view name;
  Member member;
  /// By their names. Empty if all take it, `info` too.
  std::vector<std::string_view> jobs;
  /// Stands for the value in the help, such as "D".
  std::string_view placeholder;
  std::string_view help;
  Values values = Values::positive;
};

const std::vector<Job>& job_table();
const std::vector<Option>& option_table();

/// Throws Error, naming the option, for a value that no job can take. Every job does this first.
void check_options(const Options& options);

}  // namespace orthosdg::engine
