"""Reads nauty's formats graph6, sparse6 and digraph6 (McKay)."""

import re

from ._errors import InputError

_GRAPH = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")
_MOST_VERTICES = 1 << 30


def _bits(text: str) -> str:
    return "".join(f"{ord(character) - 63:06b}" for character in text)


def read(text: str) -> tuple[int, list[tuple[int, int]], bool]:
    """The number of vertices, the edges, and whether they are directed."""
    found = _GRAPH.fullmatch(text.strip())
    if not found or (size := int(_bits(found[2] or found[3] or found[4]), 2)) > _MOST_VERTICES:
        raise InputError(f"{text!r:.40} is not one graph in graph6, sparse6 or digraph6")
    mark, bits = found[1], _bits(found[5])
    if mark == ":":
        return size, _sparse(size, bits), False
    needed = size * size if mark else size * (size - 1) // 2
    if not 0 <= len(bits) - needed < 6 or "1" in bits[needed:]:
        raise InputError(f"{text!r:.40} does not have the length of a graph with {size} vertices")
    pairs = ((u, v) for u in range(size) for v in range(size if mark else u))
    return size, [pair for pair, bit in zip(pairs, bits, strict=False) if bit == "1"], bool(mark)


def _sparse(size: int, bits: str) -> list[tuple[int, int]]:
    """Each step is a bit that advances the current vertex, and a vertex to jump to or to join it with."""
    edges, current, step = [], 0, 1 + max(size - 1, 0).bit_length()
    for start in range(0, len(bits) - step + 1, step):
        current, other = current + int(bits[start]), int(bits[start + 1 : start + step] or "0", 2)
        if other > current:
            current = other
        elif current < size:
            edges.append((other, current))
    return edges
