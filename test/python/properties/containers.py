"""Hands a case's shapes to the package in the form that its options call for.

Each form has a decoy, which a job takes or trips over if it ignores an option.
"""

import tempfile
import zlib
from contextlib import contextmanager
from pathlib import Path

import geopandas
import numpy as np
import shapely as sh
from klayout import db

from .case import exact_wkt
from .option_table import CHIP_OPTIONS

STACK = ["1/0", "2/0", "3/0"]
TECHNOLOGY = """<technology><connectivity>
<connection>1/0,cut,3/0</connection><symbols>cut='2/0*1/0-9/0'</symbols>
</connectivity></technology>"""
# It names the net of the first shape.
LABEL = "=first, <&>"


def is_chip(names):
    return any(name in names for name in CHIP_OPTIONS)


def has_stack(names):
    return "stack" in names or "tech" in names


def conductors_of(options):
    return STACK[::2] if has_stack(options) else [options.get("layer", STACK[0])]


def label_layer_of(options):
    return conductors_of(options)[0].partition("/")[0] + "/5"


def layers_of(shapes):
    """The shapes, some vias, and above those the shapes turned by half a turn."""
    bounds = sh.total_bounds(shapes)
    upper = sh.transform(shapes, lambda xy: bounds[:2] + bounds[2:] - xy)
    meetings = sh.get_parts(sh.intersection(sh.union_all(shapes), sh.union_all(upper)))
    return dict(zip(STACK, [shapes, meetings[sh.area(meetings) > 0][::3], upper], strict=True))


def write_chip(case, path):
    layout = db.Layout()
    layout.dbu = 1e-6 if "geographic" in case.options else 1e-3

    def insert(cell, layer, shapes):
        target = cell.shapes(layout.layer(db.LayerInfo.from_string(layer)))
        for polygon in sh.get_parts(shapes):
            steps = (np.round(sh.get_coordinates(r) / layout.dbu) for r in sh.get_rings(polygon))
            outer, *holes = ([db.Point(*p) for p in ring.astype(int).tolist()] for ring in steps)
            drawn = db.Polygon(outer)
            for hole in holes:
                drawn.insert_hole(hole)
            # A cut to a hole could end off the grid, on a slanted side.
            for piece in drawn.decompose_trapezoids() if holes else [drawn]:
                target.insert(piece)

    if "cell" in case.options:
        insert(layout.create_cell("DECOY"), STACK[0], [sh.box(0, 0, 1, 1)])
    top = layout.create_cell(case.options.get("cell", "TOP"))
    if has_stack(case.options):
        for layer, shapes in layers_of(case.shapes).items():
            insert(top, layer, shapes)
    else:
        insert(top, case.options.get("layer", STACK[0]), case.shapes)
    if "layer" in case.options:
        insert(top, "0/0", [sh.box(0, 0, 1, 1)])
    if "labels" in case.options:
        corner = np.round(sh.get_coordinates(case.shapes[0])[0] / layout.dbu).astype(int).tolist()
        texts = layout.layer(db.LayerInfo.from_string(label_layer_of(case.options)))
        top.shapes(texts).insert(db.Text(LABEL, *corner))
    layout.write(str(path))


def text_of(case):
    prefix = "SRID=4326;" if "planar" in case.options else ""
    rows = [prefix + exact_wkt(shape) for shape in case.shapes]
    if "geometry" in case.options:
        rows = [f"wkt,{case.options['geometry']}"] + [f'POINT (0 0),"{row}"' for row in rows]
    return "\n".join(rows).encode()


def packed(text):
    """A long text that shrank much would meet the limit on its records' memory first."""
    strategy = zlib.Z_HUFFMAN_ONLY if len(text) > 1000 else zlib.Z_DEFAULT_STRATEGY
    gzipper = zlib.compressobj(1, wbits=31, strategy=strategy)
    return gzipper.compress(text) + gzipper.flush()


@contextmanager
def source_of(case):
    """With `planar`, the shapes claim to be in degrees wherever their form can say so."""
    if not is_chip(case.options) and not case.options.keys() & {"geometry", "max_bytes"}:
        has_crs = "planar" in case.options
        yield geopandas.array.from_shapely(case.shapes, crs=4326) if has_crs else case.shapes
        return
    with tempfile.TemporaryDirectory() as folder:
        if is_chip(case.options):
            write_chip(case, path := Path(folder, "input.gds"))
        else:
            path = Path(folder, "input.csv.gz" if "geometry" in case.options else "input.wkt.gz")
            path.write_bytes(packed(text_of(case)))
        yield path


def byte_count(case):
    """Of the file, after decompression."""
    if not is_chip(case.options):
        return len(text_of(case))
    with source_of(case) as path:
        return path.stat().st_size
