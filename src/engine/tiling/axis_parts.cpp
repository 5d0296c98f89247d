// An edge that crosses a seam is whole in the tiles of both its ends, with the same bits. So it
// tells which vertices and sites of two parts are the same, also where several round to one point.
#include "engine/tiling/axis_parts.h"

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Turns an arm for the segment's direction into one for that from its lesser end, or back.
int arm_for(const Diagram::Site& segment, int arm) {
  return segment.source < segment.target ? arm : -arm;
}

class Part_joiner {
 public:
  explicit Part_joiner(std::vector<Axis_part> parts) : parts_(std::move(parts)) {
    for (const Axis_part& part : parts_) {
      first_sites_.push_back(first_sites_.back() + static_cast<Index>(part.sites.size()));
      first_vertices_.push_back(first_vertices_.back() + static_cast<Index>(part.vertices.size()));
    }
    Disjoint_sets sites(first_sites_.back());
    Disjoint_sets vertices(first_vertices_.back());
    join_at_seams(sites, vertices);
    site_numbers_ = std::move(sites).numbers_of_sets();
    vertex_numbers_ = std::move(vertices).numbers_of_sets();
  }

  Diagram_data data() && {
    data_.table.sites.reserve(first_sites_.back());
    data_.vertices.reserve(first_vertices_.back());
    std::size_t edge_count = 0;
    for (const Axis_part& part : parts_) edge_count += part.edges.size();
    data_.edges.reserve(edge_count);
    for (std::size_t i = 0; i < parts_.size(); ++i) add_part(i, std::exchange(parts_[i], {}));
    return std::move(data_);
  }

 private:
  struct Seam_edge {
    /// Its two ends, and those of its two sites.
    std::array<Point, 6> places;
    /// These count through all parts.
    std::array<Index, 2> vertices;
    std::array<Index, 2> sites;
  };

  std::vector<Seam_edge> sorted_edges(std::vector<Diagram::Edge> Axis_part::*list) const {
    std::vector<Seam_edge> all;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Axis_part& part = parts_[i];
      for (const Diagram::Edge& edge : part.*list) {
        Seam_edge& seam_edge = all.emplace_back();
        for (std::size_t k = 0; k < 2; ++k) {
          const Diagram::Site& site = part.sites[edge.sites[k]];
          seam_edge.places[k] = part.vertices[edge.vertices[k]].point;
          std::tie(seam_edge.places[2 + k], seam_edge.places[4 + k]) =
              std::minmax(site.source, site.target);
          seam_edge.vertices[k] = first_vertices_[i] + edge.vertices[k];
          seam_edge.sites[k] = first_sites_[i] + edge.sites[k];
        }
      }
    }
    std::sort(all.begin(), all.end(),
              [](const Seam_edge& a, const Seam_edge& b) { return a.places < b.places; });
    return all;
  }

  void join_at_seams(Disjoint_sets& sites, Disjoint_sets& vertices) const {
    const std::vector<Seam_edge> leaving = sorted_edges(&Axis_part::leaving);
    const std::vector<Seam_edge> entering = sorted_edges(&Axis_part::entering);
    ensure(std::equal(leaving.begin(), leaving.end(), entering.begin(), entering.end(),
                      [](const Seam_edge& a, const Seam_edge& b) { return a.places == b.places; }),
           "each edge that leaves a tile enters another");
    for (std::size_t i = 0; i < leaving.size(); ++i) {
      for (std::size_t k = 0; k < 2; ++k) {
        vertices.join(leaving[i].vertices[k], entering[i].vertices[k]);
        sites.join(leaving[i].sites[k], entering[i].sites[k]);
      }
    }
  }

  /// An element is added by the first part that has it.
  void add_part(std::size_t number, const Axis_part& part) {
    const auto site_of = [&](Index own) {
      return own == no_index ? own : site_numbers_[first_sites_[number] + own];
    };
    const auto vertex_of = [&](Index own) {
      return vertex_numbers_[first_vertices_[number] + own];
    };
    Site_table& table = data_.table;
    auto support = part.supports.begin();
    for (Index i = 0; i < part.sites.size(); ++i) {
      const bool is_cut = support != part.supports.end() && support->site == i;
      if (site_of(i) == table.sites.size()) {
        const auto& [source, target, ends] = part.sites[i];
        table.sites.push_back({source, target, {site_of(ends[0]), site_of(ends[1])}});
        if (is_cut) table.supports.add(site_of(i), support->line);
      }
      if (is_cut) ++support;
    }
    for (Index i = 0; i < part.vertices.size(); ++i) {
      if (vertex_of(i) == data_.vertices.size()) data_.vertices.push_back(part.vertices[i]);
    }
    for (const auto& [vertex, focus, segment, arm] : part.hidden_arms)
      table.hidden_arms[{vertex_of(vertex), site_of(focus), site_of(segment)}] =
          arm_for(table.sites[site_of(segment)], arm);
    for (Diagram::Edge edge : part.edges) {
      edge.sites = {site_of(edge.sites[0]), site_of(edge.sites[1])};
      edge.vertices = {vertex_of(edge.vertices[0]), vertex_of(edge.vertices[1])};
      data_.edges.push_back(edge);
    }
  }

  std::vector<Axis_part> parts_;
  /// By part, where its elements start among those of all parts.
  std::vector<Index> first_sites_ = {0};
  std::vector<Index> first_vertices_ = {0};
  /// For each of those, its number in the joined diagram.
  std::vector<Index> site_numbers_;
  std::vector<Index> vertex_numbers_;
  Diagram_data data_;
};

}  // namespace

