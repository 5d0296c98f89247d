"""GIS files and folders of GeoParquet, opened by GeoPandas."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import shapely

from orthosdg._errors import Error, Flaw, warn_about
from orthosdg._geoparquet import bent_edges, frame_of_folder, has_spherical_edges
from orthosdg._gis_output import PARQUET_SUFFIXES, has_arrow_io, is_gis_file
from orthosdg._options import FilePath

_ARROW_SUFFIXES = (".arrow", ".feather")


def _drawing(path: str, layer: object) -> Any:
    """As the command reads it, but that what is left out keeps its row, with an empty shape."""
    import geopandas

    frame: Any = geopandas.read_file(path)
    names = ["Layer", "Text", "SubClasses", "EntityHandle"]
    layers, texts, classes, handles = frame.reindex(columns=names).fillna("").astype(str).T.values
    dimensions = {
        handle
        for handle, own in zip(handles, layers, strict=True)
        if handle and own.upper() == "DEFPOINTS"
    }
    is_annotation = frame.reindex(columns=["PaperSpace"])["PaperSpace"].eq(1).to_numpy() | [
        bool(text)
        or "Dimension" in kinds
        or "Leader" in kinds
        or (handle in dimensions and "BlockReference" not in kinds)
        for text, kinds, handle in zip(texts, classes, handles, strict=True)
    ]
    frame.loc[is_annotation, frame.geometry.name] = shapely.GeometryCollection()
    if layer not in (None, "entities"):
        if str(layer) not in layers:
            raise Error(f"{path}: it has no layer {layer!r}; its layers are {sorted(set(layers))}")
        frame, is_annotation = frame[layers == str(layer)], is_annotation[layers == str(layer)]
    if is_annotation.any():
        kinds = "texts, hatches, parts of dimensions or entities of paper space"
        warn_about([Flaw("annotations", f"{path}: {is_annotation.sum()} {kinds} are left out")])
    return frame


def _with_exact_types(frame: Any, path: str, layer: Mapping[str, Any]) -> Any:
    """NumPy's types would turn integers into floats beside a null. The key becomes a column."""
    import geopandas
    import pandas
    import pyogrio

    has_key = bool(pyogrio.read_info(path, **layer).get("fid_column"))
    table = pyogrio.read_arrow(path, read_geometry=False, return_fids=has_key, **layer)[1]
    if table.num_columns == 0:
        return frame
    columns = table.to_pandas(types_mapper=pandas.ArrowDtype)
    return geopandas.GeoDataFrame(columns, geometry=frame.geometry)


def opened_by_geopandas(path: FilePath, options: Mapping[str, Any]) -> tuple[Any, list[Flaw]]:
    import geopandas

    name = os.fspath(path)
    suffix = os.path.splitext(name.rstrip(os.sep))[1].lower()
    is_folder = os.path.isdir(name) and suffix != ".gdb"
    layer: dict[str, Any] = {} if options.get("layer") is None else {"layer": options["layer"]}
    try:
        if is_folder:
            frame = frame_of_folder(name)
        elif suffix in PARQUET_SUFFIXES:
            frame = geopandas.read_parquet(path)
        elif suffix in _ARROW_SUFFIXES:
            frame = geopandas.read_feather(path)
        elif suffix == ".dxf":
            frame = _drawing(os.path.abspath(name), options.get("layer"))
        else:
            frame = geopandas.read_file(os.path.abspath(name), **layer)
            if is_gis_file(options.get("output")) and has_arrow_io():
                frame = _with_exact_types(frame, os.path.abspath(name), layer)
    except (Error, Warning):
        raise
    except Exception as error:  # Each of its engines has errors of its own.
        raise Error(f"{name}: GeoPandas could not read it: {error}") from error
    if not isinstance(frame, geopandas.GeoDataFrame):
        raise Error(f"{name}: it has no geometry")
    is_arrow = is_folder or suffix in PARQUET_SUFFIXES + _ARROW_SUFFIXES
    is_bent = is_arrow and has_spherical_edges(name)
    return frame, bent_edges(name, frame.geometry.to_numpy()) if is_bent else []
