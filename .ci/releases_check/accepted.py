"""The differences that are no break of the promise: corrected results, and the upgrade steps."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Accepted:
    """Keep both patterns as narrow as the reason, or they will hide the next break."""

    reason: str
    releases: str
    case: str
    """A regular expression that is searched for in the case."""
    difference: str
    """A regular expression for the whole difference."""

    def covers(self, release: str, case: str, difference: str) -> bool:
        return (
            release in self.releases.split()
            and re.search(self.case, case) is not None
            and re.fullmatch(self.difference, difference) is not None
        )


_OTHER_ROWS = r"rows: .*|row \d+: (geometry moved|(clearance|nearest|shapes|spacing):).*"
_CRITICAL_AREAS = r"(average_critical_area|critical_area|least_spacing|peak|radii): .*"
_OVERLAPPING = r"(nested|overlap-pairs|repeated-shapes|within-overlapping)\.wkt"
_SELF_CROSSING = r"(bow-tie|hole-outside)\.wkt"
_TOUCHING_LINES = r"(closed-lines\.wkt|crossing-lines\.wkt|sites\.cin|wires\.cin)"
_TOWN_IN_DEGREES = r"scenes/degrees\.(geojson|csv).*geographic|_in_degrees\(\)"

ACCEPTED = [
    Accepted(
        "tables were not read",
        "ccbd29e",
        r"messy/\S+\.[ct]sv",
        r"exit: 2 -> 0 \(.*: expected (POINT, LINESTRING, POLYGON,|'p x y') .*",
    ),
    Accepted(
        "flawed shapes were refused, and are now resolved with a warning",
        "ccbd29e",
        rf"^(cells|medial-axis) messy/({_OVERLAPPING}|{_SELF_CROSSING})",
        r"exit: 2 -> 0 \(.*(overlap near|crosses or overlaps itself).*",
    ),
    Accepted(
        "ground that several shapes claim had no rule; it is halved at a shared corner, and goes to "
        "the smallest in an overlap",
        "ccbd29e",
        rf"^cells \w+/{_TOUCHING_LINES}|^build \w+/({_TOUCHING_LINES}|{_OVERLAPPING})",
        r"row \d+: (geometry moved by|shapes:) .*",
    ),
    Accepted(
        "a polygon without area got a cell",
        "ccbd29e",
        r"^(cells|medial-axis) messy/no-area\.wkt",
        r"sites: 14 -> 9|rows: 3 -> 2",
    ),
    Accepted(
        "coordinates of two CRSs were mixed; the command refuses them, and Python reprojects them",
        "ccbd29e 374ed9c",
        r"messy/two-crss\.geojson",
        r"exit: 0 -> 2 \(.*: mixed CRSs: .*|grid is gone|(coordinates|horizontal|other|vertical): .*",
    ),
    Accepted(
        "tables with columns of coordinates were not read",
        "374ed9c",
        r"messy/\S+\.[ct]sv",
        r"exit: (2|Error) -> 0 \(.*: no column holds WKT or hex WKB; .*",
    ),
    Accepted(
        "the hot spots' shares of the critical area were estimates, which also chose and ranked them",
        "374ed9c",
        r"^critical.area|^on_cluster\('critical_area",
        rf"{_OTHER_ROWS}|row \d+: (critical_area: .*|geometry is no longer valid)",
    ),
    Accepted(
        "a shape that another hides had a spacing, and so other default radii",
        "374ed9c",
        r"^(borders|critical-area) messy/(nested|repeated-shapes)\.wkt",
        _CRITICAL_AREAS,
    ),
    Accepted(
        "edges that are degrees long were taken as straight in the projection",
        "374ed9c",
        r"stack\.gds.*geographic",
        rf"{_CRITICAL_AREAS}|{_OTHER_ROWS}|(row \d+: )?(length|radius): .*"
        r"|(area|perimeter|clearance|vertices|edges?\w*|sites?\w*|is_interior|is_primary): .*",
    ),
    Accepted(
        "the main line passed an island by the shorter channel, and not the wider",
        "374ed9c",
        r"^centerline.*scenes/yard\.wkt.*main.*min.branch",
        r"length: .*|row 1: (geometry moved by|length:|radius:) .*",
    ),
    Accepted(
        "the line around islands did not run on past them",
        "374ed9c",
        r"^centerline samples/pocket\.wkt (--strict )?--json",
        r"length: .*|row 0: (geometry moved by|length:|radius:) .*",
    ),
    Accepted(
        "info did not say that text is not UTF-8",
        "374ed9c",
        r"^info\('messy/latin-1\.csv",
        r"flaws: \[\] -> \['text that is not UTF-8 \[\]'\]",
    ),
    Accepted(
        "Fiona's degrees were taken as planar without a warning",
        "374ed9c",
        r"\(fiona_in_degrees",
        r"flaws: \[\] -> \['degrees \[\]'\]",
    ),
    Accepted(
        "a limit in another CRS was not reprojected, or not rightly",
        "374ed9c",
        r"in_degrees\(\), within=frame|frame\(\), within=\w+_in_degrees",
        r"row \d+: geometry moved by .*|exit: Error -> 0 \(for true distances from degrees.*",
    ),
    Accepted(
        "upgrade step: the CRS of a GeoPandas array counts",
        "374ed9c",
        r"\(geometry_array_in_degrees",
        rf"{_CRITICAL_AREAS}|{_OTHER_ROWS}|row \d+: (is_interior|is_primary|radius|sites): .*",
    ),
    Accepted(
        "upgrade step: a CRS that cannot be read is not taken to be the limit's",
        "374ed9c",
        r"mapping_with_odd_crs\(\), within|within=mapping_with_odd_crs",
        r"exit: 0 -> Error \(cannot reproject: Invalid projection.*",
    ),
    Accepted(
        "upgrade step: Dask's results have columns before the geometry",
        "374ed9c",
        r"^on_cluster",
        r"columns\.(left|right|source)_(file|row) is new, and not at the end",
    ),
    Accepted(
        "foreign CRSs and odd frames raised exceptions that were not ours",
        "d37bbe3",
        r"(fiona|geojson_with|layer_with|mapping_with|series|frame_with)\w*\(\)",
        r"exit: (AttributeError|TypeError) -> 0 .*",
    ),
    Accepted(
        "a hole outside a limit's outer ring counted as ground, without a warning",
        "374ed9c",
        r"--within=messy/hole-outside\.wkt",
        r"rows: 3 -> 2|warnings: 0 -> 1|exit: 0 -> 2 \(.*--strict.*has a hole outside.*",
    ),
    Accepted(
        "the choice among columns was not told",
        "374ed9c d37bbe3",
        r"messy/(positions|two-geometries)\.csv",
        r"warnings: 0 -> 1|flaws: \[\] -> \['[\w ]+ \[\]'\]",
    ),
    Accepted(
        "a note on the choice among columns failed a strict job",
        "d37bbe3",
        r"messy/two-geometries\.csv",
        r"exit: 2 -> 0 \(.*--strict.*the geometry is taken from column.*",
    ),
    Accepted(
        "polygons of a limit that overlap were a flaw",
        "d37bbe3",
        rf"--within=messy/{_OVERLAPPING}",
        r"warnings: \d -> 0|exit: 2 -> 0 \(.*--strict.* overlap near .*",
    ),
    Accepted(
        "one of four pairs that overlap was not named",
        "d37bbe3",
        r"messy/overlap-pairs\.wkt",
        r"warnings: 3 -> 4|flaws: (\[('overlaps [^']*',? ?){3}\]) -> \[('overlaps [^']*',? ?){4}\]",
    ),
    Accepted(
        "a comment in a table was taken for a row",
        "d37bbe3",
        r"messy/comment(-with-commas)?\.csv",
        r"(shapes|rows): 3(\.0)? -> 2(\.0)?|row \d: shapes?: .*|warnings( is gone|: 1 -> 0)"
        r"|flaws: .* -> \[\]|exit: (2|Error) -> 0 .*",
    ),
    Accepted(
        "a word that begins like WKT, or a decimal comma, made a table unreadable",
        "374ed9c d37bbe3",
        r"messy/(xy-table-word-multi\.csv|tab-decimal-comma-millimetres\.tsv)",
        r"exit: (2|Error) -> 0 .*",
    ),
    Accepted(
        "two columns of counts were taken for the coordinates",
        "d37bbe3",
        r"messy/merge-suffix-taken-as-xy\.csv",
        r"exit: 0 -> (2|Error) \(.*several pairs of columns could be the coordinates.*",
    ),
    Accepted(
        "a stray quote swallowed rows, and a row of totals became a point; all results follow",
        "d37bbe3",
        r"messy/(stray-quote-drops-rows\.tsv|totals-row\.csv)",
        r"(?!exit)[\w ]+(:| by) .*|exit: 0 -> 2 \(.*--strict.*the row holds the totals.*",
    ),
    Accepted(
        "the radius where the box cuts a centre line was interpolated, and not measured",
        "374ed9c d37bbe3",
        r"^centerline.*clip=",
        r"row \d+: radius: .*",
    ),
    Accepted(
        "info lost the format of a file whose CRSs Python had brought to one",
        "d37bbe3",
        r"^info\('messy/two-crss",
        r"format is new, and not at the end",
    ),
    Accepted(
        "along parallel sides rounding chose among equally near places; now the first is given",
        "374ed9c d37bbe3",
        r"^(borders|critical.area|on_cluster).*samples/(stack|metal)\.gds",
        r"row \d+: (nearest:|(left|right)_[xy]:) .*",
    ),
    Accepted(
        "the same, where those places are the ends of a hot spot's line",
        "d37bbe3",
        r"^critical-area samples/(stack|metal)\.gds",
        r"row \d+: geometry moved by .*",
    ),
    Accepted(
        "tiles changed a hot spot's stretches",
        "d37bbe3",
        r"^critical_area\('scenes/yard\.wkt', tile_segments=8",
        r"row 1: stretches: .*",
    ),
    Accepted(
        "upgrade step: a limit that crosses itself or has no area is a flaw",
        "374ed9c",
        r"--within=messy/(bow-tie|no-area)\.wkt",
        r"warnings: 0 -> \d|exit: 0 -> 2 \(.*--strict.*(crosses or overlaps itself|without area).*",
    ),
    Accepted(
        "a hot spot's stretches depended on the tiles",
        "d37bbe3",
        r"^critical-area .*--tile-segments",
        r"row \d+: stretches: .*",
    ),
    Accepted(
        "in degrees, the default tolerance is up to 1% finer",
        "374ed9c d37bbe3",
        "geographic",
        r"tolerance: \[?(0\.0159\S+ -> \[?0\.0158|0\.00610\S+ -> \[?0\.00605"
        r"|0\.0186\S+ -> \[?0\.0184|936\S+ -> \[?929)\S+",
    ),
    Accepted(
        "on the globe, an arc's points are other ones, within the tolerance",
        "374ed9c d37bbe3",
        rf"^(centerline|medial.axis).*({_TOWN_IN_DEGREES})",
        r"(row \d+: )?(length|radius): .*",
    ),
    Accepted(
        "an edge whose ends were rounded to one point has two, a last digit apart",
        "374ed9c d37bbe3",
        rf"^(build|diagram|medial.axis).*({_TOWN_IN_DEGREES})",
        r"rows: (115 -> 116|38 -> 39)|row \d+: geometry: empty LineString -> LineString"
        r"|row 10: shapes: \[2, 0\] -> \[4, 3\]",
    ),
    Accepted(
        "over several degrees, areas and perimeters had the scale of a projection",
        "d37bbe3",
        r"stack\.gds.*geographic",
        r"(area|perimeter): .*",
    ),
    Accepted(
        "edges that are degrees long are followed by other chords, within the tolerance",
        "d37bbe3",
        r"stack\.gds.*geographic",
        r"(rows|clearance|vertices|edges?\w*|sites?\w*|is_interior|is_primary): \d+ -> \d+"
        r"|(row \d+: )?(clearance|least_spacing|length|radius): .*",
    ),
    Accepted(
        "the same for critical area; along parallel edges, the chords decide which place is nearest",
        "d37bbe3",
        r"^critical.area.*stack\.gds.*geographic",
        r"(row \d+: )?(critical_area|spacing|stretches): .*|row \d+: geometry moved by .*",
    ),
    Accepted(
        "a yield with the default peak gets a note, which is no flaw",
        "374ed9c d37bbe3",
        r"^critical.area.*density|^on_cluster\('critical_area",
        r"warnings: (0 -> 1|1 -> 2)|flaws: \[.*\] -> \[.*'default peak \[\]'.*\]",
    ),
    Accepted(
        "a pair's gap was the narrowest on its border in the window, and not the least distance",
        "d37bbe3",
        r"critical.area",
        r"row \d+: ((spacing|clearance|nearest): |geometry moved by ).*",
    ),
    Accepted(
        "pairs whose share was only rounding were listed",
        "d37bbe3",
        r"^critical.area.*(stack\.gds|yard\.|houses\.geojson|wires\.cin|degrees\.)",
        r"rows: \d+ -> \d+|hot_spot_layers: .*",
    ),
]
