#include "engine/tiling/halo.h"

#include <orthosdg/planar/segment_intersection.h>

#include "engine/diagrams/computation.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace orthosdg::detail {
namespace {

class Halo_finder {
 public:
  Halo_finder(const Outline_index& index, const Box& box, Certainty certainty, double slack,
              Budget& budget)
      : index_(index), box_(box), certainty_(certainty), slack_(slack), budget_(budget) {}

  Halo find() && {
    cover_rim();
    Halo halo;
    for (const Hit& hit : taken_) halo.reaching_paths.push_back(hit.entry.item);
    if (certainty_ != Certainty::two_nearest_shapes) {
      follow_edges();
      if (certainty_ == Certainty::whole_sites ||
          index_.shapes().soundness() != Soundness::merged_manhattan)
        find_ends_of_pieces();
    }
    for (const Hit& hit : taken_) halo.paths.push_back(hit.entry);
    std::sort(halo.paths.begin(), halo.paths.end(),
              [](const Entry& a, const Entry& b) { return a.item < b.item; });
    halo.paths.erase(std::unique(halo.paths.begin(), halo.paths.end(),
                                 [](const Entry& a, const Entry& b) { return a.item == b.item; }),
                     halo.paths.end());
    halo.zones = std::move(zones_);
    return halo;
  }

 private:
  using Entry = Outline_index::Entry;

  /// A zone that meets more new segments than this is tried again at half the length.
  static constexpr std::size_t few_segments = 24;
  static constexpr std::size_t any_number = ~std::size_t{0};

  struct Hit {
    std::uint64_t key() const { return std::uint64_t{entry.item} << 32 | number; }

    Entry entry;
    Index number;
    Segment segment;
    /// Holds the centres of the zones that met it.
    Box seen_from = {};
    bool is_wanted = false;
  };

  // What other work costs, in tests of a box.
  static constexpr std::size_t tests_in_a_hit = 8;
  static constexpr std::size_t tests_in_a_site = 128;

  void spend(std::size_t tests) {
    spent_ += tests;
    budget_.spend(tests);
  }

  std::optional<Outline_index::Found_segment> nearest(Point p, Index left_out = no_index) {
    const auto found = index_.nearest(p, left_out);
    spend(found ? found->tests : 0);
    return found;
  }

  /// Rounding blurs the rim of a disc by a share of its radius, so an ever larger one would in the
  /// end take every site. Such a disc touches the input and moves away from it. Within the input's
  /// extent D, it and all later ones lie behind its tangent, moved back by 8D²/radius.
  bool take_if_vast(const Disc& disc) {
    constexpr double vast = 0x1p18;
    const Box& extent = index_.shapes().extent();
    const double size = length(extent.high - extent.low);
    if (!(disc.radius > vast * size)) return false;
    const Point way = unit(disc.centre - centre_of(extent));
    const double reach =
        disc.radius + 8 * size * (size / disc.radius) + Zone::margin_of(disc, slack_);
    take(Zone::beyond(disc.centre - way * reach, way), any_number);
    return true;
  }

  /// Leaves the segments that meet the zone in met_. False if more than `limit` of them are new.
  bool search(const Zone& zone, std::size_t limit) {
    met_.clear();
    fresh_ = 0;
    std::size_t tests = 0;
    const auto test = [&](const Box& box) {
      ++tests;
      return fresh_ <= limit && zone.meets(box);
    };
    index_.visit_paths(test, [&](const Entry& entry) {
      index_.visit_segments_of(entry, test, [&](Index number, const Segment& segment) {
        ++tests;
        if (!zone.meets(segment)) return;
        met_.push_back({entry, number, segment});
        fresh_ += 1 - places_.count(met_.back().key());
      });
    });
    spend(tests + tests_in_a_hit * met_.size());
    return fresh_ <= limit;
  }

  /// Of the segments that meet a zone: all, or those that may be nearest to a point between its
  /// centres.
  enum class Wanted { all, nearest };

