"""Seeded shapes. A family draws them near the origin, and placing.py then moves and spoils them."""

from . import maps, polygons, snapped, ties

MAPS = [maps.points, maps.streets, maps.houses, maps.parcels, maps.lakes, maps.mazes]
MAPS += [maps.flawed, maps.slivers, maps.walls, maps.bricks]
SNAPPED = [*snapped.SMALL_FAMILIES, snapped.stops, snapped.town]
TIES = [ties.circles, ties.pythagoras, ties.lattice, ties.mirrored]
POLYGONS = [polygons.rooms, polygons.star, polygons.river, polygons.bus, polygons.wires]

FAMILIES = {family.__name__: family for family in MAPS + SNAPPED + TIES + POLYGONS}
