#include "layout/stack/net_names.h"

#include "layout/errors.h"
#include "layout/flat_layer.h"
#include "layout/units.h"

#include <optional>
#include <utility>

namespace orthosdg::detail::io {
namespace {

class Net_labeller {
 public:
  Net_labeller(const Library& library, const Stack_nets& nets)
      : units_(Units::grid(library.steps_per_micron)),
        nets_(nets),
        indexes_(nets.conductors.size()) {}

  void add_layer(const Cell& cell, const Label_layer& labels) {
    std::size_t count = 0;
    std::vector<std::pair<const Text*, Point>> strays;
    for (const Text& text : cell.texts) {
      if (text.layer != labels.layer || text.text.empty()) continue;
      visit_places(text, [&](Point place) {
        ++count;
        if (!put_on_nets(text.text, place, labels.conductors)) strays.emplace_back(&text, place);
      });
    }
    const std::string layer = layer_name(labels.layer);
    if (count == 0) note("layers without labels", "the top cell has no text on layer " + layer);
    if (!strays.empty())
      note("stray labels",
           std::to_string(strays.size()) + " of the " + std::to_string(count) +
               " labels on layer " + layer + " lie on no shape of its conductor, such as " +
               in_quotes(strays[0].first->text),
           strays[0].second);
  }

  Net_names finish() && {
    std::map<std::string, std::size_t> nets_with_label;
    for (const auto& [net, labels] : labels_) {
      for (const auto& [label, place] : labels) ++nets_with_label[label];
      result_.names[net] =
          joined_labels(labels, ",", [](const std::string& label) { return label; });
      if (labels.size() > 1)
        result_.warnings.push_back(said(
            "nets with different labels",
            "the pins " + joined_labels(labels, ", ", in_quotes) +
                " are one net; if they are not, the stack joins too much, as through a capacitor "
                "or under a gate",
            labels.begin()->second));
    }
    for (const auto& [label, count] : nets_with_label) {
      if (count > 1)
        note("labels on several nets",
             in_quotes(label) + " is on " + std::to_string(count) +
                 " nets that are not joined, so shorts between those count");
    }
    return std::move(result_);
  }

 private:
  /// Each with its first place.
  using Labels = std::map<std::string, Point>;

  template <class Visitor>
  void visit_places(const Text& text, const Visitor& visit) {
    constexpr double most_labels = 1e7;
    const double copies = text.copies ? text.copies->count() : 1;
    label_count_ += copies;
    if (label_count_ > most_labels)
      throw Content_error::anywhere("the top cell has over " + number_text(most_labels) +
                                    " labels");
    const Point first = {static_cast<double>(text.place.x), static_cast<double>(text.place.y)};
    for (std::size_t copy = 0; static_cast<double>(copy) < copies; ++copy)
      visit(text.copies ? first + shift_of_copy(*text.copies, static_cast<double>(copy)) : first);
  }

  /// False if it lies on none.
  bool put_on_nets(const std::string& label, Point place, const std::vector<Index>& conductors) {
    bool is_on_any = false;
    for (const Index layer : conductors) {
      const Netted_layer& conductor = nets_.conductors[layer];
      std::optional<Outline_index>& index = indexes_[layer];
      const Index shape = shape_holding(index ? *index : index.emplace(conductor.shapes), place);
      if (shape == no_index) continue;
      labels_[conductor.nets[shape]].try_emplace(label, place);
      is_on_any = true;
    }
    return is_on_any;
  }

  template <class Spelt>
  static std::string joined_labels(const Labels& labels, const std::string& between,
                                   const Spelt& spelt) {
    constexpr std::size_t most_shown = 8;
    std::string text;
    std::size_t shown = 0;
    for (const auto& [label, place] : labels) {
      if (shown == most_shown) return text.append(between).append("...");
      text.append(shown++ == 0 ? "" : between).append(spelt(label));
    }
    return text;
  }

  Diagnostic said(const char* kind, const std::string& what, std::optional<Point> place) const {
    if (!place) return Content_error::anywhere(what).as_warning(kind);
    const Point shown = units_.to_user(*place);
    return Message(": " + what + " (at " + number_text(shown.x) + ", " + number_text(shown.y) + ")")
        .of_kind(kind, {}, shown);
  }

  void note(const char* kind, const std::string& what, std::optional<Point> place = {}) {
    result_.notes.push_back(said(kind, what, place));
  }

  Units units_;
  const Stack_nets& nets_;
  /// By conductor; each is built when a label first needs it.
  std::vector<std::optional<Outline_index>> indexes_;
  /// By net.
  std::map<Index, Labels> labels_;
  double label_count_ = 0;
  Net_names result_;
};

}  // namespace

Net_names net_names(const Library& library, const std::string& cell,
                    const std::vector<Label_layer>& layers, const Stack_nets& nets) {
  Net_labeller labeller(library, nets);
  for (const Label_layer& layer : layers) labeller.add_layer(library.cells.at(cell), layer);
  return std::move(labeller).finish();
}

}  // namespace orthosdg::detail::io
