"""Derived layers, technology files and labels, against KLayout and closed forms."""

import csv
import json
import operator
import os
import re
import warnings
from itertools import pairwise
from pathlib import Path

import klayout.rdb
import numpy as np
import pytest
import shapely
from klayout import db

import orthosdg

SKY130 = "67/20,67/44,68/20,68/44,69/20,69/44,70/20,70/44-89/44,71/20,71/44-97/44,72/20"


def chip(path, layers):
    """For each layer: boxes in nanometres, and texts with their places."""
    layout = db.Layout()
    top = layout.create_cell("TOP")
    for name, items in layers.items():
        shapes = top.shapes(layout.layer(db.LayerInfo.from_string(name)))
        for item in items:
            shapes.insert(db.Text(*item) if isinstance(item[0], str) else db.Box(*item))
    layout.write(str(path))
    return path


def technology(path, connections, symbols=()):
    rules = [f"<connection>{text}</connection>" for text in connections]
    rules += [f"<symbols>{text}</symbols>" for text in symbols]
    path.write_text(
        "\n".join(["<technology>", "<connectivity>", *rules, "</connectivity></technology>"])
    )
    return path


def kinds_warned(job):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        job()
    return {flaw.kind for warning in caught for flaw in warning.message.flaws}


def in_corpus(name):
    folders = filter(None, os.environ.get("ORTHOSDG_CORPUS", "").split(":"))
    for folder in folders:
        for file in Path(folder).rglob(name):
            return file
    pytest.skip(f"ORTHOSDG_CORPUS does not have {name}")


def test_a_via_on_a_capacitors_plate_joins_nothing(tmp_path):
    path = chip(
        tmp_path / "a.gds",
        {
            "70/20": [(0, 0, 8000, 6000)],
            "89/44": [(300, 300, 5700, 5700)],
            "71/20": [(600, 0, 5400, 6000), (6000, 0, 8000, 6000)],
            "70/44": [(3000, 3000, 3200, 3200), (7000, 3000, 7200, 3200)],
        },
    )
    sizes = {"peak": 0.1, "radii": [0.5]}
    assert orthosdg.critical_area(path, stack="70/20,70/44,71/20", **sizes).nets == 1
    found = orthosdg.critical_area(path, stack="70/20,70/44-89/44,71/20", **sizes)
    assert (found.nets, found.single_cut_vias) == (2, 1)
    assert found.critical_area == pytest.approx([6 * (2 * 0.5 - 0.6)])


def test_one_contact_layer_joins_metal_to_poly_and_to_diffusion(tmp_path):
    wires = [(x, 0, x + 200, 10_000) for x in (0, 400, 800, 1200)]
    cuts = [
        (x + 20, y, x + 180, y + 160)
        for x, y in [(0, 1100), (400, 1100), (800, 5100), (1200, 5100)]
    ]
    layers = {"67/20": wires, "66/20": [(0, 1000, 600, 1400)], "65/20": [(800, 5000, 1400, 5400)]}
    path = chip(tmp_path / "a.gds", {**layers, "66/44": cuts})
    tech = technology(
        tmp_path / "a.lyt",
        ["poly,66/44,li", "diff,66/44,li", "li,67/44,met1"],
        ["poly='66/20'", "diff='65/20-poly'", "li='67/20'", "met1='68/20'"],
    )
    found = orthosdg.critical_area(path, tech=tech, peak=0.1, radii=[0.15], strict=True)
    assert (found.nets, found.single_cut_vias) == (2, 4)
    by_name = {layer.layer: layer for layer in found.by_layer}
    assert list(by_name) == ["poly", "li", "diff", "met1"]
    assert by_name["li"].critical_area == pytest.approx([1])
    assert by_name["met1"].shapes == 0


