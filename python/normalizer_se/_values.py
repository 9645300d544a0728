"""The values that calls take and return, besides those of Python, SymPy and Sage."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Self, TypeVar

P = TypeVar("P")

# Python can be set to refuse longer decimal strings than this.
_SAFE_DIGITS = 640


def read_decimal(digits: str) -> int:
    """`int`, for any number of digits and in less than quadratic time."""
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    low = len(digits) // 2
    shift: int = 10**low
    return read_decimal(digits[:-low]) * shift + read_decimal(digits[-low:])


def _questions() -> Any:
    """The module that asks about groups. It builds on this one."""
    from . import _groups

    return _groups


class Group:
    """What makes a string or a list a group."""

    _order: str | None = None
    #: How the call that returned it counted or named its points, and wrote its permutations.
    _style: Any = None

    def _from(self, style: object, order: str | None) -> Self:
        self._style, self._order = style, order
        return self

    def __contains__(self, element: object) -> bool:
        return bool(_questions().contains(self, element))

    def order(self) -> int:
        """The number of elements."""
        return read_decimal(self._order or _questions().order(self))

    def orbits(self) -> list[list[Any]]:
        """The orbits, also those of one point. For a code, they are those on its positions."""
        return list(_questions().orbits(self))

    def elements(self) -> Iterator[Any]:
        """Each element once, from the identity on. All that have been given are held in memory."""
        elements: Iterator[Any] = _questions().Elements(self)
        return elements

    def random_element(self) -> Any:
        """Each element is as likely as any other. `random.seed` makes the choice repeatable."""
        return _questions().random_element(self)


class GroupText(Group, str):
    """A group as a string in GAP's notation, with its `generators` as strings."""

    generators: list[str]

    def __new__(cls, generators: Iterable[str]) -> Self:
        generators = list(generators)
        text = super().__new__(cls, f"Group([{', '.join(generators)}])" if generators else "Group(())")
        text.generators = generators
        return text

    def __getnewargs__(self) -> tuple[Any]:
        return (self.generators,)

    def __contains__(self, element: object) -> bool:
        # Code that handles any string looks for line ends and the like.
        if isinstance(element, str) and element.replace(" ", "") != "()" and not any(map(str.isdigit, element)):
            return str.__contains__(self, element)
        return super().__contains__(element)


class Generators(Group, list[P]):
    """A group as a list of generators. Unlike a plain list, it can be a member of a set."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(map(_frozen, self)))


def _frozen(permutation: object) -> object:
    if isinstance(permutation, dict):
        return frozenset(permutation.items())
    return tuple(permutation) if isinstance(permutation, Iterable) else permutation


@dataclass(frozen=True)
class Perm:
    """A permutation as an object, where a string or a list would stand for a group."""

    permutation: Any

    def __hash__(self) -> int:
        return hash(_frozen(self.permutation))


@dataclass(frozen=True)
class _GroupAndRep:
    group: Any
    rep: Any

    def __hash__(self) -> int:
        return hash(_frozen(self.rep))


class Coset(_GroupAndRep):
    """The right coset `group * rep`, on which permutations act by conjugation."""


class LabelingCoset(_GroupAndRep):
    """The set `group * rep` of maps from points to labels. Its image under x is `x**-1 * group * rep`."""


@dataclass(frozen=True)
class Canonical:
    """A canonical form. `labeling` sends the input to `form`, and `normalizer` keeps the input."""

    form: Any
    labeling: Any
    fingerprint: str
    normalizer: Any


@dataclass(frozen=True)
class MinimalImage:
    """The least image of a set or tuple of points, and an element that gives it."""

    image: Any
    element: Any
