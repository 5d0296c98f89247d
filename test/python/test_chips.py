"""Nets against KLayout's, and hot spots against dense sampling."""

import os
from pathlib import Path

import numpy as np
import pytest
import shapely
from klayout import db

import orthosdg

STACK = ["met1", "via1", "met2", "via2", "met3"]


def seeded_stack(random):
    layout = db.Layout()
    top = layout.create_cell("TOP")
    for number, name in enumerate(STACK):
        shapes = top.shapes(layout.layer(db.LayerInfo(number, 20, name)))
        is_via = number % 2 == 1
        for x, y in (random.integers(0, 100, (90 if is_via else 70, 2)) * 10).tolist():
            width, height = (20, 20) if is_via else random.permutation([20, 130]).tolist()
            shapes.insert(db.Box(x, y, x + width, y + height))
        shapes.insert(db.Polygon([db.Point(x, y), db.Point(x + 90, y + 90), db.Point(x, y + 90)]))
    return layout


def nets_by_klayout(layout):
    """For each net that has a conductor, its polygons on each."""
    extractor = db.LayoutToNetlist(db.RecursiveShapeIterator(layout, layout.top_cell(), []))
    layers = [extractor.make_polygon_layer(i, name) for i, name in enumerate(STACK)]
    for i, layer in enumerate(layers):
        extractor.connect(layer)
        if i > 0:
            extractor.connect(layers[i - 1], layer)
    extractor.extract_netlist()

    def shape_of(net, layer):
        polygons = extractor.shapes_of_net(net, layer, True).each()
        return shapely.union_all(
            [
                shapely.Polygon([(p.x / 1000, p.y / 1000) for p in one.each_point_hull()])
                for one in polygons
            ]
        )

    nets = [
        [shape_of(net, layer) for layer in layers[::2]]
        for net in extractor.netlist().circuit_by_name("TOP").each_net()
    ]
    return np.array([net for net in nets if not shapely.is_empty(net).all()])


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("seed", range(6))
def test_a_stack_has_klayouts_nets(seed, tmp_path):
    layout = seeded_stack(np.random.default_rng(seed))
    layout.write(str(tmp_path / "a.oas"))
    sizes = {"radii": [0.03], "peak": 0.01}
    found = orthosdg.critical_area(
        tmp_path / "a.oas", stack=STACK, tile_segments=40 + 999 * (seed % 2), **sizes
    )
    nets = nets_by_klayout(layout)
    assert found.nets == len(nets)
    assert [layer.layer for layer in found.by_layer] == ["0/20", "2/20", "4/20"]
    assert set(found.hot_spot_layers) == {"0/20", "2/20", "4/20"}
    for layer, shapes in zip(found.by_layer, nets.T, strict=True):
        assert layer.nets == (~shapely.is_empty(shapes)).sum()
        alone = orthosdg.critical_area(shapes, clip=found.clip, **sizes)
        # The two round the crossings of oblique edges differently.
        assert layer.average_critical_area == pytest.approx(alone.average_critical_area, rel=1e-3)
    assert "2/20 met2" in orthosdg.info(tmp_path / "a.oas")["layer_names"]
    assert orthosdg.info(tmp_path / "a.oas", layer="met2")["shapes"] == found.by_layer[1].shapes


def sampled_shares(shapes, window, peak, count):
    """The points are a lattice that lines up with no edge."""
    steps = np.arange(count) + 0.5
    spots = (
        np.c_[steps / count, steps * (5**0.5 - 1) / 2 % 1] * np.subtract(window[2:], window[:2])
        + window[:2]
    )
    distances = shapely.distance(shapely.points(spots)[:, None], shapes)
    pairs = np.argsort(distances, axis=1)[:, :2]
    second = distances[np.arange(count), pairs[:, 1]]
    chances = np.where(second < peak, 1 - (second / peak) ** 2 / 2, (peak / second) ** 2 / 2)
    shares = np.zeros((len(shapes), len(shapes)))
    np.add.at(shares, (pairs.min(1), pairs.max(1)), chances * shapely.box(*window).area / count)
    return shares


