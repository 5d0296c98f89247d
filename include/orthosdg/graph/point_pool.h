#pragma once

#include <CGAL/Simple_cartesian.h>

#include <boost/iterator/iterator_facade.hpp>

#include <cstddef>
#include <deque>
#include <map>
#include <memory>
#include <utility>

namespace orthosdg::detail {

using Kernel = CGAL::Simple_cartesian<double>;

/// A point that knows its place in the pool.
///
/// CGAL orders its list of input sites by `&*handle`. Real addresses differ from run to run, so
/// this point's address is a pointer that compares by place.
struct Pooled_point : Kernel::Point_2 {
  struct Address {
    operator const Kernel::Point_2*() const { return point; }
    const Kernel::Point_2* operator->() const { return point; }
    friend bool operator<(Address a, Address b) { return a.point->place < b.point->place; }

    const Pooled_point* point;
  };

  Pooled_point(const Kernel::Point_2& p, std::size_t number) : Kernel::Point_2(p), place(number) {}

  Address operator&() const { return {this}; }

  std::size_t place;
  const Pooled_point* next = nullptr;
};

/// The graph's Point_container. Points lie in the order they came, which is spatial after a bulk
/// build; the search tree that a set would carry is made only once a point might come twice.
class Point_pool {
  using Point_2 = Kernel::Point_2;

 public:
  class iterator : public boost::iterator_facade<iterator, const Point_2, std::forward_iterator_tag,
                                                 const Pooled_point&> {
   public:
    iterator() = default;
    explicit iterator(const Pooled_point& point) : point_(std::addressof(point)) {}

   private:
    friend boost::iterator_core_access;
    const Pooled_point& dereference() const { return *point_; }
    bool equal(const iterator& other) const { return point_ == other.point_; }
    void increment() { point_ = point_->next; }

    const Pooled_point* point_ = nullptr;
  };
  using const_iterator = iterator;

  Point_pool() = default;
  Point_pool(const Point_pool& other) : may_repeat_(other.may_repeat_) {
    for (const Point_2& p : other) append(p);
  }
  /// Moving keeps the points where they are.
  Point_pool(Point_pool&& other) noexcept { swap(other); }
  ~Point_pool() = default;
  Point_pool& operator=(Point_pool other) {
    swap(other);
    return *this;
  }

  iterator begin() const { return points_.empty() ? end() : iterator(points_.front()); }
  static iterator end() { return {}; }
  std::size_t size() const { return points_.size(); }

  /// For a point that is not a site of the graph.
  iterator add_new(const Point_2& p) { return may_repeat_ ? insert(p).first : append(p); }

  std::pair<iterator, bool> insert(const Point_2& p) {
    may_repeat_ = true;
    if (index_.empty()) {
      for (const Pooled_point& point : points_) index_.emplace(point, iterator(point));
    }
    const auto [entry, is_new] = index_.try_emplace(p);
    if (is_new) entry->second = append(p);
    return {entry->second, is_new};
  }

  /// Keeps the point: a crossing may still be defined by it.
  void erase(iterator /*point*/) { may_repeat_ = true; }

  void clear() { *this = Point_pool(); }

  void swap(Point_pool& other) noexcept {
    points_.swap(other.points_);
    index_.swap(other.index_);
    std::swap(may_repeat_, other.may_repeat_);
  }

 private:
  iterator append(const Point_2& p) {
    Pooled_point* const previous = points_.empty() ? nullptr : std::addressof(points_.back());
    points_.emplace_back(p, points_.size());
    if (previous != nullptr) previous->next = std::addressof(points_.back());
    return iterator(points_.back());
  }

  std::deque<Pooled_point> points_;
  std::map<Point_2, iterator> index_;
  /// The pool may hold points that are not sites.
  bool may_repeat_ = false;
};

}  // namespace orthosdg::detail
