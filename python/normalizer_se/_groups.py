"""Questions about one group: its order, its orbits and its elements."""

import random
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from . import _cycles, _styles
from ._arguments import Arguments
from ._call import Question, exchange
from ._maps import Action, CodeMap
from ._points import Points
from ._server import Json
from ._values import Generators, Group, Perm, read_decimal


class _Written(NamedTuple):
    """A request about a group, and the way between the server's permutations and the caller's."""

    request: Json
    style: _styles.Style | Action
    write: Callable[[Any], Any]
    read: Callable[[str], Any]


def _written(group: Any, zero_based: bool | None = None) -> _Written:
    style = group._style if isinstance(group, Group) else None
    if style is None and isinstance(group, list | tuple) and group and all(isinstance(g, CodeMap) for g in group):
        style = Action.of(list(group))
    if isinstance(style, Action):
        action, size = style, style.length * style.width
        request = {"op": "group", "group": list(map(action.images, group)), "zero_based": True}
        return _Written(request, action, action.images, lambda text: action.map(_cycles.images(text, 0, size)))
    arguments = Arguments(zero_based)
    request = {"op": "group", "group": arguments.group(group)}
    own, points = arguments.finish(request), arguments.points
    request.pop("packed", None)
    # An element must count its points as the group does.
    if not points.names:
        points.add_range(points.first, 0, "a string")
    points.argument = "the element"
    return _Written(request, style or own, arguments.permutation, (style or own).permutation)


def _ask(written: _Written, **fields: Any) -> Json:
    result: Json = exchange(written.request | fields)["result"]
    return result


def group(given: Any, zero_based: bool | None = None, **limits: Any) -> Question:
    request, style, _, read = _written(given, zero_based)

    def result(facts: Json) -> Any:
        if isinstance(style, _styles.Strings):
            return style.group(facts["generators"], facts["order"])
        return Generators(map(read, facts["generators"]))._from(style, facts["order"])

    return Question(request | limits | {"generators": True}, result)


def contains(group: Group, element: Any) -> bool:
    written = _written(group)
    permutation = element.permutation if isinstance(element, Perm) else element
    return bool(_ask(written, contains=[written.write(permutation)])["contains"][0])


def order(group: Group) -> str:
    return str(_ask(_written(group))["order"])


def orbits(group: Group) -> list[list[Any]]:
    written = _written(group)
    found: list[list[int]] = _ask(written)["orbits"]
    if isinstance(written.style, Action):
        width, points = written.style.width, Points(zero_based=True)
        found = sorted(map(list, {tuple(sorted({point // width for point in orbit})) for orbit in found}))
        points.size = written.style.length
    else:
        points = written.style.points
    found += ([points.first + point] for point in range(sum(map(len, found)), points.count))
    names = list(points.names)
    return [[names[point - 1] for point in orbit] for orbit in found] if names else found


def random_element(group: Group) -> Any:
    written = _written(group)
    return written.read(_ask(written, random=random.getrandbits(63))["element"])


class Elements(Iterator[Any]):
    """The elements by their distance from the identity. `len` is the number of those that are still to come."""

    def __init__(self, group: Group) -> None:
        written = _written(group)
        facts, first = _ask(written, generators=True), 0 if written.request.get("zero_based") else 1
        # With a fixed 0 in front, images from 1 can be indices too.
        size, self._read = sum(map(len, facts["orbits"])), written.read
        self._generators = [[0] * first + _cycles.images(text, first, size) for text in facts["generators"]]
        self._found = [tuple(range(first + size))]
        self._seen, self._given, self._order = set(self._found), 0, read_decimal(facts["order"])

    def __len__(self) -> int:
        return self._order - self._given

    def __next__(self) -> Any:
        if self._given == len(self._found):
            raise StopIteration
        element = self._found[self._given]
        for generator in self._generators:
            if (product := tuple(map(generator.__getitem__, element))) not in self._seen:
                self._seen.add(product)
                self._found.append(product)
        self._given += 1
        return self._read(_cycles.text(dict(enumerate(element))))
