"""Designs and graphs, each as a list of blocks on the points 0, 1, 2, …"""

import random
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product
from typing import TypeVar

Blocks = list[tuple[int, ...]]
Vertex = TypeVar("Vertex")


def witt_design() -> Blocks:
    """S(5,8,24): the words of weight 8 in the extended Golay code."""
    generator = 0b1100_0111_0101  # a factor of x^23 - 1
    words = [0]
    for shift in range(12):
        row = generator << shift | 1 << 23
        words += [word ^ row for word in words]
    return [tuple(i for i in range(24) if word >> i & 1) for word in words if word.bit_count() == 8]


def projective_plane(p: int) -> Blocks:
    """The lines of PG(2, p), for a prime p."""
    points = [v for v in product(range(p), repeat=3) if next((x for x in v if x), 0) == 1]
    return [
        tuple(i for i, v in enumerate(points) if sum(x * y for x, y in zip(v, normal, strict=True)) % p == 0)
        for normal in points
    ]


def _graph(vertices: Iterable[Vertex], adjacent: Callable[[Vertex, Vertex], bool]) -> Blocks:
    return [(i, j) for (i, u), (j, v) in combinations(enumerate(vertices), 2) if adjacent(u, v)]


def random_graph(n: int, density: float, rng: random.Random) -> Blocks:
    return _graph(range(n), lambda _u, _v: rng.random() < density)


def random_regular_graph(n: int, valency: int, rng: random.Random) -> Blocks:
    """Pairs the ends of edges at random until the graph is simple."""
    ends = list(range(n)) * valency
    while True:
        rng.shuffle(ends)
        edges = {(min(pair), max(pair)) for pair in zip(ends[::2], ends[1::2], strict=True)}
        if 2 * len(edges) == len(ends) and all(u != v for u, v in edges):
            return sorted(edges)


def paley_graph(p: int) -> Blocks:
    squares = {x * x % p for x in range(1, p)}
    return _graph(range(p), lambda u, v: v - u in squares)


def latin_square_graph(n: int) -> Blocks:
    """Cells of the addition table modulo n, adjacent when they share a row, a column or an entry."""
    cells = [(row, column, (row + column) % n) for row, column in product(range(n), repeat=2)]
    return _graph(cells, lambda u, v: any(x == y for x, y in zip(u, v, strict=True)))


def johnson_graph(n: int, k: int, shared: int) -> Blocks:
    """The k-subsets of n points, adjacent when they have `shared` points in common."""
    return _graph(map(frozenset, combinations(range(n), k)), lambda u, v: len(u & v) == shared)


def hypercube(dimension: int) -> Blocks:
    return _graph(range(2**dimension), lambda u, v: (u ^ v).bit_count() == 1)


def incidence_graph(blocks: Blocks) -> Blocks:
    points = count_points(blocks)
    return [(point, points + index) for index, block in enumerate(blocks) for point in block]


def count_points(blocks: Iterable[Sequence[int]]) -> int:
    return 1 + max(map(max, blocks))


def relabelled(blocks: Blocks, rng: random.Random) -> Blocks:
    n = count_points(blocks)
    labels = rng.sample(range(n), n)
    return [tuple(labels[point] for point in block) for block in rng.sample(blocks, len(blocks))]