  /// Marks the hits that may be nearest to a point of the stretch, which are among the first
  /// `count`. Each half of it has a smaller zone, and that needs no new search.
  void mark_nearest(const Segment& stretch, std::size_t count, int halvings) {
    const auto distance = [](Point p, const Hit& hit) {
      return distance_to_segment(p, hit.segment.from, hit.segment.to);
    };
    const auto end = met_.begin() + static_cast<std::ptrdiff_t>(count);
    // So few are not worth another look.
    constexpr std::size_t handful = 3;
    if (halvings == 0 || count <= handful)
      return void(std::for_each(met_.begin(), end, [](Hit& hit) { hit.is_wanted = true; }));
    spend(2 * count);
    const Point middle = stretch.from * 0.5 + stretch.to * 0.5;
    for (const Segment& half : {Segment{stretch.from, middle}, Segment{middle, stretch.to}}) {
      const Point centre = half.from * 0.5 + half.to * 0.5;
      const Hit* witness = met_.data();
      double least = HUGE_VAL;
      for (auto hit = met_.begin(); hit != end; ++hit) {
        const Point gap = centre - nearest_on_segment(centre, hit->segment.from, hit->segment.to);
        if (dot(gap, gap) < least) std::tie(witness, least) = std::pair(&*hit, dot(gap, gap));
      }
      const Zone zone({half.from, distance(half.from, *witness)},
                      {half.to, distance(half.to, *witness)}, slack_);
      const auto others = std::partition(met_.begin(), end,
                                         [&](const Hit& hit) { return zone.meets(hit.segment); });
      mark_nearest(half, static_cast<std::size_t>(others - met_.begin()), halvings - 1);
    }
  }

  bool take(const Zone& zone, std::size_t limit, Wanted wanted = Wanted::all) {
    if (!search(zone, limit)) return false;
    zones_.push_back(zone);
    if (2 * met_.size() > index_.shapes().segment_count() + 4096) throw Too_entangled();
    if (wanted == Wanted::nearest) {
      constexpr int halvings = 3;
      mark_nearest({zone.centre(0), zone.centre(1)}, met_.size(), halvings);
      met_.erase(
          std::remove_if(met_.begin(), met_.end(), [](const Hit& hit) { return !hit.is_wanted; }),
          met_.end());
    }
    for (const Hit& hit : met_) {
      const auto [place, is_new] = places_.try_emplace(hit.key(), taken_.size());
      if (is_new) taken_.push_back(hit);
      taken_[place->second].seen_from.include(zone.centre(0));
      taken_[place->second].seen_from.include(zone.centre(1));
    }
    return true;
  }

  /// Covers a line from the parameter `at` to `end` with zones, each as long as still meets few new
  /// segments. discs_of(a, b) gives the two discs whose hull holds those between, and is_done(a, b)
  /// may end the march early. Returns the stride that it has come to.
  template <class Discs_of, class Is_done>
  double march(double at, double end, double stride, const Discs_of& discs_of,
               const Is_done& is_done, Wanted wanted = Wanted::all) {
    const std::size_t taken_before = taken_.size();
    while (at != end) {
      const double next = end > at ? std::min(end, at + stride) : std::max(end, at - stride);
      const auto [first, second] = discs_of(at, next);
      constexpr double largest_to_square = 1e150;
      if (!(second.radius + magnitude(second.centre) < largest_to_square)) throw Too_entangled();
      const double shortest = Zone::margin_of(first, slack_) + rounding_margin * std::abs(at);
      const std::size_t limit = few_segments + (taken_.size() - taken_before) / 256;
      if (!take({first, second, slack_}, stride <= shortest ? any_number : limit, wanted)) {
        stride = std::min(stride, std::abs(next - at)) / 2;
        continue;
      }
      if (is_done(std::exchange(at, next), next)) break;
      if (2 * fresh_ <= limit) stride = std::max(2 * stride, shortest);
    }
    return stride;
  }

  /// A cell is star-shaped, so that of a site outside can enter the box only across the rim.
  void cover_rim() {
    const Box& extent = index_.shapes().extent();
    double stride = std::max(extent.width(), extent.height()) /
                    std::sqrt(static_cast<double>(index_.shapes().segment_count()));
    for (const auto& [along, across] : {std::pair{&Point::x, &Point::y}, {&Point::y, &Point::x}}) {
      for (const double side : {box_.low.*across, box_.high.*across}) {
        if (!std::isfinite(side)) continue;
        Point start = clamped(centre_of(extent), box_);
        start.*across = side;
        for (const double end : {box_.low.*along, box_.high.*along})
          stride = cover_side(start, along, end, stride);
      }
    }
  }

  /// The distance to any one segment bounds that to the nearest from above, and is convex.
  double cover_side(Point start, double Point::*along, double end, double stride) {
    const auto place = [&](double at) {
      Point p = start;
      p.*along = at;
      return p;
    };
    const auto discs_of = [&](double from, double to) {
      std::array<Disc, 2> discs = {{{place(from), 0}, {place(to), 0}}};
      const auto widen = [&](const std::optional<Outline_index::Found_segment>& witness) {
        if (!witness) throw Too_entangled();
        for (Disc& disc : discs)
          disc.radius = std::max(
              disc.radius,
              distance_to_segment(disc.centre, witness->segment.from, witness->segment.to));
        return witness->shape;
      };
      const Point middle = place(from / 2 + to / 2);
      const Index nearest_shape = widen(nearest(middle));
      if (certainty_ == Certainty::two_nearest_shapes) widen(nearest(middle, nearest_shape));
      return discs;
    };
    // Past the input's last point in this direction, no other can come nearer again.
    const Box& extent = index_.shapes().extent();
    const double last = end > 0 ? extent.high.*along : extent.low.*along;
    const auto is_done = [&](double /*from*/, double to) {
      if (std::isfinite(end) || (end > 0 ? to < last : to > last)) return false;
      const Outline_index::Found_segment witness = *nearest(place(to));
      return nearest_on_segment(place(to), witness.segment.from, witness.segment.to).*along ==
                 last ||
             take_if_vast({place(to), witness.distance});
    };
    const double reached =
        march(start.*along, end, stride, discs_of, is_done,
              certainty_ == Certainty::two_nearest_shapes ? Wanted::all : Wanted::nearest);
    return std::isfinite(end) ? reached : stride;
  }

