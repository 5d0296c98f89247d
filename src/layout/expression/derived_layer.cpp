#include "layout/expression/derived_layer.h"

#include <orthosdg/geometry/append.h>

#include "layout/errors.h"
#include "layout/expression/layer_algebra.h"
#include "layout/hierarchy.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace orthosdg::detail::io {

Derived_layer::Derived_layer(const Library& library, std::string cell, Layer_formula formula,
                             std::string name, const Limits& limits)
    : cell_(std::move(cell)), formula_(std::move(formula)), name_(std::move(name)) {
  std::set<std::string> said;
  for (const Layer& layer : formula_.operands) {
    std::optional<Flat_layer>& flat = operands_.emplace_back();
    const auto has_layer = [&](const auto& named) {
      return named.second.elements.count(layer) != 0;
    };
    // The first is always walked, to find what is wrong with the hierarchy.
    if (operands_.size() > 1 && std::none_of(library.cells.begin(), library.cells.end(), has_layer))
      continue;
    for (const Diagnostic& warning : flat.emplace(library, cell_, layer, limits).warnings()) {
      if (said.insert(warning.message).second || operands_.size() == 1)
        warnings_.push_back(warning);
    }
  }
}

Derived_layer Derived_layer::chosen(const Library& library, const std::optional<std::string>& cell,
                                    const std::optional<Layer_choice>& layer,
                                    const Limits& limits) {
  const std::string top = choose_cell(library, cell);
  if (!layer || !is_expression(library, *layer)) {
    const Layer only = choose_layer(library, top, layer);
    return {library, top, Layer_formula::of(only), layer_name(only), limits};
  }
  const std::string text = text_of(*layer);
  try {
    Layer_algebra algebra(library, top);
    Derived_layer derived(library, top, algebra.formula_of(algebra.chosen(*layer)), printable(text),
                          limits);
    // That refuses it, and lists the layers that there are.
    if (!algebra.has_found_any()) choose_layer(library, top, layer);
    for (const Layer_choice& word : algebra.absent())
      derived.notes_.push_back(
          Content_error::anywhere("the cell has nothing on layer " + printable(text_of(word)))
              .as_warning("empty layers"));
    return derived;
  } catch (const Bad_expression& error) {
    throw Content_error::anywhere(option_name("layer") + " " + in_quotes(text) + ": " +
                                  error.cause);
  }
}

double Derived_layer::segments() const {
  double sum = 0;
  for (const std::optional<Flat_layer>& flat : operands_) sum += flat ? flat->segments() : 0;
  return sum;
}

bool Derived_layer::is_manhattan() const {
  return std::all_of(operands_.begin(), operands_.end(), [](const std::optional<Flat_layer>& flat) {
    return !flat || flat->is_manhattan();
  });
}

std::vector<Segment> Derived_layer::sample(std::size_t count) const {
  std::vector<Segment> sampled;
  for (const std::optional<Flat_layer>& flat : operands_) {
    if (!flat || flat->segments() == 0) continue;
    const double own = std::round(flat->segments() / segments() * static_cast<double>(count));
    append_all(sampled, flat->sample(static_cast<std::size_t>(own)));
  }
  return sampled;
}

void Derived_layer::visit_rings(const Flat_layer::Box_test& test,
                                const std::function<void(const Ring&, Index)>& visit) const {
  for (Index operand = 0; operand < operands_.size(); ++operand) {
    if (const std::optional<Flat_layer>& flat = operands_[operand])
      flat->visit_rings(test, [&](const Ring& ring) { visit(ring, operand); });
  }
}

}  // namespace orthosdg::detail::io
