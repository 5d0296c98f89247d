#!/usr/bin/env python3
"""chart.py OUT.svg < TABLE: draws the first table of graph_benchmark in the text. Needs matplotlib."""

import itertools
import sys

import matplotlib.pyplot as plt

BARS = [
    ("default", "CGAL default", "#b0b0b0"),
    ("boost", "Boost.Polygon", "#e69f00"),
    ("build_graph", "orthosdg build_graph", "#0072b2"),
]


def read_rows(lines):
    table = itertools.dropwhile(
        lambda line: not line.startswith("| Input | Segments | default"), lines
    )
    header, _, *rows = (
        [cell.strip() for cell in line.split("|")[1:-1]]
        for line in itertools.takewhile(lambda line: line.startswith("|"), table)
    )
    rows = [dict(zip(header, row, strict=True)) for row in rows]
    return [row for row in rows if all(row[column] != "-" for column, _, _ in BARS)]


def draw(rows, path):
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "orthosdg", "font.size": 9})
    figure, axes = plt.subplots(figsize=(8, 0.9 + 0.55 * len(rows)), layout="constrained")
    for k, (column, label, colour) in enumerate(BARS):
        times = [float(row[column].split("/")[0]) for row in rows]
        places = [i + 0.28 * (k - 1) for i in range(len(rows))]
        bars = axes.barh(places, times, 0.26, label=label, color=colour)
        axes.bar_label(bars, fmt="%.1f", padding=3, fontsize=8)
    axes.set_yticks(range(len(rows)), [row["Input"] for row in rows])
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.set_xlabel("microseconds per segment (shorter is faster)")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(BARS), frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    draw(read_rows(sys.stdin), sys.argv[1])
