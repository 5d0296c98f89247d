#!/usr/bin/env python3
"""Times cells on local clusters of one and two worker processes, with one thread each."""

import argparse
import tempfile
import time
import warnings

import distributed

import orthosdg.dask


def peak_megabytes() -> int:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", help="a chip, or GeoParquet")
    parser.add_argument("--layer")
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    settings = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    for workers in [1, 2] * arguments.repeats:
        with (
            distributed.LocalCluster(n_workers=workers, **settings) as cluster,
            distributed.Client(cluster) as client,
            tempfile.TemporaryDirectory() as folder,
        ):
            client.run(exec, "import orthosdg.dask", {})
            start = time.perf_counter()
            summary = orthosdg.dask.cells(arguments.input, f"{folder}/cells", layer=arguments.layer)
            seconds = time.perf_counter() - start
            peak = max(client.run(peak_megabytes).values())
            print(
                f"{workers} workers: {summary['segments']} segments, {seconds:.2f} s, a worker's peak {peak} MB"
            )


if __name__ == "__main__":
    main()
