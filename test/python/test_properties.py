import os
from collections import Counter
from fractions import Fraction

import numpy as np
import properties
import property_cases
import pytest
import shapely as sh

import orthosdg

EFFORT = int(os.environ.get("ORTHOSDG_TEST_EFFORT", 1))


def test_all_properties_hold_on_seeded_inputs():
    tiles = Counter()
    assert list(properties.faults_of(range(63 * EFFORT), tiles=tiles)) == []
    assert tiles[1] < tiles.total() / 4


def test_a_border_comes_once_where_many_streets_cross_within_a_rounding():
    assert list(properties.faults_of([3988, 4042])) == []


def test_an_arc_may_touch_the_window_at_its_apex():
    assert list(properties.faults_of([5312, 6814])) == []


def test_a_thin_parabola_between_two_distant_vertices_stays_out_of_the_box():
    assert list(properties.faults_of([17148])) == []


def signed_height(road, stop):
    (ax, ay), (bx, by), (x, y) = (map(Fraction, xy) for xy in (*road.coords, *stop.coords))
    return float((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / road.length


@pytest.mark.filterwarnings("ignore")
def test_a_point_that_is_a_rounding_off_a_line_has_both_arms_of_its_border_once():
    box = sh.box(-100, -100, 200, 200)
    for seed in range(600 * EFFORT):
        road, *stops = property_cases.stops(np.random.default_rng(seed))
        borders = orthosdg.borders([road, *stops], clip=box.bounds)
        (ax, ay), (bx, by) = road.coords
        normal = np.array([ay - by, bx - ax]) / road.length
        for number, stop in enumerate(stops, 1):
            height, place = signed_height(road, stop), np.array(stop.coords[0])
            arm = sh.LineString([place, place + np.sign(height) * 1000 * normal]) & box
            drawn = sh.length(borders.geometry[(borders.shapes == number).any(1)]).sum()
            # Near the apex the arms are closer than the resolution, and are not drawn.
            assert drawn == pytest.approx(2 * arm.length, rel=0.01), seed


def test_all_properties_hold_for_points_that_were_snapped_to_a_line():
    assert list(properties.faults_of(range(20 * EFFORT), property_cases.stops)) == []


def test_walls_that_differ_by_roundings_are_cut_by_seams_and_windows():
    tiles = Counter()
    assert list(properties.faults_of(range(20 * EFFORT), property_cases.walls, tiles)) == []
    assert tiles[1] < tiles.total() / 4
