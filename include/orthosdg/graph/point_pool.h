#pragma once

#include <CGAL/Simple_cartesian.h>

#include <boost/iterator/iterator_facade.hpp>

#include <cstddef>
#include <deque>
#include <map>
#include <utility>

namespace orthosdg::detail {

using Kernel = CGAL::Simple_cartesian<double>;

/// The graph's Point_container. Points lie in the order they came, which is spatial after a bulk
/// build; the search tree that a set would carry is made only if insert() is ever called.
class Point_pool {
  using Point_2 = Kernel::Point_2;

  struct Node {
    Point_2 point;
    const Node* next;
  };

 public:
  class iterator
      : public boost::iterator_facade<iterator, const Point_2, std::forward_iterator_tag> {
   public:
    iterator() = default;
    explicit iterator(const Node* node) : node_(node) {}

   private:
    friend boost::iterator_core_access;
    const Point_2& dereference() const { return node_->point; }
    bool equal(const iterator& other) const { return node_ == other.node_; }
    void increment() { node_ = node_->next; }

    const Node* node_ = nullptr;
  };
  using const_iterator = iterator;

  Point_pool() = default;
  Point_pool(const Point_pool& other) {
    for (const Point_2& p : other) add_new(p);
  }
  Point_pool& operator=(Point_pool other) {
    swap(other);
    return *this;
  }

  iterator begin() const { return iterator(nodes_.empty() ? nullptr : &nodes_.front()); }
  static iterator end() { return {}; }
  std::size_t size() const { return nodes_.size(); }

  /// For a point that is not a site of the graph.
  iterator add_new(const Point_2& p) { return index_.empty() ? append(p) : insert(p).first; }

  std::pair<iterator, bool> insert(const Point_2& p) {
    if (index_.empty()) {
      for (const Node& node : nodes_) index_.emplace(node.point, iterator(&node));
    }
    const auto [entry, is_new] = index_.try_emplace(p);
    if (is_new) entry->second = append(p);
    return {entry->second, is_new};
  }

  /// Keeps the point: a crossing may still be defined by it.
  void erase(iterator /*point*/) {}

  void clear() { *this = Point_pool(); }

  void swap(Point_pool& other) noexcept {
    nodes_.swap(other.nodes_);
    index_.swap(other.index_);
  }

 private:
  iterator append(const Point_2& p) {
    Node* const previous = nodes_.empty() ? nullptr : &nodes_.back();
    nodes_.push_back({p, nullptr});
    if (previous != nullptr) previous->next = &nodes_.back();
    return iterator(&nodes_.back());
  }

  std::deque<Node> nodes_;
  std::map<Point_2, iterator> index_;
};

}  // namespace orthosdg::detail
