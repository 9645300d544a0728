"""Tells what a value is from its class, without importing the library that it comes from."""

from collections.abc import Mapping, Set
from enum import Enum, auto
from functools import lru_cache

from ._values import Coset, LabelingCoset, Perm


class Kind(Enum):
    TEXT = auto()
    LIST = auto()
    TUPLE = auto()
    SET = auto()
    PERM = auto()
    COSET = auto()
    LABELING_COSET = auto()
    MAPPING = auto()
    ARRAY = auto()
    SYMPY_PERMUTATION = auto()
    SYMPY_GROUP = auto()
    SAGE_ELEMENT = auto()
    SAGE_PERMUTATION = auto()
    SAGE_GROUP = auto()
    OTHER = auto()


_OWN: dict[type, Kind] = {
    str: Kind.TEXT,
    list: Kind.LIST,
    tuple: Kind.TUPLE,
    Set: Kind.SET,
    Mapping: Kind.MAPPING,
    Perm: Kind.PERM,
    Coset: Kind.COSET,
    LabelingCoset: Kind.LABELING_COSET,
}

_FOREIGN = {
    "numpy.ndarray": Kind.ARRAY,
    "sympy.Permutation": Kind.SYMPY_PERMUTATION,
    "sympy.PermutationGroup": Kind.SYMPY_GROUP,
    "sympy.FiniteSet": Kind.SET,
    "sage.PermutationGroupElement": Kind.SAGE_ELEMENT,
    "sage.Permutation": Kind.SAGE_PERMUTATION,
    "sage.PermutationGroup_generic": Kind.SAGE_GROUP,
    "sage.Set_object_enumerated": Kind.SET,
}


def ancestry(cls: type) -> list[str]:
    """A class and its bases, each as `library.Name`."""
    return [f"{base.__module__.partition('.')[0]}.{base.__name__}" for base in cls.__mro__]


@lru_cache(maxsize=256)
def _kind_of_class(cls: type) -> Kind:
    for name in ancestry(cls):
        if name in _FOREIGN:
            return _FOREIGN[name]
    return next((kind for base, kind in _OWN.items() if issubclass(cls, base)), Kind.OTHER)


def kind_of(value: object) -> Kind:
    cls: type = type(value)
    return _kind_of_class(cls)
