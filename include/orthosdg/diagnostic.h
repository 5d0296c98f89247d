/// \file
/// Warnings and errors as data.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orthosdg {

/// A warning or an error of a job, as data. Its message is worded for the command; another front
/// end spells the options in its own way:
///
///     std::cerr << warning.worded([](const std::string& option) { return option + "="; });
struct Diagnostic {
  /// Where the message names an option.
  struct Mention {
    /// As its member in the options is called, such as "max_distance".
    std::string option;
    /// Where that name starts in the message.
    std::size_t position;
    /// How many characters of the message it takes.
    std::size_t size;
  };

  /// The message with spelling(option) for each mention. Text from the user is never changed.
  template <class Spelling>
  std::string worded(const Spelling& spelling) const {
    std::string text = message;
    for (auto mention = options.rbegin(); mention != options.rend(); ++mention)
      text.replace(mention->position, mention->size, spelling(mention->option));
    return text;
  }

  /// A name for all that are like it, such as "overlaps" or "bad option".
  std::string kind;
  /// Names the file, the place and the cause.
  std::string message;
  /// The shapes that the message is about.
  std::vector<Index> shapes = {};
  /// The place that the message is about, in the input's coordinates.
  std::optional<Point> place = {};
  /// The options that the message names, in its order.
  std::vector<Mention> options = {};
};

/// Bad options, bad input, or a file that cannot be written. what() is the diagnostic's message.
class Job_error : public std::runtime_error {
 public:
  /// An error of any kind; see diagnostic() and flaws().
  explicit Job_error(Diagnostic diagnostic, std::vector<Diagnostic> flaws = {})
      : std::runtime_error(diagnostic.message),
        data_(std::make_shared<Data>(Data{std::move(diagnostic), std::move(flaws)})) {}
  /// An error of the kind "bad input".
  explicit Job_error(const std::string& message) : Job_error(Diagnostic{"bad input", message}) {}

  /// The error as data.
  const Diagnostic& diagnostic() const { return data_->diagnostic; }
  /// If a strict job refused its input, all that is wrong with that.
  const std::vector<Diagnostic>& flaws() const { return data_->flaws; }

 private:
  struct Data {
    Diagnostic diagnostic;
    std::vector<Diagnostic> flaws;
  };

  /// Shared, because copying an exception must not throw.
  std::shared_ptr<const Data> data_;
};

}  // namespace orthosdg
