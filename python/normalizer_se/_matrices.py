"""Turns a matrix from Python, NumPy, SciPy, pandas, galois or Sage into rows of the protocol."""

import operator
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from ._call import describe
from ._errors import InputError
from ._kinds import ancestry

_NOT_CONWAY = "the field must be built from its Conway polynomial, as it is by default"


class Rows(NamedTuple):
    """`length` and `field` are None where the value does not tell them."""

    rows: list[Any]
    length: int | None = None
    field: int | None = None


def read(matrix: Any, is_binary: bool) -> Rows:
    classes = ancestry(type(matrix))
    if "galois.FieldArray" in classes:
        return _array(matrix)._replace(field=_galois_field(matrix))
    if "numpy.ndarray" in classes:
        return _array(matrix)
    if "scipy._spbase" in classes or "scipy.spmatrix" in classes:
        return _sparse(matrix, is_binary)
    if "sage.AbstractLinearCodeNoMetric" in classes:
        return _sage(matrix.generator_matrix())
    if "sage.Matrix" in classes:
        return _sage(matrix)
    if "sympy.MatrixBase" in classes:
        return _rows(matrix.tolist())._replace(length=matrix.cols)
    if "pandas.DataFrame" in classes:
        return _array(matrix.to_numpy())
    if isinstance(matrix, str | Mapping) or not isinstance(matrix, Iterable):
        raise InputError(f"expected a matrix or a list of rows, found {describe(matrix)}")
    return _rows(matrix)


def pauli_strings(stabilizers: Any) -> tuple[list[str], int | None]:
    """The strings, and their length if the value is a matrix (X|Z)."""
    is_matrix = len(getattr(stabilizers, "shape", ())) == 2 or "sage.Matrix" in ancestry(type(stabilizers))
    if not is_matrix:
        if not isinstance(stabilizers, Iterable):
            raise InputError(f"expected Pauli strings or a matrix (X|Z), found {describe(stabilizers)}")
        stabilizers = ["".join(row) if _are_letters(row) else row for row in stabilizers]
        if not any(map(_has_bits, stabilizers)):
            return list(map(str, stabilizers)), None
    rows, length, field = read(stabilizers, is_binary=False)
    strings = []
    for number, row in enumerate(rows, 1):
        bits = "".join(map(str, row))
        if field not in (None, 2) or len(bits) != len(row) or len(bits) % 2 or not set(bits) <= {"0", "1"}:
            raise InputError(f"row {number} of a matrix (X|Z) must have two halves of entries in GF(2)")
        half = len(bits) // 2
        strings.append("".join("IXZY"[int(x) + 2 * int(z)] for x, z in zip(bits[:half], bits[half:], strict=True)))
    return strings, length and length // 2


def _are_letters(row: Any) -> bool:
    return isinstance(row, list | tuple) and all(isinstance(entry, str) for entry in row)


def _has_bits(row: Any) -> bool:
    """Any other object, such as a Pauli of Stim or Qiskit, prints as a string."""
    if isinstance(row, str):
        return row.isdigit()
    vectors = {"builtins.list", "builtins.tuple", "numpy.ndarray", "sage.FreeModuleElement"}
    return not vectors.isdisjoint(ancestry(type(row)))


def _rows(rows: Iterable[Any]) -> Rows:
    fields: set[int] = set()
    written = [_row(row, fields) for row in rows]
    if len(fields) > 1:
        raise InputError(f"the entries lie in both GF({min(fields)}) and GF({max(fields)})")
    return Rows(written, field=min(fields, default=None))


def _row(row: Any, fields: set[int]) -> Any:
    """Adds the fields that its entries tell to `fields`."""
    if isinstance(row, str):
        return row
    if isinstance(row, Set):
        return {"support": list(row)}
    if isinstance(row, Mapping) or not (isinstance(row, Iterable) or "sage.FreeModuleElement" in ancestry(type(row))):
        raise InputError(f"expected a row, found {describe(row)}")
    if hasattr(type(row), "irreducible_poly"):
        fields.add(_galois_field(row))
    entries = row.tolist() if hasattr(row, "tolist") else row
    return [entry if type(entry) is int else _entry(entry, fields) for entry in entries]


def _entry(entry: Any, fields: set[int]) -> int:
    if hasattr(type(entry), "irreducible_poly"):
        fields.add(_galois_field(entry))
    elif hasattr(entry, "parent") and (size := _sage_field(entry.parent())):
        fields.add(size)
        return int(entry.to_integer() if size != entry.parent().characteristic() else entry)
    value = entry.item() if hasattr(entry, "dtype") and entry.size == 1 else entry
    if isinstance(value, float) and value.is_integer():
        return int(value)
    try:
        return int(operator.index(value))
    except TypeError:
        raise InputError(f"an entry must be a whole number, and {describe(entry)} is none") from None


def _columns(matrix: Any) -> int:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has two dimensions, not {len(matrix.shape)}")
    return int(matrix.shape[1])


def _array(array: Any) -> Rows:
    import numpy

    # A plain array, since the subclasses have their own arithmetic.
    array, length = numpy.asarray(array), _columns(array)
    if array.dtype.kind in "biuf" and numpy.isin(array, range(10)).all():
        digits = array.astype(numpy.uint8) + ord("0")
        return Rows([row.tobytes().decode() for row in digits], length)
    return _rows(array)._replace(length=length)


def _sparse(matrix: Any, is_binary: bool) -> Rows:
    length = _columns(matrix)
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if not (is_binary and (matrix.data == 1).all()):
        return _array(matrix.toarray())
    positions, starts = matrix.indices.tolist(), matrix.indptr.tolist()
    return Rows([{"support": positions[start:end]} for start, end in pairwise(starts)], length)


def _galois_field(value: Any) -> int:
    field: Any = type(value)
    return _checked_order(field)


@lru_cache(maxsize=64)
def _checked_order(field: Any) -> int:
    import galois

    if field.degree > 1 and field.irreducible_poly != galois.conway_poly(field.characteristic, field.degree):
        raise InputError(_NOT_CONWAY)
    return int(field.order)


@lru_cache(maxsize=64)
def _sage_field(ring: Any) -> int | None:
    if not ring.is_finite():
        return None
    if not ring.is_field():
        raise InputError(f"{ring} is not a field")
    if ring.order() != ring.characteristic() and not ring.is_conway():
        raise InputError(_NOT_CONWAY)
    return int(ring.order())


def _sage(matrix: Any) -> Rows:
    ring, length = matrix.base_ring(), int(matrix.ncols())
    field, entries = _sage_field(ring), matrix.list()
    numbers = list(map(int, entries)) if field == ring.characteristic() else _row(entries, set())
    return Rows([numbers[row * length : (row + 1) * length] for row in range(matrix.nrows())], length, field)
