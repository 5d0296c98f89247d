// The steps of a job whose input no one process holds (docs/tiles.md), as functions on bytes.
//
// A scheduler calls them wherever it likes. Each depends on its arguments alone, so it may be
// repeated, and keeps to the calling thread, since a worker has threads of its own.
#pragma once

#include <orthosdg/engine.h>
#include <orthosdg/engine/shape_table.h>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail::cluster {

/// Only another process of the same build can read it.
struct Packet {
  std::string bytes;
};

using Packets = std::vector<Packet>;

// A block is some of the shapes, with their numbers in the whole input.

Packet block_of_table(const engine::Shape_table& table);
/// Shape i gets numbers[i].
Packet renumbered(const Packet& block, const std::vector<Index>& numbers);
Packet joined_blocks(const Packets& blocks);
/// A block's extent and its number of segments.
std::pair<Box, std::size_t> measures(const Packet& block);
/// Points with the block's extent, which for degrees may pass the antimeridian.
std::vector<Point> corners(const Packet& block, bool is_geographic);
/// One segment in every `stride` of the shapes that have area, each as a line of its shape.
Packet samples(const Packet& block, double stride);
/// The batches that its shapes are in, in order.
std::vector<Index> batches_in(const Packet& block, Index batch_size);

/// The decimal grids of all blocks give the units.
Packet decimal_grid(const Packet& block);
Packet units_of(const Packets& grids);
double to_user(const Packet& units, double x);

/// The median length takes a few rounds, each of a tally of every block. The first has no search
/// yet. narrowed() gives the next round's or, after the last, the median.
Packet tally_lengths(const Packet& block, const std::optional<Packet>& search);
std::pair<std::optional<Packet>, std::optional<double>> narrowed(
    const std::optional<Packet>& search, const Packets& tallies);

/// The places of the extents in which a region's request may find shapes.
std::vector<std::size_t> concerned(const Packet& request, const std::vector<Box>& extents);
Packet selected(const Packet& request, const Packet& block);

/// What is known of a chip's layer in one box.
struct Chip_part {
  /// A block of the shapes that are complete, numbered from 0.
  Packet shapes;
  /// By shape, increasing. A shape's number in the layer is the rank of its key among all.
  std::vector<std::uint64_t> keys;
  /// The outlines that leave the box, unless there are none.
  bool is_closed;
  Packet loose;
};

/// Holds a file's hierarchy, but no flat layer. Threads may share it.
class Chip {
 public:
  Chip(const std::string& path, const engine::Read_options& options);

  Packet units() const;
  /// The number of the layer's segments before merging.
  double segments() const;
  bool is_manhattan() const;
  std::vector<engine::Warning> warnings() const;

  /// The boxes to merge in. They cover the plane, and come of cutting it in two again and again.
  std::vector<Box> tiles() const;

  /// The tiles must fill a box.
  Chip_part merged(const std::vector<Box>& tiles) const;

 private:
  struct State;

  std::shared_ptr<const State> state_;
};

/// What the loose outlines of two boxes that share a whole side complete together.
Chip_part joined_parts(const Packet& first, const Packet& second, bool is_manhattan);

/// What all processes know about the input. The last three are filled in as they are measured.
struct Input_statistics {
  std::string name;
  Packet units;
  /// Set if its CRS is one of longitudes and latitudes.
  std::optional<engine::Angular_crs> angles;
  /// Of all blocks, in the user's coordinates.
  std::vector<Point> corners;
  std::optional<double> median_length;
  Box placed_extent;
  std::optional<double> least_spacing;
};

class Distributed_job {
 public:
  /// The verb is "cells", "borders" or "critical_area".
  Distributed_job(const std::string& verb, const engine::Options& options,
                  const Input_statistics& statistics);

  /// A block whose segments have the lengths that give the median.
  Packet unrolled(const Packet& block) const;
  /// From the user's coordinates to those that all other steps take. Edges in degrees are followed
  /// to a tolerance, which needs that median.
  Packet placed(const Packet& block) const;

  /// What a placed block adds to the summary's area and perimeter.
  Packet figures(const Packet& block) const;

  /// About this many boxes that cover the domain, from left to right.
  std::vector<Box> regions(const Packet& samples, std::size_t count) const;

  Packet first_request(const Box& region) const;
  /// Asks for what the shapes that it holds cannot rule out. The region has all that it needs once
  /// such a request brings nothing.
  Packet next_request(const Box& region, const Packets& held, const Packet& samples) const;

  /// Whether map() needs the least spacing, which is the least of all regions'.
  bool needs_spacing() const;
  std::optional<double> least_spacing(const Box& region, const Packets& held) const;

  /// The region's partial results by batch, and its sums.
  std::pair<std::map<std::size_t, Packet>, Packet> map(const Box& region, const Packets& held,
                                                       Index batch_size) const;

  /// Hands the results of the shapes from `first` up to `last` to the callbacks, and returns their
  /// sums.
  Packet reduce(Index first, Index last, const Packets& partials,
                const engine::Output& output) const;

  /// From the sums of all regions and batches, and the figures of all blocks. Hot spots go to the
  /// output.
  engine::Summary summary(const Packets& sums, const Packets& figures, Index shape_count,
                          std::vector<engine::Warning> file_flaws,
                          const engine::Output& output) const;

 private:
  struct State;

  std::shared_ptr<const State> state_;
};

}  // namespace orthosdg::detail::cluster
