"""The points of one call: how many there are, and how the caller counts or names them."""

import operator
from collections.abc import Iterable
from typing import Any

from ._call import describe
from ._errors import InputError

_MIXED = (
    "a Sage group whose domain is not 1..n or 0..n-1 mixes only with Sage's permutations and with its own points, "
    "and a group on labels only with dicts and with its labels"
)


class Points:
    """Points are numbers from 0 or from 1, unless labels or another Sage domain come first. Then they are names."""

    def __init__(self, zero_based: bool | None) -> None:
        self.first = 0 if zero_based else 1
        #: What has settled `first`, if anything has, and in which argument.
        self.witness = None if zero_based is None else "`zero_based`"
        self._settled_in = self.witness
        #: The argument that is being read.
        self.argument = "`group`"
        #: The most points that an argument has. A string does not tell.
        self.size = 0
        self.largest = -1
        self.has_text = False
        #: The number of each name, from 1.
        self.names: dict[Any, int] = {}

    @property
    def count(self) -> int:
        return max(self.size, self.largest + 1 - self.first)

    def add_range(self, first: int, size: int, witness: str) -> None:
        """Notes an argument whose points are the `size` numbers from `first`."""
        if self.names:
            raise InputError(_MIXED)
        if self.witness is None:
            self.first, self.witness, self._settled_in = first, witness, self.argument
        elif first != self.first:
            other = "its own first part" if self._settled_in == self.argument else self._settled_in
            raise InputError(
                f"points count from {self.first} for {self.witness}, but from {first} for {witness}: "
                f"{self.argument} counts from {first}, and {other} from {self.first}"
            )
        if size > self.size:
            self.size = size

    def add_text(self) -> None:
        if self.names:
            raise InputError(_MIXED)
        self.has_text = True

    def add_domain(self, domain: Iterable[Any]) -> None:
        """Notes the domain of a Sage group."""
        points = list(domain)
        if not self.names:
            for first in (1, 0):
                if points == list(range(first, first + len(points))):
                    self.add_range(first, len(points), "a Sage group")
                    return
            if self._are_numbers():
                if not all(hasattr(point, "__index__") for point in points):
                    raise InputError(_MIXED)
                self.add_range(self.first, max(map(int, points)) + 1 - self.first, "a Sage group")
                return
        self.add_labels(points)

    def _are_numbers(self) -> bool:
        return not self.names and bool(self.size or self.has_text or self.largest >= 0 or self.first == 0)

    def add_labels(self, labels: Iterable[Any]) -> None:
        """Notes points that may be any values. After an argument with numbered points, they are such numbers."""
        if self._are_numbers():
            for label in labels:
                self.number(label)
            self.size = self.count
            return
        for label in labels:
            self.names.setdefault(label, len(self.names) + 1)
        self.size = len(self.names)

    def is_name(self, value: object) -> bool:
        try:
            return value in self.names
        except TypeError:
            return False

    def number(self, point: Any) -> int:
        """What the server calls a point."""
        if self.names:
            if not self.is_name(point):
                raise InputError(f"{describe(point)} is not in the domain")
            return self.names[point]
        if isinstance(point, bool) or not hasattr(point, "__index__"):
            raise InputError(f"expected a point, found {describe(point)}")
        number = operator.index(point)
        if number > self.largest:
            self.largest = number
        return number

    def domain(self) -> list[Any]:
        """What the caller calls the points, in order."""
        return list(self.names or range(self.first, self.first + self.count))
