// The traits against CGAL's: call for call, and face for face.
#include <orthosdg/predicate/zero_length.h>

#include "predicate/checked_traits.h"
#include "support/big_numbers.h"
#include "support/corpus.h"

#include <fstream>
#include <functional>
#include <iterator>

namespace orthosdg::test {
namespace {

enum class Insertion { one_by_one, as_range };

template <class Traits>
void insert(Repeatable_graph<Traits>& graph, const Sketch& sketch, Insertion insertion) {
  const auto sites = sites_of<typename Traits::Site_2>(sketch);
  if (insertion == Insertion::as_range) {
    graph.insert(sites.begin(), sites.end(), CGAL::Tag_true());
  } else {
    graph.insert(sites.begin(), sites.end());
  }
}

/// The faces after insertion, and after each of some removals.
template <class Traits>
std::vector<Fingerprint> history(const Sketch& sketch, Insertion insertion, int removals = 0) {
  Repeatable_graph<Traits> graph;
  insert(graph, sketch, insertion);
  std::vector<Fingerprint> steps = {faces_of(graph)};
  std::mt19937 random(1);
  for (; removals > 0 && graph.number_of_vertices() > 0; --removals) {
    const int index = below(random, static_cast<int>(graph.number_of_vertices()));
    if (graph.remove(std::next(graph.finite_vertices_begin(), index)))
      steps.push_back(faces_of(graph));
  }
  return steps;
}

using Generator = Sketch (*)(unsigned, Slopes);

void for_each_input(Generator generate, unsigned seeds,
                    const std::function<void(const Sketch&, Insertion)>& check) {
  for (unsigned seed = 0; seed < seeds * effort() && !testing::Test::HasFailure(); ++seed) {
    for (const Frame& frame : {frames[0], frames[1], frames[2], frames[3 + seed / 3 % 5]}) {
      const Sketch sketch = placed(generate(seed, static_cast<Slopes>(seed % 3)), frame);
      SCOPED_TRACE(text_of(sketch));
      check(sketch, seed % 2 == 0 ? Insertion::one_by_one : Insertion::as_range);
    }
  }
}

/// Asks about a finished graph what insertion alone asks seldom or never.
void interrogate(const Repeatable_graph<Checked_traits>& graph) {
  EXPECT_TRUE(graph.is_valid());
  if (graph.dimension() < 2) return;
  const Checked_traits& traits = graph.geom_traits();
  const std::vector<Site_2> sites(graph.output_sites_begin(), graph.output_sites_end());
  std::size_t next = 0;
  for (auto e = graph.finite_edges_begin(); e != graph.finite_edges_end(); ++e) {
    const auto [f, i] = *e;
    if (graph.is_infinite(f) || graph.is_infinite(f->neighbor(i))) continue;
    const Site_2 p = f->vertex((i + 1) % 3)->site();
    const Site_2 q = f->vertex((i + 2) % 3)->site();
    const Site_2 r = f->vertex(i)->site();
    const Site_2 s = graph.tds().mirror_vertex(f, i)->site();
    const Site_2& t = sites[next++ % sites.size()];
    traits.is_degenerate_edge_2_object()(p, q, r, s);
    EXPECT_NE(traits.vertex_conflict_2_object()(p, q, r, t), CGAL::NEGATIVE)
        << name_of(p) << ", " << name_of(q) << ", " << name_of(r) << ", " << name_of(t);
    if (name_of(r) != name_of(s)) {
      EXPECT_EQ((detail::has_zero_length<Kernel, CGAL::Tag_true>(p, q, r, s)),
                have_one_centre(p, q, r, s));
    }
  }
}

TEST(CallForCall, DenseInputs) {
  own_answers.clear();
  for_each_input(dense_sketch, 150, [](const Sketch& sketch, Insertion insertion) {
    Repeatable_graph<Checked_traits> graph;
    insert(graph, sketch, insertion);
    interrogate(graph);
  });
  EXPECT_EQ(own_answers.size(), 10U);
  for (const auto& [functor, answers] : own_answers) EXPECT_GE(answers.size(), 2U) << functor;
  EXPECT_EQ(own_answers[typeid(Incircle_traits_2<>::Vertex_conflict_2).name()].size(), 3U);
}

TEST(CallForCall, SmallFilesOfTheCorpusInFileOrder) {
  const auto files = corpus_files(40'000);
  EXPECT_FALSE(files.empty());
  for (const std::filesystem::path& path : files) {
    SCOPED_TRACE(path);
    std::ifstream file(path);
    const std::vector<Site_2> sites{std::istream_iterator<Site_2>(file), {}};
    EXPECT_TRUE(file.eof());
    EXPECT_TRUE(Repeatable_graph<Checked_traits>(sites.begin(), sites.end()).is_valid());
  }
}

TEST(CallForCall, Removals) {
  for_each_input(disjoint_sketch, 60, [](const Sketch& sketch, Insertion insertion) {
    EXPECT_GT(history<Checked_traits>(sketch, insertion, 12).size(), 1U);
  });
}

TEST(CallForCall, EveryArrangementOfTwoSites) {
  std::mt19937 random(3);
  own_answers.clear();
  for (int i = 0; i < 60000; ++i) {
    const auto sites = sites_of<Site_2>(
        {random_stroke(random, 5, Slopes::any), random_stroke(random, 5, Slopes::any)});
    Checked_traits::Arrangement_type_2()(sites[0], sites[1]);
  }
  EXPECT_EQ(own_answers.begin()->second.size(), 28U);
}

TEST(FaceForFace, DiagonalCrossingsThatNoDoubleHolds) {
  const double big = 0x1p53;
  const Sketch sketch = {{0, 1, big - 2, big - 1},
                         {big, 0, 0, big},
                         {big - 2, 0, 0, big - 2},
                         {0x1p-40, 0, 0x1p-40, big},
                         {big / 2, 7, big / 2, 7}};
  // CORE, and so the reference, fails at these magnitudes; Incircle_traits_2 is generic here.
  detail::counters = {};
  const auto generic = history<Incircle_traits_2<>>(sketch, Insertion::one_by_one);
  EXPECT_GT(detail::counters.generic_calls, 0U);
  detail::counters = {};
  EXPECT_EQ(history<Traits_2<>>(sketch, Insertion::one_by_one), generic);
  EXPECT_GT(detail::counters.big_stage, 0U);
  EXPECT_EQ(detail::counters.generic_calls, 0U);
}

TEST(FaceForFace, NearDiagonalsAreNotTakenForDiagonals) {
  // The rounded differences are equal; the exact ones are not.
  const Sketch sketch = {{0x1p-60, 0, 1, 1}, {0, 1, 0, 1}, {1, 0, 1, 0}, {2, 2, 3, 2}};
  detail::Site_reader<detail::Directions::axes_and_diagonals, double> reader;
  reader.site(sites_of<Site_2>(sketch)[0]);
  EXPECT_TRUE(reader.met_other_direction());
  const auto ours = history<Traits_2<>>(sketch, Insertion::one_by_one);
  EXPECT_EQ(ours, history<Reference_traits>(sketch, Insertion::one_by_one));
}

TEST(FaceForFace, DenseInputs) {
  for_each_input(dense_sketch, 150, [](const Sketch& sketch, Insertion insertion) {
    const auto expected = history<Reference_traits>(sketch, insertion);
    EXPECT_EQ(history<Incircle_traits_2<>>(sketch, insertion), expected);
    EXPECT_EQ(history<Traits_2<>>(sketch, insertion), expected);
  });
}

TEST(FaceForFace, DisjointInputsWithRemovals) {
  for_each_input(disjoint_sketch, 60, [](const Sketch& sketch, Insertion insertion) {
    const auto expected = history<Reference_traits>(sketch, insertion, 12);
    EXPECT_EQ(history<Incircle_traits_2<>>(sketch, insertion, 12), expected);
    EXPECT_EQ(history<Traits_2<>>(sketch, insertion, 12), expected);
  });
}

/// Notes when the stock Incircle errs, and lets the reference decide: left alone it can hang.
struct Watched_stock_traits : Stock_traits {
  static inline bool has_erred = false;

  struct Vertex_conflict_2 {
    using result_type = CGAL::Sign;

    template <class... Sites>
    CGAL::Sign operator()(const Sites&... sites) const {
      const CGAL::Sign stock = Stock_traits::Vertex_conflict_2()(sites...);
      const CGAL::Sign reference = Reference_traits::Vertex_conflict_2()(sites...);
      has_erred |= stock != reference;
      return reference;
    }
  };
  static Vertex_conflict_2 vertex_conflict_2_object() { return {}; }
};

TEST(FaceForFace, DefaultStockTraits) {
  unsigned uncorrected = 0;
  for_each_input(dense_sketch, 60, [&](const Sketch& sketch, Insertion insertion) {
    Watched_stock_traits::has_erred = false;
    EXPECT_EQ(history<Traits_2<>>(sketch, insertion),
              history<Watched_stock_traits>(sketch, insertion));
    uncorrected += Watched_stock_traits::has_erred ? 0 : 1;
  });
  EXPECT_GT(uncorrected, 120 * effort());
}

TEST(FaceForFace, InputsThatBreakTheStockTraits) {
  for (Sketch sketch : stock_faults()) {
    // Turning takes the same tie to the fallback.
    for (const bool is_turned : {false, true}) {
      for (Stroke& s : sketch) {
        if (is_turned) s = {2 * s[0] - s[1], s[0] + 2 * s[1], 2 * s[2] - s[3], s[2] + 2 * s[3]};
      }
      Repeatable_graph<Reference_traits> reference;
      insert(reference, sketch, Insertion::one_by_one);
      EXPECT_TRUE(reference.is_valid());
      EXPECT_EQ(history<Incircle_traits_2<>>(sketch, Insertion::one_by_one)[0],
                faces_of(reference));
      EXPECT_EQ(history<Traits_2<>>(sketch, Insertion::one_by_one)[0], faces_of(reference));
    }
  }
}

using Long_real = Big_real<150>;

/// The distance from (x, y) to the site's point or line, and its gradient.
std::array<Long_real, 3> distance_and_gradient(const Site_2& site, const Long_real& x,
                                               const Long_real& y) {
  const Point_2 p = site.is_point() ? site.point() : site.source();
  Long_real gx = x - p.x();
  Long_real gy = y - p.y();
  if (site.is_segment()) {
    gx = Long_real(p.y()) - site.target().y();
    gy = Long_real(site.target().x()) - p.x();
  }
  const Long_real dot = gx * (x - p.x()) + gy * (y - p.y());
  const Long_real scale = (dot < 0 ? -1 : 1) / sqrt(gx * gx + gy * gy);
  return {dot * scale, gx * scale, gy * scale};
}

/// Zero where the centre is as far from site i as from site 0. For a segment that ends at a point
/// site that would be a double root, so the centre is put on the normal there instead.
std::array<Long_real, 3> equation(const std::array<Site_2, 3>& sites, int i, const Long_real& x,
                                  const Long_real& y) {
  for (const Site_2& end : sites) {
    if (!end.is_point() || !sites[i].is_segment()) continue;
    if (end.point() != sites[i].source() && end.point() != sites[i].target()) continue;
    const Long_real dx = Long_real(sites[i].target().x()) - sites[i].source().x();
    const Long_real dy = Long_real(sites[i].target().y()) - sites[i].source().y();
    return {dx * (x - end.point().x()) + dy * (y - end.point().y()), dx, dy};
  }
  const auto a = distance_and_gradient(sites[0], x, y);
  const auto b = distance_and_gradient(sites[i], x, y);
  return {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
}

/// Refines the centre by Newton's method in 500 bits, and measures how far it moved.
void expect_accurate(std::array<Site_2, 3> sites, const Point_2& centre, double largest) {
  std::partition(sites.begin(), sites.end(), [](const Site_2& s) { return s.is_point(); });
  Long_real x = centre.x();
  Long_real y = centre.y();
  for (int step = 0; step < 12; ++step) {
    const auto b = equation(sites, 1, x, y);
    const auto c = equation(sites, 2, x, y);
    const Long_real determinant = b[1] * c[2] - b[2] * c[1];
    x -= (b[0] * c[2] - c[0] * b[2]) / determinant;
    y -= (b[1] * c[0] - c[1] * b[0]) / determinant;
  }
  const Long_real radius = distance_and_gradient(sites[0], x, y)[0];
  const Long_real error = std::max(abs(x - centre.x()), abs(y - centre.y()));
  EXPECT_LE(static_cast<double>(error / (radius + largest)), 0x1p-40)
      << name_of(sites[0]) << ", " << name_of(sites[1]) << ", " << name_of(sites[2]);
}

TEST(Construction, StaysWithinItsBoundNearParallelConfigurations) {
  std::size_t checked = 0;
  for (unsigned seed = 0; seed < 45 * effort() && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    // Shifting whole sites by a hair turns level pairs and collinear triples into nearly such.
    Sketch sketch = disjoint_sketch(seed, static_cast<Slopes>(seed % 3));
    for (Stroke& s : sketch) {
      const double hair = std::ldexp(below(random, 3) - 1, -10 - below(random, 38));
      for (int i = below(random, 2); i < 4; i += seed % 3 == 2 ? 4 : 2) s[i] += hair;
    }
    Repeatable_graph<Traits_2<>> graph;
    insert(graph, sketch, Insertion::as_range);
    for (auto f = graph.finite_faces_begin(); f != graph.finite_faces_end(); ++f, ++checked) {
      expect_accurate({f->vertex(0)->site(), f->vertex(1)->site(), f->vertex(2)->site()},
                      graph.primal(typename decltype(graph)::Face_handle(f)), 13);
    }
  }
  EXPECT_GT(checked, 1000U);
}

}  // namespace
}  // namespace orthosdg::test
