"""Rewrites the tables and plots of docs/performance.md from the saved results."""

import re
from collections.abc import Mapping

from . import plots
from .files import ROOT, Json
from .tables import table

PAGE = ROOT / "docs" / "performance.md"
PLOTS = {"families": (plots.cases_solved, "cases-solved.svg"), "halving": (plots.halving_calls, "halving-calls.svg")}


def _replace(page: str, name: str, text: str) -> str:
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    page, count = re.subn(f"{start}.*?{end}", lambda _: f"{start}\n{text}\n{end}", page, flags=re.DOTALL)
    if count != 1:
        raise SystemExit(f"{PAGE} must have one pair of markers {start} and {end}")
    return page


def _machine_table(results: Mapping[str, Json]) -> str:
    """One column for each set-up, since the parts can be run on different machines."""
    parts: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for name, result in results.items():
        parts.setdefault(tuple(result["machine"].items()), []).append(f"`{name}`")
    machines = [dict(machine) for machine in parts]
    return table(
        ["measured", *(", ".join(names) for names in parts.values())],
        ([key, *(machine[key] for machine in machines)] for key in machines[0]),
    )


def write(results: Mapping[str, Json], summaries: Mapping[str, str]) -> None:
    """A part with no results keeps what the page has."""
    page = _replace(PAGE.read_text(), "machine", _machine_table(results))
    for name, result in results.items():
        text = f"{summaries[name]}\n\nMeasured on {result['date']} by `{result['command']}`."
        if name in PLOTS:
            draw, file = PLOTS[name]
            draw(result, PAGE.parent / file)
            text = f"![{file.removesuffix('.svg').replace('-', ' ')}]({file})\n\n{text}"
        page = _replace(page, name, text)
    PAGE.write_text(page)
