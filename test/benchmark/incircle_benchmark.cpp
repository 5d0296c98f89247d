// Replays the Incircle calls of a real construction through the stock filtered predicate and ours.
// Calls are replayed in batches as they arise, so the sites are in cache as they would be.
#include <orthosdg/traits.h>

#include "benchmark/workload.h"

#include <CGAL/Segment_Delaunay_graph_2.h>

#include <array>
#include <cstdio>
#include <exception>
#include <functional>
#include <map>

namespace orthosdg::test {
namespace {

using Kernel = CGAL::Simple_cartesian<double>;
using Generic = detail::Generic_traits<Kernel, CGAL::Tag_true>;
using Site_2 = Generic::Site_2;
using Stock_incircle = CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel>::Vertex_conflict_2;
using Our_incircle = Incircle_traits_2<Kernel>::Vertex_conflict_2;

class Replay {
 public:
  void add(const std::array<Site_2, 4>& call) {
    batch_.push_back(call);
    if (batch_.size() == 2048) flush();
  }

  void flush() {
    stock_seconds_ += run<Stock_incircle>();
    detail::counters = {};
    our_seconds_ += run<Our_incircle>();
    integer_ += static_cast<double>(detail::counters.integer_stage);
    big_ += static_cast<double>(detail::counters.big_stage);
    generic_ += static_cast<double>(detail::counters.generic_calls);
    calls_ += static_cast<double>(batch_.size());
    batch_.clear();
  }

  void absorb(const Replay& other) {
    stock_seconds_ += other.stock_seconds_;
    our_seconds_ += other.our_seconds_;
    calls_ += other.calls_;
    integer_ += other.integer_;
    big_ += other.big_;
    generic_ += other.generic_;
  }

  void print(const std::string& input, const std::string& name) {
    flush();
    std::printf("| %s | %s | %.0f | %.0f | %.1f | %.1f | %.2f | %.2f | %.2f | %.2f |\n",
                input.c_str(), name.c_str(), calls_, stock_seconds_ * 1e9 / calls_,
                our_seconds_ * 1e9 / calls_, stock_seconds_ / our_seconds_,
                100 * (calls_ - integer_ - big_ - generic_) / calls_, 100 * integer_ / calls_,
                100 * big_ / calls_, 100 * generic_ / calls_);
  }

 private:
  template <class Incircle>
  [[gnu::noinline]] double run() {
    return seconds_of([&] {
      for (const auto& [p, q, r, t] : batch_) answer_ = Incircle()(p, q, r, t);
    });
  }

  std::vector<std::array<Site_2, 4>> batch_;
  volatile CGAL::Sign answer_ = CGAL::ZERO;
  double stock_seconds_ = 0;
  double our_seconds_ = 0;
  double calls_ = 0;
  double integer_ = 0;
  double big_ = 0;
  double generic_ = 0;
};

/// Builds with the generic predicates, so that our code does not see a call before it is timed.
struct Recording_traits : Generic {
  static inline std::function<void(const std::array<Site_2, 4>&)> record;

  struct Vertex_conflict_2 : Generic::Vertex_conflict_2 {
    template <class... Sites>
    CGAL::Sign operator()(const Sites&... sites) const {
      if constexpr (sizeof...(Sites) == 4) record({sites...});
      return Generic::Vertex_conflict_2::operator()(sites...);
    }
  };
  static Vertex_conflict_2 vertex_conflict_2_object() { return {}; }
};

void construct(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(sketch);
  CGAL::Segment_Delaunay_graph_2<Recording_traits> graph;
  graph.insert(sites.begin(), sites.end(), CGAL::Tag_true());
}

std::string case_of(const std::array<Site_2, 4>& call) {
  const auto points = static_cast<std::size_t>(
      std::count_if(call.begin(), call.begin() + 3, [](const Site_2& s) { return s.is_point(); }));
  return std::string(points, 'P') + std::string(3 - points, 'S') + (call[3].is_point() ? "P" : "S");
}

/// Range insertion puts all points first. Only a segment at a time meets all eight cases.
void construct_one_by_one(const Sketch& sketch) {
  CGAL::Segment_Delaunay_graph_2<Recording_traits> graph;
  decltype(graph)::Vertex_handle near;
  for (const Site_2& site : sites_of<Site_2>(sketch)) near = graph.insert(site, near);
}

void run(const std::vector<std::string>& inputs) {
  std::puts(
      "| Input | Case | Calls | Stock, ns | Ours, ns | Ratio | Doubles, % | Integers, % | Big, % | "
      "Generic, % |");
  std::puts("|---|---|---|---|---|---|---|---|---|---|");
  std::map<std::string, Replay> by_case;
  Replay whole_set;
  for (const std::string& input : inputs) {
    const Sketch sketch = load_workload(input);
    Replay all;
    Recording_traits::record = [&](const auto& call) { all.add(call); };
    construct(sketch);
    all.print(short_name(input), "all");
    whole_set.absorb(all);
    Recording_traits::record = [&](const auto& call) { by_case[case_of(call)].add(call); };
    construct_one_by_one(sketch);
  }
  whole_set.print("whole set", "all");
  for (auto& [name, replay] : by_case) replay.print("whole set, one by one", name);
}

}  // namespace
}  // namespace orthosdg::test

int main(int argc, char** argv) try {
  if (argc < 2) {
    std::fprintf(stderr, "usage: incircle_benchmark INPUT...\n%s", orthosdg::test::workload_help);
    return 2;
  }
  orthosdg::test::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
