"""Turns the groups, permutations and objects of a reply into values of the kind that the caller gave."""

from functools import cached_property
from typing import Any

from . import _cycles
from ._points import Points
from ._server import Json
from ._values import Coset, Generators, GroupText, LabelingCoset, Perm, read_decimal


class Style:
    #: Whether it reads packed permutations.
    packed = False
    #: Whether its permutations have a class of their own, and so need no `Perm` around them.
    has_class = False

    def __init__(self, points: Points) -> None:
        self.points = points

    def permutation(self, text: str) -> Any:
        raise NotImplementedError

    def group(self, generators: list[str], order: str | None = None) -> Any:
        raise NotImplementedError

    def sized_group(self, result: Json) -> Any:
        return self.group(result["generators"], result["order"])

    def form(self, value: Any) -> Any:
        return self.group(value) if isinstance(value, list) else self.object(value)

    def object(self, value: Any, in_tuple: bool = False) -> Any:
        """The result is valid input again."""
        match value:
            case int():
                return self._names[value - 1] if self.points.names else value
            case {"set": members}:
                return frozenset(map(self.object, members))
            case {"tuple": members}:
                return tuple(self.object(member, in_tuple=True) for member in members)
            case {"perm": text}:
                return self.permutation(text) if self.has_class and not in_tuple else Perm(self.permutation(text))
            case {"coset": coset}:
                return Coset(self.group(coset["group"]), self.permutation(coset["rep"]))
            case {"labeling_coset": coset}:
                return LabelingCoset(self.group(coset["group"]), self.permutation(coset["rep"]))
        return self.group(value["group"])

    @cached_property
    def _names(self) -> list[Any]:
        return list(self.points.names)


class Strings(Style):
    """A group is a list of strings of cycles."""

    def permutation(self, text: str) -> Any:
        return text

    def group(self, generators: list[str], order: str | None = None) -> Any:
        return Generators(generators)._from(self, order)


class Text(Strings):
    """A group is one string."""

    def group(self, generators: list[str], order: str | None = None) -> Any:
        return GroupText(generators)._from(self, order)


class Images(Style):
    """A group is a list of lists of images, all of one length."""

    packed = True

    def _lists(self, texts: list[str]) -> list[list[int]]:
        count = self.points.count
        lists = _cycles.all_images(texts, self.points.first, count)
        # Only a string among the arguments can have had more points than we know of.
        if self.points.has_text and (longest := max(map(len, lists), default=0)) > count:
            self.points.size = longest
            return self._lists(texts)
        return lists

    def permutation(self, text: str) -> Any:
        return self._lists([text])[0]

    def group(self, generators: list[str], order: str | None = None) -> Any:
        return Generators(self._lists(generators))._from(self, order)


class Labels(Style):
    """A permutation is a dict from each label to its image, and a group is a list of those."""

    def permutation(self, text: str) -> Any:
        labels, first = self.points.domain(), self.points.first
        images = _cycles.images(text, first, len(labels))
        if not self.points.names:
            return dict(enumerate(images, first))
        return {label: labels[image - 1] for label, image in zip(labels, images, strict=True)}

    def group(self, generators: list[str], order: str | None = None) -> Any:
        return Generators(map(self.permutation, generators))._from(self, order)


class SymPy(Images):
    has_class = True

    def permutation(self, text: str) -> Any:
        from sympy.combinatorics import Permutation

        return Permutation._af_new(super().permutation(text))

    def group(self, generators: list[str], order: str | None = None) -> Any:
        from sympy.combinatorics import Permutation, PermutationGroup

        # The checks of the public constructors take longer than most answers, and so does SymPy's own `order`.
        group = PermutationGroup(list(map(Permutation._af_new, self._lists(generators or ["()"]))), dups=False)
        if order:
            group._order = read_decimal(order)
        return group


class Sage(Style):
    has_class = True

    def _cycles(self, text: str) -> list[tuple[Any, ...]]:
        cycles = _cycles.cycles(text)
        if self.points.names:
            return [tuple(self._names[point - 1] for point in cycle) for cycle in cycles]
        self.points.largest = max([self.points.largest, *map(max, cycles)])
        return list(map(tuple, cycles))

    def permutation(self, text: str) -> Any:
        from sage.groups.perm_gps.permgroup import PermutationGroup
        from sage.groups.perm_gps.permgroup_named import SymmetricGroup

        cycles, domain = self._cycles(text), self.points.domain()
        if not self.points.names:
            return SymmetricGroup(domain)(cycles)
        # Sage's `SymmetricGroup` fails on names that are tuples, as the vertices of many graphs are.
        return PermutationGroup([[tuple(domain)], [tuple(domain[:2])]], domain=domain)(cycles, check=False)

    def group(self, generators: list[str], order: str | None = None) -> Any:
        from sage.groups.perm_gps.permgroup import PermutationGroup
        from sage.rings.integer import Integer

        cycles = list(map(self._cycles, generators))
        group = PermutationGroup(cycles, domain=self.points.domain(), canonicalize=False)
        if order:
            group.gap().SetSize(Integer(order))
        return group
