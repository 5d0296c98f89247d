"""True points of the Voronoi edges, found without a diagram.

A disc that grows from a point of an outline stops when it touches a second one. Its centre is then
on an edge, and its radius and the angle between its contacts say whether a limit keeps that place.
"""

from dataclasses import dataclass, fields

import numpy as np

from .outlines import as_complex, as_pairs

# At a smaller angle, an error in the outline moves the centre too far to tell anything.
LEAST_ANGLE = 5


@dataclass
class Discs:
    centres: np.ndarray
    radii: np.ndarray
    angles: np.ndarray
    """In degrees, between the two contacts."""
    doubts: np.ndarray
    """How far the true edge may be from the centre."""
    sides: np.ndarray
    """(discs, 2, 2, 2): the two segments that are touched; a corner has equal ends."""

    def __getitem__(self, which):
        return Discs(*(getattr(self, field.name)[which] for field in fields(self)))

    def __len__(self):
        return len(self.radii)

    def has_width(self, width):
        """Whether each lies between parallel sides exactly that far apart. Needs integer input."""
        return self._decided(
            np.isclose(2 * self.radii, width, 1e-3),
            lambda u, v, gap: cross(u, v) == 0 and cross(u, gap) ** 2 == width**2 * dot(u, u),
        )

    def has_angle(self, degrees):
        """Whether each lies between sides at exactly that angle. Needs integer input, on which
        only multiples of 45 degrees can be met."""
        sine, cosine = {45: (1, 1), 90: (1, 0), 135: (1, 1), 180: (0, 1)}.get(degrees, (0, 0))
        return self._decided(
            (abs(self.angles - degrees) < 1) & bool(sine or cosine),
            lambda u, v, _: abs(cross(u, v)) * cosine == abs(dot(u, v)) * sine,
        )

    def _decided(self, is_candidate, holds):
        answers = np.zeros(len(self), bool)
        for i in np.flatnonzero(is_candidate):
            (a, b), (c, d) = self.sides[i].astype(int).astype(object)
            answers[i] = any(b - a) and any(d - c) and holds(b - a, d - c, c - a)
        return answers


def cross(u, v):
    return u[0] * v[1] - u[1] * v[0]


def dot(u, v):
    return u[0] * v[0] + u[1] * v[1]


@np.errstate(all="ignore")
def largest_discs(outlines, points, noise):
    """One through each point's nearest point of the outlines, which are right to within `noise`.
    Those that grow for ever, or whose centre is too uncertain, are left out."""
    rows = np.arange(len(points))
    offsets = outlines.offsets(points)
    first = abs(offsets).argmin(1)
    offset = offsets[rows, first] * outlines.directions[first]
    foot, normal = as_complex(points) - offset, offset / abs(offset)
    least_spread = 1 - np.cos(np.radians(LEAST_ANGLE))

    # Each contact at the angle α has a `spread` of 1 - cos α.
    chord = (outlines.corners - foot[:, None]) * normal.conj()[:, None]
    corner_radii = abs(chord) ** 2 / (2 * chord.real)
    corner_spreads = chord.real / corner_radii
    local, heading = (
        outlines.in_frames(as_pairs(foot)),
        normal[:, None] * outlines.directions.conj(),
    )
    side_spreads = 1 - np.sign(local.imag) * heading.imag
    side_radii = abs(local.imag) / side_spreads
    run = local.real + side_radii * heading.real
    side_radii[~((run > 0) & (run < outlines.lengths))] = np.inf

    radii, spreads = np.c_[side_radii, corner_radii], np.c_[side_spreads, corner_spreads]
    radii[~((spreads > least_spread) & (radii > abs(offset)[:, None] / 2))] = np.inf
    second = radii.argmin(1)
    radii, angles = radii[rows, second], np.arccos(np.clip(1 - spreads[rows, second], -1, 1))
    centres = as_pairs(foot + normal * radii)

    corners = as_pairs(outlines.corners)
    sites = np.r_[outlines.segments, np.stack([corners, corners], 1)]
    sides = np.stack([sites[first], sites[second]], 1)
    sides[offsets[rows, first].real != 0, 0] = 0
    discs = Discs(centres, radii, np.degrees(angles), 2 * noise / (1 - np.cos(angles / 2)), sides)
    discs = discs[np.isfinite(radii) & (radii > 4 * discs.doubts)]
    return discs[outlines.clearance(discs.centres) > discs.radii - noise]
