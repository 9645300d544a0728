"""The cost of a trivial call."""

from argparse import ArgumentParser, Namespace
from statistics import fmean, quantiles

from .duel import gap_with_package
from .files import Json
from .server import Server
from .tables import duration, table


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--count", type=int, default=5000, help="calls to time")


def _summary(seconds: list[float]) -> list[float]:
    percentiles = quantiles(seconds, n=100, method="inclusive")
    return [percentiles[49], fmean(seconds), percentiles[98]]


def run(options: Namespace) -> Json:
    with gap_with_package() as gap:
        calls = gap.evaluate(f"Latencies(NormalizerSE, {options.count})")
    with Server() as server:
        replies = [server.ask({"op": "normalizer", "group": ["(1,2,3,4)"]}, 10) for _ in range(options.count)]
    answers = {call["answer"] for call in calls} | {reply.answer for reply in replies}
    return {
        "gap": _summary([call["nanos"] / 1e9 for call in calls]),
        "server": _summary([reply.seconds for reply in replies]),
        "faults": [f"the order is 8, not {answer}" for answer in answers - {"8"}],
    }


def render(results: Json) -> str:
    return table(
        ["call", "median", "mean", "99th percentile"],
        [
            ["`Size(NormalizerSE(Group((1,2,3,4))))` in GAP", *map(duration, results["gap"])],
            ["the same request, straight to the server", *map(duration, results["server"])],
        ],
    )
