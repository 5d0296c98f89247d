#include "engine/verbs/offset_passes.h"

#include <orthosdg/impl/offset/union_offsets.h>

#include "format/text/json.h"
#include "layout/errors.h"
#include "layout/message.h"
#include "layout/read_number.h"

#include <boost/algorithm/string/trim.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

/// By default a chord strays by this share of the distance, which gives a circle 72 of them.
constexpr double default_share = 1e-3;

/// Thrice 0.1 is 0.3, as the user means it.
double in_15_digits(double x) {
  std::array<char, 32> text;
  const char* const end =
      std::to_chars(text.data(), text.data() + text.size(), x, std::chars_format::scientific, 14)
          .ptr;
  io::read_number({text.data(), static_cast<std::size_t>(end - text.data())}, x);
  return x;
}

std::optional<io::Json> property_of(const io::Layout& layout, Index shape, std::string_view name) {
  if (shape >= layout.features.size() || layout.features[shape].properties.empty()) return {};
  io::Json::Cursor members{io::Json(layout.features[shape].properties)};
  while (const std::optional<io::Json> key = members.next()) {
    const std::optional<io::Json> value = members.next();
    if (key->decoded() == name) return value;
  }
  return {};
}

/// NaN if it is empty, and nothing if it is no number.
std::optional<double> number_in(const io::Json& value) {
  const std::string text = boost::trim_copy(value.decoded());
  if (value.kind() == io::Json::Kind::null || text.empty() || text == "NA") return NAN;
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] =
      io::read_number(std::string_view(text).substr(text[0] == '+' ? 1 : 0), number);
  return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

std::string place_of(const io::Layout& layout, Index shape) {
  return "shape " + std::to_string(shape) +
         (shape < layout.lines.size() ? " (line " + std::to_string(layout.lines[shape]) + ")" : "");
}

}  // namespace

void Offset_passes::check(const engine::Options& options) {
  const bool has_own = options.distance_from || options.distance_by_shape;
  const auto exclude = [](bool has_both, const char* first, const char* second) {
    if (has_both) throw exclusion(first, second);
  };
  const bool has_list = !options.distance.empty();
  exclude(has_list && options.step, "distance", "step");
  exclude(has_list && options.count, "distance", "count");
  exclude(has_own && has_list, "distance", "distance_from");
  exclude(has_own && options.step, "step", "distance_from");
  exclude(has_own && options.count, "count", "distance_from");
  exclude(has_own && options.apart, "apart", "distance_from");
  exclude(options.distance_from && options.distance_by_shape, "distance_from", "distance_by_shape");
  if (!has_list && !has_own && !options.step)
    throw bad_option("an offset needs " + option_name("distance") + " or " + option_name("step"));
  if (options.step == 0.0)
    throw bad_option(option_name("step") + ": expected a number other than 0");
  if (options.step > 0.0 && !options.count)
    throw bad_option(option_name("step") + " outwards needs " + option_name("count"));
  const auto is_inwards = [](double distance) { return distance <= 0; };
  if (options.apart && (is_inwards(options.step.value_or(1)) ||
                        std::any_of(options.distance.begin(), options.distance.end(), is_inwards)))
    throw bad_option(option_name("apart") + " needs positive distances; " + option_name("each") +
                     " takes any");
}

Offset_passes::Offset_passes(const engine::Options& options, const io::Layout& layout,
                             std::string name)
    : name_(std::move(name)),
      tolerance_(options.tolerance),
      chords_(options.conservative ? Chords::conservative : Chords::inscribed),
      for_all_(options.distance),
      by_shape_(options.distance_by_shape),
      segments_(static_cast<double>(layout.shapes.segment_count())) {
  const Shape_store& shapes = layout.shapes;
  if (options.count) for_all_ = stepped(*options.step, static_cast<double>(*options.count));
  if (options.step && !options.count) open_step_ = options.step;
  if (options.distance_from) read_property(*options.distance_from, layout);
  if (by_shape_ && by_shape_->size() != shapes.size())
    throw bad_option(name_ + ": there are " + std::to_string(by_shape_->size()) +
                     " distances for " + std::to_string(shapes.size()) + " shapes");
  for (Index shape = 0; by_shape_ && shape < shapes.size(); ++shape) {
    const double distance = (*by_shape_)[shape];
    if (std::isinf(distance))
      throw bad_input(name_ + ": " + place_of(layout, shape) + " has an infinite distance");
    if (std::isnan(distance) && !shapes.paths_of(shape).empty())
      flaws_.push_back(Message(name_ + ": " + place_of(layout, shape) +
                               " has no distance, so its offset is empty")
                           .of_kind("missing distances", {shape}));
  }
  for (const double distance : by_shape_ ? *by_shape_ : for_all_) {
    outwards_ = std::max(outwards_, distance);
    inwards_ = std::max(inwards_, -distance);
    if (std::abs(distance) > 0) shortest_ = std::min(shortest_, std::abs(distance));
  }
  if (open_step_) shortest_ = -*open_step_;
  const double farthest = std::max(outwards_, inwards_);
  if (!(magnitude(shapes.extent().is_empty() ? Box{{}, {}} : shapes.extent()) +
            layout.units.from_user(farthest) <
        largest_offset_coordinate / 2))
    throw bad_input(name_ +
                    ": coordinate overflow: offsets need coordinates and distances under 1e139");
  refuse_absurd(by_shape_ ? std::vector{farthest} : for_all_, segments_,
                static_cast<double>(shapes.paths().size()));
  if (options.each) segments_ /= static_cast<double>(std::max<std::size_t>(1, shapes.size()));
}

