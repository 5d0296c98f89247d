"""A case is all that a result depends on. As text it is a WKT file that opens with a comment:

    # cells {"clip": [0, 0, 9, 9], "max_distance": 2.5}
    POINT (1.0 2.0)

Several such comments stand for several cases on the same shapes.
"""

import json
import zlib
from dataclasses import dataclass, replace

import numpy as np
import shapely as sh

GEOMETRY_OPTIONS = ("within", "enclosures", "through")


def exact_wkt(geometry):
    """With all digits, which Shapely's own writer does not promise."""

    def text_of(nested):
        if isinstance(nested[0], float):
            return " ".join(map(repr, nested))
        return f"({', '.join(map(text_of, nested))})"

    coordinates = geometry.__geo_interface__["coordinates"]
    nested = [coordinates] if geometry.geom_type == "Point" else coordinates
    return f"{geometry.geom_type.upper()} {text_of(nested)}"


@dataclass(frozen=True, eq=False)
class Case:
    verb: str
    shapes: np.ndarray
    options: dict

    def given(self, **options):
        return replace(self, options={**self.options, **options})

    def without(self, *names):
        return replace(self, options={k: v for k, v in self.options.items() if k not in names})

    def with_shapes(self, shapes):
        return replace(self, shapes=np.array(list(shapes), object))

    def random(self):
        """The oracles' source of sample points. It depends on the case, so a failure repeats."""
        return np.random.default_rng(zlib.crc32(self.heading().encode()))

    def heading(self):
        return f"# {self.verb} {json.dumps(self.options, default=exact_wkt, sort_keys=True)}"

    def text(self):
        return "\n".join([self.heading(), *map(exact_wkt, self.shapes)])


def cases_in(text):
    lines = text.strip().splitlines()
    shapes = sh.from_wkt([line for line in lines if not line.startswith("#")])
    for line in lines:
        if line.startswith("#"):
            _, verb, members = line.split(maxsplit=2)
            options = json.loads(members)
            for name in options.keys() & GEOMETRY_OPTIONS:
                options[name] = list(sh.from_wkt(options[name]))
            yield Case(verb, shapes, options)
