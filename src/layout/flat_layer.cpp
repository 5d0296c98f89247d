#include "layout/flat_layer.h"

#include "layout/cell_flaws.h"
#include "layout/crossing_estimate.h"
#include "layout/errors.h"
#include "layout/hierarchy.h"
#include "layout/path.h"
#include "layout/ring_merger.h"
#include "layout/units.h"
#include "store/parallel_batches.h"
#include "store/parallel_box_tree.h"
#include "store/tile_splitter.h"

#include <boost/math/constants/constants.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

namespace orthosdg::detail::io {
namespace {

Point as_point(Grid_point p) { return {static_cast<double>(p.x), static_cast<double>(p.y)}; }

/// std::round is a call, and nearly all numbers here are whole already.
double rounded_step(double x) {
  constexpr double always_whole = 0x1p52;
  return std::abs(x) < always_whole && x == static_cast<double>(static_cast<std::int64_t>(x))
             ? x
             : std::round(x);
}

[[noreturn]] void refuse_overflow(Point p, std::size_t offset) {
  throw Content_error::at_byte(offset, "coordinate overflow: this element reaches (" +
                                           number_text(p.x) + ", " + number_text(p.y) +
                                           "), beyond 32 bits");
}

/// `offset` is the element to blame.
ORTHOSDG_INLINED inline Point on_grid(Point p, std::size_t offset) {
  const Point rounded = {rounded_step(p.x), rounded_step(p.y)};
  constexpr Box grid_of_32_bits = {{-0x1p31, -0x1p31}, {0x1p31 - 1, 0x1p31 - 1}};
  if (!grid_of_32_bits.contains(rounded)) refuse_overflow(rounded, offset);
  return rounded;
}

/// Reflection comes before rotation.
Placement placement_of(const Reference& reference) {
  const double radians = std::fmod(reference.degrees, 360) * boost::math::double_constants::degree;
  Point axis = {std::cos(radians), std::sin(radians)};
  if (std::fmod(reference.degrees, 90) == 0) axis = {std::round(axis.x), std::round(axis.y)};
  axis = axis * reference.magnification;
  return {as_point(reference.origin), axis, left_normal(axis) * (reference.is_reflected ? -1 : 1)};
}

Placement placement_of_copy(const Placement& outer, const Placement& own, Point shift) {
  return {outer(own.origin + shift), outer.turn(own.x_axis), outer.turn(own.y_axis)};
}

Point shift_of(const Repetition& copies, double column, double row) {
  const auto along = [](Grid_point span, double i, std::int64_t count) {
    const Point scaled = as_point(span) * i;
    const auto divisor = static_cast<double>(count);
    return Point{rounded_step(scaled.x / divisor), rounded_step(scaled.y / divisor)};
  };
  return along(copies.column_span, column, copies.columns) +
         along(copies.row_span, row, copies.rows);
}

Point shift_of(const Repetition& copies, double number) {
  if (copies.offsets) return as_point((*copies.offsets)[static_cast<std::size_t>(number)]);
  const auto rows = static_cast<double>(copies.rows);
  return shift_of(copies, std::floor(number / rows), std::fmod(number, rows));
}

/// `block` holds columns in x and rows in y.
Box shifts_in(const Repetition& copies, const Box& block) {
  Box shifts;
  for (const auto [column, row] : corners_of(block)) shifts.include(shift_of(copies, column, row));
  return shifts.grown(1);
}

Box whole_block(const Repetition& copies) {
  return {{0, 0}, as_point({copies.columns - 1, copies.rows - 1})};
}

template <class Test, class Visitor>
void visit_shifts(const Repetition& copies, const Box& block, const Test& test,
                  const Visitor& visit) {
  if (block.low == block.high) return visit(shift_of(copies, block.low.x, block.low.y));
  if (!test(shifts_in(copies, block))) return;
  const auto axis = block.width() > block.height() ? &Point::x : &Point::y;
  Box first = block;
  Box second = block;
  first.high.*axis = std::floor(centre_of(block).*axis);
  second.low.*axis = first.high.*axis + 1;
  visit_shifts(copies, first, test, visit);
  visit_shifts(copies, second, test, visit);
}

/// True only for a ring that is convex and goes around once, so that it cannot cross itself.
bool is_plainly_simple(const Ring& ring) {
  if (ring.size() > 4) return false;
  bool turns_left = false;
  bool turns_right = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point corner = ring[(i + 1) % ring.size()];
    const double turn = cross(corner - ring[i], ring[(i + 2) % ring.size()] - corner);
    turns_left |= turn >= 0;
    turns_right |= turn <= 0;
  }
  return turns_left != turns_right;
}

std::vector<Segment> sample_of_ring(const Ring& ring) {
  const std::size_t stride = 1 + ring.size() / crossing_sample_size;
  std::vector<Segment> sampled;
  for (std::size_t first = 0; first + stride < ring.size(); first += stride) {
    const auto i = first + static_cast<std::size_t>(scattered(first) * static_cast<double>(stride));
    sampled.push_back({ring[i], ring[i + 1]});
  }
  return sampled;
}

}  // namespace

