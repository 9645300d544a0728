"""Reads the permutations of a reply, which are cycles or packed, and writes cycles."""

from collections.abc import Mapping

_ZERO = ord("#")
_BASE = 57
# For each first point, what turns a lowest digit into its value plus that point.
_LOWEST = [bytes((byte - _ZERO + first) % 256 for byte in range(256)) for first in (0, 1)]
_IDENTITY = bytes(range(_ZERO, _ZERO + _BASE)).decode()


def _unpack(digits: bytes, first: int) -> list[int]:
    width = 1
    while len(digits) > width * _BASE**width:
        width += 1
    size = len(digits) // width
    images = list(digits[:size].translate(_LOWEST[first]))
    for place in range(1, width):
        weight = _BASE**place
        plane = digits[place * size : (place + 1) * size].translate(_LOWEST[0])
        images = [image + digit * weight for image, digit in zip(images, plane, strict=True)]
    return images


def cycles(text: str) -> list[list[int]]:
    return [list(map(int, cycle.split(","))) for cycle in text[1:-1].split(")(") if cycle]


def text(images: Mapping[int, int]) -> str:
    """The cycles of the permutation with these images, as the server writes them."""
    left, found = dict(images), []
    for start in sorted(left):
        cycle, point = [], start
        while point in left:
            cycle.append(str(point))
            point = left.pop(point)
        if len(cycle) > 1:
            found.append(",".join(cycle))
    return f"({')('.join(found)})"


def images(text: str, first: int, size: int) -> list[int]:
    """The images of at least `size` points, counted from `first`."""
    if text[0] == "@":
        found = _unpack(text[1:].encode(), first)
        found += range(first + len(found), first + size)
        return found
    moved = cycles(text)
    found = list(range(first, max([first + size, *(max(cycle) + 1 for cycle in moved)])))
    for cycle in moved:
        point = cycle[-1]
        for image in cycle:
            found[point - first] = image
            point = image
    return found


def all_images(texts: list[str], first: int, size: int) -> list[list[int]]:
    """`images` of each. A batch spends much of its time here, on permutations with one digit for each point."""
    table, found = _LOWEST[first], []
    for text in texts:
        if text[0] == "@" and len(text) - 1 <= size <= _BASE:
            found.append(list((text + _IDENTITY[len(text) - 1 : size]).encode().translate(table)[1:]))
        else:
            found.append(images(text, first, size))
    return found