  /// The sites so far have the true edges on the rim. Each is followed outwards until a site cuts
  /// it.
  void follow_edges() {
    while (!try_to_follow_edges()) {
      // Near a ring of sites every disc grazes them all. It is cheaper to take all that lies around
      // such a disc, and to pass over the edges whose discs stay in there.
      const Point centre = centre_of(taken_box_);
      take({{centre, length(taken_box_.high - centre)},
            {centre, length(taken_box_.high - centre)},
            slack_},
           any_number);
    }
  }

  /// With at least the edges that must be whole.
  Diagram diagram_of_taken() const {
    if (certainty_ != Certainty::whole_borders) {
      std::vector<Segment> sites;
      sites.reserve(taken_.size());
      for (const Hit& hit : taken_) sites.push_back(hit.segment);
      return compute_bare_diagram(sites, {budget_.reporter()});
    }
    std::vector<Shape> shapes;
    std::unordered_map<Index, std::size_t> places;
    for (const Hit& hit : taken_) {
      const auto [place, is_new] =
          places.try_emplace(index_.path_of(hit.entry).shape(), shapes.size());
      if (is_new) shapes.emplace_back();
      shapes[place->second].lines.push_back({hit.segment.from, hit.segment.to});
    }
    Diagram_request request = {Diagram_use::borders, Lines::are_open};
    request.facts.where_flaws_count = [](Point /*p*/) { return false; };
    return compute_diagram(shapes, request, {budget_.reporter()});
  }

  /// False if it gave up on a hard place, which is then in taken_box_.
  bool try_to_follow_edges() {
    spend(tests_in_a_site * taken_.size());
    const std::size_t allowance = spent_ + 16 * tests_in_a_site * (taken_.size() + 64);
    const Diagram diagram = diagram_of_taken();
    for (const Diagram::Edge& edge : diagram.edges()) {
      const Curve curve = diagram.curve(edge);
      const Bisector& bisector = curve.bisector();
      const Curve_cuts cuts = cuts_by(curve, box_);
      const auto is_outside_after = [&](std::size_t i) {
        const double a = cuts[i].parameter;
        const double b = cuts[i + 1].parameter;
        const double stride = 1 + magnitude(cuts[std::isfinite(a) ? i : i + 1].point);
        return !box_.contains(!std::isfinite(a)   ? bisector.at(b - stride)
                              : !std::isfinite(b) ? bisector.at(a + stride)
                                                  : bisector.away_from_turns(a, b));
      };
      const Diagram::Site& left = diagram.sites()[edge.sites[0]];
      const Point point_site = diagram.sites()[edge.sites[left.is_segment() ? 1 : 0]].source;
      for (std::size_t i = 1; i + 1 < cuts.size(); ++i) {
        if (!box_.grown(Zone::margin_of({cuts[i].point, 0}, slack_)).contains(cuts[i].point))
          continue;
        for (const bool is_forward : {false, true}) {
          if (!is_outside_after(is_forward ? i : i - 1)) continue;
          const Curve::End& end = is_forward ? cuts.back() : cuts.front();
          const Box span = span_of_discs(bisector, cuts[i].parameter, end.parameter);
          if (encloses(taken_box_, span)) continue;
          const std::size_t zones_before = zones_.size();
          follow(bisector, cuts[i].parameter, end.parameter, point_site);
          if (spent_ > allowance && widen_taken_box(zones_before)) return false;
        }
      }
    }
    return true;
  }

  /// Holds the part of the input's extent that an edge's discs meet between two parameters.
  Box span_of_discs(const Bisector& bisector, double from, double to) const {
    const Box& extent = index_.shapes().extent();
    if (!std::isfinite(to)) return extent;
    const Zone hull({bisector.at(from), bisector.clearance(from)},
                    {bisector.at(to), bisector.clearance(to)}, slack_);
    return shared_by(hull.bounds(), extent);
  }

