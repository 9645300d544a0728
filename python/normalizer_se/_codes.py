"""Linear, CSS and stabilizer codes. Positions count from 0."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal

from . import _cycles, _matrices, _styles
from ._call import describe
from ._errors import InputError
from ._maps import Action, CodeMap
from ._points import Points
from ._server import Json
from ._values import Generators


class _Rows:
    def __post_init__(self) -> None:
        """An iterator gives its rows only once, so they are kept."""
        for name, given in list(vars(self).items()):
            rows = list(given) if isinstance(given, Iterator) else given
            if isinstance(rows, list | tuple) and any(isinstance(row, Iterator) for row in rows):
                rows = [list(row) if isinstance(row, Iterator) else row for row in rows]
            object.__setattr__(self, name, rows)


@dataclass(frozen=True)
class LinearCode(_Rows):
    """The row space of `generator`, or the null space of `check`, over GF(`field`).

    The field is that of the matrix if it has one, and else 2. `equivalence` must be stated unless the field is 2.
    """

    generator: Any = None
    _: KW_ONLY
    check: Any = None
    field: int | None = None
    equivalence: Literal["permutation", "monomial", "semilinear"] | None = None
    length: int | None = None


@dataclass(frozen=True)
class CSSCode(_Rows):
    """Two binary row spaces, under the permutations of qubits that keep each of them."""

    x: Any
    z: Any
    _: KW_ONLY
    length: int | None = None


@dataclass(frozen=True)
class StabilizerCode(_Rows):
    """The group of some Pauli strings, such as `"XZZXI"`, or of the rows of a binary matrix (X|Z).

    Signs are passed over, and `_` stands for `I`.
    """

    stabilizers: Any
    _: KW_ONLY
    equivalence: Literal["permutation", "local_clifford"] | None = None
    length: int | None = None


Code = LinearCode | CSSCode | StabilizerCode


def _agreed(what: str, values: Iterable[int | None]) -> int | None:
    stated = sorted({value for value in values if value is not None})
    if len(stated) > 1:
        raise InputError(f"the code's {what} is given as {stated[0]} and as {stated[1]}")
    return stated[0] if stated else None


def _row_spaces(field: int | None, length: int | None, **given: Any) -> Json:
    matrices = {name: _matrices.read(value, field in (None, 2)) for name, value in given.items() if value is not None}
    return {
        "field": _agreed("field", [field, *(matrix.field for matrix in matrices.values())]),
        "length": _agreed("length", [length, *(matrix.length for matrix in matrices.values())]),
        **{name: matrix.rows for name, matrix in matrices.items()},
    }


def write(code: object) -> Json:
    match code:
        case LinearCode():
            spaces = _row_spaces(code.field, code.length, generator=code.generator, check=code.check)
            return {**spaces, "equivalence": code.equivalence}
        case CSSCode():
            return {**_row_spaces(2, code.length, x=code.x, z=code.z), "field": None}
        case StabilizerCode():
            if isinstance(code.stabilizers, str):
                raise InputError("`stabilizers` is a list of strings, not one string")
            strings, length = _matrices.pauli_strings(code.stabilizers)
            return {
                "stabilizers": strings,
                "length": _agreed("length", [code.length, length]),
                "equivalence": code.equivalence,
            }
    raise InputError(f"expected a code, found {describe(code)}")


class CodeStyle:
    """Reads the reply to a question about `code`, which is in the form that `write` gives."""

    def __init__(self, code: Json) -> None:
        self._code = code

    @cached_property
    def _length(self) -> int:
        """The server has accepted the code, so if no length is stated then a row shows it."""
        if self._code["length"] is not None:
            return int(self._code["length"])
        if "stabilizers" in self._code:
            return len(re.sub(r"^[+-]?(i(?=_*[IXYZ][IXYZ_]*$))?", "", self._code["stabilizers"][0]))
        rows = (row for name in ("generator", "check", "x", "z") for row in self._code.get(name, ()))
        return next(len(row) for row in rows if not isinstance(row, dict))

    def permutation(self, value: str | Json) -> list[int] | CodeMap:
        if isinstance(value, str):
            return _cycles.images(value, 0, self._length)
        images = _cycles.images(value["permutation"], 0, self._length)
        return CodeMap(
            images, value.get("scalars"), value.get("frobenius", 0), value.get("cliffords"), field=self._field
        )

    @property
    def _field(self) -> int | None:
        return None if "stabilizers" in self._code else int(self._code["field"] or 2)

    def sized_group(self, result: Json) -> Generators[list[int] | CodeMap]:
        group = Generators(map(self.permutation, result["generators"]))
        if self._code.get("equivalence") not in (None, "permutation"):
            return group._from(Action(self._length, self._field, "stabilizers" in self._code), result["order"])
        positions = Points(None)
        positions.add_range(0, self._length, "the group of a code")
        return group._from(_styles.Images(positions), result["order"])

    def form(self, form: Json) -> Code:
        length = form["length"]
        if "stabilizers" in form:
            return StabilizerCode(form["stabilizers"], equivalence=form["equivalence"], length=length)
        if "x" in form:
            return CSSCode(_numbers(form["x"]), _numbers(form["z"]), length=length)
        rows = _numbers(form["generator"])
        return LinearCode(rows, field=form["field"], equivalence=form["equivalence"], length=length)


def _numbers(rows: list[Any]) -> list[list[int]]:
    return [list(map(int, row)) for row in rows]
