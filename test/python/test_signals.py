import os
import signal
import subprocess
import sys

import pytest

import orthosdg


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_a_job_and_leaves_no_file(tmp_path, stop):
    (tmp_path / "out.wkt").write_text("precious")
    # The other thread sees the open file only if the job has released the GIL.
    script = f"""if True:
        import contextlib, glob, os, signal, threading, numpy, orthosdg
        def is_writing():
            with contextlib.suppress(FileNotFoundError):  # A listed file may close at any time.
                return any(os.path.dirname(os.path.realpath(f)) == os.getcwd() for f in glob.glob("/proc/self/fd/*"))
        def stop_once_it_runs():
            while not is_writing():
                pass
            os.kill(os.getpid(), {int(stop)})
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=stop_once_it_runs, daemon=True).start()
        orthosdg.cells(numpy.random.default_rng(3).uniform(size=(1_000_000, 2)), output="out.wkt")"""
    job = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert job.returncode == -stop
    assert ("KeyboardInterrupt" in job.stderr) == (stop == signal.SIGINT)
    assert (tmp_path / "out.wkt").read_text() == "precious"
    assert os.listdir(tmp_path) == ["out.wkt"]


def test_a_job_gives_sigterm_back(houses):
    orthosdg.cells(houses)
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL


REGISTER = "faulthandler.register(signal.SIGTERM)"
DURING_A_JOB = "job(progress=lambda share: {})".format


@pytest.mark.parametrize(
    ("steps", "survives"),
    [
        ("job()", False),
        (f"{REGISTER}; job()", True),
        ("ctypes.CDLL(None).signal(signal.SIGTERM, ctypes.c_void_p(signal.SIG_IGN)); job()", True),
        ("signal.signal(signal.SIGTERM, lambda *_: None); job()", True),
        (DURING_A_JOB(REGISTER), True),
        (DURING_A_JOB("signal.signal(signal.SIGTERM, lambda *_: None)"), True),
        (DURING_A_JOB(REGISTER) + "; faulthandler.unregister(signal.SIGTERM)", False),
    ],
)
def test_a_job_leaves_sigterm_as_the_program_has_set_it(steps, survives):
    script = f"""if True:
        import ctypes, faulthandler, functools, signal, orthosdg
        job = functools.partial(orthosdg.cells, [(0, 0), (1, 0)])
        {steps}
        signal.raise_signal(signal.SIGTERM)
        print("alive")"""
    job = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (job.returncode, job.stdout) == ((0, "alive\n") if survives else (-signal.SIGTERM, ""))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_thread_of_an_interrupted_job_soon_ends():
    """The job is stopped after its tiles, while it builds the diagram of a large shape that overlaps."""
    script = """if True:
        import os, time, numpy, orthosdg, shapely
        ring, random = numpy.array([0, 1, 1 + 1j, 1j]) * 1e5, numpy.random.default_rng(1)
        while len(ring) < 200_000:
            bends = 0.5 + 0.12j * random.uniform(-1, 1, len(ring))
            ring = numpy.c_[ring, ring + (numpy.roll(ring, -1) - ring) * bends].ravel()
        coast = shapely.Polygon(numpy.c_[ring.real, ring.imag])
        buoys = shapely.points(random.uniform(-5e4, 15e4, (5000, 2)))
        shapely.prepare(coast)
        shapes = [coast, shapely.Point(5e4, 5e4), *buoys[~shapely.intersects(coast, buoys)]]

        def seconds_after_the_tiles(patience):
            times = []
            def watch(share):
                if share >= 0.99:
                    times.append(time.process_time())
                    if times[-1] - times[0] > patience:
                        raise KeyboardInterrupt
            threads = len(os.listdir("/proc/self/task"))
            try:
                orthosdg.centerlines(shapes, threads=1, progress=watch)
            except KeyboardInterrupt:
                while len(os.listdir("/proc/self/task")) > threads:
                    time.sleep(0.01)
            return time.process_time() - times[0]

        whole = seconds_after_the_tiles(numpy.inf)
        print(seconds_after_the_tiles(whole / 4) / whole)"""
    assert float(subprocess.check_output([sys.executable, "-c", script])) < 0.65