Point shift_of_copy(const Repetition& copies, double number) { return shift_of(copies, number); }

Box Placement::operator()(const Box& box) const {
  const Point centre = (*this)(centre_of(box));
  const Point half = box.high * 0.5 - box.low * 0.5;
  const Point reach = {std::abs(x_axis.x) * half.x + std::abs(y_axis.x) * half.y + 1,
                       std::abs(x_axis.y) * half.x + std::abs(y_axis.y) * half.y + 1};
  // What overflows is visited, and so reported.
  return std::isfinite(centre.x + centre.y + reach.x + reach.y)
             ? Box{centre - reach, centre + reach}
             : whole_plane;
}

Flat_layer::Flat_layer(const Library& library, const std::string& cell, Layer layer,
                       const Limits& limits)
    : limits_(limits) {
  std::map<std::string_view, const Part*> part_named;
  for (const Cell* source : cells_below(library, cell)) {
    Part& part = parts_.emplace_back();
    top_ = part_named[source->name] = &part;
    report_flaws(library, *source, layer, warnings_);
    if (const auto found = source->elements.find(layer); found != source->elements.end())
      add_elements(found->second, part);
    std::vector<Instance> children;
    for (const Reference& reference : source->references) {
      const auto child = part_named.find(reference.cell);
      if (child != part_named.end() && child->second->segments() > 0)
        children.push_back({child->second, placement_of(reference), &reference.copies});
    }
    index_copies(children);
    drop_repeated(children);
    part.instances.insert(part.instances.end(), children.begin(), children.end());
    finish(part);
  }
}

/// An element covers what it winds around in either direction, as in KLayout.
void Flat_layer::add_outlines(const Element& element, std::vector<Outline>& outlines) const {
  Ring ring(element.points.size());
  std::transform(element.points.begin(), element.points.end(), ring.begin(), as_point);
  if (element.kind == Element::Kind::path) ring = path_outline(element);
  for (Point& p : ring) p = on_grid(p, element.offset);
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  if (is_plainly_simple(ring)) {
    if (signed_area(ring) < 0) std::reverse(ring.begin(), ring.end());
    return outlines.push_back({std::move(ring), element.offset});
  }
  if (const auto edges = static_cast<double>(ring.size()); edges > few_edges)
    check_crossings(least_crossings(sample_of_ring(ring), edges), limits_);
  for (int direction = 0; direction < 2; ++direction) {
    for (Ring& merged : wound_around_by(ring))
      outlines.push_back({std::move(merged), element.offset});
    std::reverse(ring.begin(), ring.end());
  }
}