def test_two_datatypes_are_one_conductor_for_every_verb(tmp_path, command):
    layers = {"8/0": [(0, 0, 5000, 200), (0, 400, 10_000, 600)], "8/2": [(5000, 0, 10_000, 200)]}
    path = chip(tmp_path / "a.gds", layers)
    found = orthosdg.critical_area(path, layer="8/0+8/2", peak=0.1, radii=[0.15])
    assert found.critical_area == pytest.approx([1])
    for verb in ("info", "cells", "borders", "centerline", "medial-axis", "build"):
        assert command(verb, path, "--layer", " 8/0 + 8/2")["area"] == pytest.approx(4)
    assert "8/3" in command("cells", path, "--layer", "8/0+8/3", "--strict")["warnings"][0]
    with pytest.raises(orthosdg.Error, match="may be 8/0 or 8/2"):
        orthosdg.read(path, layer="8-8/2")
    with pytest.raises(orthosdg.Error, match=r"expected '\)', found the end"):
        orthosdg.read(path, layer="(8/0+8/2")
    with pytest.raises(orthosdg.Error, match="8/0, 8/2"):
        orthosdg.read(path, layer="7/0+9/0")


def test_an_exact_name_is_no_expression_and_an_unused_one_no_error(tmp_path):
    layers = {
        "'M1-pin' (1/0)": [(0, 0, 1000, 100), (0, 200, 1000, 300)],
        "V1 (2/0)": [(10, 10, 50, 50)],
    }
    path = chip(
        tmp_path / "a.oas", {**layers, "M2 (3/7)": [(0, 0, 100, 900)], "M3 (5/0)": [("a", 0, 0)]}
    )
    assert len(orthosdg.read(path, layer="M1-pin")) == 2
    assert len(orthosdg.read(path, layer="'M1-pin' + 3")) == 1
    with pytest.warns(orthosdg.FlawWarning, match="nothing on layer M3"):
        found = orthosdg.critical_area(path, stack="M1-pin,V1,M2,V2,M3", peak=0.1)
    assert found.nets == 2


ODD_NAME = "=SUM(1,2) <b>'\\\"; x"


@pytest.mark.parametrize("suffix", ["gds", "oas"])
def test_labels_name_the_nets_in_every_output(suffix, tmp_path):
    path = chip(
        tmp_path / f"a.{suffix}",
        {
            "68/20": [(0, y, 10_000, y + 200) for y in (0, 400, 900)],
            "68/44": [(25, 25, 175, 175)],
            "69/20": [(0, 0, 200, 3000)],
            "69/5": [("clk", 100, 2000)],
            "68/5": [(ODD_NAME, 5000, 600)],
        },
    )
    options = {"stack": "68/20,68/44,69/20", "labels": "68/5,69/5", "peak": 0.1}
    for name in ("a.lyrdb", "a.geojson", "a.svg"):
        found = orthosdg.critical_area(
            path, output=tmp_path / name, pairs=tmp_path / "a.csv", **options
        )
    assert found.hot_spot_names[:2] == (("clk", ODD_NAME), (ODD_NAME, "2"))
    markers = klayout.rdb.ReportDatabase()
    markers.load(str(tmp_path / "a.lyrdb"))
    *_, remark = next(iter(markers.each_item())).each_value()
    assert remark.string().startswith(f"nets clk and {ODD_NAME} on 68/20, rank 1")
    feature = json.loads((tmp_path / "a.geojson").read_text())["features"][0]
    assert feature["properties"]["names"] == ["clk", ODD_NAME]
    picture = (tmp_path / "a.svg").read_text()
    assert "=SUM(1,2) &lt;b&gt;" in picture and "<b>" not in picture
    assert picture.count('class="layer"') == 2 and 'id="layout"' in picture and "0.1 µm" in picture
    rows = list(csv.DictReader((tmp_path / "a.csv").open()))
    assert [list(row.values())[:3] for row in rows[:2]] == [
        ["68/20", "clk", "'" + ODD_NAME],
        ["68/20", "'" + ODD_NAME, "2"],
    ]
    assert [float(row["spacing"]) for row in rows[:2]] == [0.2, 0.3]


