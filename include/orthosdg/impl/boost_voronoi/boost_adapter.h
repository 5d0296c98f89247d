// The templates of the drop-in: from the user's coordinates to plain items, and from the plain
// diagram to the user's. As in plain_diagram.h, nothing here may depend on the user's flags.
#pragma once

#include <orthosdg/impl/boost_voronoi/plain_diagram.h>

#include <boost/polygon/voronoi.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace orthosdg {
namespace detail {

/// False unless a double equals the integer, which it does if the odd factor has at most 53 bits.
template <class T, std::enable_if_t<std::is_integral<T>::value, int> = 0>
bool convert_exactly(const T& x, double& converted) {
  using Wide = std::common_type_t<T, std::int64_t>;
  constexpr Wide limit = Wide{1} << std::numeric_limits<double>::digits;
  Wide factor = x;
  while (factor / limit != 0 && factor % 2 == 0) factor /= 2;
  converted = static_cast<double>(x);
  return factor / limit == 0;
}

/// Converts as Boost would, but for a far vertex that an integer cannot hold.
template <class T, std::enable_if_t<std::is_integral<T>::value, int> = 0>
T vertex_coordinate(double x) {
  constexpr T least = (std::numeric_limits<T>::min)();
  constexpr T most = (std::numeric_limits<T>::max)();
  return x >= static_cast<double>(most)    ? most
         : x <= static_cast<double>(least) ? least
                                           : static_cast<T>(x);
}

template <class T, std::enable_if_t<!std::is_integral<T>::value, int> = 0>
T vertex_coordinate(double x) {
  return static_cast<T>(x);
}

template <class Traits>
typename Traits::vertex_type boost_vertex_at(const Plain_point& p) {
  using T = typename Traits::coordinate_type;
  return typename Traits::vertex_type(vertex_coordinate<T>(p.x), vertex_coordinate<T>(p.y));
}

template <class Traits>
Vertex_equality vertex_equality_of() {
  using Equal = typename Traits::vertex_equality_predicate_type;
  using Default = boost::polygon::voronoi_diagram_traits<double>::vertex_equality_predicate_type;
  // Boost's own predicate allows 128 ulps, to mend ties that its rounding has split. Ours are
  // exact.
  if (std::is_same<Equal, Default>::value) return nullptr;
  return [](const Plain_point& a, const Plain_point& b) -> bool {
    return Equal()(boost_vertex_at<Traits>(a), boost_vertex_at<Traits>(b));
  };
}

/// Boost's diagram offers only hooks that assume a sweep. But its elements have public setters, and
/// its three vectors are not const themselves, so they can be filled through their accessors.
template <class T, class Traits>
void copy_into(boost::polygon::voronoi_diagram<T, Traits>& diagram, Plain_diagram plain) {
  using Edge = typename Traits::edge_type;
  auto& cells = const_cast<std::vector<typename Traits::cell_type>&>(diagram.cells());
  auto& vertices = const_cast<std::vector<typename Traits::vertex_type>&>(diagram.vertices());
  auto& edges = const_cast<std::vector<Edge>&>(diagram.edges());
  diagram.clear();
  // The elements point at each other, also at those that are yet to come, so none may ever move.
  cells.reserve(plain.cells.size());
  vertices.reserve(plain.vertices.size());
  edges.reserve(plain.half_edges.size());
  for (const Plain_point& p : plain.vertices) vertices.push_back(boost_vertex_at<Traits>(p));
  for (const Plain_diagram::Cell& cell : plain.cells) {
    cells.emplace_back(cell.source_index,
                       static_cast<boost::polygon::SourceCategory>(cell.category));
    if (cell.incident_edge != Plain_diagram::none)
      cells.back().incident_edge(edges.data() + cell.incident_edge);
  }
  // The edges take most of the memory, so what is copied makes room for them.
  plain.vertices = std::vector<Plain_point>();
  plain.cells = std::vector<Plain_diagram::Cell>();
  // By Edge_kind. The arguments say whether it is linear, and whether it is primary.
  const std::array<Edge, 3> blanks = {{Edge(true, false), Edge(true, true), Edge(false, true)}};
  for (std::size_t i = 0; i < plain.half_edges.size(); ++i) {
    const Plain_diagram::Half_edge& links = plain.half_edges[i];
    edges.push_back(blanks[static_cast<std::size_t>(plain.edge_kinds[i / 2])]);
    Edge& edge = edges.back();
    edge.cell(&cells[links.cell]);
    edge.twin(edges.data() + (i ^ 1));
    edge.next(edges.data() + links.next);
    edge.prev(edges.data() + links.previous);
    if (links.start == Plain_diagram::none) continue;
    edge.vertex0(&vertices[links.start]);
    edge.vertex0()->incident_edge(&edge);
  }
}

/// A builder for boost::polygon::insert. It takes each coordinate in its own type, so that none is
/// narrowed.
class Boost_adapter {
 public:
  Boost_adapter() = default;
  explicit Boost_adapter(On_problem on_bad_coordinate) : on_bad_coordinate_(on_bad_coordinate) {}

  template <class T>
  std::size_t insert_point(const T& x, const T& y) {
    return insert(Boost_item::Kind::point, x, y, x, y);
  }

  template <class T>
  std::size_t insert_segment(const T& x1, const T& y1, const T& x2, const T& y2) {
    return insert(Boost_item::Kind::segment, x1, y1, x2, y2);
  }

  /// Takes points or segments of any type with Boost.Polygon's traits.
  template <class Iterator>
  void insert_range(Iterator first, Iterator last) {
    using Category = typename std::iterator_traits<Iterator>::iterator_category;
    if (std::is_base_of<std::random_access_iterator_tag, Category>::value)
      items_.reserve(items_.size() + static_cast<std::size_t>(std::distance(first, last)));
    boost::polygon::insert(first, last, this);
  }

  template <class T, class Traits>
  std::vector<Voronoi_problem> construct(boost::polygon::voronoi_diagram<T, Traits>* diagram,
                                         const Voronoi_options& options,
                                         On_problem on_problem = On_problem::throw_error) const {
    Plain_diagram plain =
        plain_diagram_of(items_, options, vertex_equality_of<Traits>(), on_problem);
    if (!plain.problems.empty()) return std::move(plain.problems);
    copy_into(*diagram, std::move(plain));
    return {};
  }

 private:
  template <class T>
  std::size_t insert(Boost_item::Kind kind, const T& x1, const T& y1, const T& x2, const T& y2) {
    static_assert(std::is_arithmetic<T>::value,
                  "coordinates must be integers or floating-point numbers");
    Boost_item item = {{}, {}, kind};
    const auto convert = [&](const T& x, double& converted) {
      if (convert_exactly(x, converted)) return;
      if (on_bad_coordinate_ == On_problem::throw_error)
        refuse_coordinate(items_.size(), std::to_string(x));
      item.kind = Boost_item::Kind::unusable;
    };
    convert(x1, item.from.x);
    convert(y1, item.from.y);
    convert(x2, item.to.x);
    convert(y2, item.to.y);
    items_.push_back(item);
    return items_.size() - 1;
  }

  On_problem on_bad_coordinate_ = On_problem::throw_error;
  std::vector<Boost_item> items_;
};

}  // namespace detail
}  // namespace orthosdg
