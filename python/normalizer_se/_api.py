"""The calls that ask one question."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, Unpack, overload

from . import _groups, _questions
from ._call import ask, exchange
from ._codes import Code
from ._questions import Options
from ._server import Json
from ._values import Canonical, Generators, GroupText, MinimalImage

P = TypeVar("P", str, list[int])

Watcher = Callable[[Json], object] | None


@overload
def normalizer(
    group: str, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]
) -> GroupText: ...
@overload
def normalizer(
    group: list[P], within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]
) -> Generators[P]: ...
@overload
def normalizer(group: Code, *, on_progress: Watcher = None, **options: Unpack[Options]) -> Generators[Any]: ...
@overload
def normalizer(
    group: object, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]
) -> Any: ...
def normalizer(group: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]) -> Any:
    """The elements of `within` that conjugate `group` to itself, as a group of the kind that was given.

    `within` is by default the symmetric group. For an object this is its stabilizer, and for a code its
    automorphism group.
    """
    return ask(_questions.normalizer(group, within, **options), on_progress)


def conjugator(
    group: Any, other: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]
) -> Any:
    """An x in `within` with `x**-1 * group * x == other`, or None. It takes two objects or two codes too.

    Compare the answer with `is None`, since an identity permutation can be false.
    """
    return ask(_questions.conjugator(group, other, within, **options), on_progress)


def canonical(group: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]) -> Canonical:
    """The form that a group, object or code shares with exactly its conjugates under `within`."""
    answer: Canonical = ask(_questions.canonical(group, within, **options), on_progress)
    return answer


def fingerprint(group: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]) -> str:
    """A hash of the canonical form. Under one scheme and `within`, two are equal exactly for conjugate inputs."""
    answer: str = ask(_questions.fingerprint(group, within, **options), on_progress)
    return answer


def centralizer(group: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]) -> Any:
    """The elements of `within` that commute with all of a group, or with one permutation."""
    return ask(_questions.centralizer(group, within, **options), on_progress)


def intersection(group: Any, other: Any, *, on_progress: Watcher = None, **options: Unpack[Options]) -> Any:
    """The elements that two groups have in common."""
    return ask(_questions.intersection(group, other, **options), on_progress)


def minimal_image(
    points: Any, within: Any = None, *, on_progress: Watcher = None, **options: Unpack[Options]
) -> MinimalImage:
    """The lexicographically least image under `within` of a point, or of a set or tuple of points."""
    answer: MinimalImage = ask(_questions.minimal_image(points, within, **options), on_progress)
    return answer


def group(
    group: Any, *, zero_based: bool | None = None, timeout: float | None = None, on_progress: Watcher = None
) -> Any:
    """Any group as a string or a list with `in`, `order()`, `orbits()`, `elements()` and `random_element()`."""
    limits = {} if timeout is None else {"timeout_ms": _questions.milliseconds(timeout)}
    return ask(_groups.group(group, zero_based, **limits), on_progress)


def request(fields: Mapping[str, Any], *, on_progress: Watcher = None) -> Json:
    """Sends any request of the protocol. Returns the reply as it is, or raises its error."""
    reply = exchange({name: value for name, value in fields.items() if name != "id"}, on_progress)
    del reply["id"]
    return {"id": fields["id"], **reply} if "id" in fields else reply


def info() -> Json:
    """The server's version, schemes, limits and number of workers."""
    result: Json = exchange({"op": "info"})["result"]
    return result
