"""A generator for each option. They run in the order of GENERATORS, and each sees the values before
it, so that a limit can be made to pass through a tiny window."""

import warnings
from functools import cached_property

import numpy as np
import shapely as sh

import orthosdg

from .case import Case
from .containers import STACK, byte_count
from .discs import largest_discs
from .families.maps import blob
from .running import run
from .scene import RESOLUTION_SHARE, Scene, size_of
from .space import METRES_IN_A_DEGREE, space_of


class Draft:
    """A case whose options are being drawn. `names` are all that it will have."""

    def __init__(self, rng, verb, shapes, names):
        self.rng, self.names, self.case = rng, names, Case(verb, shapes, {})
        self.is_geographic = "geographic" in names
        self.space = space_of(shapes, self.is_geographic)
        self.corners = self.space.unwrapped(sh.get_coordinates(shapes))
        self.low, self.high = self.corners.min(0), self.corners.max(0)
        self.span = max(*(self.high - self.low), 2**-10 if self.is_geographic else 1)
        """Of the shapes, in their coordinates."""
        self.unit = METRES_IN_A_DEGREE if self.is_geographic else 1
        self.size = self.span * self.unit
        """The same as a length, in the units of the options."""
        self.focus = None
        """The centre of a tiny window."""

    def pick(self, *values):
        return values[self.rng.integers(len(values))]

    def share(self, *shares):
        return float(self.size * self.pick(*shares))

    def at(self, shares):
        return self.low + self.span * np.array(shares)

    def placed(self, geometry):
        return sh.transform(geometry, self.space.wrapped)

    @cached_property
    def scene(self):
        extent = {"clip": [*self.at((0, 0)), *self.at((1, 1))], "tolerance": self.size / 1e4}
        return Scene(self.case.without("clip", "tolerance"), extent)

    @cached_property
    def discs(self):
        return largest_discs(self.scene.outlines, self.scene.scatter(60), self.scene.noise)

    def radius(self):
        """Often one that the shapes have: at the window's centre, or between parallel sides."""
        if self.focus is not None and self.rng.random() < 0.5:
            clearance = self.scene.outlines.clearance(self.space.points(self.focus[None]))[0]
            if self.size / 1000 < clearance < self.size:
                return float(clearance)
        if self.scene.is_integral and self.rng.random() < 0.8:
            widths = np.round(2 * self.discs.radii[self.discs.angles > 179.9])
            if widths.any():
                return float(self.rng.choice(widths[widths > 0])) / 2
        return self.share(0.01, 0.025, 0.0365, 0.05, 0.16, 0.3)

    @cached_property
    def vertex_clearances(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = orthosdg.diagram(self.case.shapes, geographic=self.is_geographic).clearance
        return found[(self.size / 1000 < found) & (found < self.size)]

    def offset(self, may_be_negative=True):
        """Often the clearance of a vertex, or of a whole edge."""
        is_tie = self.rng.random() < 0.4 and len(self.vertex_clearances)
        size = float(self.rng.choice(self.vertex_clearances)) if is_tie else self.radius()
        return size * self.pick(1, -1) if may_be_negative and "apart" not in self.names else size


def tiny_window(draft):
    """100 to a million resolutions around a point of the job's lines, or else of the borders. In
    the plane that point may be very far away."""
    rng = draft.rng
    is_own = draft.case.verb in ("medial-axis", "centerline", "build")
    is_distant = not draft.names & {"geographic", "decimals"} and rng.random() < 0.25
    reach = 10 ** rng.uniform(2, 20) if is_distant else 0.125
    corners = np.array([draft.at((-reach, -reach)), draft.at((1 + reach, 1 + reach))])
    options = {"clip": draft.space.wrapped(corners).ravel().tolist(), "threads": 1}
    options |= {name: True for name in ("geographic", "outside") if name in draft.names}
    if is_distant:
        options["tolerance"] = draft.size * reach / 1e4
    lines = run(Case(draft.case.verb if is_own else "borders", draft.case.shapes, options)).geometry
    lines = sh.get_parts(sh.transform(lines[~sh.is_empty(lines)], draft.space.unwrapped))
    if not len(lines):
        return draft.at((0, 0)), draft.at((1, 1))
    share = draft.pick(0, 1, rng.random(), rng.random())
    draft.focus = sh.get_coordinates(rng.choice(lines).interpolate(share, normalized=True))[0]
    resolution = RESOLUTION_SHARE * abs(np.r_[draft.corners.ravel(), draft.focus]).max()
    # In degrees, the sides are followed to the tolerance everywhere, which bounds it from below.
    half = resolution * 10 ** rng.uniform(4.5 if draft.is_geographic else 2, 6)
    return draft.focus - half, draft.focus + half


def small_window(draft):
    """Anywhere, or with a corner or its middle at a corner of the input."""
    point = draft.pick(draft.rng.choice(draft.corners), draft.at(draft.rng.random(2)))
    side = draft.span * draft.pick(0.5, 0.1, 0.003)
    low = point - side * draft.pick(0, 0.5, 1)
    return low, low + side


def window_on_the_grid(draft):
    """Its sides run along those of the shapes, and touch their arcs, if these are on a grid too."""
    step = 5 if 50 < draft.span < 200 else draft.span / 16
    low = draft.low + step * draft.rng.integers(0, 16, 2)
    return low, low + step * draft.rng.integers(1, 9, 2)


def whole_window(draft):
    return draft.at((-0.3, -0.3)), draft.at((1.3, 1.3))


def window_beside(draft):
    is_wide = draft.is_geographic and draft.span > 0.1
    return whole_window(draft) if is_wide else (draft.at((9, -3)), draft.at((15, 4)))


def clip(draft):
    kinds = [tiny_window, small_window, window_on_the_grid, whole_window, window_beside]
    corners = draft.rng.choice(kinds, p=[0.45, 0.15, 0.15, 0.17, 0.08])(draft)
    return draft.space.wrapped(np.array(corners)).ravel().tolist()


def tolerance(draft):
    if draft.focus is None:
        return max(draft.share(1e-3, 1e-4, 1e-5), 16 * draft.scene.resolution)
    corners = draft.space.unwrapped(np.reshape(draft.case.options["clip"], (2, 2)))
    # An offset is flattened all around before it is clipped.
    finest = draft.size / 1e7 if draft.case.verb == "offset" else 0
    return max(finest, size_of(corners.ravel()) * draft.unit / draft.pick(100, 2000))


def within(draft):
    """A disc with a hole, and perhaps a box that lies apart."""
    ring, hole = (draft.at(blob(draft.rng, 0.5, *kind)) for kind in [(0.55, 40), (0.1, 8)])
    box = sh.box(*draft.at((1.1, 0)), *draft.at((1.2, 1)))
    return list(draft.placed([sh.Polygon(ring, [hole]), box][: draft.pick(1, 2)]))


def enclosures(draft):
    """Blocks on either side of a street, a hull of some corners, or one block with a hole."""
    rng = draft.rng
    street, end = rng.choice(draft.corners)[0], draft.at((1.25, 1.25))
    start = draft.at((-0.25, -0.25))
    blocks = [sh.box(*start, street, end[1]), sh.box(street, start[1], *end)]
    blocks.append(sh.box(*draft.at((1.25, 0)), *draft.at((1.5, 1))))
    hull = sh.multipoints([*rng.choice(draft.corners, 4), start, draft.at((1, -0.125))]).convex_hull
    # Slanted streets, from a crossing in the middle to the four sides.
    middle, shares = draft.at(rng.uniform(0.3, 0.7, 2)), rng.uniform(0, 1, 4)
    corners = np.array([start, (end[0], start[1]), end, (start[0], end[1])])
    ends = corners + (np.roll(corners, -1, 0) - corners) * shares[:, None]
    quarters = [sh.Polygon([middle, ends[i - 1], corners[i], ends[i]]) for i in range(4)]
    kinds = [list(draft.placed(kind)) for kind in (blocks, [hull], quarters, quarters[:3])]
    return draft.pick(*kinds, within(draft))


def through(draft):
    """At corners, on sides as nearly as doubles can be, inside the shapes, and anywhere."""
    rng, shapes = draft.rng, sh.transform(draft.case.shapes, draft.space.unwrapped)
    chosen = rng.choice(rng.choice(shapes, 2), 6)
    outlines = np.where(sh.area(chosen) > 0, sh.get_exterior_ring(sh.get_geometry(chosen, 0)), None)
    points = [
        *sh.line_interpolate_point(outlines[:3], rng.random(3), normalized=True),
        *(sh.Point(rng.choice(sh.get_coordinates(shape))) for shape in chosen[3:]),
        *sh.point_on_surface(chosen[:2]),
        *sh.points(draft.at(rng.random((3, 2)))),
    ]
    points = [point for point in points if point is not None and not point.is_empty]
    return list(draft.placed(rng.permutation(points)[: draft.pick(2, 4, 11)]))


def tile_segments(draft):
    """Each tile has a halo of about the same size, so the smallest tiles cost the most."""
    count = len(draft.corners)
    return int(max(4, count // draft.pick(3, 4, 6, 10, 16)))


def max_segments(draft):
    """Too few for any polygon, or enough for all crossings too."""
    return draft.pick(2, 10**6, 10**6)


def max_bytes(draft):
    return byte_count(draft.case) - draft.pick(1, 0, 0)


def radii(draft):
    return [draft.radius() for _ in range(draft.pick(1, 2))] + draft.pick(
        [], [0], [20 * draft.size]
    )


def distances(draft):
    has_zero = "apart" not in draft.names and draft.rng.random() < 0.15
    return [draft.offset() for _ in range(draft.pick(1, 2, 3))] + [0] * has_zero


def step(draft):
    if "count" in draft.names:
        return draft.offset() / draft.pick(1, 2)
    return -max(draft.offset(may_be_negative=False), draft.size / 32)


def decimals(draft):
    """From a grid that swallows shapes to the finest that doubles hold in the box."""
    corners = np.reshape(draft.case.options.get("clip", [draft.low, draft.high]), (2, 2))
    side = np.ptp(draft.space.unwrapped(corners), axis=0).max() or draft.span
    largest = abs(corners).max() + 50 * draft.span + 360 * draft.is_geographic
    finest = min(22, np.log10(2.0**46 / largest))
    return int(max(0, min(finest, draft.pick(1.5, 2, 2.5, 3, 4, 6, 22) - np.log10(side))))


def switch(_):
    return True


GENERATORS = {
    "geographic": switch,
    "planar": switch,
    "strict": switch,
    "verify": switch,
    "outside": switch,
    "connect": switch,
    "main": switch,
    "extend": switch,
    "threads": lambda draft: draft.pick(1, 2, 3),
    "tile_segments": tile_segments,
    "clip": clip,
    "tolerance": tolerance,
    "decimals": decimals,
    "within": within,
    "enclosures": enclosures,
    "through": through,
    "max_distance": Draft.radius,
    "below": lambda draft: 2 * draft.radius(),
    "above": lambda draft: draft.radius() * (1 if "below" in draft.names else 2),
    "by_place": switch,
    "min_width": lambda draft: 2 * draft.radius(),
    "min_angle": lambda draft: draft.pick(0, 20, 44, 45, 60, 89, 90, 90, 90, 100, 135, 180, 180),
    "min_branch": lambda draft: draft.share(1e-6, 0.02, 0.1, 0.4),
    "simplify": lambda draft: draft.share(0.002, 0.02),
    "radii": radii,
    "peak": Draft.radius,
    "largest": lambda draft: draft.radius() * draft.pick(0.5, 1, 8),
    "power": lambda draft: draft.pick(1.5, 2, 2.7, 4, 9, *[0.5, 1] * ("largest" in draft.names)),
    "hot_spots": lambda draft: draft.pick(0, 1, 3, 1000),
    "pairs": switch,
    "layer_density": lambda draft: draft.pick(0.2, 5) / draft.size**2,
    "density": lambda draft: draft.pick(0.1, 30) / draft.size**2,
    "distance": distances,
    "distance_from": distances,
    "step": step,
    "count": lambda draft: draft.pick(1, 2, 3),
    "each": switch,
    "apart": switch,
    "conservative": switch,
    "stack": lambda _: STACK,
    "tech": switch,
    "labels": switch,
    "cell": lambda draft: draft.pick("CHOSEN", "a$1"),
    "layer": lambda draft: draft.pick("68/20", "7/0"),
    "geometry": lambda draft: draft.pick("outline", "the_geom"),
    "max_segments": max_segments,
    "max_bytes": max_bytes,
}
