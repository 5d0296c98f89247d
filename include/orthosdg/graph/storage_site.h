// Models of CGAL's storage concepts that spend no memory on crossings until there is one.
#pragma once

#include <orthosdg/graph/point_pool.h>
#include <orthosdg/traits.h>

#include <CGAL/Segment_Delaunay_graph_2/Construct_storage_site_2.h>

#include <array>
#include <memory>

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
  Storage_site(Storage_site&&) noexcept = default;
  Storage_site(const Storage_site& other)
      : support_(other.support_),
        cuts_(other.cuts_ ? std::make_unique<Cuts>(*other.cuts_) : nullptr),
        shape_(other.shape_) {}
  Storage_site& operator=(Storage_site&&) noexcept = default;
  Storage_site& operator=(const Storage_site& other) { return *this = Storage_site(other); }
  ~Storage_site() = default;

  static Storage_site construct_storage_site_2(Handle p) {
    Storage_site site;
    site.support_ = {p, p};
    site.shape_ = {Heading::none, false, true};
    return site;
  }

  static Storage_site construct_storage_site_2(Handle source, Handle target) {
    Site_reader<Directions::axes_and_diagonals, double> reader;
    const Heading heading = reader.segment(*source, *target).heading;
    Storage_site site;
    site.support_ = {source, target};
    site.shape_ = {heading, true, reader.succeeded()};
    return site;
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

  bool is_defined() const { return support_[0] != Handle(); }
  bool is_point() const { return is_defined() && !is_segment(); }
  bool is_segment() const { return shape_.is_segment; }
  bool is_input() const { return !cuts_; }
  bool is_input(unsigned end) const { return !cuts_ || (*cuts_)[end][0] == Handle(); }

  /// Our predicates take it as it stands: no crossing, and no other direction.
  bool is_plain() const { return shape_.is_plain; }
  Position<double> position(int end = 0) const { return position_of(*support_[end]); }

  /// Passing false for a known point saves a load.
  Site<double> plain(bool may_be_segment = true) const {
    return {position(0), position(may_be_segment ? 1 : 0),
            may_be_segment ? shape_.heading : Heading::none};
  }

  const Handle& point() const { return support_[0]; }
  const Handle& source_of_supporting_site() const { return support_[0]; }
  const Handle& target_of_supporting_site() const { return support_[1]; }
  const Handle& source_of_supporting_site(unsigned i) const { return crossing_line(i)[0]; }
  const Handle& target_of_supporting_site(unsigned i) const { return crossing_line(i)[1]; }
  const Handle& source_of_crossing_site(unsigned end) const { return (*cuts_)[end][0]; }
  const Handle& target_of_crossing_site(unsigned end) const { return (*cuts_)[end][1]; }

  Storage_site source_site() const { return end_site(0); }
  Storage_site target_site() const { return end_site(1); }
  Storage_site supporting_site() const { return segment(support_); }
  Storage_site supporting_site(unsigned i) const { return segment(crossing_line(i)); }
  Storage_site crossing_site(unsigned end) const { return segment((*cuts_)[end]); }

  [[gnu::always_inline]] Site_2 site() const {
    if (!is_input()) return cut_site();
    return is_segment() ? Site_2::construct_site_2(*support_[0], *support_[1])
                        : Site_2::construct_site_2(*support_[0]);
  }

 private:
  struct Shape {
    Heading heading;
    bool is_segment;
    bool is_plain;
  };

  Site_2 cut_site() const {
    const auto& [a, b] = support_;
    const auto& [first, second] = *cuts_;
    if (!is_segment()) return Site_2::construct_site_2(*a, *b, *first[0], *first[1]);
    if (is_input(0)) return Site_2::construct_site_2(*a, *b, *second[0], *second[1], true);
    if (is_input(1)) return Site_2::construct_site_2(*a, *b, *first[0], *first[1], false);
    return Site_2::construct_site_2(*a, *b, *first[0], *first[1], *second[0], *second[1]);
  }

  Storage_site(bool is_segment, const Pair& support, const Cuts& cuts)
      : support_(support),
        cuts_(std::make_unique<Cuts>(cuts)),
        shape_{Heading::none, is_segment, false} {}

  static Storage_site segment(const Pair& ends) {
    return construct_storage_site_2(ends[0], ends[1]);
  }

  const Pair& crossing_line(unsigned i) const { return i == 0 ? support_ : (*cuts_)[0]; }

  Storage_site end_site(unsigned end) const {
    if (is_input(end)) return construct_storage_site_2(support_[end]);
    return {false, support_, {{(*cuts_)[end], {}}}};
  }

  Pair support_;
  std::unique_ptr<Cuts> cuts_;
  Shape shape_{Heading::none, false, false};
};

/// Returns visit(Circle_sites) for three plain sites.
template <class Visitor>
[[gnu::always_inline]] inline auto visit_plain_circle(const Storage_site& p, const Storage_site& q,
                                                      const Storage_site& r, const Visitor& visit) {
  const auto read = [](const Storage_site& site, bool is_segment) __attribute__((always_inline)) {
    return site.plain(is_segment);
  };
  return visit_circle_sites(p, q, r, read, visit);
}

inline Storage_traits::Construct_storage_site_2 Storage_traits::construct_storage_site_2_object() {
  return {};
}

}  // namespace orthosdg::detail
