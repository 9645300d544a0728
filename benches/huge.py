"""The normalizer of PSL(2, q) on about 100,000 points."""

from argparse import ArgumentParser, Namespace

from .cases import Case, draw
from .files import Json
from .gap_session import GENERATORS, Gap
from .server import Server
from .tables import duration, memory, table


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--points", type=int, default=100_000, help="q is the next prime")
    parser.add_argument("--limit", type=float, default=120, help="seconds for the request")


def run(options: Namespace) -> Json:
    with Gap(GENERATORS) as gap:
        case = Case(**draw(gap, "large", f"{{}} -> ProjectiveLineGroup(NextPrimeInt({options.points}))", options.seed))
    with Server() as server:
        reply = server.ask(case.question, options.limit)
    q = case.fields["degree"] - 1
    order = str(q**3 - q)  # of PGL(2, q), the normalizer for a prime q
    faults = [] if reply.answer == order else [reply.error or f"the order is {order}, not {reply.answer}"]
    return {
        "q": q,
        "order": reply.answer,
        "seconds": reply.seconds,
        "peak_memory": server.peak_memory,
        "faults": faults,
    }


def render(results: Json) -> str:
    q = results["q"]
    line = [f"PSL(2,{q})", f"{q + 1:,}", results["order"], duration(results["seconds"]), memory(results["peak_memory"])]
    return table(["group", "points", "normalizer's order", "time", "peak memory"], [line])