def test_nets_that_look_wrong_get_warnings(tmp_path):
    wires = [(0, 400 * i, 9000, 400 * i + 200) for i in range(300)]
    texts = [("a", 0, 0), ("b", 0, 400), ("c", 0, 400 * 298), ("c", 0, 400 * 299), ("lost", 0, 300)]
    cuts = [(0, 400 * i, 100, 400 * i + 100) for i in range(290)]
    path = chip(
        tmp_path / "a.gds",
        {
            "1/0": wires,
            "1/5": texts,
            "2/0": cuts,
            "3/0": [(0, 0, 200, 120_000)],
            "4/0": [(-900, 0, -800, 100), (-700, 0, -600, 100)],
            "5/0": cuts[:1],
            "6/0": cuts[:1],
        },
    )
    options = {"peak": 0.1, "radii": [0.1], "stack": "1/0,2/0,3/0"}
    assert kinds_warned(lambda: orthosdg.critical_area(path, labels="1/5,3/5", **options)) == {
        "nets with different labels",
        "labels on several nets",
        "stray labels",
        "layers without labels",
        "a net of most shapes",
    }
    with pytest.raises(orthosdg.FlawError, match="'a', 'b' are one net"):
        orthosdg.critical_area(path, labels="1/5", strict=True, **options)
    with pytest.raises(orthosdg.Error, match="as in 7/5=1/0"):
        orthosdg.critical_area(path, labels="7/5", **options)
    options["stack"] = "3/0,2/0,1/0,4/0+5/0,6/0"
    assert kinds_warned(lambda: orthosdg.critical_area(path, strict=True, **options)) == {
        "vias that join nothing",
        "a net of most shapes",
    }


def test_every_pair_can_be_had(tmp_path):
    path = chip(
        tmp_path / "a.gds", {"68/20": [(0, 400 * i, 10_000, 400 * i + 200) for i in range(144)]}
    )
    found = orthosdg.critical_area(path, peak=0.1, pairs=tmp_path / "a.csv")
    rows = list(csv.DictReader((tmp_path / "a.csv").open()))
    assert (len(found.hot_spots), len(rows), rows[0]["layer"]) == (100, 143, "68/20")
    assert sum(float(row["critical_area"]) for row in rows) == pytest.approx(
        found.average_critical_area
    )
    assert len(orthosdg.critical_area(path, peak=0.1, hot_spots=500).hot_spots) == 143
    for name, cause in [("a.txt", "ends in .csv"), ("b.csv", "has that name too")]:
        with pytest.raises(orthosdg.Error, match=cause):
            orthosdg.critical_area(path, pairs=tmp_path / name, output=tmp_path / "b.csv")


def test_densities_warn_without_a_peak_and_may_differ_by_layer(tmp_path):
    wires = [(0, 0, 9000, 140), (0, 280, 9000, 420)]
    path = chip(
        tmp_path / "a.gds",
        {"1/0": wires, "2/0": [(0, 0, 9, 9)], "3/0": wires[:1] + [(0, 300, 9000, 420)]},
    )
    stack = {"stack": "1/0,2/0,3/0", "strict": True}
    for options in (
        {"density": 1e-3, "layer": 1},
        {"layer_density": {"1/0": 1, "3/0": 2}, **stack},
    ):
        assert kinds_warned(lambda: orthosdg.critical_area(path, **options)) == {"default peak"}  # noqa: B023
    found = orthosdg.critical_area(
        path, peak=0.1, density=0.1, layer_density={(3, 0): 0.5}, **stack
    )
    lower, upper = found.by_layer
    assert (lower.density, upper.density) == (0.1, 0.5)
    shorts = 0.1 * lower.average_critical_area + 0.5 * upper.average_critical_area
    assert found.yield_ == pytest.approx(np.exp(-shorts)) == lower.yield_ * upper.yield_
    for densities, cause in [({"1/0": 1}, "3/0 has none"), ({"9/0": 1}, "there are 1/0, 3/0")]:
        with pytest.raises(orthosdg.Error, match=cause):
            orthosdg.critical_area(path, peak=0.1, layer_density=densities, **stack)


