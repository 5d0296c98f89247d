// Builds a diagram with our traits and with CGAL's stock ones, and compares digests of the two.
#include "engine/job/compare.h"

#include "engine/diagrams/computation.h"
#include "engine/diagrams/stock_mesh.h"
#include "engine/job/input_figures.h"
#include "engine/job/input_state.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <variant>

namespace orthosdg::detail {
namespace {

/// What is compared of a diagram. It is small enough to pass through a pipe in one piece.
struct Digest {
  double seconds;
  std::size_t sites;
  std::size_t edges;
  /// A hash of the pairs of sites that share an edge, in any order. Ties may be split either way.
  std::size_t neighbours;
};

Digest digest_of(const Computation& computation) {
  const Diagram& diagram = computation.diagram;
  std::size_t sum = 0;
  for (const Diagram::Edge& edge : diagram.edges()) {
    std::array<std::pair<Point, Point>, 2> sites;
    for (std::size_t i = 0; i < 2; ++i) {
      const Diagram::Site& site = diagram.sites()[edge.sites[i]];
      sites[i] = std::minmax(site.source, site.target);
    }
    std::sort(sites.begin(), sites.end());
    std::size_t hash = 0;
    for (const auto& [a, b] : sites) {
      for (const double x : {a.x, a.y, b.x, b.y}) boost::hash_combine(hash, x);
    }
    sum += hash;
  }
  return {computation.seconds, computation.sites, diagram.edges().size(), sum};
}

/// Makes this child end when its parent does, by whatever signal. On other systems than Linux, it
/// ends with its time limit.
void end_with_parent(pid_t parent) {
#ifdef __linux__
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (::getppid() != parent) ::_exit(1);
}

[[noreturn]] void report_stock_digest(const std::vector<Shape>& shapes, unsigned timeout,
                                      int pipe) {
  const rlimit no_core = {0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  ::dup2(::open("/dev/null", O_WRONLY), STDERR_FILENO);
  ::alarm(timeout);
  try {
    Computation stock;
    stock.diagram = diagram_of_mesh(build_mesh_with_stock_traits(shapes, stock), {});
    const Digest digest = digest_of(stock);
    ::_exit(::write(pipe, &digest, sizeof digest) == sizeof digest ? 0 : 1);
  } catch (...) {
    ::_exit(1);
  }
}

/// In a child process, because the stock traits can crash or hang. The string says which.
std::variant<Digest, std::string> stock_digest(const std::vector<Shape>& shapes, unsigned timeout) {
  std::array<int, 2> pipe{};
  const pid_t parent = ::getpid();
  const pid_t child = ::pipe(pipe.data()) == 0 ? ::fork() : -1;
  if (child < 0)
    throw Job_error(std::string("cannot start a process for the stock traits: ") +
                    std::strerror(errno));
  if (child == 0) {
    end_with_parent(parent);
    report_stock_digest(shapes, timeout, pipe[1]);
  }
  ::close(pipe[1]);
  Digest digest{};
  const bool has_answer = ::read(pipe[0], &digest, sizeof digest) == sizeof digest;
  ::close(pipe[0]);
  int status = 0;
  ::waitpid(child, &status, 0);
  if (has_answer) return digest;
  const bool timed_out = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
  return timed_out ? "did not finish in " + std::to_string(timeout) + " s (see --timeout)"
                   : "crashed";
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary compare(const Input& input, std::optional<double> timeout_seconds,
                const Progress& progress) {
  using detail::Digest;
  const detail::Reporter reporter(progress);
  const detail::io::Layout& layout = detail::Input_state::of(input).layout();
  const std::vector<Shape> shapes = layout.shapes.all();
  const Digest ours =
      detail::digest_of(detail::compute(shapes, detail::Diagram_request(), {reporter}));
  reporter.report("building with the stock traits");
  constexpr double longest_alarm = 1e9;  // It must fit in an unsigned.
  const double usual_timeout = 10 + 1000 * ours.seconds;
  const double timeout =
      std::min(longest_alarm, std::ceil(timeout_seconds.value_or(usual_timeout)));
  const auto outcome = detail::stock_digest(shapes, static_cast<unsigned>(timeout));

  const Digest* const stock = std::get_if<Digest>(&outcome);
  const bool agree = stock != nullptr && stock->sites == ours.sites && stock->edges == ours.edges &&
                     stock->neighbours == ours.neighbours;
  Summary summary;
  summary.add("agree", agree);
  summary.add("sites", static_cast<double>(ours.sites));
  summary.add("edges", static_cast<double>(ours.edges));
  summary.add("seconds", detail::shown_seconds(ours.seconds));
  summary.add("stock", stock != nullptr ? "finished" : std::get<std::string>(outcome));
  if (stock != nullptr) {
    summary.add("stock_sites", static_cast<double>(stock->sites));
    summary.add("stock_edges", static_cast<double>(stock->edges));
    summary.add("stock_seconds", detail::shown_seconds(stock->seconds));
    summary.add("speed_ratio", std::round(100 * stock->seconds / ours.seconds) / 100);
  }
  if (stock != nullptr && stock->sites < ours.sites) {
    summary.add(
        "note",
        std::string(
            "CGAL lost sites; its graph class does where segments overlap in opposite directions"));
  }
  detail::figures_of(layout.shapes, layout.units).describe(summary);
  detail::describe_columns(layout, summary);
  return summary;
}

}  // namespace orthosdg::engine