void Flat_layer::add_elements(const std::vector<Element>& elements, Part& part) {
  constexpr std::size_t batch_size = 4096;
  std::vector<std::vector<Outline>> batches((elements.size() + batch_size - 1) / batch_size);
  for_each_in_batches(elements.size(), batch_size, [&](std::size_t i) {
    if (!elements[i].copies) add_outlines(elements[i], batches[i / batch_size]);
  });
  for (std::vector<Outline>& batch : batches)
    std::move(batch.begin(), batch.end(), std::back_inserter(part.outlines));
  for (const Element& element : elements) {
    if (!element.copies) continue;
    Part& repeated = parts_.emplace_back();
    add_outlines(element, repeated.outlines);
    finish(repeated);
    if (repeated.segments() > 0) part.instances.push_back({&repeated, {}, element.copies.get()});
  }
  index_copies(part.instances);
}

void Flat_layer::index_copies(std::vector<Instance>& instances) {
  std::vector<Offset_list*> new_lists;
  for (Instance& instance : instances) {
    const Repetition& copies = *instance.copies;
    if (!copies.offsets) {
      instance.copies = unstacked(copies);
      continue;
    }
    const auto [known, is_new] =
        offset_lists_.try_emplace(copies.offsets.get(), Offset_list{copies});
    if (is_new) new_lists.push_back(&known->second);
    instance.copies = &known->second.copies;
    instance.offset_index = &known->second.index;
  }
  constexpr std::size_t lists_in_a_task = 64;
  for_each_in_batches(new_lists.size(), lists_in_a_task,
                      [&](std::size_t i) { new_lists[i]->drop_repeats_and_index(); });
}

/// An array with a pitch of zero has all its columns or rows in one place.
const Repetition* Flat_layer::unstacked(const Repetition& array) {
  const std::int64_t columns = array.column_span == Grid_point() ? 1 : array.columns;
  const std::int64_t rows = array.row_span == Grid_point() ? 1 : array.rows;
  if (columns == array.columns && rows == array.rows) return &array;
  return &unstacked_arrays_.emplace_back(
      Repetition{columns, rows, array.column_span, array.row_span, nullptr});
}

void Flat_layer::Offset_list::drop_repeats_and_index() {
  const auto is_before = [](Grid_point a, Grid_point b) {
    return std::tie(a.y, a.x) < std::tie(b.y, b.x);
  };
  std::vector<Grid_point> offsets = *copies.offsets;
  boost::sort::pdqsort(offsets.begin(), offsets.end(), is_before);
  offsets.erase(std::unique(offsets.begin(), offsets.end()), offsets.end());
  std::vector<Box_tree::Entry> entries;
  entries.reserve(offsets.size());
  for (const Grid_point offset : offsets)
    entries.push_back({{as_point(offset), as_point(offset)}, 0});
  index = parallel_box_tree(std::move(entries));
  if (offsets.size() < copies.offsets->size())
    copies.offsets = std::make_shared<std::vector<Grid_point>>(std::move(offsets));
}

/// A cell that is placed twice in one way doubles the layer at each level of the hierarchy.
void Flat_layer::drop_repeated(std::vector<Instance>& instances) {
  const auto key_of = [](const Instance& instance) {
    const auto& [origin, x_axis, y_axis] = instance.placement;
    const Repetition& copies = *instance.copies;
    return std::tuple(origin, x_axis, y_axis, instance.part, copies.columns, copies.rows,
                      as_point(copies.column_span), as_point(copies.row_span),
                      copies.offsets.get());
  };
  std::set<decltype(key_of(instances[0]))> seen;
  const auto is_repeated = [&](const Instance& instance) {
    return !seen.insert(key_of(instance)).second;
  };
  instances.erase(std::remove_if(instances.begin(), instances.end(), is_repeated), instances.end());
}