Index Part_copier::Numbering::operator()(Index old_number) {
  if (old_number == no_index) return no_index;
  if (new_numbers[old_number] == no_index) {
    new_numbers[old_number] = static_cast<Index>(old_numbers.size());
    old_numbers.push_back(old_number);
  }
  return new_numbers[old_number];
}

void Part_copier::Numbering::clear() {
  for (const Index number : old_numbers) new_numbers[number] = no_index;
  old_numbers.clear();
}

Part_copier::Part_copier(const Diagram& diagram, std::function<bool(Point)> owns)
    : diagram_(diagram),
      owns_(std::move(owns)),
      sites_(diagram.sites().size()),
      vertices_(diagram.vertices().size()) {}

Axis_part Part_copier::part_of(Index shape, Range<Index> edges) {
  Axis_part part = {shape};
  for (const Index number : edges) {
    const Diagram::Edge& edge = diagram_.edges()[number];
    const auto [source, target] = edge.vertices;
    ORTHOSDG_ASSERT(source != no_index && target != no_index);
    const bool owns_source = owns_(diagram_.vertices()[source].point);
    const bool owns_target = owns_(diagram_.vertices()[target].point);
    if (!owns_source && !owns_target) continue;
    const Diagram::Edge copy = {{sites_(edge.sites[0]), sites_(edge.sites[1])},
                                {vertices_(source), vertices_(target)},
                                {shape, shape},
                                edge.is_interior,
                                edge.is_primary};
    (owns_source ? part.edges : part.entering).push_back(copy);
    if (!owns_target) part.leaving.push_back(copy);
    if (owns_source) copy_hidden_arms(edge, part);
  }
  copy_elements(part);
  sites_.clear();
  vertices_.clear();
  return part;
}

void Part_copier::copy_hidden_arms(const Diagram::Edge& edge, Axis_part& part) {
  auto [focus, segment] = edge.sites;
  for (const Index vertex : edge.vertices) {
    const std::optional<int> arm = table_of(diagram_).hidden_arm(vertex, focus, segment);
    if (!arm) continue;
    if (diagram_.sites()[focus].is_segment()) std::swap(focus, segment);
    part.hidden_arms.push_back({vertices_(vertex), sites_(focus), sites_(segment),
                                arm_for(diagram_.sites()[segment], *arm)});
  }
}

void Part_copier::copy_elements(Axis_part& part) {
  const Site_table& table = table_of(diagram_);
  // The list grows by the ends of the segments.
  for (Index i = 0; i < sites_.old_numbers.size(); ++i) {
    const Index number = sites_.old_numbers[i];
    const auto& [source, target, ends] = table.sites[number];
    part.sites.push_back({source, target, {sites_(ends[0]), sites_(ends[1])}});
    if (table.supports.has(number)) part.supports.push_back({i, table.supports.at(number)});
  }
  part.vertices.reserve(vertices_.old_numbers.size());
  for (const Index number : vertices_.old_numbers)
    part.vertices.push_back(diagram_.vertices()[number]);
}

Diagram joined_axis(std::vector<Axis_part> parts) {
  Diagram_data data = Part_joiner(std::move(parts)).data();
  data.notes.has_polygons = true;
  return Diagram(std::move(data));
}

}  // namespace orthosdg::detail
