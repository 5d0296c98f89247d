"""Critical area is where the second nearest shape, or net, is within the radius.

Two measures bound it: that distance on a grid of samples, which is sharp in a small window, and the
area that two buffers cover, which is sharp in a large one. The mean must be the curve's integral.
"""

import numpy as np
import shapely as sh

from ..containers import LABEL, STACK, conductors_of, has_stack, layers_of
from ..fault import require
from ..scene import Scene
from .sameness import MOST_HOT_SPOTS

GRID_SIDE = 20
FEW_ROUNDINGS = 2.0**-48


def check(scene, result, run):
    options, found = scene.options, result.returned
    check_settings(scene, found)
    if has_stack(options):
        layers = nets_by_layer(scene, found)
        for name in ("critical_area", "average_critical_area"):
            total = sum(getattr(layer, name) for layer in found.by_layer)
            require(
                np.allclose(total, getattr(found, name)), "the layers do not add up", figure=name
            )
    else:
        layers = [(scene, found)]
        check_least_spacing(scene, found.least_spacing, scene.shapes)
        check_hot_spots(scene, found)
    check_names(scene, found)
    check_pairs(scene, found, result.pairs)
    for own, figures in layers:
        check_on_grid(own, figures, found.peak)
        check_with_buffers(own, figures)
    check_mean(scene, found, run)


def error_of_areas(scene):
    """A strip along the rim, and a rounding of the square of the way from the sites to it."""
    way = np.nanmax(sh.distance(scene.shapes, scene.window), initial=0)
    return 2 * (scene.resolution + scene.noise) * scene.window.length + FEW_ROUNDINGS * way**2


def check_settings(scene, found):
    options = scene.options
    if "radii" in options:
        require(np.array_equal(found.radii, options["radii"]), "other radii are used")
    else:
        steps = found.radii[0] * 2 ** (np.arange(16) / 3)
        require(
            len(found.radii) == 16 and np.allclose(found.radii, steps, 0.02, 0),
            "the default radii are wrong",
        )
    if "peak" in options:
        require(found.peak == options["peak"], "another peak is used", peak=found.peak)
    elif (found.least_spacing or 0) > scene.outlines.lengths.max(
        initial=0
    ) / 1e3 + scene.window.length / 1e5:
        require(
            np.isclose(found.peak, found.least_spacing / 2, 0.02),
            "the default peak is wrong",
            peak=found.peak,
        )
    due = (
        np.exp(-options["density"] * found.average_critical_area) if "density" in options else None
    )
    if "layer_density" in options:
        names = [layer.layer for layer in found.by_layer]
        require(names == conductors_of(options), "the layers are wrong", found=names)
        means = [(i + 1) * layer.average_critical_area for i, layer in enumerate(found.by_layer)]
        due = np.exp(-options["layer_density"] * sum(means))
    most = options.get("hot_spots", MOST_HOT_SPOTS)
    require(len(found.hot_spots) <= most, "there are too many hot spots")
    is_right = found.yield_ == due or (
        None not in (due, found.yield_) and np.isclose(found.yield_, due)
    )
    require(is_right, "the yield is wrong", found=found.yield_, due=due)


def check_least_spacing(scene, spacing, shapes):
    if len(shapes) > 1 and scene.is_valid.all() and not len(scene.flat_shapes):
        first, second = np.triu_indices(len(shapes), 1)
        boxes = sh.envelope(shapes)
        nearest = sh.distance(boxes[first], boxes[second])
        bound = sh.distance(shapes[first[nearest.argmin()]], shapes[second[nearest.argmin()]])
        is_near = nearest <= bound + scene.precision
        true = sh.distance(shapes[first[is_near]], shapes[second[is_near]]).min() if bound else 0
        is_right = spacing is not None and abs(spacing - true) <= scene.precision
        require(is_right, "the least spacing is wrong", found=spacing, true=true)


