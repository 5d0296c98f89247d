// KLayout's layer expressions. + is the union and - the difference; * is the intersection and ^
// what just one side covers, and those two bind tighter. Brackets group.
#pragma once

#include "layout/expression/expression_text.h"
#include "layout/expression/layer_formula.h"

#include <functional>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

/// The expressions over one cell's layers. Equal ones are one Term, so symbols that use each other
/// many times take little room. Members throw Bad_expression.
class Layer_algebra {
 public:
  using Term = std::size_t;
  /// Says what a word of an expression stands for. `depth` counts the brackets and symbols around
  /// it.
  using Meaning = std::function<Term(const Layer_choice& word, std::size_t depth)>;

  /// The library must outlive it.
  Layer_algebra(const Library& library, const std::string& cell);

  /// The one layer of the cell that the choice fits. If none does, the term is empty.
  Term stored(const Layer_choice& choice);

  /// Takes one expression from the text.
  Term parse(Expression_text& text, const Meaning& meaning, std::size_t depth = 0);

  /// What the user gives for a layer. A number or the very name of a layer is that layer, and any
  /// other text is an expression of those.
  Term chosen(const Layer_choice& choice);

  Layer_formula formula_of(Term term) const;

  /// The numbers of a term that is one layer, and else `otherwise`.
  std::string name_of(Term term, const std::string& otherwise) const;

  /// The words so far that fit no layer of the cell, and whether any did.
  const std::vector<Layer_choice>& absent() const { return absent_; }
  bool has_found_any() const { return has_found_any_; }

 private:
  Term term_of(Layer_operation operation, std::int64_t first, std::int64_t second);
  Term parse_product(Expression_text& text, const Meaning& meaning, std::size_t depth);
  Term parse_factor(Expression_text& text, const Meaning& meaning, std::size_t depth);

  /// For a stored layer the two numbers are its own, and otherwise earlier terms.
  using Definition = std::tuple<Layer_operation, std::int64_t, std::int64_t>;

  const Library& library_;
  std::set<Layer> layers_;
  std::vector<Definition> definitions_;
  std::map<Definition, Term> terms_;
  /// Each gets a negative number, which no layer has.
  std::map<std::string, std::int64_t> unknown_names_;
  std::vector<Layer_choice> absent_;
  bool has_found_any_ = false;
};

/// Whether the text can only be meant as an expression: it has a sign, and is no layer's name.
bool is_expression(const Library& library, const Layer_choice& choice);

/// As the user wrote it.
std::string text_of(const Layer_choice& choice);

}  // namespace orthosdg::detail::io