WIRES = [shapely.box(0, 0, 2, 0.14), shapely.box(0, 0.28, 2, 0.42), shapely.Point(1.3, 1)]


def test_with_a_largest_defect_the_mean_settles_as_the_window_grows():
    def mean(reach, **options):
        found = orthosdg.critical_area(
            WIRES, peak=0.1, clip=(-reach, -reach, reach, reach), **options
        )
        return found.average_critical_area

    assert mean(1000) > 1.3 * mean(10)
    assert mean(1000, largest=5) == pytest.approx(mean(10, largest=5), rel=1e-8)
    assert mean(10, largest=1e9) == pytest.approx(mean(10), rel=1e-8)


@pytest.mark.parametrize(
    ("power", "largest"),
    [(3, 0.8), (2, None), (1.2, None), (1, 2), (0.3, 1), (4.5, None), (16, 1), (3, 0.2)],
)
def test_means_with_other_tails_agree_with_sampled_defects(power, largest):
    """Radii are drawn from a table of the density, and places from a lattice."""
    peak, count, window = 0.25, 200_000, (-1, -1, 3, 2)
    steps = np.arange(count) + 0.5
    places = np.c_[steps / count * 4 - 1, steps * (5**0.5 - 1) / 2 % 1 * 3 - 1]
    second = np.sort(shapely.distance(shapely.points(places)[:, None], WIRES), axis=1)[:, 1]
    radii = np.geomspace(1e-5, largest or 1e30, 400_000)
    masses = np.where(radii < peak, radii / peak, (peak / radii) ** power) * np.gradient(radii)
    chances = np.interp(second, radii, 1 - np.cumsum(masses) / masses.sum())
    found = orthosdg.critical_area(WIRES, peak=peak, clip=window, power=power, largest=largest)
    assert found.average_critical_area == pytest.approx(12 * chances.mean(), rel=2e-3)


def test_a_spacing_is_the_least_distance_also_beside_a_third_shape():
    shapes = [
        shapely.Polygon([(-4, -1), (0, 0), (-4, 1)]),
        shapely.Polygon([(5, -1), (5, 1), (1, 0)]),
        shapely.Polygon([(0.5, 0.1), (1.4, 4), (-0.4, 4)]),
    ]
    spots = orthosdg.critical_area(shapes, peak=0.1, clip=(-4, -4, 5, 4)).hot_spots
    (row,) = np.flatnonzero((spots.shapes == (0, 1)).all(1))
    assert 2 * spots.clearance[row] == 1
    assert spots.nearest[row].tolist() == [[0, 0], [1, 0]]
    assert [0, 1] not in orthosdg.borders(shapes, below=1.1).shapes.tolist()


def test_narrow_and_wide_places_get_one_marker_each(tmp_path):
    turns = np.linspace(0, np.pi / 2, 400)
    half = 0.25 + 0.3 * np.exp(-(((turns - np.pi / 4) / 0.05) ** 2))
    sides = [np.c_[np.cos(turns), np.sin(turns)] * (50 + side * half)[:, None] for side in (1, -1)]
    arc = [shapely.Polygon(np.r_[sides[0], sides[1][::-1]].round(3))]
    for limit, widths in [({"below": 0.6, "min_angle": 100}, [0.5, 0.5]), ({"above": 1}, [1.1])]:
        places = orthosdg.medial_axis(arc, by_place=True, output=tmp_path / "a.lyrdb", **limit)
        markers = klayout.rdb.ReportDatabase()
        markers.load(str(tmp_path / "a.lyrdb"))
        numbers = [list(item.each_value())[-1].float() for item in markers.each_item()]
        assert numbers == pytest.approx(widths, abs=0.01)
        assert numbers == list(places.least_width if "below" in limit else places.greatest_width)
    assert len(orthosdg.medial_axis([shapely.box(0, 0, 900, 200)], above=200)) == 0


