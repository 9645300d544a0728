"""Reading a long file of matrices on the command line, in several dialects."""

import random
import subprocess
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from .files import OUTPUT, Json
from .server import binary
from .tables import duration, table

Rows = list[list[int]]


def _lines(spelled: str | list[str], between: str) -> Callable[[Rows], str]:
    return lambda rows: "".join(between.join(spelled[entry] for entry in row) + "\n" for row in rows) + "\n"


def _as_gap(rows: Rows) -> str:
    return str(rows).replace("0", "0*Z(2)").replace("1", "Z(2)^0") + "\n"


# The number of different entries, the shape, the text of one matrix, and the flags.
DIALECTS: dict[str, tuple[int, tuple[int, int], Callable[[Rows], str], str]] = {
    "digits": (2, (20, 40), _lines("01", ""), "check"),
    "CSV": (2, (20, 40), _lines("01", ","), "check"),
    "decimal commas": (2, (20, 40), _lines(["0,0", "1,0"], ";"), "check"),
    "Python's lists": (2, (20, 40), lambda rows: f"{rows}\n", "check"),
    "GAP's lists": (2, (20, 40), _as_gap, "check"),
    "polynomials": (4, (20, 40), _lines(["0", "1", "a", "a + 1"], " "), "check --field 4 --equivalence monomial"),
    "Pauli strings": (4, (20, 40), _lines("IXYZ", ""), "stabilizers"),
    "digits, in tiny matrices": (2, (3, 7), _lines("01", ""), "check"),
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--megabytes", type=int, default=100, help="the size of each file")


def run(options: Namespace) -> Json:
    rng, path, program = random.Random(options.seed), OUTPUT / "matrices.txt", binary()
    rows, faults = [], []
    for name, (size, (height, width), write, flags) in DIALECTS.items():
        drawn = ([[rng.randrange(size) for _ in range(width)] for _ in range(height)] for _ in range(100))
        hundred = "".join(map(write, drawn))
        copies = options.megabytes * 10**6 // len(hundred)
        path.write_text(hundred * copies)
        # This command reads all, finds more than one code, and says how many.
        start = time.perf_counter()
        done = subprocess.run(
            [program, "normalizer", path, "--code", *flags.split()], capture_output=True, text=True, check=False
        )
        rows.append([name, f"{height}×{width}", 100 * copies, time.perf_counter() - start])
        if f"the input holds {100 * copies}:" not in done.stderr:
            faults.append(f"{name}: {done.stderr}")
    path.unlink()
    return {"megabytes": options.megabytes, "rows": rows, "faults": faults}


def render(results: Json) -> str:
    lines = [[name, shape, f"{count:,}", duration(seconds)] for name, shape, count, seconds in results["rows"]]
    return table(["dialect", "shape", "matrices", f"time for {results['megabytes']} MB"], lines)
