"""Canonical labelings of graphs by nauty, through one running dreadnaut."""

import re
import time

from .child import Child
from .structures import Blocks, count_points

MODES = {"dense": "An", "sparse": "As", "traces": "At"}


def canonize(dreadnaut: Child, mode: str, edges: Blocks) -> tuple[float, float]:
    """The round trip in seconds, and the order of the automorphism group, which dreadnaut rounds."""
    neighbours: list[list[str]] = [[] for _ in range(count_points(edges))]
    for u, v in edges:
        neighbours[u].append(str(v))
    graph = ";".join(" ".join(row) for row in neighbours)
    commands = f'{MODES[mode]} l=0 -m +c n={len(neighbours)} g {graph}. x "done\\n" ->>'
    lines = []
    start = time.perf_counter()
    dreadnaut.send(commands)
    while (line := dreadnaut.receive()) != "done":
        lines.append(line)
    seconds = time.perf_counter() - start
    (order,) = re.findall(r"grpsize=([^;]+);", "\n".join(lines))
    return seconds, float(order)
