"""The oracles. Each takes the options as data, so it holds whatever else was drawn.

For one job: cells, borders, edges, medial_axis, centerlines, through, critical_area and offsets.
For all jobs: reading, flaws, settings, sameness and symmetry.
Against the result without their option: places and decimals.
"""
