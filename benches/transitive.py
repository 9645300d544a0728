"""Random transitive groups of degree 16 to 47, beside GAP."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from .cases import draw, load, seed_of
from .duel import call_of, duel
from .files import Json, cached
from .gap_session import GENERATORS, Gap
from .tables import duel_table, grouped

# Degrees 36 and 40 hold most of the library, so a draw by degree shows the smaller and easier groups too.
RECIPES = {
    "group": "{} -> AnyTransitiveAmong(LibraryDegrees(16, 47))",
    "degree": "{} -> AnyTransitive(OneOf(LibraryDegrees(16, 47)))",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--count", type=int, default=200, help="groups drawn by group; half as many are drawn by degree"
    )
    parser.add_argument("--limit", type=float, default=10, help="seconds for one call")


def _rows(count: int, seed: int) -> Iterator[Json]:
    with Gap(GENERATORS) as gap:
        for way, size in (("group", count), ("degree", count // 2)):
            for index in range(size):
                yield draw(gap, way, RECIPES[way], seed_of(seed, way, index))


def run(options: Namespace) -> Json:
    path = cached(f"transitive-{options.count}-seed-{options.seed}", lambda: _rows(options.count, options.seed))
    rows, faults = duel([call_of(case) for case in load(path)], options.limit)
    return {"rows": rows, "faults": faults}


def render(results: Json) -> str:
    return duel_table("drawn by", grouped(results["rows"], "family"))
