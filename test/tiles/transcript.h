// All that a job gives, in a form that does not depend on the order of its edges.
#pragma once

#include <orthosdg/engine.h>
#include <orthosdg/geometry/axis_path.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>
#include "engine/job/run_job.h"
#include "engine/verbs/verbs.h"

namespace orthosdg::test {

struct Transcript {
  Transcript(const detail::Verb_kind& verb, const engine::Input& input,
             const engine::Options& options, const detail::Job_limits& limits = {}) {
    engine::Output output;
    output.on_cell = [&](Index shape, const Multi_polygon& cell) {
      if (shape != cells.size()) error = "cells out of order";
      cells.push_back(cell);
      for (const Polygon& polygon : cell)
        detail::visit_rings(polygon, [&](const Ring& ring, detail::Path_role role) {
          add({1.0 * shape, role == detail::Path_role::hole ? 1.0 : 0.0}, ring);
        });
    };
    output.on_line = [&](const engine::Line& line) {
      std::vector<double> head = {1.0 * line.shapes[0], 1.0 * line.shapes[1], line.clearance};
      head.insert(head.end(), line.radii.begin(), line.radii.end());
      add(head, line.points);
      length += Axis_path{line.points, {}}.length();
    };
    try {
      const engine::Summary summary = run_job(verb, input, output, options, limits);
      tiles = std::get<double>(*summary.find("tiles"));
      for (const char* name : {"sites", "edges", "borders", "centerlines", "least_spacing"}) {
        if (const auto* value = summary.find(name)) fields[name] = std::get<double>(*value);
      }
      warnings = std::get<std::vector<std::string>>(*summary.find("warnings"));
    } catch (const engine::Error& refusal) {
      error = refusal.what();
      rows.clear();
    }
    std::sort(rows.begin(), rows.end());
  }

  void add(std::vector<double> row, const Polyline& points) {
    for (const Point p : points) row.insert(row.end(), {p.x, p.y});
    rows.push_back(std::move(row));
  }

  /// One for each ring or line.
  std::vector<std::vector<double>> rows;
  std::vector<Multi_polygon> cells;
  std::map<std::string, double> fields;
  std::vector<std::string> warnings;
  std::string error;
  double length = 0;
  double tiles = 0;
};

}  // namespace orthosdg::test