def nets_by_layer(scene, found):
    """For each conductor, a scene whose shapes are its nets, and its figures."""
    lower, vias, upper = layers_of(scene.case.shapes).values()
    conductors = np.r_[lower, upper]
    nets = np.arange(len(conductors))
    for via in vias:
        joined = nets[sh.intersects(via, conductors)]
        nets[np.isin(nets, joined)] = joined[0]
    require(
        found.nets == len(set(nets)), "the nets are wrong", found=found.nets, true=len(set(nets))
    )
    require([layer.layer for layer in found.by_layer] == STACK[::2], "the layers are wrong")
    layers = []
    for shapes, own, figures in zip((lower, upper), np.split(nets, 2), found.by_layer, strict=True):
        merged = [sh.union_all(shapes[own == net]) for net in np.unique(own)]
        layers.append((Scene(scene.case.with_shapes(merged), {"clip": found.clip}), figures))
    return layers


def share_above(distances, peak, options):
    """Of the defects, from the antiderivatives of the density's two parts."""
    power, end = options.get("power", 3), options.get("largest", np.inf) / peak

    def mass_up_to(ratios):
        ratios = np.minimum(ratios, end)
        beyond = np.maximum(ratios, 1.0)
        tail = np.log(beyond) if power == 1 else (beyond ** (1.0 - power) - 1) / (1 - power)
        return np.minimum(ratios, 1) ** 2 / 2 + tail

    return 1 - mass_up_to(distances / peak) / mass_up_to(np.inf)


def check_on_grid(scene, figures, peak):
    """The distance to the second nearest shape changes no faster than the place does."""
    low, high = np.reshape(scene.box.bounds, (2, 2))
    step = (high - low) / GRID_SIDE
    middles = low + step * (np.argwhere(np.ones((GRID_SIDE, GRID_SIDE))) + 0.5)
    places = scene.space.points(middles)
    reach = np.hypot(*step) * scene.unit / 2 + scene.precision
    distances = np.pad(scene.distances(places), ((0, 0), (0, 2)), constant_values=np.inf)
    least = np.partition(distances, 1, axis=1)[:, 1] - reach
    distances[:, scene.flat_shapes] = np.inf
    most = np.partition(distances, 1, axis=1)[:, 1] + reach
    # On the globe, the squares of the grid shrink towards the pole.
    weights = np.cos(np.radians(middles[:, 1])) if scene.is_geographic else np.ones(len(places))
    weights *= area_of(scene.window) / weights.sum()
    error = error_of_areas(scene) + weights.sum() * (1e-3 if scene.is_geographic else 1e-7)
    found = np.r_[figures.critical_area, figures.average_critical_area]
    low, high = (
        np.r_[
            (bound <= figures.radii[:, None]) @ weights,
            share_above(np.maximum(bound, 0), peak, scene.options) @ weights,
        ]
        for bound in (most, least)
    )
    is_right = (low - error <= found) & (found <= high + error)
    require(
        is_right, "the critical area is not that of the samples", found=found, low=low, high=high
    )


def area_of(window):
    origin = window.bounds[:2]
    return sh.transform(window, lambda xy: xy - origin).area


def check_with_buffers(scene, figures):
    """GEOS is surer near the origin, and its buffers are right to a hundredth of the radius."""
    size = np.sqrt(scene.window.area)
    is_sharp = (figures.radii > max(100 * scene.precision, size / 1e4)) & (figures.radii < size)
    if not scene.is_valid.all() or len(scene.flat_shapes) or not is_sharp.any():
        return
    chosen = scene.rng.choice(np.flatnonzero(is_sharp))
    radius, origin = figures.radii[chosen], scene.window.bounds[:2]
    near = scene.shapes[sh.dwithin(scene.window, scene.shapes, 1.05 * radius)]
    *shapes, window = sh.transform([*near, scene.window], lambda xy: xy - origin)
    low, high = (
        covered_twice(sh.buffer(shapes, share * radius, quad_segs=6))[1].intersection(window).area
        for share in (0.97, 1.03)
    )
    found, error = figures.critical_area[chosen], error_of_areas(scene)
    is_right = low - error <= found <= high + error
    require(
        is_right,
        "the critical area is not that of the buffers",
        radius=radius,
        found=found,
        low=low,
        high=high,
    )


