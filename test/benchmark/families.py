#!/usr/bin/env python3
"""families.py FAMILY N [SEED] > FILE.wkt: inputs that are hard in one way, of a size in step with N."""

import math
import random
import sys


def ring(points):
    return "(" + ",".join(f"{x} {y}" for x, y in [*points, points[0]]) + ")"


def square(x, y, side):
    return ring(
        [
            (round(x + u, 2), round(y + v, 2))
            for u, v in ((0, 0), (side, 0), (side, side), (0, side))
        ]
    )


def town(n, seed=1):
    rng = random.Random(seed)
    row = math.isqrt(n - 1) + 1
    for i in range(n):
        x, y = (round(1000 + 10 * k + 3 * rng.random(), 2) for k in (i % row, i // row))
        yield f"POLYGON ({square(x, y, 5)})"


def circle(n):
    for i in range(n):
        yield f"POINT ({1e4 * math.cos(math.tau * i / n):.6f} {1e4 * math.sin(math.tau * i / n):.6f})"


def collinear(n):
    return (f"POINT ({3 * i} {i})" for i in range(n))


def nested(n):
    return (f"POLYGON ({square(-i, -i, 2 * i)})" for i in range(1, n + 1))


def bands(n):
    return (
        f"POLYGON ({square(-i - 1, -i - 1, 2 * i + 2)},{square(-i, -i, 2 * i)})"
        for i in range(1, 2 * n, 2)
    )


def copies(n):
    return [f"POLYGON ({square(0, 0, 5)})"] * n + ["POINT (9 9)"]


def staggered(n):
    return (f"LINESTRING ({i} 0,{i + n} 0)" for i in range(n))


def diagonal_bus(n):
    return (
        f"POLYGON ({ring([(i, 0), (i + 2, 0), (i + 2 + 8 * n, 8 * n), (i + 8 * n, 8 * n)])})"
        for i in range(0, 4 * n, 4)
    )


def multipoint(n):
    rng = random.Random(1)
    spots = ",".join(f"({rng.randrange(10**6)} {rng.randrange(10**6)})" for _ in range(n))
    return [f"MULTIPOINT ({spots})", "POINT (9000000 9000000)"]


def zigzag(n):
    bank = [(10 * i, 10 * (i % 2)) for i in range(n)]
    return [f"POLYGON ({ring(bank + [(x, y + 4) for x, y in reversed(bank)])})"]


def around(x, y, radius, count, wobble=0.0):
    turns = [math.tau * i / count for i in range(count)]
    reaches = [radius + wobble * math.sin(7 * turn) for turn in turns]
    return [
        (round(x + r * math.cos(t), 3), round(y + r * math.sin(t), 3))
        for r, t in zip(reaches, turns, strict=True)
    ]


def path(points):
    return "LINESTRING (" + ",".join(f"{x} {y}" for x, y in points) + ")"


def rings_of_points(n):
    row = math.isqrt(n // 100) + 1
    return (
        f"POINT ({x} {y})"
        for i in range(n // 100)
        for x, y in around(300 * (i % row), 300 * (i // row), 100, 100)
    )


def town_with_arena(n):
    """One hard place in an easy input."""
    return [
        *town(n),
        *(f"POINT ({x} {y})" for x, y in around(700, 1000 + 5 * math.isqrt(n), 250, 2000)),
    ]


def far_outliers(n):
    return [*town(n), "POINT (-9e8 4e8)", "POINT (7e8 1e9)"]


def terraces(n):
    row = math.isqrt(n)
    for i in range(n):
        corners = [
            (6 * (i % row + u) + 20 * (i % row // 12), 30 * (i // row) + 10 * v)
            for u, v in ((0, 0), (1, 0), (1, 1), (0, 1))
        ]
        yield f"POLYGON ({ring([(round(0.96 * x - 0.27 * y, 2), round(0.27 * x + 0.96 * y, 2)) for x, y in corners])})"


def pixels(n):
    rng = random.Random(1)
    row = math.isqrt(n // 50) + 1
    for i in range(n // 50):
        x, y = 60 * (i % row), 60 * (i // row)
        top = [
            (x + k + step, y + 25 + height)
            for k in range(50)
            for height in [rng.randrange(8)]
            for step in (0, 1)
        ]
        yield f"POLYGON ({ring([(x, y), *top, (x + 50, y)])})"


def contours(n):
    count = math.isqrt(n) // 4
    return (
        path([*(points := around(0, 0, 100 + 10 * i, n // count, 30)), points[0]])
        for i in range(count)
    )


def street_grid(n):
    row = math.isqrt(n)
    for i in range(n):
        x, y = 100 * (i % row), 100 * (i // row)
        yield path([(x + 100, y), (x, y), (x, y + 100)])


def strips(n):
    """Long thin fields, side by side."""
    return (
        f"POLYGON ({ring([(10 * i, 0), (10 * i + 9, 0), (10 * i + 509, 9000), (10 * i + 500, 9000)])})"
        for i in range(n)
    )


def river(n):
    """One long thin polygon."""
    bank = [(5 * i, round(200 * math.sin(i / 50) + 20 * math.sin(i / 7), 2)) for i in range(n)]
    return [
        f"POLYGON ({ring(bank + [(x, round(y + 30, 2)) for x, y in reversed(bank)])})",
        "POINT (0 900)",
    ]


def sieve(n):
    """One polygon with many holes."""
    row = math.isqrt(n - 1) + 1
    holes = (square(10 * (i % row) + 3, 10 * (i // row) + 3, 4) for i in range(n))
    return [f"POLYGON ({square(0, 0, 10 * row)},{','.join(holes)})", "POINT (-9 -9)"]


def cadastre(n):
    """Parcels whose shared sides miss each other by a centimetre."""
    rng = random.Random(1)
    row = math.isqrt(n - 1) + 1
    for i in range(n):
        corners = [
            (20 * (i % row + u), 30 * (i // row + v)) for u, v in ((0, 0), (1, 0), (1, 1), (0, 1))
        ]
        moved = [
            [round(k + rng.uniform(-0.01, 0.01), 3) for k in (x + y / 4, y)] for x, y in corners
        ]
        yield f"POLYGON ({ring(moved)})"


def tracks(n):
    """Ten noisy recordings of one road."""
    rng = random.Random(1)
    for _ in range(10):
        course = ((10 * i, 300 * math.sin(i / 60)) for i in range(n // 10))
        yield (
            "LINESTRING ("
            + ",".join(f"{rng.gauss(x, 2):.2f} {rng.gauss(y, 3):.2f}" for x, y in course)
            + ")"
        )


def coil(n):
    """One corridor that winds around itself."""
    walls = [
        [
            (round((i / 4 + side) * math.cos(i / 8), 2), round((i / 4 + side) * math.sin(i / 8), 2))
            for i in range(40, n // 2)
        ]
        for side in (0, 6)
    ]
    return [f"POLYGON ({ring(walls[0] + walls[1][::-1])})"]


def shore(n):
    """One lake with a long and rough outline."""
    rng = random.Random(1)
    corners = []
    for i in range(n):
        angle = 2 * math.pi * i / n
        radius = n * (1 + 0.2 * math.sin(7 * angle) + 0.05 * math.sin(61 * angle)) + rng.uniform(
            0, 5
        )
        corners.append((round(radius * math.cos(angle), 2), round(radius * math.sin(angle), 2)))
    return [f"POLYGON ({ring(corners)})"]


def pie(n):
    """Thin slices that all touch in the middle."""
    rim = [
        (round(n * math.cos(2 * math.pi * i / n), 2), round(n * math.sin(2 * math.pi * i / n), 2))
        for i in range(n)
    ]
    return [f"POLYGON ({ring([(0, 0), rim[i - 1], rim[i]])})" for i in range(n)]


# Each with the smaller of the two sizes that the benchmark runs.
FAMILIES = {
    town: 5000,
    circle: 2000,
    collinear: 2000,
    nested: 1000,
    bands: 1000,
    copies: 1000,
    staggered: 1500,
    diagonal_bus: 300,
    multipoint: 4000,
    zigzag: 2000,
    rings_of_points: 5000,
    town_with_arena: 3000,
    far_outliers: 3000,
    terraces: 3000,
    pixels: 5000,
    contours: 8000,
    street_grid: 4000,
    strips: 1000,
    river: 4000,
    sieve: 2000,
    cadastre: 1000,
    tracks: 2000,
    coil: 4000,
    shore: 4000,
    pie: 500,
}

if __name__ == "__main__":
    print(*globals()[sys.argv[1]](*map(int, sys.argv[2:])), sep="\n")
