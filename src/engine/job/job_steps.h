// The steps before and after the tiles, which are the same on one machine and on a cluster.
#pragma once

#include "engine/job/job.h"

#include <string>
#include <vector>

namespace orthosdg::detail {

/// The polygons of Options::within. Throws engine::Error if they are in another CRS than the input.
std::vector<Polygon> boundary_of(const engine::Options& options, const io::Layout& layout);

/// What is wrong with them, by the rules of the input.
std::vector<engine::Warning> boundary_warnings(const engine::Options& options,
                                               const io::Layout& input);

/// Throws engine::Error if doubles cannot hold the box to draw in.
void check_box(const Job& job);

/// Takes the polygons without area out of the shapes, and returns them as flaws.
std::vector<Flaw> leave_out_empty_polygons(Shape_store& shapes);

std::size_t tile_segments_of(const Job& job);

/// `warnings` and then the flaws that the job minds. A strict job throws Strict_refusal instead.
std::vector<engine::Warning> with_flaws(std::vector<engine::Warning> warnings, const Job& job,
                                        const io::Layout& layout, const std::vector<Flaw>& flaws);

void summarise_graphs(const Job& job, const Totals& totals, engine::Summary& summary);

void summarise_results(const Job& job, const Verb& verb, io::Content content, const Totals& totals,
                       engine::Summary& summary);

}  // namespace orthosdg::detail
