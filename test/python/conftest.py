import json
import subprocess
import sys
from pathlib import Path

import geopandas
import numpy as np
import pytest
import shapely


@pytest.fixture
def samples():
    return Path(__file__).parents[2] / "examples" / "samples"


@pytest.fixture
def command(tmp_path):
    """Runs the packaged command as its console script does, and returns the summary."""

    def run(*arguments):
        script = [sys.executable, "-c", "import _orthosdg_command; _orthosdg_command.main()"]
        output = subprocess.check_output([*script, *map(str, arguments), "--json"], cwd=tmp_path)
        return json.loads(output)

    return run


@pytest.fixture
def houses():
    shapes = [shapely.box(0, 0, 10, 10), shapely.box(20, 0, 30, 10), shapely.box(0, 30, 30, 34)]
    return geopandas.GeoDataFrame(
        {"floors": [1, 2, 3]}, index=["z", "a", "m"], geometry=shapes, crs=3067
    )


@pytest.fixture(scope="session")
def town():
    """Turned houses in two clusters, some overlapping, with a far point and a road across it all."""
    random = np.random.default_rng(1)
    centres = np.concatenate([random.normal(0, 150, (500, 2)), random.normal(2000, 60, (100, 2))])
    shapes = [
        shapely.affinity.rotate(shapely.box(x, y, x + 8, y + 5), random.uniform(0, 90))
        for x, y in centres
    ]
    shapes += [
        shapely.Point(-9000, 7000),
        shapely.LineString([(-900, -950), (2500, 2600)]),
        None,
        shapely.Polygon([(5, 5), (9, 9), (7, 7)]),
    ]
    return geopandas.GeoSeries(shapes, crs=3067).translate(400_000, 6_700_000)
