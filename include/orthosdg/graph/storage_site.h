// Models of CGAL's storage concepts that spend no memory on crossings until there is one.
#pragma once

#include <orthosdg/circle/crossing.h>
#include <orthosdg/graph/point_pool.h>
#include <orthosdg/traits.h>

#include <CGAL/Segment_Delaunay_graph_2/Construct_storage_site_2.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <utility>

namespace orthosdg::detail {

class Storage_site;

struct Storage_traits {
  using Geom_traits = Traits_2<Kernel>;
  using Point_2 = Geom_traits::Point_2;
  using Site_2 = Geom_traits::Site_2;
  using Point_container = Point_pool;
  using Point_handle = Point_pool::iterator;
  using const_Point_handle = Point_pool::iterator;
  using Storage_site_2 = Storage_site;
  using Construct_storage_site_2 =
      CGAL::SegmentDelaunayGraph_2::Construct_storage_site_2<Storage_traits>;

  const Geom_traits& geom_traits() const { return traits; }
  static Construct_storage_site_2 construct_storage_site_2_object();

  Geom_traits traits;
};

/// A support, of which a point is the degenerate case, and the segments that cut its two ends.
/// A crossing point is a support cut at end 0.
class Storage_site {
  using Handle = Point_pool::iterator;
  using Pair = std::array<Handle, 2>;
  using Cuts = std::array<Pair, 2>;

 public:
  using Storage_traits = detail::Storage_traits;
  using Geom_traits = Storage_traits::Geom_traits;
  using Site_2 = Storage_traits::Site_2;
  using Point_handle = Handle;

  Storage_site() = default;
  Storage_site(Storage_site&& other) noexcept { swap(other); }
  Storage_site(const Storage_site& other)
      : source_(other.source_), rest_(other.rest_), shape_(other.shape_) {
    if (shape_.is_cut) rest_.cut = new Cut_support(*other.rest_.cut);
  }
  Storage_site& operator=(Storage_site other) noexcept {
    swap(other);
    return *this;
  }
  ~Storage_site() {
    if (shape_.is_cut) delete rest_.cut;
  }

  static Storage_site construct_storage_site_2(Handle p) {
    return {p, p, Shape{Heading::none, false, true, false}};
  }

  static Storage_site construct_storage_site_2(Handle source, Handle target) {
    Site_reader<Directions::axes_and_diagonals, double> reader;
    const Heading heading = reader.segment(*source, *target).heading;
    return {source, target, Shape{heading, true, reader.succeeded(), false}};
  }

  static Storage_site construct_storage_site_2(Handle a, Handle b, Handle c, Handle d) {
    return {false, {a, b}, {{{c, d}, {}}}};
  }

  static Storage_site construct_storage_site_2(Handle a, Handle b, Handle c, Handle d,
                                               bool keeps_source) {
    Cuts cuts{};
    cuts[keeps_source ? 1 : 0] = {c, d};
    return {true, {a, b}, cuts};
  }

  static Storage_site construct_storage_site_2(Handle a, Handle b, Handle c, Handle d, Handle e,
                                               Handle f) {
    return {true, {a, b}, {{{c, d}, {e, f}}}};
  }

  bool is_defined() const { return source_ != Handle(); }
  bool is_point() const { return is_defined() && !is_segment(); }
  bool is_segment() const { return shape_.is_segment; }
  bool is_input() const { return !shape_.is_cut; }
  bool is_input(unsigned end) const { return is_input() || cuts()[end][0] == Handle(); }

  /// Our predicates take it as it stands: no crossing, and no other direction.
  bool is_plain() const { return shape_.is_plain; }
  /// No crossing, in any direction. The infinite vertex's site is neither plain nor this.
  bool is_uncut() const { return is_defined() && is_input(); }
  Position<double> position() const { return position_of(*source_); }

  /// For an uncut site; the heading holds only if it is plain. Passing false for a known point
  /// saves a load.
  Site<double> plain(bool may_be_segment = true) const {
    return {position(), position_of(may_be_segment ? *rest_.target : *source_),
            may_be_segment ? shape_.heading : Heading::none};
  }

  /// It refers to this site's crossings.
  Site<Any_angle> any_angle() const {
    if (is_input()) return any_angle_site(position(), position_of(*rest_.target), is_segment());
    const Spot source = end(0);
    if (!is_segment()) return {source, source, Site<Any_angle>::no_heading};
    const auto [from, to] = support_positions();
    return {source, end(1), {from, to, Direction::Kind::along}};
  }

  /// A segment's source (0) or target (1). A point is its own source.
  Spot end(unsigned i) const {
    if (!is_input(i)) return {position(), &rest_.cut->crossings[i]};
    return {position_of(i == 0 ? *source_ : *target_of_supporting_site())};
  }

  /// Whether the site is a point that is defined as this end is. An equal one may be defined
  /// otherwise.
  bool names_as_end(unsigned i, const Storage_site& site) const {
    if (!site.is_point() || site.is_input() != is_input(i)) return false;
    if (is_input(i)) return site.point() == support()[i];
    const Pair first = site.support();
    const Pair& second = site.cuts()[0];
    return (first == support() && second == cuts()[i]) ||
           (second == support() && first == cuts()[i]);
  }

  Line_points support_positions() const { return positions(support()); }