  /// Makes taken_box_ hold the latest zones with room to spare, unless they are too large for that
  /// to pay.
  bool widen_taken_box(std::size_t first_zone) {
    Box span;
    for (std::size_t i = first_zone; i < zones_.size(); ++i)
      span = joined(span, zones_[i].bounds());
    const Box& extent = index_.shapes().extent();
    if (!(span.width() < 2 * std::max(extent.width(), extent.height()))) return false;
    if (span.is_empty() || encloses(taken_box_, span)) return false;
    taken_box_ = joined(taken_box_, span.grown(span.width() / 8));
    return true;
  }

  /// What the discs of a straight edge with a point site gain lies in a half-plane through that
  /// point. For a long edge it is tried first, since it is one search and is often nearly empty.
  void follow(const Bisector& bisector, double start, double end, Point point_site) {
    const auto disc_at = [&](double u) { return Disc{bisector.at(u), bisector.clearance(u)}; };
    const Box& extent = index_.shapes().extent();
    if (bisector.passes_point && !(bisector.clearance(end) < length(extent.high - extent.low))) {
      const Point way = bisector.direction * (end > start ? 1 : -1);
      if (take(Zone::beyond(point_site, way), few_segments)) return;
    }
    const auto is_cut = [&](double from, double to) {
      const auto [low, high] = std::minmax(from, to);
      for (const Hit& hit : met_) {
        for (const double u :
             {to, bisector.parameter(hit.segment.from), bisector.parameter(hit.segment.to)}) {
          const Disc disc = disc_at(std::clamp(u, low, high));
          if (distance_to_segment(disc.centre, hit.segment.from, hit.segment.to) <
              disc.radius - Zone::margin_of(disc, slack_))
            return true;
        }
      }
      return bisector.clearance(to) > bisector.clearance(from) && take_if_vast(disc_at(to));
    };
    march(
        start, end, 2 * bisector.clearance(start) + Zone::margin_of(disc_at(start), slack_),
        [&](double from, double to) {
          return std::array{disc_at(from), disc_at(to)};
        },
        is_cut);
  }

  /// A site is the piece of a segment between two sites that touch it, so those are needed too.
  void find_ends_of_pieces() {
    const std::size_t count = taken_.size();  // It grows below.
    for (std::size_t i = 0; i < count; ++i) {
      const Segment segment = taken_[i].segment;
      if (segment.from == segment.to || (box_.contains(segment.from) && box_.contains(segment.to)))
        continue;
      if (take({{segment.from, 0}, {segment.to, 0}, slack_}, 2 * few_segments)) continue;
      const double size = length(segment.to - segment.from);
      const Point way = unit(segment.to - segment.from);
      double first = size;
      double last = 0;
      for (const Point corner : corners_of(taken_[i].seen_from)) {
        const double foot = std::clamp(dot(way, corner - segment.from), 0.0, size);
        first = std::min(first, foot);
        last = std::max(last, foot);
      }
      const auto discs_of = [&](double from, double to) {
        return std::array{Disc{segment.from + way * from, 0}, Disc{segment.from + way * to, 0}};
      };
      const auto is_cut = [&](double from, double to) {
        return std::any_of(met_.begin(), met_.end(), [&](const Hit& hit) {
          return touches_between(hit.segment, segment, discs_of(from, to));
        });
      };
      take({discs_of(first, last)[0], discs_of(first, last)[1], slack_}, any_number);
      march(first, 0, size / 16, discs_of, is_cut);
      march(last, size, size / 16, discs_of, is_cut);
    }
  }

  /// True only if `other` touches the segment between the two centres.
  bool touches_between(const Segment& other, const Segment& segment,
                       const std::array<Disc, 2>& ends) const {
    const Point along = unit(other.to - other.from);
    const double first = cross(along, ends[0].centre - other.from);
    const double second = cross(along, ends[1].centre - other.from);
    const double error = slack_ + vertex_margin * magnitude(index_.shapes().extent());
    return other.from != other.to && std::min(first, second) < -error &&
           std::max(first, second) > error && sides_of_ends(other, segment) != POSITIVE;
  }

  const Outline_index& index_;
  Box box_;
  Certainty certainty_;
  double slack_;
  Budget& budget_;
  std::size_t spent_ = 0;
  /// Every segment in it is taken.
  Box taken_box_;
  std::vector<Zone> zones_;
  std::vector<Hit> met_;
  /// How many of those were new.
  std::size_t fresh_ = 0;
  std::vector<Hit> taken_;
  /// In taken_, by key.
  std::unordered_map<std::uint64_t, std::size_t> places_;
};

}  // namespace

Halo find_halo(const Outline_index& index, const Box& box, Certainty certainty, double slack,
               Budget& budget) {
  return Halo_finder(index, box, certainty, slack, budget).find();
}

}  // namespace orthosdg::detail
