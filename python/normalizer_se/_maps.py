"""The maps between codes, and the permutations that they are of the nonzero entries at all positions."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from . import _cycles, _fields
from ._call import describe
from ._errors import InputError

_LETTERS = "XZY"


@dataclass(frozen=True)
class CodeMap:
    """Changes the entry at each position i, and then moves it to `permutation[i]`.

    In a linear code over GF(p^e), x becomes `scalars[i] * x ** (p ** frobenius)`.
    In a stabilizer code, X and Z become the two letters of `cliffords[i]`.
    `a * b` is a and then b, and `a ** -1` or `~a` is the inverse. With scalars, these need the `field`.
    """

    permutation: list[int]
    scalars: list[int] | None = None
    frobenius: int = 0
    cliffords: list[str] | None = None
    field: int | None = dataclasses.field(default=None, compare=False, repr=False, kw_only=True)

    def __hash__(self) -> int:
        return hash(tuple(self.permutation))

    def __mul__(self, other: "CodeMap") -> "CodeMap":
        if not isinstance(other, CodeMap):
            return NotImplemented
        action = Action.of([self, other])
        second = action.images(other)
        return action.map([second[image] for image in action.images(self)])

    def __pow__(self, exponent: int) -> "CodeMap":
        action = Action.of([self])
        images = action.images(self)
        for cycle in _cycles.cycles(_cycles.text(dict(enumerate(images)))):
            for place, point in enumerate(cycle):
                images[point] = cycle[(place + exponent) % len(cycle)]
        return action.map(images)

    def inverse(self) -> "CodeMap":
        return self**-1

    __invert__ = inverse


@dataclass(frozen=True)
class Action:
    """The maps of one length and kind. A position has a point for each scalar, for each Pauli letter, or just one."""

    length: int
    field: int | None = None
    has_cliffords: bool = False

    @classmethod
    def of(cls, maps: list[CodeMap]) -> "Action":
        field = next((each.field for each in maps if each.field), None)
        if field is None and any(each.scalars is not None for each in maps):
            raise InputError("a CodeMap with scalars needs its `field` for this")
        return cls(len(maps[0].permutation), field, any(each.cliffords is not None for each in maps))

    @property
    def width(self) -> int:
        return 3 if self.has_cliffords else (self.field or 2) - 1

    def images(self, given: Any) -> list[int]:
        """A list of images stands for the map that changes no entry."""
        each = given if isinstance(given, CodeMap) else CodeMap(given) if isinstance(given, list) else None
        if each is None or sorted(each.permutation) != list(range(self.length)):
            raise InputError(f"expected a map of {self.length} positions from 0, found {describe(given)}")
        changes = self._changes(each)
        if len(changes) != self.length or each.field not in (None, self.field):
            raise InputError(f"{describe(given)} does not fit the other maps in field, length or equivalence")
        return [
            to * self.width + entry for to, change in zip(each.permutation, changes, strict=True) for entry in change
        ]

    def _changes(self, each: CodeMap) -> list[list[int]]:
        """What becomes of the points of each position. None are given for a map that does not fit."""
        if self.has_cliffords and each.scalars is None:
            pairs = [[_LETTERS.find(letter) for letter in pair] for pair in each.cliffords or ["XZ"] * self.length]
            return [[*pair, 3 - sum(pair)] for pair in pairs if len(pair) == len(set(pair) - {-1}) == 2]
        if self.has_cliffords or each.cliffords is not None:
            return []
        field, units = _fields.of_size(self.field or 2), range(1, self.width + 1)
        scalars = [1] * self.length if each.scalars is None else each.scalars
        return [[field.scaled(x, scalar, each.frobenius) - 1 for x in units] for scalar in scalars if scalar in units]

    def map(self, images: list[int]) -> CodeMap:
        permutation = [image // self.width for image in images[:: self.width]]
        entries = [image % self.width for image in images]
        if self.has_cliffords:
            pairs = zip(entries[::3], entries[1::3], strict=True)
            return CodeMap(permutation, cliffords=[_LETTERS[x] + _LETTERS[z] for x, z in pairs])
        if self.field is None:
            return CodeMap(permutation)
        field, scalars = _fields.of_size(self.field), [entry + 1 for entry in entries[:: self.width]]
        # The root is the number `prime`, and its image tells the automorphism.
        fits = (
            f
            for f in range(1, field.degree)
            if field.scaled(field.prime, scalars[0], f) - 1 == entries[field.prime - 1]
        )
        return CodeMap(permutation, scalars, next(fits, 0) if scalars else 0, field=self.field)
