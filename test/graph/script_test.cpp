// Random scripts of everything that changes a Graph, checked after each step.
#include <orthosdg/graph.h>

#include "graph/face_oracle.h"

#include <gtest/gtest.h>

#include <sstream>

namespace orthosdg::test {
namespace {

class Script {
  using Id = Rational_model::Id;

 public:
  explicit Script(unsigned seed)
      : random_(seed),
        slopes_(static_cast<Slopes>(seed % 3)),
        frame_(frames[seed / 3 % frames.size()]),
        grid_(2 + below(random_, 5)),
        oracle_(model_, frame_.size()) {}

  /// Ends by removing what it can, and then grows the graph again.
  void run() {
    for (int steps = 2 + below(random_, 6); steps > 0; --steps) step();
    for (int tries = below(random_, 36); tries > 0 && graph_.number_of_vertices() > 0; --tries) {
      // The smallest graphs have a structure of their own, so scripts linger there.
      graph_.number_of_vertices() == 2 && below(random_, 3) != 0 ? insert_one() : remove_one();
    }
    for (int steps = below(random_, 3); steps > 0; --steps) insert_one();
  }

  /// An oblique outline and its mirror images have exact ties. With one corner moved by the least
  /// that doubles allow, they become near ties that no ball of doubles can tell from those.
  void run_mirrored() {
    const auto corner = [&](int least) {
      return 1000003.0 * (least + below(random_, 9)) + below(random_, 9);
    };
    const Stroke first = {corner(1), corner(10), corner(10), corner(1)};
    const bool is_closed = below(random_, 2) == 0;
    Sketch sketch;
    for (const auto [x, y] :
         {std::array{1, 1}, std::array{-1, 1}, std::array{-1, -1}, std::array{1, -1}}) {
      sketch.push_back({x * first[0], y * first[1], x * first[2], y * first[3]});
      if (is_closed && x == 1) sketch.push_back({first[0], y * first[1], -first[0], y * first[1]});
    }
    if (below(random_, 4) != 0) {
      double& moved = sketch[0][2 + static_cast<std::size_t>(below(random_, 2))];
      moved = std::nextafter(moved, below(random_, 2) == 0 ? 0 : HUGE_VAL);
    }
    for (const Stroke& stroke : sketch) model_.insert(stroke);
    log_ += text_of(sketch);
    const auto sites = sites_of<Graph::Site_2>(sketch);
    graph_ = build_graph(sites.begin(), sites.end());
    check("build");
    remove_one();
    for (const Stroke& stroke : sketch) model_.insert(stroke);
    graph_.clear();
    for (const Graph::Site_2& site : sites) graph_.insert(site);
    check("insert one by one");
  }

 private:
  void step() {
    switch (below(random_, 16)) {
      case 0:
      case 1:
        return build();
      case 2:
      case 3:
        return insert_range();
      case 4:
        graph_ = Graph(graph_);
        return check("copy");
      case 5:
        move();
        return check("move");
      case 6:
        graph_.clear();
        model_.clear();
        return check("clear");
      case 7:
        return write_and_read();
      case 8:
        graph_ = build_graph(graph_.input_sites_begin(), graph_.input_sites_end());
        return check("rebuild from the list");
      case 9:
      case 10:
      case 11:
        return remove_one();
      default:
        return insert_one();
    }
  }

  std::vector<Graph::Site_2> new_sites(int count) {
    Sketch sketch(static_cast<std::size_t>(count));
    for (Stroke& stroke : sketch) stroke = random_stroke(random_, grid_, slopes_);
    sketch = placed(sketch, frame_);
    for (const Stroke& stroke : sketch) model_.insert(stroke);
    log_ += text_of(sketch);
    return sites_of<Graph::Site_2>(sketch);
  }

  void build() {
    model_.clear();
    const auto sites = new_sites(below(random_, 7));
    graph_ = build_graph(sites.begin(), sites.end());
    check("build");
  }

  void insert_range() {
    const auto sites = new_sites(below(random_, 4));
    const Graph::Vertex_handle old = random_vertex();
    const bool is_point = old != Graph::Vertex_handle() && old->is_point();
    const Id before = is_point ? model_.id_of(old->site()) : Id();
    graph_.insert(sites.begin(), sites.end());
    EXPECT_TRUE(!is_point || model_.id_of(old->site()) == before) << log_;
    check("insert a range");
  }

  void insert_one() {
    const Graph::Site_2 site = new_sites(1)[0];
    const Graph::Vertex_handle near = below(random_, 2) == 0 ? random_vertex() : nullptr;
    EXPECT_EQ(graph_.insert(site, near)->is_point(), site.is_point()) << log_;
    check("insert");
  }

