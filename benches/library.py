"""The whole transitive library, fingerprinted from a file by one server."""

import json
import subprocess
import tempfile
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from heapq import nlargest
from pathlib import Path
from statistics import median
from typing import IO

from .cases import library_file
from .child import peak_memory
from .files import OUTPUT, Json
from .server import binary, describe_error
from .tables import duration, figure, memory, table


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--degree", type=int, default=47, help="the highest degree")


def _serve(requests: Path, replies: IO[bytes]) -> Json:
    """Replies go to a file, so that the driver takes no core from the server."""
    peak = 0
    start = time.perf_counter()
    with requests.open() as source, subprocess.Popen([binary(), "serve"], stdin=source, stdout=replies) as server:
        while server.poll() is None:
            peak = max(peak, peak_memory(server.pid))
            time.sleep(0.02)
    return {"seconds": time.perf_counter() - start, "peak_memory": peak}


def _tally(lines: Iterable[bytes], expected: int) -> Json:
    owners: dict[str, str] = {}
    times: dict[str, float] = {}
    faults = []
    for reply in map(json.loads, lines):
        name = reply["id"]
        if not reply["ok"]:
            faults.append(f"{name}: {describe_error(reply)}")
            continue
        times[name] = reply["stats"]["micros"] / 1e6
        if (owner := owners.setdefault(reply["result"]["fingerprint"], name)) != name:
            faults.append(f"{name}: the same fingerprint as {owner}")
    if len(times) != expected:
        faults.append(f"{len(times)} answers to {expected} requests")
    return {
        "groups": expected,
        "fingerprints": len(owners),
        "median": median(times.values() or [0]),
        "slowest": nlargest(100, times.items(), key=lambda entry: entry[1]),
        "faults": faults,
    }


def run(options: Namespace) -> Json:
    requests = library_file(options.degree, options.seed)
    with requests.open() as lines:
        expected = sum(1 for _ in lines)
    with tempfile.TemporaryFile(dir=OUTPUT) as replies:
        measured = _serve(requests, replies)
        replies.seek(0)
        return {**measured, **_tally(replies, expected)}


def render(results: Json) -> str:
    summary = table(
        ["groups", "different fingerprints", "wall time", "groups a second", "median request", "peak memory"],
        [
            [
                f"{results['groups']:,}",
                f"{results['fingerprints']:,}",
                duration(results["seconds"]),
                figure(results["groups"] / results["seconds"]),
                duration(results["median"]),
                memory(results["peak_memory"]),
            ]
        ],
    )
    slowest = ", ".join(f"{name} ({duration(seconds)})" for name, seconds in results["slowest"][:5])
    return f"{summary}\n\nThe slowest requests, by time on the worker: {slowest}."