  /// Where a point is.
  Rounded_crossing rounded() const {
    if (is_input()) return {position(), true};
    return rounded_crossing(support_positions(), positions(cuts()[0]));
  }

  const Handle& point() const { return source_; }
  const Handle& source_of_supporting_site() const { return source_; }
  const Handle& target_of_supporting_site() const {
    return is_input() ? rest_.target : rest_.cut->target;
  }
  Handle source_of_supporting_site(unsigned i) const { return crossing_line(i)[0]; }
  Handle target_of_supporting_site(unsigned i) const { return crossing_line(i)[1]; }
  const Handle& source_of_crossing_site(unsigned end) const { return cuts()[end][0]; }
  const Handle& target_of_crossing_site(unsigned end) const { return cuts()[end][1]; }

  Storage_site source_site() const { return end_site(0); }
  Storage_site target_site() const { return end_site(1); }
  Storage_site supporting_site() const { return segment(support()); }
  Storage_site supporting_site(unsigned i) const { return segment(crossing_line(i)); }
  Storage_site crossing_site(unsigned end) const { return segment(cuts()[end]); }

  ORTHOSDG_INLINED Site_2 site() const {
    if (!is_input()) return cut_site();
    return is_segment() ? Site_2::construct_site_2(*source_, *rest_.target)
                        : Site_2::construct_site_2(*source_);
  }

 private:
  struct Shape {
    Heading heading;
    bool is_segment;
    bool is_plain;
    bool is_cut;
  };

  struct Cut_support {
    Handle target;
    Cuts cuts;
    /// For the ends that are cut.
    std::array<Crossing, 2> crossings;
  };

  /// A cut site owns `cut`. Sharing the word keeps a vertex at 32 bytes.
  union Rest {
    Handle target{};
    Cut_support* cut;
  };

  static Line_points positions(const Pair& line) {
    return {position_of(*line[0]), position_of(*line[1])};
  }

  Pair support() const { return {source_, target_of_supporting_site()}; }
  const Cuts& cuts() const { return rest_.cut->cuts; }

  void swap(Storage_site& other) noexcept {
    std::swap(source_, other.source_);
    std::swap(rest_, other.rest_);
    std::swap(shape_, other.shape_);
  }

  Site_2 cut_site() const {
    const auto [a, b] = support();
    const auto& [first, second] = cuts();
    if (!is_segment()) return Site_2::construct_site_2(*a, *b, *first[0], *first[1]);
    if (is_input(0)) return Site_2::construct_site_2(*a, *b, *second[0], *second[1], true);
    if (is_input(1)) return Site_2::construct_site_2(*a, *b, *first[0], *first[1], false);
    return Site_2::construct_site_2(*a, *b, *first[0], *first[1], *second[0], *second[1]);
  }

  Storage_site(bool is_segment, const Pair& support, const Cuts& cuts)
      : source_(support[0]), shape_{Heading::none, is_segment, false, true} {
    rest_.cut = new Cut_support{support[1], cuts, {}};
    for (const unsigned i : {0U, 1U}) {
      if (!is_input(i))
        rest_.cut->crossings[i] = crossing_of(positions(support), positions(cuts[i]));
    }
  }

  Storage_site(Handle source, Handle target, Shape shape)
      : source_(source), rest_{target}, shape_(shape) {}

  static Storage_site segment(const Pair& ends) {
    return construct_storage_site_2(ends[0], ends[1]);
  }

  Pair crossing_line(unsigned i) const { return i == 0 ? support() : cuts()[0]; }

  Storage_site end_site(unsigned end) const {
    if (is_input(end)) return construct_storage_site_2(support()[end]);
    return {false, support(), {{cuts()[end], {}}}};
  }

  Handle source_;
  Rest rest_{};
  Shape shape_{Heading::none, false, false, false};
};

/// Returns visit(Circle_sites) for three plain sites.
template <class Visitor>
ORTHOSDG_INLINED inline auto visit_plain_circle(const Storage_site& p, const Storage_site& q,
                                                const Storage_site& r, const Visitor& visit) {
  const auto read = [](const Storage_site& site, bool is_segment)
                        ORTHOSDG_INLINED_LAMBDA { return site.plain(is_segment); };
  return visit_circle_sites(p, q, r, read, visit);
}

/// The same for any three finite sites. It may throw Undecided.
template <class Visitor>
auto visit_any_angle_circle(const Storage_site& p, const Storage_site& q, const Storage_site& r,
                            const Visitor& visit) {
  const Points_first<Storage_site> shifted(p, q, r);
  const Site<Any_angle> a = shifted.sites[0]->any_angle();
  const Site<Any_angle> b = shifted.sites[1]->any_angle();
  const Site<Any_angle> c = shifted.sites[2]->any_angle();
  return visit(Circle_sites(Points_first<Site<Any_angle>>({&a, &b, &c}, shifted.kind)));
}

inline Storage_traits::Construct_storage_site_2 Storage_traits::construct_storage_site_2_object() {
  return {};
}

/// The first or the second piece of a segment that is cut at a point.
inline Storage_site piece_of(const Storage_site& segment, const Storage_site& cut, bool is_first) {
  return Storage_traits::construct_storage_site_2_object()(segment, cut, is_first);
}

}  // namespace orthosdg::detail
