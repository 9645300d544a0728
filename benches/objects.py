"""Designs; stabilizers, centralizers and intersections beside GAP; graphs beside nauty."""

import math
import random
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import closing
from statistics import geometric_mean, median

from . import nauty, structures
from .cases import seed_of
from .child import Child
from .duel import Call, duel
from .files import Json
from .gap_session import GENERATORS, Gap
from .server import Server
from .structures import Blocks
from .tables import duel_table, duration, figure, grouped, table

PARTS = ("designs", "groups", "graphs")
REPEATS = 5
# For each row beside GAP: its operands in objects.g, and GAP's function.
OPERATIONS = {
    "stabilizer of a set": ("sets", "Stabilizer"),
    "stabilizer of a set of sets": ("sets_of_sets", "Stabilizer"),
    "centralizer": ("centralizers", "Centralizer"),
    "intersection": ("intersections", "Intersection"),
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--part", nargs="+", choices=PARTS, default=PARTS, help="only these")
    parser.add_argument("--limit", type=float, default=10, help="seconds for one call")


def _canonize(server: Server, name: str, copies: list[Blocks], limit: float, faults: list[str]) -> Json:
    """The median round trip over relabelled copies, which must all get one fingerprint and one order."""
    replies = []
    for blocks in copies:
        sets = {"set": [{"set": [point + 1 for point in block]} for block in blocks]}
        replies.append(server.ask({"op": "canonical", "object": sets}, limit))
        if replies[-1].error:
            faults.append(f"{name}: {replies[-1].error}")
            return {"name": name, "ours": limit, "order": None}
    if len({(reply.result["fingerprint"], reply.answer) for reply in replies}) > 1:
        faults.append(f"{name}: relabelled copies get different answers")
    return {"name": name, "ours": median(reply.seconds for reply in replies), "order": replies[0].answer}


def _designs(server: Server, options: Namespace, faults: list[str]) -> Iterator[Json]:
    rng = random.Random(options.seed)
    for name, blocks, order in (
        ("Witt design S(5,8,24)", structures.witt_design(), "244823040"),
        ("projective plane of order 7", structures.projective_plane(7), "5630688"),
    ):
        copies = [structures.relabelled(blocks, rng) for _ in range(REPEATS)]
        row = _canonize(server, name, copies, options.limit, faults)
        if row["order"] != order:
            faults.append(f"{name}: the order is {order}, not {row['order']}")
        yield {**row, "blocks": len(blocks)}


def _graphs(server: Server, options: Namespace, faults: list[str]) -> Iterator[Json]:
    rng = random.Random(options.seed)
    graphs = {
        "random, density 1/2": structures.random_graph(200, 0.5, rng),
        "random, density 1/50": structures.random_graph(1000, 0.02, rng),
        "random 3-regular": structures.random_regular_graph(500, 3, rng),
        "random 4-regular": structures.random_regular_graph(200, 4, rng),
        "Paley (strongly regular)": structures.paley_graph(197),
        "Latin square (strongly regular)": structures.latin_square_graph(12),
        "triangular (strongly regular)": structures.johnson_graph(20, 2, 1),
        "Kneser K(11,4)": structures.johnson_graph(11, 4, 0),
        "hypercube": structures.hypercube(9),
        "points and lines of PG(2,11)": structures.incidence_graph(structures.projective_plane(11)),
    }
    with closing(Child(["dreadnaut"])) as dreadnaut:
        for name, edges in graphs.items():
            copies = [structures.relabelled(edges, rng) for _ in range(REPEATS)]
            row = _canonize(server, name, copies, options.limit, faults)
            for mode in nauty.MODES:
                runs = [nauty.canonize(dreadnaut, mode, copy) for copy in copies]
                row[mode] = median(seconds for seconds, _ in runs)
                if row["order"] and not math.isclose(float(row["order"]), runs[0][1], rel_tol=1e-9):
                    faults.append(f"{name}: our order is {row['order']}, and nauty's is {runs[0][1]}")
            yield {**row, "vertices": structures.count_points(edges), "edges": len(edges)}


def _calls(seed: int) -> Iterator[Call]:
    with Gap([*GENERATORS, "objects.g"]) as gap:
        for title, (kind, function) in OPERATIONS.items():
            for index in range(1, gap.evaluate(f'Length(AmbientsFor("{kind}"))') + 1):
                drawn = gap.evaluate(f'ObjectInstance("{kind}", {index}, {seed_of(seed, kind, index)})')
                yield Call(title, drawn["name"], function, drawn["arguments"])


def run(options: Namespace) -> Json:
    rows, faults = duel(list(_calls(options.seed)), options.limit) if "groups" in options.part else ([], [])
    with Server() as server:
        designs = list(_designs(server, options, faults)) if "designs" in options.part else []
        graphs = list(_graphs(server, options, faults)) if "graphs" in options.part else []
    return {"rows": rows, "designs": designs, "graphs": graphs, "faults": faults}


def _graph_table(graphs: list[Json]) -> str:
    lines = []
    ratios = []
    for row in graphs:
        best = min(row["dense"], row["sparse"])
        ratios.append(row["ours"] / best)
        times = map(duration, (best, row["traces"], row["ours"]))
        lines.append([row["name"], row["vertices"], row["edges"], *times, figure(ratios[-1])])
    lines.append(["**geometric mean**", *[""] * 5, figure(geometric_mean(ratios))])
    return table(["graph", "vertices", "edges", "nauty", "Traces", "ours", "our time ÷ nauty's"], lines)


def render(results: Json) -> str:
    tables = []
    if results["designs"]:
        lines = ([row["name"], row["blocks"], row["order"], duration(row["ours"])] for row in results["designs"])
        tables.append(table(["design", "blocks", "automorphisms", "time"], lines))
    if results["rows"]:
        tables.append(duel_table("operation", grouped(results["rows"], "family")))
    if results["graphs"]:
        tables.append(_graph_table(results["graphs"]))
    return "\n\n".join(tables)
