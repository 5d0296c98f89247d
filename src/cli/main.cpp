// The orthosdg command: it parses its arguments, runs one job of the engine, and prints the
// summary.
#include "cli/arguments.h"
#include "cli/status_line.h"
#include "engine/job/compare.h"

#include <csignal>
#include <iostream>
#include <map>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace orthosdg::cli {
namespace {

extern "C" void stop_on_signal(int number) {
  engine::remove_unfinished_files();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    if (std::signal(number, stop_on_signal) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then shows as a failed write.
}

/// Tiles should reuse each other's pages, but glibc gives freed memory back to the system at once.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int largest_kept_block = 31 << 20;  // glibc accepts a threshold of up to 32 MiB.
  ::mallopt(M_MMAP_THRESHOLD, largest_kept_block);
  ::mallopt(M_TRIM_THRESHOLD, 2 * largest_kept_block);
#endif
}

/// A count of each kind, with the first few of it.
void print_warnings(const std::vector<engine::Warning>& warnings) {
  constexpr std::size_t shown = 3;
  std::map<std::string_view, std::vector<std::string_view>> by_kind;
  for (const engine::Warning& warning : warnings) by_kind[warning.kind].push_back(warning.message);
  for (const auto& [kind, messages] : by_kind) {
    std::cerr << "orthosdg: warning: ";
    if (messages.size() > 1) std::cerr << messages.size() << ' ' << kind << ":\n";
    for (std::size_t i = 0; i < std::min(messages.size(), shown); ++i)
      std::cerr << (messages.size() > 1 ? "  " : "") << messages[i] << '\n';
    if (messages.size() > shown)
      std::cerr << "  and " << messages.size() - shown << " more; --json lists them all\n";
  }
}

void print_summary(const engine::Summary& summary, const Arguments& arguments) {
  print_warnings(summary.warnings());
  std::ostream& stream = arguments.output.path == "-" ? std::cerr : std::cout;
  if (!(stream << (arguments.json ? summary.json() : summary.text()) << std::flush))
    throw engine::Error("cannot write the summary to standard output");
}

/// Prints the summary too. If that fails, an older output file stays.
engine::Summary run_verb(const Arguments& arguments) {
  Status_line status;
  engine::Options options = arguments.options;
  options.progress = [&](std::string_view task, double share) {
    status.show(task, share);
    return true;
  };
  const engine::Input input = engine::Input::file(arguments.input, arguments.reading);
  if (arguments.further_layer && arguments.further_files.empty())
    throw engine::Error("--file-layer needs an option that takes a FILE; --layer is the input's");
  for (const auto& [member, path] : arguments.further_files)
    options.*member = engine::Input::file(
        path,
        {{}, arguments.further_layer, arguments.reading.max_bytes, arguments.reading.max_segments});
  engine::Output output = arguments.output;
  output.on_summary = [&](const engine::Summary& summary) {
    status.clear();
    print_summary(summary, arguments);
  };
  const std::string& verb = arguments.verb;
  for (const engine::Job& job : engine::job_table()) {
    if (verb == job.verb) return job.run(input, output, options);
  }
  engine::Summary summary =
      verb == "info" ? engine::info(input, options)
                     : engine::compare(input, arguments.timeout_seconds, options.progress);
  output.on_summary(summary);
  return summary;
}

Exit_code run(int argc, char** argv) {
  const std::variant<Arguments, Exit_code> parsed = parse_arguments(argc, argv);
  if (const auto* const code = std::get_if<Exit_code>(&parsed)) return *code;
  const auto& arguments = std::get<Arguments>(parsed);
  handle_signals();
  keep_freed_memory();
  const engine::Summary summary = run_verb(arguments);
  for (const char* const check : {"valid", "agree"}) {
    const engine::Summary::Value* const verdict = summary.find(check);
    if (verdict != nullptr && !std::get<bool>(*verdict)) return Exit_code::failed_check;
  }
  return Exit_code::success;
}

}  // namespace
}  // namespace orthosdg::cli

int main(int argc, char** argv) {
  try {
    return static_cast<int>(orthosdg::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    std::cerr << "orthosdg: out of memory\n";
  } catch (const std::exception& error) {
    // The library's own messages carry the name already.
    const std::string_view message = error.what();
    std::cerr << (message.substr(0, 10) == "orthosdg: " ? "" : "orthosdg: ") << message << '\n';
  }
  return static_cast<int>(orthosdg::cli::Exit_code::bad_input);
}