  void remove_one() {
    const Graph::Vertex_handle vertex = random_vertex();
    if (vertex == Graph::Vertex_handle()) return;
    std::ostringstream name;
    name << "remove " << vertex->site();
    const bool can_go = model_.remove(model_.id_of(vertex->site()));
    ASSERT_EQ(graph_.remove(vertex), can_go) << log_ << name.str();
    if (can_go) check(name.str());
  }

  void move() {
    Graph other(std::move(graph_));
    graph_ = std::move(other);
  }

  void write_and_read() {
    std::stringstream stream;
    stream << graph_;
    Graph other;
    other.insert(Graph::Point_2(7, 7));
    Graph& reader = below(random_, 2) == 0 ? other : graph_;
    EXPECT_TRUE(stream >> reader) << log_;
    graph_.swap(reader);
    std::ostringstream again;
    again << graph_;
    EXPECT_EQ(again.str().size(), stream.str().size()) << log_;
    check("write and read");
  }

  Graph::Vertex_handle random_vertex() {
    if (graph_.number_of_vertices() == 0) return {};
    return std::next(graph_.finite_vertices_begin(),
                     below(random_, static_cast<int>(graph_.number_of_vertices())));
  }

  void check(const std::string& step) {
    log_ += "^ " + step + "\n";
    if (testing::Test::HasFailure()) return;
    std::map<Graph::Vertex_handle, Id> ids;
    std::set<Id> sites;
    for (auto v = graph_.finite_vertices_begin(); v != graph_.finite_vertices_end(); ++v) {
      const Id id = ids[v] = model_.id_of(v->site());
      sites.insert(id);
      ASSERT_EQ(v->site().is_input(), model_.is_double(id.first) && model_.is_double(id.second))
          << log_;
    }
    ASSERT_EQ(sites, model_.sites()) << log_;
    ASSERT_EQ(ids.size(), sites.size()) << log_;
    ASSERT_TRUE(graph_.tds().is_valid()) << log_;
    ASSERT_EQ(graph_.dimension(), std::min(static_cast<int>(ids.size()), 3) - 1) << log_;
    for (auto f = graph_.all_faces_begin(); f != graph_.all_faces_end(); ++f) {
      const int first = graph_.is_infinite(f) ? f->index(graph_.infinite_vertex()) : 0;
      const auto id = [&](int i) { return ids.at(f->vertex((first + i) % 3)); };
      ASSERT_TRUE(graph_.is_infinite(f) ? oracle_.is_infinite_face(id(1), id(2))
                                        : oracle_.is_face({id(0), id(1), id(2)}))
          << log_;
    }
    check_list();
  }

  /// The listed sites cover the graph's and nothing more, and cover each segment once.
  void check_list() {
    std::set<Id> covered;
    for (auto s = graph_.input_sites_begin(); s != graph_.input_sites_end(); ++s) {
      const auto [from, to] = model_.id_of(*s);
      std::map<Rational_model::Place, std::size_t> stops;
      for (const auto& [p, q] : model_.sites()) {
        if (p != q ||
            !Rational_model::lies_on(model_.place(from), model_.place(to), model_.place(p)))
          continue;
        ASSERT_EQ(model_.is_double(p), p == from || p == to) << log_;
        stops[model_.place(p)] = p;
        covered.insert({p, p});
      }
      ASSERT_EQ(stops.count(model_.place(from)) + stops.count(model_.place(to)), 2U) << log_;
      for (auto stop = std::next(stops.begin()); stop != stops.end(); ++stop) {
        ASSERT_TRUE(covered.insert(std::minmax(std::prev(stop)->second, stop->second)).second)
            << log_;
      }
    }
    ASSERT_EQ(covered, model_.sites()) << log_;
  }

  std::mt19937 random_;
  Slopes slopes_;
  Frame frame_;
  int grid_;
  Graph graph_;
  Rational_model model_;
  Face_oracle oracle_;
  std::string log_;
};

TEST(Scripts, LeaveTheRightSitesFacesAndListAfterEachStep) {
  for (unsigned seed = 0; seed < 1000 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Script(seed).run();
  }
}

TEST(Scripts, TellTiesFromNearTiesOnSymmetricOutlines) {
  detail::counters = {};
  for (unsigned seed = 0; seed < 60 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Script(seed).run_mirrored();
  }
  EXPECT_GT(detail::counters.proved_ties, 60U);
}

}  // namespace
}  // namespace orthosdg::test
