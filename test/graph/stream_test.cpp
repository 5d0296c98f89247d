#include "support/graphs.h"

#include <gtest/gtest.h>

#include <sstream>

namespace orthosdg::test {
namespace {

std::string written(const Graph& graph) {
  std::ostringstream text;
  text << graph;
  return text.str();
}

TEST(Graph, CopiesMovesAndStreams) {
  const Sketch sketch = {{0, 0, 9, 4}, {0, 3, 8, 0}, {4, -2, 4, 6}, {0, 5, 9, 5}, {7, 7, 7, 7}};
  Graph copy;
  {
    const Graph original = built(sketch);
    copy = original;
  }
  std::stringstream stream;
  copy.file_output(stream);
  Graph read;
  read.file_input(stream);
  const Graph moved = std::move(read);
  EXPECT_EQ(diagram_of(moved), reference_diagram(sketch));
  EXPECT_EQ(copy.nearest_neighbor({7, 8})->site().point(), Point_2(7, 7));
}

TEST(Stream, IsTheSameTextWhereverTheGraphLiesInMemory) {
  const Sketch sketch = scaled(routed_layer(400, 1), 0.1);
  auto first = std::make_unique<Graph>(built(sketch));
  const std::string text = written(*first);
  const Graph second = built(sketch);
  first.reset();  // The next graph gets these blocks, in another order.
  EXPECT_EQ(written(built(sketch)), text);
  EXPECT_EQ(written(second), text);
}

TEST(Stream, ReadsOneGraphAfterAnotherIntoAFullGraph) {
  const std::vector<Sketch> sketches = {
      {{0.1, 2, 0.1, 2}}, {}, {{1, 2, 1, 2}, {3, 1e-300, 3, 1e-300}}, {{0, 0, 1.0 / 3, 1}}};
  std::stringstream stream;
  for (const Sketch& sketch : sketches) stream << built(sketch);
  Graph graph = built({{7, 7, 8, 9}});
  for (const Sketch& sketch : sketches) {
    ASSERT_TRUE(stream >> graph);
    EXPECT_EQ(faces_of(graph), faces_of(built(sketch)));
  }
}

TEST(Stream, DamagedTextFailsAndLosesNothing) {
  const std::string text = written(built({{0, 0, 9, 4}, {0, 3, 8, 0}}));
  Graph graph = built({{7, 7, 8, 9}});
  const std::string before = written(graph);
  std::vector<std::string> damaged = {"", "no graph", "99999999999 3 2 0 0"};
  for (std::size_t size = 0; size + 8 < text.size(); size += 7)
    damaged.push_back(text.substr(0, size));
  damaged.push_back(text.substr(0, text.find_last_of("0123456789")) + "99");
  for (const std::string& attempt : damaged) {
    std::istringstream stream(attempt);
    EXPECT_FALSE(stream >> graph) << attempt;
    EXPECT_EQ(written(graph), before);
  }
}

}  // namespace
}  // namespace orthosdg::test
