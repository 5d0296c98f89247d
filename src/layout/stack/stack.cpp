#include "layout/stack/stack.h"

#include "layout/errors.h"
#include "layout/expression/layer_algebra.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace orthosdg::detail::io {
namespace {

using Term = Layer_algebra::Term;

/// Gives the words of a technology's rules KLayout's meaning: a symbol comes before a layer, the
/// first of two equal symbols counts, and a layer without a datatype has the datatype 0.
class Symbol_table {
 public:
  Symbol_table(Layer_algebra& algebra, const std::vector<Technology::Rule>& rules)
      : algebra_(algebra) {
    std::vector<Symbol*> in_order;
    for (const Technology::Rule& rule : rules) {
      at_line(rule.line, [&] {
        Expression_text text(rule.text);
        const std::string key = key_of(text.take_layer());
        text.expect('=');
        const std::optional<std::string> quoted = text.take_quoted();
        if (quoted) text.expect_end();
        const auto [place, is_new] = symbols_.try_emplace(
            key, Symbol{key, quoted ? *quoted : std::string(text.rest()), rule.line});
        if (is_new) in_order.push_back(&place->second);
      });
    }
    for (Symbol* const symbol : in_order) term_of(*symbol, 0);
  }

  /// Turns a Bad_expression into an error that gives the line.
  template <class Action>
  static void at_line(std::size_t line, const Action& action) {
    try {
      action();
    } catch (const Bad_expression& error) {
      throw Content_error::at_line(line, error.cause);
    }
  }

  Term parse(Expression_text& text, std::size_t depth = 0) {
    const auto meaning = [this](Layer_choice word, std::size_t own_depth) {
      if (const auto found = symbols_.find(key_of(word)); found != symbols_.end())
        return term_of(found->second, own_depth + 1);
      if (!word.name) word.datatype = word.datatype.value_or(0);
      return algebra_.stored(word);
    };
    return algebra_.parse(text, meaning, depth);
  }

 private:
  struct Symbol {
    std::string name;
    std::string expression;
    std::size_t line;
    std::optional<Term> term = {};
  };

  static std::string key_of(const Layer_choice& word) {
    return word.name ? *word.name : layer_name({word.layer, word.datatype.value_or(0)});
  }

  Term term_of(Symbol& symbol, std::size_t depth) {
    if (symbol.term) return *symbol.term;
    std::string cycle;
    for (auto step = std::find(open_.begin(), open_.end(), &symbol); step != open_.end(); ++step)
      cycle += in_quotes((*step)->name) + " -> ";
    if (!cycle.empty()) throw Bad_expression{"cycle of symbols: " + cycle + in_quotes(symbol.name)};
    open_.push_back(&symbol);
    at_line(symbol.line, [&] {
      Expression_text text(symbol.expression);
      symbol.term = parse(text, depth);
      text.expect_end();
    });
    open_.pop_back();
    return symbol.term.value();
  }

  Layer_algebra& algebra_;
  std::map<std::string, Symbol> symbols_;
  /// Those whose expressions are being read, the outermost first.
  std::vector<const Symbol*> open_;
};

/// A layer as one place of a connection names it.
struct Connected_layer {
  Term term;
  Stack::Member member;
};

/// The second is the via, if there is one.
using Connection = std::array<std::optional<Connected_layer>, 3>;

/// A layer that is a via in one connection and a conductor in another is taken as a conductor.
Stack stack_of(const std::vector<Connection>& connections) {
  Stack stack;
  std::map<Term, Index> conductor_of;
  for (const Connection& connection : connections) {
    for (const std::size_t end : {0U, 2U}) {
      const auto& [term, member] = connection[end].value();
      if (conductor_of.try_emplace(term, static_cast<Index>(stack.conductors.size())).second)
        stack.conductors.push_back(member);
    }
  }
  std::map<Term, std::size_t> via_of;
  for (const auto& [first, via, second] : connections) {
    const std::array ends = {conductor_of.at(first.value().term),
                             conductor_of.at(second.value().term)};
    if (!via) {
      stack.touching.push_back(ends);
    } else if (const auto conductor = conductor_of.find(via->term);
               conductor != conductor_of.end()) {
      for (const Index end : ends) stack.touching.push_back({conductor->second, end});
    } else {
      const auto [place, is_new] = via_of.try_emplace(via->term, stack.vias.size());
      if (is_new) stack.vias.push_back({via->member, {}});
      std::vector<Index>& joined = stack.vias[place->second].conductors;
      for (const Index end : ends) {
        if (std::find(joined.begin(), joined.end(), end) == joined.end()) joined.push_back(end);
      }
    }
  }
  return stack;
}

}  // namespace

Index Stack::conductor_named(const std::string& name) const {
  for (Index i = 0; i < conductors.size(); ++i) {
    if (conductors[i].name == name || conductors[i].given == name) return i;
  }
  return no_index;
}

Stack stack_of_chain(const Library& library, const std::string& cell,
                     const std::vector<Layer_choice>& layers, const std::string& option) {
  Layer_algebra algebra(library, cell);
  std::set<Term> seen;
  std::vector<Connected_layer> chain;
  for (const Layer_choice& choice : layers) {
    const std::string given = text_of(choice);
    try {
      const Term term = algebra.chosen(choice);
      chain.push_back({term, {algebra.name_of(term, given), given, algebra.formula_of(term)}});
    } catch (const Bad_expression& error) {
      throw bad_option(option_name(option) + " " + in_quotes(given) + ": " + error.cause);
    }
    if (!seen.insert(chain.back().term).second)
      throw bad_option(option_name(option) + ": layer " + printable(chain.back().member.name) +
                       " comes twice");
  }
  if (chain.size() == 1) return {{chain[0].member}, {}, {}, {}};
  std::vector<Connection> connections;
  for (std::size_t via = 1; via + 1 < chain.size(); via += 2)
    connections.push_back({chain[via - 1], chain[via], chain[via + 1]});
  return stack_of(connections);
}

Stack stack_of_technology(const Library& library, const std::string& cell,
                          const Technology& technology) {
  Layer_algebra algebra(library, cell);
  Symbol_table symbols(algebra, technology.symbols);
  std::vector<Connection> connections;
  for (const Technology::Rule& rule : technology.connections) {
    Expression_text text(rule.text);
    const auto take_layer = [&] {
      const std::string_view start = text.rest();
      const Term term = symbols.parse(text);
      const std::string name(
          Expression_text(start.substr(0, start.size() - text.rest().size())).rest());
      return Connected_layer{term, {name, name, algebra.formula_of(term)}};
    };
    Symbol_table::at_line(rule.line, [&] {
      Connection& connection = connections.emplace_back();
      connection[0] = take_layer();
      text.expect(',');
      if (!text.take_if(',')) {
        connection[1] = take_layer();
        text.expect(',');
      }
      connection[2] = take_layer();
      text.expect_end();
    });
  }
  Stack stack = stack_of(connections);
  stack.notes = technology.notes;
  stack.warnings = technology.warnings;
  for (const Layer_choice& word : algebra.absent()) {
    if (word.name)
      stack.warnings.push_back(
          Content_error::anywhere(in_quotes(*word.name) +
                                  " is no symbol and no layer of the cell, and "
                                  "is taken as empty")
              .as_warning("unknown layers"));
  }
  return stack;
}

}  // namespace orthosdg::detail::io
