"""Distances on WGS 84 to shapes whose edges are straight in longitude and latitude."""

import numpy as np
import shapely as sh

from ..space import GLOBE

TURNS = (0, 360, -360)


def in_space(lon, lat):
    lon, lat = np.radians(lon), np.radians(lat)
    across = GLOBE.a / np.sqrt(1 - GLOBE.es * np.sin(lat) ** 2)
    flat = across * np.cos(lat)
    return flat * np.cos(lon), flat * np.sin(lon), across * (1 - GLOBE.es) * np.sin(lat)


def between(first, second):
    first, second = np.broadcast_arrays(first, second)
    return GLOBE.inv(first[..., 0], first[..., 1], second[..., 0], second[..., 1])[2]


def moved(points, bearings, metres):
    lon, lat, bearings, metres = np.broadcast_arrays(*points.T, bearings, metres)
    return np.c_[GLOBE.fwd(lon, lat, bearings, metres)[:2]]


def edges_of(geometry):
    """(edges, 2, 2). A point is an edge without length."""
    if sh.get_dimensions(geometry) == 2:
        geometry = geometry.boundary
    paths = [sh.get_coordinates(part) for part in sh.get_parts(geometry)]
    paths = [np.r_[path, path] if len(path) == 1 else path for path in paths]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([p[:-1], p[1:]], 1) for p in paths)])


def is_cut(edges):
    """Those of a polygon's edges that only its map has: along a pole or the antimeridian."""
    return ((abs(edges[:, 0]) == (180, 90)) & (edges[:, 0] == edges[:, 1])).any(1)


def to_edges(points, edges):
    """(points, edges). Each edge's nearest point is narrowed down by its chord through space."""
    start, step = edges[None, :, 0, :, None], (edges[:, 1] - edges[:, 0])[None, :, :, None]
    target = [x[:, None, None] for x in in_space(*points.T)]
    best, reach = np.full((len(points), len(edges), 1), 0.5), 0.5
    for samples in (17, *[5] * 32):
        shares = np.clip(best + np.linspace(-reach, reach, samples), 0, 1)
        places = in_space(*(start[:, :, i] + step[:, :, i] * shares for i in (0, 1)))
        squares = sum((own - other) ** 2 for own, other in zip(places, target, strict=True))
        best = np.take_along_axis(shares, squares.argmin(2)[..., None], 2)
        reach *= 2 / (samples - 1)
    return between(points[:, None], start[..., 0] + step[..., 0] * best)


def covered(geometries, points):
    """(points, geometries), wherever on the map of degrees they are."""
    x, y = points[:, :1], points[:, 1:]
    return np.any([sh.intersects_xy(geometries, x + turn, y) for turn in TURNS], 0)


class Distances:
    """With `has_cuts`, polygons go on across the antimeridian wherever they end on it."""

    def __init__(self, shapes, has_cuts):
        self.shapes = shapes
        self.is_solid = sh.get_dimensions(shapes) == 2
        edges = [edges_of(shape) for shape in shapes]
        self.owners = np.repeat(np.arange(len(shapes)), [len(own) for own in edges])
        self.edges = np.concatenate(edges)
        is_kept = ~(is_cut(self.edges) & self.is_solid[self.owners] & has_cuts)
        self.edges, self.owners = self.edges[is_kept], self.owners[is_kept]

    def to_outlines(self, points):
        """(points, shapes)"""
        found = np.full((len(self.shapes), len(points)), np.inf)
        if len(points) and len(self.edges):
            np.minimum.at(found, self.owners, to_edges(points, self.edges).T)
        return found.T

    def covers(self, points):
        return covered(self.shapes, points) & self.is_solid

    def to_shapes(self, points):
        return np.where(self.covers(points), 0, self.to_outlines(points))
