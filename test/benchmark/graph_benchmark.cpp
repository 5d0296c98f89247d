// Time and peak memory of whole constructions, side by side on one thread. Every run is a fresh
// child process, and the contenders take turns; the best time of each is shown.
#include <orthosdg/boost_voronoi.h>
#include <orthosdg/diagram.h>
#include <orthosdg/graph.h>

#include "benchmark/measurement.h"
#include "benchmark/tape_traits.h"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <boost/polygon/polygon.hpp>
#include <boost/polygon/voronoi.hpp>

#include <cstdio>
#include <functional>
#include <optional>

namespace orthosdg::test {
namespace {

template <class T>
T* shared_with_children(std::size_t count) {
  void* const memory = ::mmap(nullptr, count * sizeof(T), PROT_READ | PROT_WRITE,
                              MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return static_cast<T*>(memory);
}

/// Nothing if it crashes or runs out of time.
std::optional<Measurement> in_child(unsigned timeout, const std::function<Measurement()>& run) {
  static auto* const result = shared_with_children<Measurement>(1);
  if (::fork() == 0) {
    ::alarm(timeout);
    *result = run();
    ::_exit(0);
  }
  int status = -1;
  ::wait(&status);
  return status == 0 ? std::optional(*result) : std::nullopt;
}

template <class Traits>
Measurement with_traits(const Sketch& sketch) {
  return measure_cgal_graph<CGAL::Segment_Delaunay_graph_2<Traits>>(sketch, CGAL::Tag_true());
}

/// CGAL orders edges by address, so the replay follows its recording only because both start from
/// the same heap. Its size is the number of answers read, which shows whether it did.
std::optional<Measurement> floor_of(const Sketch& sketch, unsigned timeout) {
  static auto* const recording = shared_with_children<std::int8_t>(std::size_t{1} << 32);
  const auto pass = [&](Measurement (*run)(const Sketch&)) {
    return in_child(timeout, [&sketch, run] {
      tape = recording;
      Measurement result = run(sketch);
      result.size = static_cast<std::size_t>(tape - recording);
      return result;
    });
  };
  const auto recorded = pass(with_traits<Tape_traits<true>>);
  if (!recorded) return std::nullopt;
  const auto replayed = pass(with_traits<Tape_traits<false>>);
  return replayed && replayed->size == recorded->size ? replayed : std::nullopt;
}

template <bool IsOurs>
Measurement with_construct_voronoi(const Sketch& sketch) {
  namespace bp = boost::polygon;
  std::vector<bp::point_data<int>> points;
  std::vector<bp::segment_data<int>> segments;
  for (const Stroke& s : sketch) {
    const bp::point_data<int> from(static_cast<int>(s[0]), static_cast<int>(s[1]));
    const bp::point_data<int> to(static_cast<int>(s[2]), static_cast<int>(s[3]));
    is_dot(s) ? points.push_back(from) : segments.push_back({from, to});
  }
  bp::voronoi_diagram<double> diagram;
  return measure([&] {
    if constexpr (IsOurs) {
      orthosdg::construct_voronoi(points.begin(), points.end(), segments.begin(), segments.end(),
                                  &diagram);
    } else {
      bp::construct_voronoi(points.begin(), points.end(), segments.begin(), segments.end(),
                            &diagram);
    }
    return diagram.num_vertices();
  });
}

/// The graph and the coordinates of every Voronoi vertex.
Measurement with_build_graph(const Sketch& sketch) {
  const auto sites = sites_of<Graph::Site_2>(sketch);
  Graph graph;
  std::vector<Graph::Point_2> vertices;
  return measure([&] {
    graph = build_graph(sites.begin(), sites.end());
    vertices.reserve(graph.tds().number_of_faces());
    for (auto f = graph.finite_faces_begin(); f != graph.finite_faces_end(); ++f) {
      vertices.push_back(graph.primal(Graph::Face_handle(f)));
    }
    return vertices.size();
  });
}

Measurement with_make_diagram(const Sketch& sketch) {
  const auto sites = sites_of<Graph::Site_2>(sketch);
  const std::vector<Shape> shapes = shapes_of_sites(sites.begin(), sites.end());
  Diagram diagram;
  return measure([&] { return (diagram = make_diagram(shapes)).edges().size(); });
}

/// The same sites as a range into a graph that holds a point already.
Measurement with_range_insertion(const Sketch& sketch) {
  const auto sites = sites_of<Graph::Site_2>(sketch);
  Graph graph;
  graph.insert(Graph::Point_2(-1, -1));
  return measure([&] { return graph.insert(sites.begin(), sites.end()); });
}

/// Removing the first site from the finished graph.
Measurement with_removal(const Sketch& sketch) {
  const auto sites = sites_of<Graph::Site_2>(sketch);
  Graph graph = build_graph(sites.begin(), sites.end());
  const Graph::Vertex_handle first = graph.insert(sites.at(0));
  return measure([&] { return graph.remove(first) ? graph.number_of_vertices() : 0; });
}

/// Nothing was cut or merged, which Boost.Polygon and the tuned traits require.
bool is_noded(const Sketch& sketch) {
  const auto sites = sites_of<Graph::Site_2>(sketch);
  const Graph graph = build_graph(sites.begin(), sites.end());
  const auto segments = std::count_if(graph.output_sites_begin(), graph.output_sites_end(),
                                      [](const auto& s) { return s.is_segment(); });
  return segments == std::count_if(sketch.begin(), sketch.end(), std::not_fn(is_dot));
}

bool has_integer_coordinates(const Sketch& sketch) {
  const auto is_int = [](double x) { return std::abs(x) < 0x1p31 && x == std::floor(x); };
  return std::all_of(sketch.begin(), sketch.end(),
                     [&](const Stroke& s) { return std::all_of(s.begin(), s.end(), is_int); });
}

const std::vector<std::string> contenders = {"default",  "tuned",   "floor",       "boost",
                                             "incircle", "traits",  "build_graph", "range",
                                             "remove",   "drop_in", "make_diagram"};

struct Settings {
  std::vector<std::string> inputs;
  std::vector<std::string> chosen = {contenders.begin(), contenders.end() - 4};
  std::optional<std::pair<int, int>> layer;
  bool is_warm = false;
  double shift = 0;
  int repeats = 5;
  unsigned timeout = 120;
};

void run_input(const std::string& input, const Settings& settings) {
  std::optional<detail::io::Layer_choice> layer;
  if (settings.layer) layer = {settings.layer->first, settings.layer->second};
  const Sketch sketch =
      placed(load_workload(input, layer), {{1, 0}, {settings.shift, settings.shift}});
  const auto check = in_child(0, [&] { return Measurement{0, 0, is_noded(sketch) ? 1U : 0U}; });
  const bool noded = check && check->size == 1;
  const auto run = [&](const std::string& name) -> std::optional<Measurement> {
    using Stock = CGAL::Segment_Delaunay_graph_filtered_traits_2<detail::Kernel>;
    static const std::map<std::string, Measurement (*)(const Sketch&)> runs = {
        {"default", with_traits<Stock>},          {"tuned", measure_tuned_cgal},
        {"boost", with_construct_voronoi<false>}, {"drop_in", with_construct_voronoi<true>},
        {"make_diagram", with_make_diagram},      {"incircle", with_traits<Incircle_traits_2<>>},
        {"traits", with_traits<Traits_2<>>},      {"build_graph", with_build_graph},
        {"range", with_range_insertion},          {"remove", with_removal}};
    if (name == "floor") return floor_of(sketch, settings.timeout);
    if ((name == "tuned" && !noded) ||
        ((name == "boost" || name == "drop_in") && !(noded && has_integer_coordinates(sketch))))
      return std::nullopt;
    return in_child(settings.timeout, [&] {
      if (settings.is_warm) {
        keep_the_heap();
        runs.at(name)(sketch);
      }
      return runs.at(name)(sketch);
    });
  };
  std::vector<std::optional<Measurement>> best(settings.chosen.size());
  for (int round = 0; round < settings.repeats; ++round) {
    for (std::size_t i = 0; i < best.size(); ++i) {
      const auto result = round == 0 || best[i] ? run(settings.chosen[i]) : std::nullopt;
      if (result && (!best[i] || result->seconds < best[i]->seconds)) best[i] = result;
    }
  }
  const auto count = static_cast<double>(sketch.size());
  std::printf("| %s | %zu |", short_name(input).c_str(), sketch.size());
  for (const auto& result : best) {
    result
        ? std::printf(" %.2f / %.0f |", result->seconds * 1e6 / count, result->peak_bytes / count)
        : std::printf(" - |");
  }
  std::printf("\n");
  std::fflush(stdout);
}

}  // namespace
}  // namespace orthosdg::test

int main(int argc, char** argv) try {
  using namespace orthosdg::test;
  Settings settings;
  CLI::App app(
      "Prints microseconds / peak bytes per segment; a dash where a contender cannot run.");
  app.footer(workload_help);
  app.add_option("INPUT", settings.inputs)->required();
  app.add_option("--only", settings.chosen, "Contenders, parted by commas")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(contenders));
  app.add_option("--layer", settings.layer, "Of a chip, as 68/20")->delimiter('/');
  app.add_flag("--warm", settings.is_warm, "Time a second run in the memory of the first");
  app.add_option("--shift", settings.shift, "Move the input by this much in x and y");
  app.add_option("--repeats", settings.repeats)->capture_default_str();
  app.add_option("--timeout", settings.timeout, "Seconds for one run")->capture_default_str();
  CLI11_PARSE(app, argc, argv);
  std::string rule = "|---|---|";
  std::printf("| Input | Segments |");
  for (const std::string& name : settings.chosen) {
    std::printf(" %s |", name.c_str());
    rule += "---|";
  }
  std::printf("\n%s\n", rule.c_str());
  std::fflush(stdout);
  for (const std::string& input : settings.inputs) run_input(input, settings);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