@pytest.mark.parametrize(("seed", "peak"), [(0, 0.3), (1, 2), (2, 0.3), (3, 2)])
def test_shares_agree_with_dense_sampling(seed, peak):
    random = np.random.default_rng(seed)
    shapes = [
        shapely.affinity.rotate(
            shapely.box(x, y, *random.uniform((x + 1, y + 1), (x + 4, y + 3))), 20 * x * (seed // 2)
        )
        for x in range(0, 20, 5)
        for y in range(0, 15, 5)
    ] + [shapely.box(0, -2, 20, -1.5), shapely.Point(-1, 4)]
    window = (-2, -1.7, 16, 16)
    found = orthosdg.critical_area(
        shapes, peak=peak, clip=window, tile_segments=8 + 99 * (seed % 2)
    )
    shares = found.hot_spots.critical_area
    assert shares.sum() == pytest.approx(found.average_critical_area, rel=1e-7)
    expected = sampled_shares(shapes, window, peak, 60_000)[tuple(found.hot_spots.shapes.T)]
    np.testing.assert_allclose(shares, expected, atol=0.01 * shares[0])
    assert not shapely.is_empty(found.stretches[:10]).any()


def test_narrow_places_of_an_axis():
    dumbbell = shapely.union_all(
        [shapely.box(0, 0, 4, 4), shapely.box(4, 1.9, 6, 2.1), shapely.box(6, 0, 10, 4)]
    )
    neck = orthosdg.medial_axis([dumbbell], below=0.25, min_angle=100)
    assert shapely.total_bounds(neck.geometry) == pytest.approx([3.925, 2, 6.075, 2])


SKY130 = "67/20,67/44,68/20,68/44,69/20,69/44,70/20,70/44,71/20"


@pytest.mark.parametrize(
    ("design", "stack", "nets", "layer", "window", "areas"),
    [
        (
            "Onchip_BandGap",
            SKY130,
            118,
            "67/20",
            (36.85, 34.69, 111.21, 202.805),
            (14.66017, 42.77283),
        ),
        (
            "Onchip_BandGap",
            SKY130,
            118,
            "68/20",
            (30, 32.665, 124.815, 206.415),
            (134.56275, 112.71674),
        ),
        (
            "jakedrew_qei",
            "66/20,66/44," + SKY130,
            530,
            "68/20",
            (2.76, 2.48, 158.24, 109.04),
            (277.29509, 163.64536),
        ),
        (
            "jakedrew_qei",
            "66/20,66/44," + SKY130,
            530,
            "70/20",
            (18.29, 2.555, 146.215, 109.985),
            (0.24554, 3.94106),
        ),
    ],
)
def test_real_designs_by_net(design, stack, nets, layer, window, areas):
    """The nets are KLayout's, and the areas at radius 0.2 agree with Shapely's buffers."""
    folders = filter(None, os.environ.get("ORTHOSDG_CORPUS", "").split(":"))
    files = [file for folder in folders for file in Path(folder).rglob(f"tt_um_{design}.oas*")]
    if not files:
        pytest.skip("ORTHOSDG_CORPUS does not have this design")
    found = orthosdg.critical_area(files[0], stack=stack, clip=window, peak=0.1, radii=[0.2])
    (own,) = (one for one in found.by_layer if one.layer == layer)
    assert found.nets == nets
    assert (*own.critical_area, own.average_critical_area) == pytest.approx(areas, abs=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_tiles_change_nothing_on_long_winding_nets(seed, tmp_path, command):
    """A tile has such a net with shortcuts, which cross the edges of others far away."""
    random = np.random.default_rng(seed)
    layout = db.Layout()
    shapes = layout.create_cell("TOP").shapes(layout.layer(1, 0))
    for i, (x, y) in enumerate((random.integers(0, 400, (1300, 2)) * 10).tolist()):
        width, height = random.permutation([20, 2000 if i % 100 == 0 else 130]).tolist()
        shapes.insert(db.Box(x, y, x + width, y + height))
    layout.write(path := str(tmp_path / "a.gds"))

    def whole_and_tiled(verb, *arguments, **options):
        return [
            np.asarray(verb(path, *arguments, tile_segments=n, **options)) for n in (10**6, 300)
        ]

    assert command("centerline", path, "--tile-segments", 300)["tiles"] > 8
    assert shapely.equals_exact(*whole_and_tiled(orthosdg.centerlines, extend=True)).all()
    for distance in (-0.01, -0.007, 0.015):
        whole, tiled = whole_and_tiled(orthosdg.offsets, distance)
        assert shapely.is_valid(tiled).all()
        assert shapely.area(shapely.symmetric_difference(whole, tiled)).sum() < 1e-9