OPERATIONS = {"+": operator.or_, "-": operator.sub, "*": operator.and_, "^": operator.xor}


def seeded_expression(random, names, depth):
    """Its text with as few brackets as KLayout needs, how tightly that binds, and its region."""
    if depth == 0 or random.random() < 0.2:
        name = random.choice(list(names))
        return name, 3, names[name]
    sign = random.choice(list("++--*^"))
    binding = 1 if sign in "+-" else 2
    (left, left_binding, first), (right, right_binding, second) = (
        seeded_expression(random, names, depth - 1) for _ in range(2)
    )
    left = left if left_binding >= binding else f"({left})"
    right = right if right_binding > binding else f"({right})"
    return f"{left} {sign}{right}", binding, OPERATIONS[sign](first, second)


def seeded_process(random, is_oblique):
    """Four conductors and two vias, derived from eight layers. Slanted edges cross on the grid."""
    layout = db.Layout()
    top, part = layout.create_cell("TOP"), layout.create_cell("PART")
    top.insert(
        db.CellInstArray(
            part.cell_index(), db.Trans(1, True, 0, 0), db.Vector(0, 1200), db.Vector(), 2, 1
        )
    )
    regions = {"99/0": db.Region()}
    for number in range(8):
        layer = layout.layer(number, 0)
        for x, y in (random.integers(0, 60, (40, 2)) * 20).tolist():
            width, height = (40, 40) if number > 5 else random.permutation([40, 200]).tolist()
            random.choice([top, part]).shapes(layer).insert(db.Box(x, y, x + width, y + height))
        if is_oblique:
            top.shapes(layer).insert(
                db.Polygon([db.Point(x, y), db.Point(x + 200, y + 200), db.Point(x, y + 200)])
            )
        regions[f"{number}/0"] = db.Region(top.begin_shapes_rec(layer)).merged()
    symbols = {}
    for name in ("a", "b", "c", "d"):
        text, _, region = seeded_expression(random, regions, 2)
        symbols[name], regions[name] = (
            f"{len(symbols)} + ({text})",
            regions[f"{len(symbols)}/0"] | region,
        )
    for name, cuts in [("u", "6/0"), ("v", "7/0")]:
        symbols[name], regions[name] = f"{cuts}-5/0", regions[cuts] - regions["5/0"]
    return layout, symbols, regions


def nets_by_klayout(regions, connections):
    """How many nets there are, and how many each conductor has."""
    flat = db.Layout()
    top = flat.create_cell("TOP")
    for name in "abcduv":
        top.shapes(flat.layer(name)).insert(regions[name].merged())
    extractor = db.LayoutToNetlist(db.RecursiveShapeIterator(flat, top, []))
    layers = {name: extractor.make_polygon_layer(flat.layer(name), name) for name in "abcduv"}
    for layer in layers.values():
        extractor.connect(layer)
    for connection in connections:
        chain = connection.replace(",", "")
        for first, second in pairwise(chain):
            extractor.connect(layers[first], layers[second])
    extractor.extract_netlist()
    has_shapes = np.array(
        [
            [not extractor.shapes_of_net(net, layers[name], True).is_empty() for name in "abcd"]
            for net in extractor.netlist().circuit_by_name("TOP").each_net()
        ]
    )
    return has_shapes.any(1).sum(), dict(zip("abcd", has_shapes.sum(0).tolist(), strict=True))


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
@pytest.mark.parametrize("seed", range(24 * int(os.environ.get("ORTHOSDG_TEST_EFFORT", 1))))
def test_seeded_processes_have_klayouts_nets(seed, tmp_path):
    random = np.random.default_rng(seed)
    layout, symbols, regions = seeded_process(random, is_oblique=seed % 3 == 0)
    layout.write(str(path := tmp_path / "a.gds"))
    connections = ["a,u,c", "b,u,c", ["c,v,d", "c,,d", "a,v,d", "c,b,d"][seed % 4]]
    rules = [f"{name}='{text}'" for name, text in symbols.items()]
    tech = technology(tmp_path / "a.lyt", connections, random.permutation(rules))
    found = orthosdg.critical_area(path, tech=tech, peak=0.01, radii=[0.02], hot_spots=0)
    by_layer = {layer.layer: layer.nets for layer in found.by_layer}
    assert (found.nets, by_layer) == nets_by_klayout(regions, connections)
    shapes = {layer.layer: layer.shapes for layer in found.by_layer}
    assert shapes == {name: regions[name].merged(False, 0).count() for name in "abcd"}