def covered_twice(areas):
    """What at least one of the areas covers, and what at least two do."""
    if len(areas) < 2:
        return (areas[0] if len(areas) else sh.Polygon()), sh.Polygon()
    (left, left_twice), (right, right_twice) = map(covered_twice, np.array_split(areas, 2))
    both = sh.get_parts(left & right)
    return left | right, sh.union_all([left_twice, right_twice, *both[sh.area(both) > 0]])


def check_hot_spots(scene, found):
    spots = found.hot_spots
    shares = spots.critical_area
    is_ranked = np.diff(shares) <= 1e-6 * shares[1:] + error_of_areas(scene)
    require(is_ranked, "the hot spots are out of order", share=shares[1:])
    ends = scene.space.points(spots.nearest.reshape(-1, 2)).reshape(-1, 2, 2)
    is_on_shape = sh.dwithin(scene.shapes[spots.shapes], sh.points(ends), scene.precision)
    require(
        is_on_shape | ~scene.is_valid[spots.shapes], "a hot spot is off its shapes", points=ends
    )
    first, second = scene.shapes[spots.shapes.T]
    is_right = abs(2 * spots.clearance - sh.distance(first, second)) <= scene.precision
    # Where one lies inside the other, their outlines may be any distance apart.
    is_judged = scene.is_valid[spots.shapes].all(1) & sh.disjoint(first, second)
    require(is_right | ~is_judged, "a spacing is not the least distance", pair=spots.shapes)


def check_names(scene, found):
    if "labels" in scene.options:
        due = [tuple(str(net or LABEL) for net in pair) for pair in found.hot_spots.shapes.tolist()]
        require(
            list(found.hot_spot_names) == due and found.by_layer != (), "the nets' names are wrong"
        )


def check_pairs(scene, found, rows):
    require((rows is not None) == ("pairs" in scene.options), "there is no file of pairs")
    if rows is None:
        return
    shares = np.array([float(row["critical_area"]) for row in rows])
    spots = found.hot_spots
    require(np.array_equal(shares[: len(spots)], spots.critical_area), "the pairs are out of order")
    called = {"0": "'" + LABEL} if "labels" in scene.options else {}
    due = [[called.get(str(net), str(net)) for net in pair] for pair in spots.shapes.tolist()]
    names = [[row["first"], row["second"]] for row in rows[: len(spots)]]
    require(names == due, "the pairs have other names than the hot spots")
    # The area inside two polygons is in no pair's share.
    excess = shares.sum() - found.average_critical_area
    error = error_of_areas(scene) + 1e-7 * found.average_critical_area
    is_disjoint = found.least_spacing != 0 and scene.is_valid.all()
    require(
        -error <= excess <= error or (excess < 0 and not is_disjoint), "the pairs do not add up"
    )


def check_mean(scene, found, run):
    """The curve only rises, so its steps bound the mean from both sides."""
    radii = np.r_[0, found.peak * np.geomspace(0.02, 300, 400)]
    case = scene.case.without("verify", "strict").given(
        radii=radii.tolist(), peak=found.peak, threads=1
    )
    curve, mean = run(case).returned.critical_area, found.average_critical_area
    everything = area_of(scene.window) * max(len(found.by_layer), 1)
    error = error_of_areas(scene) + 1e-7 * everything
    require(np.diff(curve) >= -error, "the curve falls", radius=radii[1:])
    shares = -np.diff(np.r_[share_above(radii, found.peak, scene.options), 0])
    low, high = curve @ shares, np.r_[curve[1:], everything] @ shares
    require(
        low - error <= mean <= high + error,
        "the mean is not the curve's",
        mean=mean,
        low=low,
        high=high,
    )
    # The area inside two polygons is in no pair's share.
    shared = found.hot_spots.critical_area.sum() + curve[0]
    if len(found.hot_spots) < scene.options.get("hot_spots", MOST_HOT_SPOTS):
        require(abs(shared - mean) <= error, "the shares do not add up", shared=shared, mean=mean)
