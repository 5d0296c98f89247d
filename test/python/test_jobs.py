import math
import pickle
import subprocess
import sys
import xml.etree.ElementTree
from pathlib import Path

import geopandas
import numpy as np
import pytest
import shapely

import orthosdg


def test_cells_tile_the_box_and_keep_their_limit(houses):
    cells = orthosdg.cells(houses, clip=(-5, -5, 35, 45))
    assert cells.is_valid.all()
    assert cells.union_all().equals(shapely.box(-5, -5, 35, 45))
    assert cells.area.sum() == pytest.approx(2000)
    np.testing.assert_allclose(
        orthosdg.cells(houses, max_distance=2).area, houses.buffer(2).area, rtol=1e-3
    )


def test_centerlines_come_with_their_radii(houses, samples):
    lines, radii = orthosdg.centerlines(houses, extend=True, return_radii=True)
    assert lines["m"].length == pytest.approx(30)
    assert radii.index.equals(houses.index)
    shapes = [shapely.Point(-99, 0), *orthosdg.read(samples / "river.wkt")]
    lines, radii = orthosdg.centerlines(shapes, return_radii=True)
    assert lines[0].is_empty and len(radii[0]) == 0
    points = shapely.points(shapely.get_coordinates(lines[1]))
    np.testing.assert_allclose(radii[1], shapely.distance(points, shapes[1].boundary))


def test_routes_belong_to_no_shape(houses):
    routes = orthosdg.centerlines(houses, outside=True)
    assert routes.crs == houses.crs
    assert routes.index.tolist() == list(range(len(routes)))
    assert routes.distance(shapely.Point(15, 5)).min() == 0


def test_medial_axis(houses):
    edges, radii = orthosdg.medial_axis(houses, return_radii=True)
    assert edges.groupby("left").size().to_dict() == {"z": 4, "a": 4, "m": 5}
    assert max(map(max, radii[edges["left"] == "m"])) == 2
    lines = orthosdg.medial_axis(houses.geometry.tolist())
    assert shapely.length(lines).sum() == pytest.approx(edges.length.sum())
    assert len(lines.radii) == len(lines.coordinates) == lines.offsets[-1]


def test_borders_name_their_shapes_and_can_be_saved(houses, tmp_path):
    orthosdg.borders(houses, below=15).to_file(tmp_path / "a.gpkg")
    [border] = geopandas.read_file(tmp_path / "a.gpkg").itertuples()
    assert (border.left, border.right, border.clearance) == ("z", "a", 5)
    assert (border.left_x, border.right_x) == (10, 20)
    assert orthosdg.borders(houses.geometry.tolist()).shapes.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert len(orthosdg.borders(houses, below=1)) == 0


def test_critical_area(houses):
    with pytest.warns(orthosdg.FlawWarning, match="default peak"):
        result = orthosdg.critical_area(
            houses, radii=np.array([5, 6]), density=0.01, clip=(0, 0, 30, 10)
        )
    assert result.critical_area.tolist() == pytest.approx([0, 20])
    assert (result.peak, result.least_spacing) == (5, 10)
    assert result.yield_ == pytest.approx(math.exp(-0.01 * result.average_critical_area))
    assert result.hot_spots.loc[0, ["left", "right"]].tolist() == ["z", "a"]


def test_diagram_is_views_of_the_engines_arrays():
    segments = np.random.default_rng(2).uniform(0, 100, (30, 4))
    diagram = orthosdg.diagram(segments)
    vertices, clearance = diagram.vertices, diagram.clearance
    assert not vertices.flags.owndata and not vertices.flags.writeable
    assert diagram.edges.min() == -1 and diagram.edges.max() == len(vertices) - 1
    curves = diagram.curves()
    assert len(curves) == len(diagram.edges)
    for curve, sites in zip(curves, diagram.sites[diagram.edge_sites], strict=True):
        points = shapely.points(shapely.get_coordinates(curve))
        np.testing.assert_allclose(
            *(shapely.distance(points, shapely.linestrings(s)) for s in sites), atol=1e-9
        )
    assert xml.etree.ElementTree.fromstring(diagram._repr_svg_()).tag.endswith("svg")
    del diagram
    outline = shapely.multilinestrings(segments.reshape(-1, 2, 2))
    np.testing.assert_allclose(
        clearance, shapely.distance(shapely.points(vertices), outline), atol=1e-9
    )


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_package_needs_only_numpy_and_shapely():
    script = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "geopandas", "pyproj", "dask", "typing_extensions"]))
import orthosdg
print(orthosdg.cells([(0, 0), (1, 1)]).size)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2\n"


def test_the_module_and_the_command_share_an_engine_that_shows_only_its_own_symbols():
    native = Path(orthosdg.__path__[0], "native")
    (engine,) = native.glob("*.so")
    assert (native / "orthosdg").stat().st_size < engine.stat().st_size / 2
    symbols = subprocess.check_output(["nm", "--dynamic", "--defined-only", engine], text=True)
    assert {"orthosdg" in line for line in symbols.splitlines()} == {True}


def test_a_pickled_diagram_needs_its_file_no_more(tmp_path):
    (path := tmp_path / "a.wkt").write_text("POINT (0 1)\nLINESTRING (-2 0, 2 0)")
    diagram = orthosdg.diagram(path)
    pickled = pickle.dumps(diagram)
    path.unlink()
    again = pickle.loads(pickle.dumps(pickle.loads(pickled)))
    assert (again.edges == diagram.edges).all() and not again.edges.flags.writeable
    assert list(again.curves()) == list(diagram.curves())
    assert again._repr_svg_() == diagram._repr_svg_()


def test_options_are_reworded_but_file_names_are_not(tmp_path):
    (path := tmp_path / "a --cell.wkt").write_text("POINT (0 1)")
    with pytest.raises(orthosdg.Error, match=r"a --cell\.wkt: cell and layer apply only"):
        orthosdg.cells(path, layer=3)
