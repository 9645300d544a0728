"""Turns the caller's groups, permutations and objects into those of the protocol."""

from typing import Any

from . import _cycles, _styles
from ._call import describe
from ._errors import InputError
from ._kinds import Kind, ancestry, kind_of
from ._points import Points
from ._server import Json
from ._values import Group

GROUPS = (Kind.LIST, Kind.TEXT, Kind.SYMPY_GROUP, Kind.SAGE_GROUP, Kind.ARRAY)
PERMUTATIONS = (Kind.SYMPY_PERMUTATION, Kind.SAGE_ELEMENT, Kind.SAGE_PERMUTATION)


class Arguments:
    """The arguments of one call. It notes their points, and the style of the first group or permutation."""

    def __init__(self, zero_based: bool | None) -> None:
        self.points = Points(zero_based)
        self.style: type[_styles.Style] | None = None

    def finish(self, request: Json) -> _styles.Style:
        """Tells the server how to count and write points, and gives the reader of its reply."""
        style = self.style or _styles.Strings
        if self.points.first == 0:
            request["zero_based"] = True
        if style.packed:
            request["packed"] = True
        return style(self.points)

    def is_group(self, value: object) -> bool:
        return kind_of(value) in GROUPS and not (self.points.names and self.points.is_name(value))

    def group(self, group: Any) -> str | list[Any]:
        if isinstance(group, Group) and isinstance(group._style, _styles.Style):
            self._add_points_of(group._style)
        match kind_of(group):
            case Kind.LIST | Kind.TUPLE:
                return list(map(self.permutation, group))
            case Kind.TEXT:
                self.style = self.style or _styles.Text
                self.points.add_text()
                return str(group)
            case Kind.SYMPY_GROUP:
                return self.group(group.generators)
            case Kind.SAGE_GROUP:
                self.style = self.style or _styles.Sage
                self.points.add_domain(group.domain())
                return list(map(self._sage_cycles, group.gens()))
            case Kind.ARRAY if group.ndim:
                return self.group(group.tolist())
        raise InputError(f"expected a permutation group, found {describe(group)}")

    def _add_points_of(self, style: _styles.Style) -> None:
        """A group that was returned has the points of its call, which its generators may not show."""
        points, self.style = style.points, self.style or type(style)
        if points.names:
            self.points.add_labels(points.names)
        elif points.witness:
            size = 0 if isinstance(style, _styles.Strings) else points.count
            self.points.add_range(points.first, size, points.witness)

    def permutation(self, permutation: Any) -> str | list[int]:
        match kind_of(permutation):
            case Kind.LIST:
                self.style = self.style or _styles.Images
                if permutation:
                    self.points.add_range(0 if 0 in permutation else 1, len(permutation), "a list of images")
                return list(permutation)
            case Kind.TEXT:
                self.style = self.style or _styles.Strings
                self.points.add_text()
                return str(permutation)
            case Kind.SYMPY_PERMUTATION:
                self.style = self.style or _styles.SymPy
                images: list[int] = permutation.array_form
                self.points.add_range(0, len(images), "SymPy")
                return images
            case Kind.SAGE_ELEMENT:
                self.style = self.style or _styles.Sage
                self.points.add_domain(permutation.parent().domain())
                return self._sage_cycles(permutation)
            case Kind.SAGE_PERMUTATION:
                self.style = self.style or _styles.Sage
                return self.permutation(list(permutation))
            case Kind.MAPPING:
                self.style = self.style or _styles.Labels
                if set(permutation.values()) != set(permutation):
                    raise InputError(f"the values of {describe(permutation)} are not its keys in some order")
                self.points.add_labels(permutation)
                return _cycles.text({self.points.number(x): self.points.number(y) for x, y in permutation.items()})
            case Kind.ARRAY:
                return self.permutation(permutation.tolist())
            case Kind.TUPLE:
                raise InputError(f"{describe(permutation)} could be a cycle or images: write a string or a list")
        raise InputError(f"a group is a list of permutations, and {describe(permutation)} is none")

    def _sage_cycles(self, element: Any) -> str:
        number = self.points.number
        cycles = [",".join([str(number(point)) for point in cycle]) for cycle in element.cycle_tuples()]
        return f"({')('.join(cycles)})"

    def object(self, value: Any) -> Any:
        if self.points.names and self.points.is_name(value):
            return self.points.number(value)
        match kind := kind_of(value):
            case Kind.OTHER if not {"networkx.Graph", "sage.GenericGraph"}.isdisjoint(ancestry(type(value))):
                raise InputError("for a graph of networkx or Sage, write Graph(g)")
            case Kind.OTHER | Kind.MAPPING if not (self.points.names or hasattr(value, "__index__")):
                raise InputError(f"expected a permutation group, a permutation or an object, found {describe(value)}")
            case Kind.OTHER | Kind.MAPPING:
                return self.points.number(value)
            case Kind.SET:
                return {"set": list(map(self.object, value))}
            case Kind.TUPLE:
                if value and all(map(self._could_be_generator, value)):
                    raise InputError(
                        "a tuple of permutations could mean two things: "
                        "write a list for the group that they generate, or wrap each in Perm(...)"
                    )
                return {"tuple": list(map(self.object, value))}
            case Kind.PERM:
                return {"perm": self.permutation(value.permutation)}
            case Kind.COSET | Kind.LABELING_COSET:
                coset = {"group": self.group(value.group), "rep": self.permutation(value.rep)}
                return {"coset" if kind is Kind.COSET else "labeling_coset": coset}
        return {"perm": self.permutation(value)} if kind in PERMUTATIONS else {"group": self.group(value)}

    def _could_be_generator(self, value: Any) -> bool:
        kind = kind_of(value)
        return kind in PERMUTATIONS or (kind is Kind.TEXT and self.is_group(value) and value.lstrip().startswith("("))
