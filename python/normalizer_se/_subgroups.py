"""The conjugacy classes of subgroups, fetched a page at a time."""

import time
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from ._api import Watcher
from ._arguments import Arguments
from ._call import exchange
from ._errors import InputError
from ._questions import milliseconds
from ._server import Json
from ._styles import Style
from ._values import read_decimal

# The first classes come soon. Later pages are long, since each request starts by finding its place.
_FIRST_PAGE = 64
_LONGEST_PAGE = 4096


@dataclass(frozen=True)
class SubgroupClass:
    """A class of `length` conjugates of `group`. `path` is its place in the listing."""

    group: Any
    order: int
    length: int
    path: str
    normalizer: Any = None

    @property
    def depth(self) -> int:
        """The number of steps from the trivial or perfect group that it lies above."""
        return self.path.count(".")


class Subgroups(Iterator[SubgroupClass]):
    """An iterator of classes of subgroups. `scope` says which classes it lists.

    `all`: every class. `solvable`: those of solvable subgroups. `above_perfect`: those, and the classes whose
    derived series ends in a conjugate of one of the perfect groups given.
    """

    scope: Literal["all", "solvable", "above_perfect"]

    def __init__(
        self, request: Json, style: Style, after: str | None, timeout: float | None, on_progress: Watcher
    ) -> None:
        self._request, self._style, self._seconds_left, self._on_progress = request, style, timeout, on_progress
        self._page_size, self._next = _FIRST_PAGE, after
        self._page: deque[Json] = deque()
        self._fetch()
        if self._page and self._page[0]["path"] == after:
            self._page.popleft()

    def _fetch(self) -> None:
        request = {**self._request, "start": self._next, "limit": self._page_size}
        if self._seconds_left is not None:
            request["timeout_ms"] = milliseconds(self._seconds_left)
        start = time.monotonic()
        result = exchange(request, self._on_progress)["result"]
        if self._seconds_left is not None:
            self._seconds_left = max(0, self._seconds_left - (time.monotonic() - start))
        self.scope, self._page, self._next = result["scope"], deque(result["classes"]), result["next"]
        self._page_size = min(4 * self._page_size, _LONGEST_PAGE)

    def __next__(self) -> SubgroupClass:
        while not self._page:
            if self._next is None:
                raise StopIteration
            self._fetch()
        row = self._page[0]
        normalizer = self._style.sized_group(row["normalizer"]) if "normalizer" in row else None
        order, length = read_decimal(row["order"]), read_decimal(row["length"])
        found = SubgroupClass(self._style.sized_group(row), order, length, row["path"], normalizer)
        # Only now, so that the listing goes on after Ctrl-C with nothing lost.
        self._page.popleft()
        return found


def subgroups(
    group: Any,
    perfect: Iterable[Any] = (),
    *,
    normalizers: bool = False,
    after: str | None = None,
    below: str | None = None,
    depth: int | None = None,
    timeout: float | None = None,
    zero_based: bool | None = None,
    on_progress: Watcher = None,
) -> Subgroups:
    """The conjugacy classes of solvable subgroups of `group`, and those above the `perfect` subgroups.

    The classes form a forest and come in preorder. `after` resumes behind the class with that path. `below` keeps to
    one class and its descendants, and `depth` to so many steps down. `timeout` is for all the waiting together.
    """
    if isinstance(perfect, str):
        raise InputError("`perfect` is a list of groups, not one string")
    arguments = Arguments(zero_based)
    request: Json = {"op": "subgroups", "group": arguments.group(group), "below": below, "depth": depth}
    arguments.points.argument = "`perfect`"
    request |= {"perfect": list(map(arguments.group, perfect)), "normalizers": normalizers}
    return Subgroups(request, arguments.finish(request), after, timeout, on_progress)