/// If no shape has the property, a minus before its name turns its sign.
void Offset_passes::read_property(const std::string& property, const io::Layout& layout) {
  const auto is_known = [&](std::string_view name) {
    for (Index shape = 0; shape < layout.shapes.size(); ++shape) {
      if (property_of(layout, shape, name)) return true;
    }
    return layout.shapes.size() == 0;
  };
  const bool is_negated = !is_known(property) && property.rfind('-', 0) == 0;
  const std::string name = property.substr(is_negated ? 1 : 0);
  if (!is_known(name))
    throw bad_option(name_ + ": " + option_name("distance_from") + ": no shape has the property " +
                     io::json_string(name));
  by_shape_.emplace();
  for (Index shape = 0; shape < layout.shapes.size(); ++shape) {
    const std::optional<io::Json> value = property_of(layout, shape, name);
    const std::optional<double> number = value ? number_in(*value) : NAN;
    if (!number)
      throw bad_input(name_ + ": " + place_of(layout, shape) + " has " + value->serialised() +
                      " for " + io::json_string(name) + ", which is not a number");
    by_shape_->push_back(is_negated ? 0 - *number : *number);
  }
}

engine::Options Offset_passes::settled(engine::Options options) const {
  if (outwards_ > 0) options.max_distance = outwards_;
  constexpr double finest_on_the_globe = 1e-3;
  if (!options.tolerance && shortest_ != HUGE_VAL)
    options.tolerance =
        std::max(tolerance(shortest_), options.geographic ? finest_on_the_globe : 0);
  return options;
}

std::vector<double> Offset_passes::distances(Index shape,
                                             const std::function<double()>& depth) const {
  if (by_shape_) return {(*by_shape_)[shape]};
  if (!open_step_) return for_all_;
  std::vector<double> inwards = stepped(*open_step_, std::floor(depth() / -*open_step_) + 1);
  refuse_absurd(inwards, segments_, 1);
  return inwards;
}

double Offset_passes::tolerance(double distance) const {
  return tolerance_.value_or(default_share * std::abs(distance));
}

std::vector<double> Offset_passes::stepped(double step, double count) const {
  constexpr double most_passes = 1e5;
  if (!(count <= most_passes))
    throw bad_option("a step of " + io::number_text(step) + " would make " +
                     io::number_text(count) + " passes, over the limit of " +
                     io::number_text(most_passes) + "; give a larger " + option_name("step") +
                     " or a smaller " + option_name("count"));
  std::vector<double> distances = {step};
  while (static_cast<double>(distances.size()) < count)
    distances.push_back(in_15_digits(step * static_cast<double>(distances.size() + 1)));
  return distances;
}

/// A pass has about a point for each segment, and a circle's worth for each path.
void Offset_passes::refuse_absurd(const std::vector<double>& distances, double segments,
                                  double paths) const {
  constexpr double most_on_a_circle = 1e6;
  const double limit = 1e8 + 1000 * segments;
  double on_arcs = 0;
  bool has_absurd_circle = false;
  for (const double distance : distances) {
    if (distance == 0) continue;
    const double circle = full_turn / angle_step(std::abs(distance), tolerance(distance));
    has_absurd_circle |= circle > most_on_a_circle;
    on_arcs += circle * paths;
  }
  const double on_parallels = segments * static_cast<double>(distances.size());
  if (on_arcs + on_parallels <= limit && !has_absurd_circle) return;
  const bool is_too_fine = tolerance_ && (has_absurd_circle || on_arcs > on_parallels);
  throw bad_option(
      "the passes would need about " + io::number_text(std::round(on_arcs + on_parallels)) +
      " points, which is too many; give " +
      (is_too_fine ? "a larger " + option_name("tolerance") : Message("fewer passes")));
}

}  // namespace orthosdg::detail
