#include "engine/globe/globe.h"

#include <orthosdg/geometry/resolution.h>

#include "engine/coordinates/defaults.h"
#include "engine/globe/antimeridian.h"
#include "engine/globe/geographic_edges.h"
#include "engine/globe/globe_drawer.h"
#include "layout/errors.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

/// By default a chord may stray by this share of its clearance.
constexpr double far_share = 1e-3;

/// Two lengths that are off by this much in opposite ways, and a chord, make 0.5%.
constexpr double greatest_error_share = 2e-3;

[[noreturn]] void refuse_on_globe(const Message& cause) {
  throw Job_error((option_name("geographic") + ": " + cause).of_kind("not projectable"));
}

bool is_inner_area(Result_area area) {
  return area == Result_area::inside_shapes || area == Result_area::inside_each_shape;
}

Box box_with_data(const Statistics& input, const engine::Options& options) {
  const Point somewhere = options.clip ? options.clip->low : Point();
  return input.on_globe.box().is_empty() ? Box{somewhere, somewhere} : input.on_globe.box();
}

Point opposite_of(Point degrees) { return {std::remainder(degrees.x + 180, 360), -degrees.y}; }

/// It is far from the shapes, so that the chart's lines bend little there.
Point chart_pole_for(const Statistics& input, const Box& data) {
  if (!input.on_globe.goes_around()) return opposite_of(centre_of(data));
  if (!needs_other_chart_pole(input.on_globe))
    return {180, -data.low.y > data.high.y ? 90.0 : -90.0};
  if (!input.chart_pole)
    refuse_on_globe(
        "the polygons cover the whole globe, or nearly, so they have no outside; only cells and "
        "borders can be made of those");
  return *input.chart_pole;
}

/// Its sphere fits all latitudes that a length is measured in.
Chart chart_for(const Statistics& input, const engine::Options& options, Result_area area,
                const Box& data, Point pole) {
  const bool is_limited =
      is_inner_area(area) || area == Result_area::offset_of_all || options.max_distance;
  const Box band = is_limited ? grown_on_globe(data, options.max_distance.value_or(0), input.body)
                              : joined(data, box_of_degrees(data, options, input.body));
  return {input.body, opposite_of(pole), band.low.y, band.high.y};
}

}  // namespace

Box box_of_degrees(const Box& data, const engine::Options& options, const io::Ellipsoid& body) {
  if (!options.clip) {
    const double size = size_on_globe(data, body);
    const Box box = grown_on_globe(
        data, std::max(size > 0 ? size / 10 : 1, room_for_limit * options.max_distance.value_or(0)),
        body);
    const bool is_worldwide = box.width() >= 360 && data.low.y <= 0 && data.high.y >= 0;
    return is_worldwide ? joined(box, whole_globe) : box;
  }
  Box box = *options.clip;
  if (std::max(-box.low.y, box.high.y) > 90)
    refuse_on_globe(option_name("clip") + " must be in degrees");
  const bool passes_antimeridian = box.width() < 0;
  double shift = Unwrapping(data).gain_of(box.low.x);
  // A box that goes far around may meet the data only on its way back.
  if (box.high.x + shift - (passes_antimeridian ? 0 : 360) > data.low.x) shift -= 360;
  box.low.x += shift;
  box.high.x += shift + (passes_antimeridian ? 360 : 0);
  return box;
}

Globe::Globe(Statistics statistics, const engine::Options& options, Result_area area)
    : Workspace(std::move(statistics)),
      data_(box_with_data(statistics_, options)),
      chart_pole_(chart_pole_for(statistics_, data_)),
      chart_(chart_for(statistics_, options, area, data_, chart_pole_)),
      is_inner_(is_inner_area(area)),
      has_limit_(options.max_distance || area == Result_area::offset_of_all ||
                 area == Result_area::offset_of_each),
      has_default_tolerance_(!options.tolerance) {
  if (chart_.error_share() > greatest_error_share ||
      statistics_.body.flattening > Chart::greatest_flattening)
    refuse_on_globe(
        "the ellipsoid is too flat for lengths over so many latitudes to be right to "
        "0.5%; take the data in parts, or on a sphere");
  unwrapping_ = Unwrapping(statistics_.on_globe);
  user_extent_ = statistics_.on_globe.box();
  set_user_box(box_of_degrees(data_, options, statistics_.body));
  size_ = size_on_globe(user_box_, statistics_.body);
  choose_tolerance(options, {{0, 0}, {size_, size_}});
  // On the Earth that is a micrometre and a half: a thousand times the rounding of a longitude.
  resolution_ = resolution_share * chart_.radius() / 16;
  choose_box();
}

void Globe::choose_box() {
  if (is_inner_) {
    box_ = (extent().is_empty() ? Box{{}, {}} : extent()).grown(1);
    return;
  }
  box_ = box_for(joined(user_box_, data_), 0, nullptr);
  is_endless_ = !std::isfinite(magnitude(box_));
}

