"""For each call that makes one request: that request, and how its result is read."""

import math
import operator
import os
from collections.abc import Iterable
from typing import Any, Literal, TypedDict, Unpack

from . import _codes, _styles
from ._arguments import GROUPS, PERMUTATIONS, Arguments
from ._call import Question, ask, describe
from ._codes import Code, CodeStyle
from ._errors import InputError
from ._kinds import kind_of
from ._points import Points
from ._server import Json
from ._structures import Structure
from ._values import Canonical, MinimalImage, Perm


class Options(TypedDict, total=False):
    """What every question takes, besides `within`."""

    #: Seconds.
    timeout: float | None
    #: Instead of `within`: a partition of the points, whose classes are each kept.
    colors: Iterable[Iterable[Any]] | None
    #: The number of points.
    degree: int | None
    #: Whether the points in strings and objects count from 0, where no other argument tells.
    zero_based: bool | None
    method: Literal["auto", "halving"] | None
    #: For `canonical` and `fingerprint`.
    scheme: str | None
    #: Whether a second search, on a relabelled copy, has to agree. Not for `minimal_image`.
    verify: bool | None


_OPTIONS = frozenset(Options.__annotations__)
# Above any wait that anyone means, and within what the server takes.
_LONGEST_MS = 10**12


def check_options(options: Iterable[str]) -> None:
    if not _OPTIONS.issuperset(options):
        unknown = min(set(options) - _OPTIONS)
        raise TypeError(f"unknown option {unknown!r}; the options are within, {', '.join(sorted(_OPTIONS))}")


def milliseconds(timeout: float) -> int:
    if not timeout >= 0:
        raise InputError(f"timeout must be a number of seconds that is not negative, not {timeout}")
    return math.ceil(min(float(timeout) * 1000, _LONGEST_MS))


def _request(
    op: str, subjects: list[Any], within: Any, options: Options, within_name: str = "`within`"
) -> tuple[Json, _styles.Style | CodeStyle]:
    request: Json = {"op": op}
    if options:
        check_options(options)
        if (timeout := options.get("timeout")) is not None:
            request["timeout_ms"] = milliseconds(timeout)
        request |= {name: options.get(name) for name in ("method", "scheme") if name in options}
        if options.get("verify"):
            request["verify"] = True
    if isinstance(subjects[0], Code):
        return request, _add_codes(request, subjects, within, options)
    takes_default = op == "canonical" and request.get("scheme") is None and request.get("method") != "halving"
    if takes_default and (scheme := os.environ.get("NORMALIZER_SE_SCHEME")):
        request["scheme"] = scheme
    return request, _add_objects(request, subjects, within, options, within_name)


def _add_codes(request: Json, codes: list[Any], within: Any, options: Options) -> CodeStyle:
    if within is not None or options.get("colors") is not None or options.get("degree") is not None:
        raise InputError("a code takes no `within`, `colors` or `degree`")
    if options.get("zero_based") is False:
        raise InputError("the positions of a code count from 0")
    request |= zip(("code", "other"), map(_codes.write, codes), strict=False)
    request["zero_based"] = request["packed"] = True
    return CodeStyle(request["code"])


def _add_objects(request: Json, subjects: list[Any], within: Any, options: Options, within_name: str) -> _styles.Style:
    arguments = Arguments(options.get("zero_based"))
    points = arguments.points
    # H comes first, so that named points have the same numbers in every call within it.
    if within is not None:
        points.argument = within_name
        request["within"] = arguments.group(within)
    style_within, arguments.style = arguments.style, None
    are_groups = arguments.is_group(subjects[0]) and (len(subjects) == 1 or arguments.is_group(subjects[1]))
    write = arguments.group if are_groups else arguments.object
    points.argument = "`group`"
    if any(isinstance(subject, Structure) for subject in subjects):
        _add_structures(request, subjects, arguments, is_free=within is None and options.get("colors") is None)
    else:
        request["group" if are_groups else "object"] = write(subjects[0])
    if len(subjects) == 2 and "other" not in request:
        points.argument = "`other`"
        request["other"] = write(subjects[1])
    if (colors := options.get("colors")) is not None:
        request["colors"] = [list(map(points.number, color)) for color in colors]

    if (degree := options.get("degree")) is not None:
        if points.names:
            raise InputError("named points take no `degree`: the labels or the Sage domain give the points")
        request["degree"], points.size = degree, max(points.size, operator.index(degree))
    # A string may have more points than we know of. Only a normalizer in the symmetric group depends on their number.
    elif points.size and not (points.has_text and (within is not None or len(subjects) == 2)):
        request["degree"] = points.count
    arguments.style = arguments.style or style_within
    return arguments.finish(request)