void Flat_layer::finish(Part& part) {
  std::vector<Box_tree::Entry> entries;
  const auto add = [&](const Box& box, double segments) {
    entries.push_back({box, static_cast<Index>(entries.size())});
    part.segments_up_to.push_back(part.segments() + segments);
  };
  for (const Outline& outline : part.outlines) {
    add(box_around(outline.ring), static_cast<double>(outline.ring.size()));
    part.is_manhattan &= io::is_manhattan(outline.ring);
  }
  for (const auto& [child, placement, copies, offset_index] : part.instances) {
    const Box one = placement(child->index.extent());
    const Box spread =
        offset_index != nullptr ? offset_index->extent() : shifts_in(*copies, whole_block(*copies));
    add({one.low + spread.low, one.high + spread.high}, child->segments() * copies->count());
    part.is_manhattan &= child->is_manhattan && placement.x_axis.x * placement.x_axis.y == 0;
  }
  part.index = parallel_box_tree(std::move(entries));
}

void Flat_layer::visit_rings(const Box_test& test, const Ring_visitor& visit) const {
  Ring ring;
  descend(*top_, {}, test, ring, visit);
}

void Flat_layer::descend(const Part& part, const Placement& placement, const Box_test& test,
                         Ring& ring, const Ring_visitor& visit) const {
  const auto passes = [&](const Box& box) { return test(placement(box)); };
  part.index.visit_passing(passes, [&](const Box_tree::Entry& entry) {
    if (entry.item < part.outlines.size()) {
      const Outline& outline = part.outlines[entry.item];
      ring.resize(outline.ring.size());
      for (std::size_t i = 0; i < ring.size(); ++i)
        ring[i] = on_grid(placement(outline.ring[i]), outline.offset);
      if (placement.is_reflection()) std::reverse(ring.begin(), ring.end());
      return visit(ring);
    }
    const Instance& instance = part.instances[entry.item - part.outlines.size()];
    const Box one = instance.placement(instance.part->index.extent());
    const auto shifts_pass = [&](const Box& shifts) {
      return passes({one.low + shifts.low, one.high + shifts.high});
    };
    const auto visit_copy = [&](Point shift) {
      descend(*instance.part, placement_of_copy(placement, instance.placement, shift), test, ring,
              visit);
    };
    const Repetition& copies = *instance.copies;
    if (!copies.offsets) return visit_shifts(copies, whole_block(copies), shifts_pass, visit_copy);
    instance.offset_index->visit_passing(
        shifts_pass, [&](const Box_tree::Entry& at) { visit_copy(at.box.low); });
  });
}

std::vector<Segment> Flat_layer::sample(std::size_t count) const {
  const double stride = std::max(1.0, segments() / static_cast<double>(count));
  std::vector<Segment> sampled;
  for (std::size_t i = 0; i < count && static_cast<double>(i) < segments(); ++i) {
    double number = std::floor((static_cast<double>(i) + scattered(i)) * stride);
    Placement placement;
    for (const Part* part = top_;;) {
      const std::vector<double>& ends = part->segments_up_to;
      const auto item = static_cast<std::size_t>(
          std::upper_bound(ends.begin(), ends.end() - 1, number) - ends.begin());
      number -= item == 0 ? 0 : ends[item - 1];
      if (item < part->outlines.size()) {
        const auto& [ring, offset] = part->outlines[item];
        const auto corner = [&, &ring = ring, offset = offset](double k) {
          const double place = std::fmod(k, static_cast<double>(ring.size()));
          return on_grid(placement(ring[static_cast<std::size_t>(place)]), offset);
        };
        sampled.push_back({corner(number), corner(number + 1)});
        break;
      }
      const Instance& instance = part->instances[item - part->outlines.size()];
      part = instance.part;
      const double copy =
          std::min(std::floor(number / part->segments()), instance.copies->count() - 1);
      placement =
          placement_of_copy(placement, instance.placement, shift_of(*instance.copies, copy));
      number = std::fmod(number, part->segments());
    }
  }
  return sampled;
}

}  // namespace orthosdg::detail::io