@pytest.mark.parametrize(
    "text", ["1+2*3", "1-2-3", "1-2+3", "2*(1+2^3*4)", "1*(1^2-3)", "1-(2-3)", "x (2/0)+'3'"]
)
def test_expressions_mean_what_klayouts_own_tracer_takes_them_for(text, tmp_path):
    """Square i is on those of the layers 1 to 4 that its bits name, and the tracer starts on layer 9."""
    squares = [(200 * i, 0, 200 * i + 100, 100) for i in range(16)]
    layers = {f"{bit + 1}/0": [squares[i] for i in range(16) if i >> bit & 1] for bit in range(4)}
    path = chip(tmp_path / "a.gds", {**layers, "9/0": squares})
    tech = technology(tmp_path / "a.lyt", ["m,,9/0"], [f'm="{text}"', "'3'='3/0'"])
    layout, process, tracer = db.Layout(), db.Technology(), db.NetTracer()
    layout.read(str(path))
    process.load(str(tech))
    (stack,) = process.component("connectivity").each()
    traced = []
    for x, *_ in squares:
        tracer.trace(stack, layout, layout.top_cell(), db.Point(x + 50, 50), layout.layer(9, 0))
        traced += [x / 1000] * (tracer.num_elements() > 1)
    shapes = orthosdg.read(path, layer=text.replace("'3'", "3"))
    assert sorted(shapely.bounds(shapes)[:, 0]) == traced
    assert orthosdg.critical_area(path, tech=tech).by_layer[0].shapes == len(traced)


@pytest.mark.parametrize(
    ("connections", "symbols", "message"),
    [
        (["a,2/0,3/0"], ["a='b+1/0'", "b='a'"], r"lyt:5: cycle of symbols: 'a' -> 'b' -> 'a'"),
        (["1/0,2/0,3/0", "1/0,2/0"], [], r"lyt:4: expected ','"),
        (["1/0,2/0,3/0"], ["a='1/0+'"], r"lyt:4: expected a layer"),
        (["1/0,2/0,3/0"], ["a='1/0"], r"lyt:4: expected .*the end"),
        (["(" * 9999 + "1/0,2/0,3/0"], [], r"lyt:3: .* nest deeper than the limit"),
        (["s0,2/0,3/0"], [f"s{i}='s{i + 1}'" for i in range(999)], r"lyt:2\d\d: .* nest deeper"),
        (["+".join(map(str, range(99))) + ",2/0,3/0"], [], r"lyt:3: .* at most 64"),
        (["1/0,2/0,3/0</connexion><connection>"], [], r"lyt:3: invalid XML"),
        ([], [], r"lyt:2: the technology defines no connection"),
    ],
    ids=range(9),
)
def test_a_damaged_technology_file_gets_an_error_with_its_line(
    connections, symbols, message, tmp_path
):
    path = chip(tmp_path / "a.gds", {"1/0": [(0, 0, 9, 9)]})
    with pytest.raises(orthosdg.Error, match=message):
        orthosdg.critical_area(path, tech=technology(tmp_path / "a.lyt", connections, symbols))


