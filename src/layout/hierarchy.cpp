#include "layout/hierarchy.h"

#include "layout/errors.h"
#include "layout/limits.h"

#include <algorithm>
#include <map>

namespace orthosdg::detail::io {
namespace {

/// KLayout keeps library links in a cell of this name; it holds no layout.
constexpr std::string_view context_cell = "$$$CONTEXT_INFO$$$";

class Descent {
 public:
  explicit Descent(const Library& library) : library_(library) {}

  /// Returns the number of levels from this cell down.
  std::size_t visit(const std::string& name) {
    const Cell& cell = library_.cells.at(name);
    if (const auto known = heights_.find(&cell); known != heights_.end()) return known->second;
    path_.push_back(name);
    std::size_t height = 1;
    for (const Reference& reference : cell.references) {
      if (library_.cells.count(reference.cell) == 0) continue;
      check(reference);
      height = std::max(height, 1 + (path_.size() < max_nesting ? visit(reference.cell) : 1));
      if (path_.size() - 1 + height > max_nesting) {
        throw Content_error::at_byte(reference.offset, "references nest deeper than the limit of " +
                                                           std::to_string(max_nesting) +
                                                           " at cell " + in_quotes(name));
      }
    }
    path_.pop_back();
    order.push_back(&cell);
    return heights_[&cell] = height;
  }

  std::vector<const Cell*> order;

 private:
  void check(const Reference& reference) const {
    std::string cycle;
    for (auto step = std::find(path_.begin(), path_.end(), reference.cell); step != path_.end();
         ++step)
      cycle += in_quotes(*step) + " -> ";
    if (!cycle.empty())
      throw Content_error::at_byte(reference.offset,
                                   "reference cycle: " + cycle + in_quotes(reference.cell));
  }

  const Library& library_;
  std::vector<std::string> path_;
  std::map<const Cell*, std::size_t> heights_;
};

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 200;
  std::string text;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
    text += (i == 0 ? "" : ", ") + printable(names[i]);
  return names.size() > most ? text + ", ... (orthosdg info lists all)" : text;
}

}  // namespace

std::vector<std::string> top_cells(const Library& library) {
  std::set<std::string_view> referred;
  for (const auto& [name, cell] : library.cells) {
    if (name == context_cell) continue;
    for (const Reference& reference : cell.references) referred.insert(reference.cell);
  }
  std::vector<std::string> tops;
  for (const auto& [name, cell] : library.cells) {
    if (name != context_cell && referred.count(name) == 0) tops.push_back(name);
  }
  return tops;
}

std::vector<const Cell*> cells_below(const Library& library, const std::string& cell) {
  Descent descent(library);
  descent.visit(cell);
  return std::move(descent.order);
}

std::set<Layer> layers_of(const std::vector<const Cell*>& cells) {
  std::set<Layer> layers;
  for (const Cell* cell : cells) {
    for (const auto& [layer, elements] : cell->elements) layers.insert(layer);
  }
  return layers;
}

std::string choose_cell(const Library& library, const std::optional<std::string>& wanted) {
  if (wanted && library.cells.count(*wanted) != 0) return *wanted;
  const std::vector<std::string> tops = top_cells(library);
  if (wanted)
    throw Content_error::anywhere("there is no cell " + in_quotes(*wanted) +
                                  "; the top cells are: " + listed(tops));
  if (tops.size() > 1)
    throw Content_error::anywhere("there are several top cells; choose one with " +
                                  option_name("cell") + ": " + listed(tops));
  if (!tops.empty()) return tops[0];
  // Without a top cell, any cells must be in a cycle.
  Descent descent(library);
  for (const auto& [name, cell] : library.cells) {
    if (name != context_cell) descent.visit(name);
  }
  throw Content_error::anywhere("the library has no cells");
}

std::vector<std::string> named_layers(const Library& library, const std::set<Layer>& layers) {
  std::vector<std::string> names;
  for (const Layer& layer : layers) {
    for (const Layer_label& label : library.layer_labels) {
      const std::string name = label.names(layer) ? layer_name(layer) + " " + label.name : "";
      if (!name.empty() && (names.empty() || names.back() != name)) names.push_back(name);
    }
  }
  return names;
}

std::vector<Layer> fitting_layers(const Library& library, const std::set<Layer>& layers,
                                  const Layer_choice& wanted) {
  std::vector<Layer> fitting;
  std::copy_if(layers.begin(), layers.end(), std::back_inserter(fitting), [&](const Layer& layer) {
    if (wanted.name)
      return std::any_of(library.layer_labels.begin(), library.layer_labels.end(),
                         [&](const Layer_label& label) {
                           return label.name == *wanted.name && label.names(layer);
                         });
    return layer.first == wanted.layer && wanted.datatype.value_or(layer.second) == layer.second;
  });
  return fitting;
}

Layer choose_layer(const Library& library, const std::string& cell,
                   const std::optional<Layer_choice>& wanted) {
  const std::set<Layer> layers = layers_of(cells_below(library, cell));
  std::vector<Layer> fitting = wanted ? fitting_layers(library, layers, *wanted)
                                      : std::vector<Layer>(layers.begin(), layers.end());
  if (fitting.size() == 1) return fitting[0];
  if (layers.empty() && !wanted) return {};
  const bool is_ambiguous = !fitting.empty();
  if (!is_ambiguous) fitting.assign(layers.begin(), layers.end());
  std::vector<std::string> names(fitting.size());
  std::transform(fitting.begin(), fitting.end(), names.begin(), layer_name);
  std::string problem = "the cell has several layers";
  if (wanted && wanted->name) {
    problem = is_ambiguous ? "several layers are named " + in_quotes(*wanted->name)
                           : "the cell has nothing on a layer named " + in_quotes(*wanted->name);
    if (const std::vector<std::string> named = named_layers(library, layers); !named.empty())
      problem += " (it has " + listed(named) + ")";
  } else if (wanted) {
    const std::string name = "layer " + std::to_string(wanted->layer) +
                             (wanted->datatype ? "/" + std::to_string(*wanted->datatype) : "");
    problem = is_ambiguous ? name + " has several datatypes" : "the cell has nothing on " + name;
  }
  throw Content_error::anywhere(problem + "; choose one with " + option_name("layer") + ": " +
                                listed(names));
}

}  // namespace orthosdg::detail::io