def _add_structures(request: Json, structures: list[Any], arguments: Arguments, is_free: bool) -> None:
    """Where no ambient group ties the labels of two together, each numbers its own."""
    first, last, points = structures[0], structures[-1], arguments.points
    if type(first) is not type(last):
        raise InputError(f"{describe(first)} cannot be compared with {describe(last)}")
    if is_free:
        # Labels are no numbers, whatever `zero_based` says.
        points.first = 1
    arguments.style = _styles.Labels
    points.add_labels(first._labels())
    request["object"] = first._object(points.number, first)
    if len(structures) == 2:
        own = Points(None) if is_free else points
        own.add_labels(last._labels())
        request["other"], points.size = last._object(own.number, first), max(points.size, own.size)


def normalizer(group: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    request, style = _request("normalizer", [group], within, options)
    return Question(request, style.sized_group)


def conjugator(group: Any, other: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    request, style = _request("conjugate", [group, other], within, options)

    def read(result: Json) -> Any:
        found: Any = style.permutation(result["conjugator"]) if result["conjugate"] else None
        if found is None or not isinstance(group, Structure) or "within" in request or "colors" in request:
            return found
        counterpart = dict(zip(group._labels(), other._labels(), strict=True))
        return {label: counterpart[image] for label, image in found.items()}

    return Question(request, read)


def canonical(group: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    request, style = _request("canonical", [group], within, options)

    def read(result: Json) -> Canonical:
        form: Any
        labeling: Any = style.permutation(result["labeling"])
        if isinstance(group, Structure) and isinstance(style, _styles.Style):
            number, images = style.points.number, labeling
            names = None if within is None else {number(label): label for label in images}
            form, labeling = group._form(lambda label: number(images[label]), names)
        else:
            form = style.form(result["form"])
        return Canonical(form, labeling, _fingerprint(group, result), style.sized_group(result["normalizer"]))

    return Question(request, read)


def fingerprint(group: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    request, _ = _request("canonical", [group], within, options)
    return Question(request, lambda result: _fingerprint(group, result))


def _fingerprint(subject: Any, result: Json) -> str:
    found: str = result["fingerprint"]
    return subject._fingerprint(found) if isinstance(subject, Structure) else found


def minimal_image(points: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    if isinstance(points, list | Code | Structure):
        raise InputError("expected a point, or a set or tuple of points")
    request, style = _request("minimal_image", [points], within, options)

    def read(result: Json) -> MinimalImage:
        return MinimalImage(style.form(result["image"]), style.permutation(result["element"]))

    return Question(request, read)


def _as_group(group: Any) -> Any:
    if kind_of(group) not in GROUPS:
        raise InputError(f"expected a permutation group, found {describe(group)}")
    return group


def centralizer(group: Any, within: Any = None, **options: Unpack[Options]) -> Question:
    if isinstance(group, Perm) or kind_of(group) in PERMUTATIONS:
        return normalizer(group, within, **options)
    request, style = _request("normalizer", [_as_group(group)], within, options)
    generators = request.pop("group")
    if isinstance(generators, str):
        # Only the server can read the string.
        spelling = {"op": "group", "group": generators, "generators": True}
        spelling |= {name: request[name] for name in ("zero_based", "timeout_ms") if name in request}
        generators = ask(Question(spelling, operator.itemgetter("generators")))
    request["object"] = {"tuple": [{"perm": generator} for generator in generators]}
    return Question(request, style.sized_group)


def intersection(group: Any, other: Any, **options: Unpack[Options]) -> Question:
    request, style = _request("normalizer", [_as_group(group)], _as_group(other), options, "`other`")
    # The x with x⁻¹G = G are the elements of G.
    request["object"] = {"labeling_coset": {"group": request.pop("group"), "rep": "()"}}
    return Question(request, style.sized_group)