def test_symbols_that_double_each_other_cost_nothing_and_the_default_stack_is_taken(tmp_path):
    path = chip(tmp_path / "a.gds", {"1/0": [(0, 0, 9, 9), (20, 0, 29, 9)]})
    symbols = "".join(f"<symbols>s{i + 1}='s{i}+s{i}'</symbols>" for i in range(100))
    stacks = "<stack><name>other</name><connection>7,8,9</connection></stack>"
    stacks += (
        f"<stack><connection>s100,2,typo</connection><symbols>s0='1'</symbols>{symbols}</stack>"
    )
    (tech := tmp_path / "a.lyt").write_text(
        f"<technology><connectivity>{stacks}</connectivity></technology>"
    )
    kinds = kinds_warned(lambda: orthosdg.critical_area(path, tech=tech))
    assert kinds == {"several stacks", "unknown layers"}


def test_a_misprint_in_a_technology_file_is_a_flaw(tmp_path):
    path = chip(tmp_path / "a.gds", {"1/7": [(0, 0, 9, 9), (20, 0, 29, 9)], "2/0": [(0, 0, 9, 9)]})
    tech = technology(tmp_path / "a.lyt", ["1/7,Via,3"], ["via='2/0'"])
    tech.write_text(tech.read_text().replace("symbols>", "symbol>"))
    with pytest.raises(orthosdg.FlawError, match=r"(?s)lyt:4: <symbol> is no rule.*'Via' is no"):
        orthosdg.critical_area(path, tech=tech, strict=True)
    with pytest.raises(orthosdg.Error, match="nothing on any conductor"):
        orthosdg.critical_area(path, tech=technology(tech, ["1,2,3"]))


def test_nets_with_one_label_have_their_numbers_in_the_pairs(tmp_path):
    wires = [(0, 400 * i, 9000, 400 * i + 200) for i in range(3)]
    path = chip(tmp_path / "a.gds", {"1/0": wires, "7/5": [("v", 0, 0), ("v", 0, 800)]})
    options = {"labels": {"7/5": (1, 0)}, "layer_density": "1/0=1", "peak": 0.1}
    with pytest.warns(orthosdg.FlawWarning, match="on 2 nets"):
        orthosdg.critical_area(path, pairs=tmp_path / "a.csv", **options)
    rows = list(csv.reader((tmp_path / "a.csv").open()))[1:3]
    assert [row[1:3] + row[-2:] for row in rows] == [["v", "1", "0", "1"], ["1", "v", "1", "2"]]


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
def test_the_manuals_sky130_stack_on_a_real_design_with_capacitors():
    manual = (Path(__file__).parents[2] / "docs" / "critical-area.md").read_text()
    assert re.search(r"`(67/20,[^`]*)`", manual)[1] == SKY130
    found = orthosdg.critical_area(
        in_corpus("tt_um_mattvenn_relax_osc.oas"), stack=SKY130, peak=0.1
    )
    means = {layer.layer: layer.average_critical_area for layer in found.by_layer}
    assert (means["70/20"], means["71/20"]) == pytest.approx((1.5373, 10.7612), abs=1e-4)


@pytest.mark.filterwarnings("ignore::orthosdg.FlawWarning")
def test_a_real_design_with_its_processs_technology_file(tmp_path):
    design, tech = in_corpus("tt_um_QIF_8bit.gds.gz"), in_corpus("sg13g2.lyt")
    found = orthosdg.critical_area(
        design, tech=tech, peak=0.1, radii=[0.2], pairs=tmp_path / "a.csv"
    )
    nets = {layer.layer: layer.nets for layer in found.by_layer}
    assert (found.nets, nets["Diff"], nets["GatPoly"]) == (1129, 901, 688)
    assert [nets[f"Metal{i}"] for i in range(1, 6)] == [610, 268, 179, 58, 45]
    shares = [float(row["critical_area"]) for row in csv.DictReader((tmp_path / "a.csv").open())]
    assert sum(shares) == pytest.approx(found.average_critical_area, rel=1e-9)
