"""Objects that programs hand to the Python package. Each is made anew for each case."""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import fiona
import geojson
import geopandas
import numpy as np
import pandas
import shapely


class Layer(list[Any]):
    """A program's own list of shapes, with a ``crs`` of its own kind."""

    def __init__(self, shapes: Iterable[Any], crs: Any) -> None:
        super().__init__(shapes)
        self.crs = crs


class Interface:
    def __init__(self, mapping: Any) -> None:
        self.__geo_interface__ = mapping


def _shapes() -> Any:
    return shapely.from_wkt(Path("scenes/yard.wkt").read_text().splitlines())


def _frame() -> Any:
    shapes = _shapes()
    labels = [f"house {i}" for i in range(len(shapes))]
    return geopandas.GeoDataFrame({"n": range(len(shapes))}, labels, geometry=shapes, crs=3067)


def _degrees() -> Any:
    return geopandas.read_file("scenes/degrees.geojson")


def _collection(**members: Any) -> dict[str, Any]:
    features = [{"type": "Feature", "geometry": shape.__geo_interface__} for shape in _shapes()]
    return {"type": "FeatureCollection", "features": features, **members}


def _named(name: str) -> dict[str, Any]:
    return {"type": "name", "properties": {"name": name}}


def _opened_by_fiona(frame: Any) -> Any:
    Path("fiona.gpkg").unlink(missing_ok=True)
    frame.to_file("fiona.gpkg")
    return fiona.open("fiona.gpkg")


def _with_odd_values() -> Any:
    odd = [b"\xff", np.array(1.5), {1: {2}}, pandas.NaT, np.inf, pandas.Timedelta(1), 1j]
    frame = _frame()
    return frame.assign(odd=np.resize(np.fromiter(odd, object), len(frame)))


INPUTS: dict[str, Callable[[], Any]] = {
    "shapes": lambda: list(_shapes()),
    "iterator": lambda: iter(_shapes()),
    "one_shape": lambda: _shapes()[0],
    "shapes_with_heights": lambda: shapely.force_3d(_shapes(), 7),
    "shapes_with_gaps": lambda: [None, *_shapes(), shapely.Polygon()],
    "nothing": list,
    "points": lambda: [(0, 0), (4, 1), (1, 5)],
    "segments": lambda: np.array([[0, 0, 4, 1], [0, 3, 5, 2], [2, -1, 2, 6]], np.float32),
    "frame": _frame,
    "series": lambda: _frame().geometry,
    "series_with_odd_labels": lambda: _frame().geometry[:3].set_axis(["crs", "columns", "ndim"]),
    "plain_series": lambda: pandas.Series(_shapes()[:2], ["crs", "b"]),
    "geometry_array": lambda: _frame().geometry.values,
    "geometry_array_in_degrees": lambda: _degrees().geometry.values,
    "frame_in_degrees": _degrees,
    "frame_without_crs": lambda: _frame().set_crs(None, allow_override=True),
    "frame_in_feet": lambda: _frame().set_crs(2263, allow_override=True),
    "frame_with_two_levels": lambda: _frame().set_index("n", append=True),
    "frame_with_repeated_labels": lambda: _frame().rename(index=lambda _: "house"),
    "frame_with_repeated_columns": lambda: pandas.concat([_frame(), _frame()[["n"]]], axis=1),
    "frame_with_two_geometries": lambda: _frame().assign(middle=_frame().centroid),
    "frame_with_our_names": lambda: _frame().assign(shape="round", length=3, left=True),
    "frame_with_odd_values": _with_odd_values,
    "mapping": _collection,
    "mapping_with_crs": lambda: _collection(crs=_named("EPSG:3067")),
    "mapping_with_null_crs": lambda: _collection(crs=None),
    "mapping_with_odd_crs": lambda: _collection(crs={"type": "name", "properties": [1]}),
    "mapping_with_fiona_crs": lambda: _collection(crs=fiona.crs.CRS.from_epsg(3067)),
    "mapping_with_pyproj_crs": lambda: _collection(crs=_frame().crs),
    "interface": lambda: Interface(_collection(crs=_named("EPSG:3067"))),
    "interfaces": lambda: [Interface(shape.__geo_interface__) for shape in _shapes()],
    "geojson": lambda: geojson.loads(json.dumps(_collection())),
    "geojson_with_crs": lambda: geojson.loads(json.dumps(_collection(crs=_named("EPSG:3067")))),
    "fiona": lambda: _opened_by_fiona(_frame()),
    "fiona_features": lambda: list(_opened_by_fiona(_frame())),
    "fiona_in_degrees": lambda: _opened_by_fiona(_degrees()),
    "layer_with_code": lambda: Layer(_shapes(), 3067),
    "layer_with_name": lambda: Layer(_shapes(), "EPSG:3067"),
    "layer_with_proj_mapping": lambda: Layer(_shapes(), {"init": "epsg:3067"}),
    "layer_with_method": lambda: Layer(_shapes(), lambda: 3067),
}
