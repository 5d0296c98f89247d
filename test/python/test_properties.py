import os
from collections import Counter

import properties
import property_cases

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


def test_walls_that_differ_by_roundings_are_cut_by_seams_and_windows():
    tiles = Counter()
    assert list(properties.faults_of(range(20 * EFFORT), property_cases.walls, tiles)) == []
    assert tiles[1] < tiles.total() / 4
