"""The halving method alone: small transitive groups, and colour classes of 3 points."""

import math
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from statistics import linear_regression, median

from .cases import library_file, seed_of
from .files import Json, read_lines
from .gap_session import GENERATORS, Gap
from .server import Server
from .tables import duration, figure, grouped, table

# Of each kind and size. One draw alone can be so symmetric that a shortcut answers it at once.
DRAWS = 3


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--degree", type=int, default=12, help="the highest degree of a transitive group")
    parser.add_argument("--points", type=int, default=96, help="the most points in colour classes")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one request")


def _coloured_requests(points: int, seed: int) -> Iterator[Json]:
    with Gap([*GENERATORS, "colours.g"]) as gap:
        for kind in gap.evaluate("Set(RecNames(ColouredRecipes))"):
            for n in range(12, points + 1, 12):
                for index in range(DRAWS):
                    fields = gap.evaluate(f'ColouredFields("{kind}", {n}, {seed_of(seed, kind, n, index)})')
                    yield {"id": kind, "op": "canonical", **fields}


def _measure(requests: list[Json], limit: float, faults: list[str]) -> Iterator[Json]:
    """A row for each request that halving answers. The search must find the same order."""
    with Server() as server:
        for request in requests:
            label = f"{request['id']} on {request['degree']} points"
            reply = server.ask({**request, "method": "halving"}, limit)
            if reply.error:
                faults.append(f"{label}: {reply.error}")
                continue
            if reply.answer != server.ask(request, limit).answer:
                faults.append(f"{label}: the two methods disagree")
            calls = reply.stats["halving_calls"]
            yield {"name": request["id"], "degree": request["degree"], "seconds": reply.seconds, "calls": calls}


def run(options: Namespace) -> Json:
    faults: list[str] = []
    transitive = list(read_lines(library_file(options.degree, options.seed)))
    coloured = list(_coloured_requests(options.points, options.seed))
    return {
        "transitive": list(_measure(transitive, options.limit, faults)),
        "coloured": list(_measure(coloured, options.limit, faults)),
        "faults": faults,
    }


def _transitive_line(degree: int, rows: list[Json]) -> list[object]:
    slowest = max(rows, key=lambda row: row["seconds"])
    calls = [row["calls"] for row in rows]
    counts = (f"{count:,.0f}" for count in (median(calls), max(calls), math.factorial(degree)))
    return [degree, len(rows), *counts, f"{duration(slowest['seconds'])} ({slowest['name']})"]


def _exponent(rows: list[Json]) -> str:
    """The slope of log calls against log n, by least squares. The smallest size is left out: shortcuts rule it."""
    rows = rows[1:]
    if len(rows) < 2:
        return ""
    fit = linear_regression([math.log(row["degree"]) for row in rows], [math.log(max(1, row["calls"])) for row in rows])
    return figure(fit.slope)


def _coloured_table(all_rows: list[Json]) -> str:
    degrees = sorted({row["degree"] for row in all_rows})
    lines = []
    for kind, rows in grouped(all_rows, "name").items():
        worst = [max(draws, key=lambda row: row["calls"]) for draws in grouped(rows, "degree").values()]
        calls = {row["degree"]: f"{row['calls']:,}" for row in worst}
        slowest = duration(max(row["seconds"] for row in rows))
        lines.append([kind, *(calls.get(n, "unfinished") for n in degrees), _exponent(worst), slowest])
    return table(["group", *(f"n = {n}" for n in degrees), "fitted exponent", "slowest"], lines)


def render(results: Json) -> str:
    by_degree = grouped(results["transitive"], "degree")
    return "\n\n".join(
        [
            table(
                ["n", "groups", "median calls", "most calls", "n!", "slowest"],
                (_transitive_line(degree, rows) for degree, rows in by_degree.items()),
            ),
            f"Recursive calls with colour classes of 3 points, the most in {DRAWS} draws:",
            _coloured_table(results["coloured"]),
        ]
    )
