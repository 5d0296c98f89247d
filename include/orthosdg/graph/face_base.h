#pragma once

#include <CGAL/Compact_container.h>
#include <CGAL/Triangulation_ds_face_base_2.h>
#include <CGAL/enum.h>
#include <CGAL/tags.h>

#include <cstddef>
#include <cstdint>

namespace orthosdg::detail {

/// The marks of an insertion. CGAL's own insertion uses them under CGAL_SDG_NO_FACE_MAP.
class Face_marks {
 public:
  Face_marks() : is_in_conflict_(0), sign_(1) {}

  void clear() { is_in_conflict_ = 0; }
  void mark_in_conflict(bool holds = true) { is_in_conflict_ = holds; }
  bool is_clear() const { return is_in_conflict_ == 0; }
  bool is_in_conflict() const { return is_in_conflict_ != 0; }

  void set_incircle_sign(CGAL::Sign sign) { sign_ = static_cast<unsigned>(sign + 1) & 3U; }
  CGAL::Sign incircle_sign() const { return static_cast<CGAL::Sign>(sign_ - 1); }

 private:
  std::uint8_t is_in_conflict_ : 1;
  std::uint8_t sign_ : 2;  // plus 1
};

/// A face without list links. Its extras fit in the padding of the base. The time stamp makes
/// handles compare by age, not by address, so that edges come in the same order on every run.
template <class Base>
class Stamped_face : public Base {
 public:
  using TDS_data = Face_marks;
  using Has_timestamp = CGAL::Tag_true;

  using Base::Base;

  TDS_data& tds_data() { return marks_; }
  const TDS_data& tds_data() const { return marks_; }

  /// 48 bits, sign-extended because CGAL reserves −1 and −2.
  std::size_t time_stamp() const {
    return static_cast<std::size_t>(std::int64_t{stamp_high_} * (std::int64_t{1} << 32) +
                                    stamp_low_);
  }
  void set_time_stamp(std::size_t stamp) {
    stamp_high_ = static_cast<std::int16_t>(stamp >> 32);
    stamp_low_ = static_cast<std::uint32_t>(stamp);
  }

 private:
  Face_marks marks_;
  std::int16_t stamp_high_ = -1;
  std::uint32_t stamp_low_ = ~std::uint32_t{0};
};

/// A type apart, so that its Time_stamper can build on CGAL's.
template <class Base = CGAL::Triangulation_ds_face_base_2<>>
class Face_base : public Stamped_face<Base> {
 public:
  template <class Tds>
  struct Rebind_TDS {
    using Other = Face_base<typename Base::template Rebind_TDS<Tds>::Other>;
  };

  using Stamped_face<Base>::Stamped_face;
};

}  // namespace orthosdg::detail

namespace CGAL {

/// CGAL's cache of Voronoi edges takes hash << index for unique, and a high bit makes it so. The
/// stamps themselves must stay as CGAL counted them, since it goes on counting from a reused one.
template <class Base>
struct Time_stamper<orthosdg::detail::Face_base<Base>>
    : Time_stamper<orthosdg::detail::Stamped_face<Base>> {
  static std::size_t hash_value(const orthosdg::detail::Face_base<Base>* face) {
    return (face == nullptr ? 0 : face->time_stamp()) | std::size_t{1} << 61;
  }
};

}  // namespace CGAL