std::optional<Globe::Image> Globe::image_of(const Box& degrees) const {
  if (degrees.contains(Unwrapping(degrees)(chart_pole_))) return std::nullopt;
  const std::array<Point, 4> corners = corners_of(degrees);
  constexpr double longest_step = 4;
  Image image = {{}, 0};
  double farthest = 0;
  double longest_chord = 0;
  double widest_step = 0;
  Point last = on_plane(chart_.place_of(corners[0]));
  for (std::size_t side = 0; side < 4; ++side) {
    const Point way = corners[(side + 1) % 4] - corners[side];
    const int steps = 1 + static_cast<int>(magnitude(way) / longest_step);
    widest_step = std::max(widest_step, magnitude(way) / steps * radians_in_a_degree);
    for (int i = 1; i <= steps; ++i) {
      const Point next =
          on_plane(chart_.place_of(clamped(corners[side] + way * (1.0 * i / steps), degrees)));
      image.box.include(next);
      farthest = std::max(farthest, length(next));
      longest_chord = std::max(longest_chord, length(next - std::exchange(last, next)));
    }
  }
  constexpr double farthest_allowed = 4;  // Beyond it, a side may bulge more than is bounded here.
  if (farthest > farthest_allowed) return std::nullopt;
  // A side is a circle, which turns by less than this angle over one step.
  const double bulge = longest_chord * widest_step * (1 + farthest) / 4;
  return Image{image.box.grown(bulge), 2 * std::atan(farthest + bulge)};
}

/// The disc of a cap with the radius θ, whose centre is α from that of the chart, has its own
/// centre (1 + cos α)/(cos α + cos θ) times as far out as the image of the cap's.
Box Globe::box_for(const Box& user_box, double margin, const Outline_index* shapes) const {
  const std::optional<Image> data = image_of(data_);
  const std::optional<Image> own =
      image_of(shared_by(user_box, {{-HUGE_VAL, -90}, {HUGE_VAL, 90}}));
  if (!data || !own) return whole_plane;
  double clearance = own->farthest + data->farthest;
  const Point middle = from_user(centre_of(user_box));
  if (const auto found = shapes != nullptr ? shapes->nearest(middle) : std::nullopt) {
    const double across = (size_on_globe(user_box, statistics_.body) +
                           metres_in_a_degree(statistics_.body) * user_box.height()) /
                          2;
    constexpr double safety = 1.02;  // For the ellipsoid.
    clearance = std::min(clearance, (safety * across + chart_.distance_to(middle, found->segment)) /
                                        chart_.radius());
  }
  const double metres = clearance * chart_.radius();
  const double beyond =
      (margin + 2 * straying_at(metres) + (has_limit_ ? longest_parallel(metres) : 0)) /
      chart_.radius();
  const double farthest = own->farthest + beyond;
  constexpr double nearly_opposite = 0.9 * M_PI;
  if (farthest + clearance + beyond > nearly_opposite) return whole_plane;
  const double stretch =
      (1 + std::cos(farthest)) / (std::cos(farthest) + std::cos(clearance + beyond));
  const Box image = own->box.grown(beyond / (1 + std::cos(farthest)));
  const Box all = joined(image, {image.low * stretch, image.high * stretch});
  return {chart_.from_unit_plane(all.low), chart_.from_unit_plane(all.high)};
}

Workspace::Pointer Globe::part(const Shape_store& shapes, const Box& user_box) const {
  auto own = std::make_shared<Globe>(*this);
  if (!own->narrow_to(shapes, user_box)) return nullptr;
  own->choose_box();
  return own;
}

Shape_store Globe::placed(const Shape_store& shapes) const {
  const io::Units& units = statistics_.units;
  const Shape_store degrees = unwrapped_shapes(shapes, units, unwrapping_);
  const Edge_accuracy accuracy = {tolerance_,
                                  has_default_tolerance_ ? std::optional(user_box_) : std::nullopt};
  // The frame is a hole around the chart's pole, about a centimetre wide on the Earth.
  constexpr double frame_size = 2e9;
  const Point corner = chart_.from_unit_plane({frame_size, frame_size});
  return without_cuts(
      with_edges_followed(degrees, statistics_, chart_, accuracy), degrees, units,
      needs_other_chart_pole(statistics_.on_globe) ? std::optional(chart_pole_) : std::nullopt,
      {corner * -1, corner});
}

double Globe::reach_of_edges(Point p) const {
  // Corners count up to eight times an edge's share of the tolerance, along each axis.
  constexpr double tolerances = 16 * share_for_input;
  const bool is_all_shown = encloses(user_box_, data_);
  const double from_box =
      is_all_shown ? 0 : size_on_globe(joined(data_, user_box_), statistics_.body);
  return tolerances * straying_at(2 * from_box) * chart_.scale_at(p);
}

Globe_tolerance Globe::tolerance_for(double metres) const {
  const double usual = (1 - share_for_input) * metres;
  const double radius = chart_.radius();
  // No chord strays by more of the box than the default tolerance does in the plane.
  return {usual / radius, std::min(usual, finest_tolerance) / radius,
          has_default_tolerance_ ? far_share : 0,
          default_tolerance(std::nullopt, {{0, 0}, {size_, size_}}) / radius};
}

double Globe::longest_parallel(double distance) const {
  return std::max(4 * statistics_.median_length.value_or(0), distance / 10);
}

double Globe::straying_at(double clearance) const {
  return tolerance_ + (has_default_tolerance_ ? far_share * clearance : 0);
}

double Globe::straying_of(const Segment& followed) const {
  constexpr double lost_in_projecting = 1e-7;
  const auto [from, to] =
      Map_chord(chart_.to_degrees(followed.from), chart_.to_degrees(followed.to)).shifted(0);
  double straying = 0;
  for (const double share : {1.0 / 3, 2.0 / 3}) {
    const Point image = from_user(from + (to - from) * share);
    straying = std::max(straying, distance_to_segment(image, followed.from, followed.to));
  }
  return lost_in_projecting * chart_.scale_at(followed.from) + 2 * straying;
}

const Drawer& Globe::drawer() const {
  static const Globe_drawer drawer;
  return drawer;
}

}  // namespace orthosdg::detail
