"""Normalizers, conjugacy and canonical forms of permutation groups and codes.

A group is a SymPy group, a Sage group, a string, or a list of strings or of lists of images. Answers are of the
kind that was given. The work is done by one server, which is started on first use.

>>> normalizer("Group((1,2,3,4,5))").order()
20
>>> fingerprint(["(1,2)(3,4)"]) == fingerprint([[2, 3, 0, 1]])
True
"""

from ._api import (
    canonical,
    centralizer,
    conjugator,
    fingerprint,
    group,
    info,
    intersection,
    minimal_image,
    normalizer,
    request,
)
from ._batch import batch
from ._codes import CSSCode, LinearCode, StabilizerCode
from ._errors import Error, InputError, ServerError, Timeout
from ._maps import CodeMap
from ._questions import Options
from ._server import shutdown
from ._structures import Design, Graph, Matrix
from ._subgroups import SubgroupClass, Subgroups, subgroups
from ._values import Canonical, Coset, Generators, GroupText, LabelingCoset, MinimalImage, Perm

__all__ = [
    "CSSCode",
    "Canonical",
    "CodeMap",
    "Coset",
    "Design",
    "Error",
    "Generators",
    "Graph",
    "GroupText",
    "InputError",
    "LabelingCoset",
    "LinearCode",
    "Matrix",
    "MinimalImage",
    "Options",
    "Perm",
    "ServerError",
    "StabilizerCode",
    "SubgroupClass",
    "Subgroups",
    "Timeout",
    "batch",
    "canonical",
    "centralizer",
    "conjugator",
    "fingerprint",
    "group",
    "info",
    "intersection",
    "minimal_image",
    "normalizer",
    "request",
    "shutdown",
    "subgroups",
]
