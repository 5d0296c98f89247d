"""A short run of the property check, its stored cases, and proof that its oracles can object."""

import os
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from pathlib import Path

import numpy as np
import pytest
import shapely as sh
from properties.case import Case, cases_in
from properties.drawing import SCHEDULE, case_of, names_of
from properties.driver import LONG_RUN, Campaign, fault_in
from properties.families import FAMILIES
from properties.jobs import JOBS
from properties.option_table import PASS_OPTIONS, REFUSED_PAIRS, option_table
from properties.options import GENERATORS, Draft
from properties.running import run

import orthosdg

EFFORT = int(os.environ.get("ORTHOSDG_TEST_EFFORT", 1))
# A job gets an option wrong by ignoring it; but these, by letting them change its result.
NEUTRAL_OPTIONS = ("threads", "tile_segments")
JOB_OPTIONS = sorted((verb, name) for verb, names in option_table().items() for name in names)


def assert_no_faults(seeds, family=None):
    campaign = Campaign()
    reports = list(campaign.reports(seeds, family))
    assert not reports, "\n\n".join(reports)
    return campaign


def assert_stored_cases_hold(name):
    text = (Path(__file__).parent / "properties" / "stored" / f"{name}.wkt").read_text()
    faults = [fault_in(case) for case in cases_in(text)]
    assert set(faults) == {None}


def test_all_properties_hold_on_seeded_inputs():
    tiles = assert_no_faults(range(200 * EFFORT)).tiles
    assert tiles[1] < tiles.total() / 2


def test_all_properties_hold_for_points_that_were_snapped_to_a_line():
    assert_no_faults(range(40 * EFFORT), "stops")


def test_walls_that_differ_by_roundings_are_cut_by_seams_and_windows():
    tiles = assert_no_faults(range(40 * EFFORT), "walls").tiles
    assert tiles[1] < tiles.total() / 3


@pytest.mark.parametrize("name", ["streets-within-a-rounding", "streets-within-a-rounding-2"])
def test_a_border_comes_once_where_many_streets_cross_within_a_rounding(name):
    assert_stored_cases_hold(name)


@pytest.mark.parametrize("name", ["apex-on-window", "apex-of-second-nearest"])
def test_an_arc_may_touch_the_window_at_its_apex(name):
    assert_stored_cases_hold(name)


def test_a_thin_parabola_between_two_distant_vertices_stays_out_of_the_box():
    assert_stored_cases_hold("thin-parabola-with-distant-ends")


@pytest.mark.parametrize("name", ["end-that-faces-nothing", "extension-across-outlines"])
def test_an_end_is_extended_as_far_as_the_manual_says(name):
    assert_stored_cases_hold(name)


def test_a_hot_spot_keeps_all_of_a_shared_wall_in_tiles():
    assert_stored_cases_hold("wall-along-a-seam-in-degrees")


def signed_height(road, stop):
    (ax, ay), (bx, by), (x, y) = (map(Fraction, xy) for xy in (*road.coords, *stop.coords))
    return float((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / road.length


@pytest.mark.filterwarnings("ignore")
def test_a_point_that_is_a_rounding_off_a_line_has_both_arms_of_its_border_once():
    box = sh.box(-100, -100, 200, 200)
    for seed in range(600 * EFFORT):
        road, *stops = FAMILIES["stops"](np.random.default_rng(seed))
        borders = orthosdg.borders([road, *stops], clip=box.bounds)
        (ax, ay), (bx, by) = road.coords
        normal = np.array([ay - by, bx - ax]) / road.length
        for number, stop in enumerate(stops, 1):
            height, place = signed_height(road, stop), np.array(stop.coords[0])
            arm = sh.LineString([place, place + np.sign(height) * 1000 * normal]) & box
            drawn = sh.length(borders.geometry[(borders.shapes == number).any(1)]).sum()
            assert drawn == pytest.approx(2 * arm.length, rel=0.01), seed


def test_every_job_has_an_oracle_and_every_option_a_generator():
    assert option_table().keys() == JOBS.keys()
    assert {name for _, name in JOB_OPTIONS} == GENERATORS.keys()


def cases_with(verb, name):
    """The seeded cases of the job that have the option, less the others that they can spare."""
    # If degrees were taken as planar, their default tolerance would be far too fine as metres.
    needed = {name, "tolerance"} & set(option_table()[verb]) if name == "geographic" else {name}
    for seed in range(LONG_RUN):
        is_of_job = SCHEDULE[seed % len(SCHEDULE)] == verb
        if is_of_job and needed <= names_of(np.random.default_rng(seed), verb):
            case = case_of(seed)
            yield case.without(
                *case.options.keys() - needed - {"geographic", "outside", *PASS_OPTIONS}
            )


@pytest.mark.parametrize(("verb", "name"), JOB_OPTIONS)
def test_an_oracle_objects_if_a_job_gets_an_option_wrong(verb, name, monkeypatch):
    job = JOBS[verb]

    def call_wrongly(source, **options):
        value = options.pop(name, None)
        result = job.call(source, **options)
        if name in NEUTRAL_OPTIONS and value not in (None, 1):
            result.geometry = sh.transform(result.geometry, lambda xy: xy * (1 + 1e-9))
        return result

    for case in islice(cases_with(verb, name), 60):
        with monkeypatch.context() as patched:
            patched.setitem(JOBS, verb, replace(job, call=call_wrongly))
            is_noticed = fault_in(case) is not None
        if is_noticed and fault_in(case) is None:
            return
    pytest.fail("no oracle noticed")


def test_a_long_run_draws_every_pair_of_options():
    campaign = Campaign()
    assert len(campaign.missing_pairs()) > 500
    for seed in range(LONG_RUN):
        verb = SCHEDULE[seed % len(SCHEDULE)]
        campaign.count(verb, names_of(np.random.default_rng(seed), verb))
    assert campaign.missing_pairs() == []


@pytest.mark.parametrize("pair", REFUSED_PAIRS, ids=lambda pair: "-".join(sorted(pair)))
def test_the_pairs_that_are_never_drawn_are_refused(pair):
    verb = next(verb for verb, names in option_table().items() if pair <= set(names))
    draft = Draft(np.random.default_rng(0), verb, np.array([sh.box(0, 0, 0.002, 0.001)]), pair)
    # The package has a function of its own for enclosures, which does not take `within`.
    with pytest.raises((orthosdg.Error, TypeError), match="exclude each other|argument 'within'"):
        run(draft.case.given(**{name: GENERATORS[name](draft) for name in pair}))


def test_a_printed_case_has_all_its_digits():
    shapes = np.array([sh.Point(0.1 + 0.2, 1e-300), sh.box(0, 0, 1 / 3, 2**53 + 2)])
    case = Case("cells", shapes, {"within": [shapes[1]], "max_distance": 1 / 7})
    (read,) = cases_in(case.text())
    assert (read.verb, list(read.shapes), read.options) == (case.verb, list(shapes), case.options)
