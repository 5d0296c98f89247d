// A job whose input no one process holds (docs/tiles.md). A scheduler calls these steps wherever it
// likes. Each depends on its arguments alone, so it may be repeated.
#pragma once

#include <orthosdg/engine.h>

#include "cluster/shape_request.h"
#include "engine/coordinates/workspace.h"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail {

/// What all processes know about the input.
struct Survey {
  std::string name;
  io::Units units;

  bool has_geographic_crs;
  /// Points with the input's extent, in the user's coordinates.
  std::vector<Point> corners;
  /// Only placed() and with_ends_placed() can do without all of it.
  Whole_input whole;
};

/// The corners that stand for a block in the user's coordinates.
std::vector<Point> corners_of_block(const Shape_block& block, bool is_geographic);

/// Some segments of the shapes that have area, each as a line of its shape.
Shape_block samples_of(const Shape_block& block, double stride);

/// Bytes that only another process of the same build can read.
using Packet = std::string;

class Distributed_job {
 public:
  /// The verb is "cells", "borders" or "critical_area".
  Distributed_job(std::string_view verb, const engine::Options& options, const Survey& survey);
  ~Distributed_job();

  /// For degrees: projects just the ends of the edges, which is enough for their median length.
  Shape_block with_ends_placed(Shape_block block) const;

  /// From the user's coordinates to those that all other steps take. Degrees need that median.
  Shape_block placed(Shape_block block) const;

  /// About this many boxes that cover the domain, from left to right.
  std::vector<Box> regions(Shape_block samples, std::size_t count) const;

  Shape_request first_request(const Box& region) const;

  /// The region has all that it needs once this brings nothing.
  Shape_request next_request(const Box& region, std::vector<Shape_block> held,
                             Shape_block samples) const;

  /// Whether compute() needs Whole_input::least_spacing, which is the least of all regions'.
  bool needs_spacing() const;
  std::optional<double> least_spacing(const Box& region, std::vector<Shape_block> held) const;

  struct Region_result {
    /// By batch: the shapes whose numbers, divided by the batch size, give that number.
    std::map<std::size_t, Packet> parcels;
    Packet totals;
  };

  Region_result compute(const Box& region, std::vector<Shape_block> held, Index batch_size) const;

  /// Hands the results of the shapes from `first` up to `last` to the callbacks, and returns their
  /// totals.
  Packet finish(Index first, Index last, const std::vector<Packet>& parcels,
                const engine::Output& output) const;

  /// From the totals of all regions and batches. Hot spots go to the output.
  engine::Summary summary(const std::vector<Packet>& totals,
                          std::vector<engine::Warning> file_flaws,
                          const engine::Output& output) const;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace orthosdg::detail
