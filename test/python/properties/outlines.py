"""Brute force on outlines: every point is held against every segment."""

from functools import cached_property

import numpy as np
import shapely as sh


def steps_of(paths):
    """The segments of lines or rings, as (segments, 2, 2), and the path that each is from."""
    xy, path = sh.get_coordinates(paths, return_index=True)
    is_step = path[:-1] == path[1:]
    return np.stack([xy[:-1], xy[1:]], 1)[is_step], path[1:][is_step]


def segments_of(shapes):
    """As steps_of(), for any geometry. A point is a segment with equal ends."""
    parts, owners = sh.get_parts(shapes, return_index=True)
    dimensions = sh.get_dimensions(parts)
    rings, polygon = sh.get_rings(parts, return_index=True)
    steps, path = steps_of(np.r_[rings, parts[dimensions == 1]])
    spots = sh.get_coordinates(parts[dimensions == 0])
    owners = np.r_[np.r_[owners[polygon], owners[dimensions == 1]][path], owners[dimensions == 0]]
    order = np.argsort(owners, kind="stable")
    return np.r_[steps, np.stack([spots, spots], 1)][order], owners[order]


def as_complex(xy):
    return xy[..., 0] + 1j * xy[..., 1]


def as_pairs(z):
    return np.stack([z.real, z.imag], -1)


class Outlines:
    """Inside, points are complex numbers: dividing by a direction turns into its frame."""

    def __init__(self, shapes):
        self.segments, self.owners = segments_of(shapes)
        self.starts, self.ends = as_complex(self.segments).T
        self.lengths = abs(self.ends - self.starts)
        has_length = self.lengths > 0
        self.directions = np.ones(len(has_length), complex)
        self.directions[has_length] = (self.ends - self.starts)[has_length] / self.lengths[
            has_length
        ]

    @cached_property
    def corners(self):
        return np.unique(np.r_[self.starts, self.ends])

    def in_frames(self, points):
        """(points, segments): how far along each segment, and how far to its left."""
        return (as_complex(points)[:, None] - self.starts) * self.directions.conj()

    def offsets(self, points):
        """(points, segments): from the nearest point of each segment, in that segment's frame."""
        local = self.in_frames(points)
        return local - np.clip(local.real, 0, self.lengths)

    def to_segments(self, points):
        return abs(self.offsets(points))

    def to_shapes(self, points):
        """(points, shapes): the distance to each one's outline."""
        firsts = np.flatnonzero(np.diff(self.owners, prepend=-1))
        return np.minimum.reduceat(self.to_segments(points), firsts, axis=1)

    def clearance(self, points):
        return self.to_segments(points).min(1)

    def count_nearest_sites(self, points, margin):
        """Sites are corners and open segments. A point of a Voronoi edge has at least two."""
        local = self.in_frames(points)
        reach = self.clearance(points)[:, None] + margin
        is_beside = (-margin <= local.real) & (local.real <= self.lengths + margin)
        ends = np.sort(np.c_[self.starts, self.ends], 1)
        distinct = np.unique(as_pairs(ends).reshape(-1, 4), axis=0, return_index=True)[1]
        segments = (is_beside & (abs(local.imag) <= reach) & (self.lengths > 0))[:, distinct]
        corners = abs(as_complex(points)[:, None] - self.corners) <= reach
        return segments.sum(1) + corners.sum(1)

    def widest_angle(self, points, margin):
        """In degrees, between the contacts with the segments that are nearest, to the margin."""
        offsets = self.offsets(points)
        distances = abs(offsets)
        is_near = distances <= distances.min(1, keepdims=True) + margin
        near = np.argsort(~is_near, axis=1)[:, : is_near.sum(1).max(initial=1)]
        bearings = np.angle(np.take_along_axis(offsets, near, 1) * self.directions[near])
        bearings = np.where(np.take_along_axis(is_near, near, 1), bearings, bearings[:, :1])
        apart = abs(bearings[:, :, None] - bearings[:, None])
        return np.degrees(np.minimum(apart, 2 * np.pi - apart).max((1, 2)))
