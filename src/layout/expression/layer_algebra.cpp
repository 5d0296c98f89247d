#include "layout/expression/layer_algebra.h"

#include "layout/errors.h"
#include "layout/hierarchy.h"
#include "layout/limits.h"

#include <algorithm>

namespace orthosdg::detail::io {

bool is_expression(const Library& library, const Layer_choice& choice) {
  return choice.name && choice.name->find_first_of("+-*^()'\"") != std::string::npos &&
         std::none_of(library.layer_labels.begin(), library.layer_labels.end(),
                      [&](const Layer_label& label) { return label.name == *choice.name; });
}

std::string text_of(const Layer_choice& choice) {
  if (choice.name) return *choice.name;
  return choice.datatype ? layer_name({choice.layer, *choice.datatype})
                         : std::to_string(choice.layer);
}

Layer_algebra::Layer_algebra(const Library& library, const std::string& cell)
    : library_(library), layers_(layers_of(cells_below(library, cell))) {}

Layer_algebra::Term Layer_algebra::term_of(Layer_operation operation, std::int64_t first,
                                           std::int64_t second) {
  const auto [place, is_new] = terms_.try_emplace({operation, first, second}, definitions_.size());
  if (is_new) definitions_.push_back(place->first);
  return place->second;
}

Layer_algebra::Term Layer_algebra::stored(const Layer_choice& choice) {
  const std::vector<Layer> fitting = fitting_layers(library_, layers_, choice);
  if (fitting.size() > 1)
    throw Bad_expression{"layer " + in_quotes(text_of(choice)) + " may be " +
                         layer_name(fitting[0]) + " or " + layer_name(fitting[1]) +
                         "; give its two numbers"};
  has_found_any_ |= !fitting.empty();
  if (!fitting.empty())
    return term_of(Layer_operation::stored, fitting[0].first, fitting[0].second);
  const std::size_t known = definitions_.size();
  const auto fresh = -1 - static_cast<std::int64_t>(unknown_names_.size());
  const Term term =
      choice.name ? term_of(Layer_operation::stored,
                            unknown_names_.try_emplace(*choice.name, fresh).first->second, 0)
                  : term_of(Layer_operation::stored, choice.layer, choice.datatype.value_or(0));
  if (term == known) absent_.push_back(choice);
  return term;
}

Layer_algebra::Term Layer_algebra::parse(Expression_text& text, const Meaning& meaning,
                                         std::size_t depth) {
  if (depth > max_nesting)
    throw Bad_expression{"brackets and symbols nest deeper than the limit of " +
                         std::to_string(max_nesting)};
  for (Term sum = parse_product(text, meaning, depth);;) {
    const bool adds = text.take_if('+');
    if (!adds && !text.take_if('-')) return sum;
    const Term next = parse_product(text, meaning, depth);
    sum = term_of(adds ? Layer_operation::either : Layer_operation::but_not,
                  static_cast<std::int64_t>(sum), static_cast<std::int64_t>(next));
  }
}

Layer_algebra::Term Layer_algebra::parse_product(Expression_text& text, const Meaning& meaning,
                                                 std::size_t depth) {
  for (Term product = parse_factor(text, meaning, depth);;) {
    const bool intersects = text.take_if('*');
    if (!intersects && !text.take_if('^')) return product;
    const Term next = parse_factor(text, meaning, depth);
    product = term_of(intersects ? Layer_operation::both : Layer_operation::just_one,
                      static_cast<std::int64_t>(product), static_cast<std::int64_t>(next));
  }
}

Layer_algebra::Term Layer_algebra::parse_factor(Expression_text& text, const Meaning& meaning,
                                                std::size_t depth) {
  if (!text.take_if('(')) return meaning(text.take_layer(), depth);
  const Term inner = parse(text, meaning, depth + 1);
  text.expect(')');
  return inner;
}

Layer_algebra::Term Layer_algebra::chosen(const Layer_choice& choice) {
  if (!is_expression(library_, choice)) return stored(choice);
  Expression_text text(choice.name.value());
  const Term term =
      parse(text, [&](const Layer_choice& word, std::size_t /*depth*/) { return stored(word); });
  text.expect_end();
  return term;
}

Layer_formula Layer_algebra::formula_of(Term term) const {
  // A term uses only earlier ones, so going down finds them all, and going up defines them in turn.
  std::map<Term, std::size_t> step_of = {{term, 0}};
  for (auto used = step_of.end(); used != step_of.begin();) {
    const auto [operation, first, second] = definitions_[(--used)->first];
    if (operation != Layer_operation::stored)
      step_of.insert({{static_cast<Term>(first), 0}, {static_cast<Term>(second), 0}});
  }
  Layer_formula formula;
  for (auto& [used, step] : step_of) {
    step = formula.steps.size();
    const auto [operation, first, second] = definitions_[used];
    if (operation == Layer_operation::stored) {
      formula.steps.push_back({operation, formula.operands.size(), 0});
      formula.operands.emplace_back(first, second);
    } else {
      formula.steps.push_back(
          {operation, step_of.at(static_cast<Term>(first)), step_of.at(static_cast<Term>(second))});
    }
  }
  if (formula.operands.size() > Layer_formula::most_operands ||
      formula.steps.size() > Layer_formula::most_steps)
    throw Bad_expression{"a layer may be derived from at most " +
                         std::to_string(Layer_formula::most_operands) + " others, in " +
                         std::to_string(Layer_formula::most_steps) + " steps"};
  return formula;
}

std::string Layer_algebra::name_of(Term term, const std::string& otherwise) const {
  const auto [operation, layer, datatype] = definitions_[term];
  return operation == Layer_operation::stored && layer >= 0 ? layer_name({layer, datatype})
                                                            : otherwise;
}

}  // namespace orthosdg::detail::io
