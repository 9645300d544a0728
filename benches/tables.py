"""Figures and tables, as Markdown."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean
from typing import Any

from .files import Json


def figure(value: float) -> str:
    """Three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"


def memory(size: int) -> str:
    return f"{figure(size / 2**20)} MiB"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def grouped(rows: Iterable[Json], key: str) -> dict[Any, list[Json]]:
    groups: dict[Any, list[Json]] = {}
    for row in rows:
        groups.setdefault(row[key], []).append(row)
    return groups


def mean_of(rows: Iterable[Json], key: str) -> float:
    return geometric_mean(row[key] for row in rows)


def duel_table(title: str, groups: dict[str, list[Json]]) -> str:
    """A line for each group of the rows that `duel` gives."""
    return table(
        [title, "cases", "GAP finished", "same answer", "GAP", "ours", "speed-up", "least speed-up"],
        (
            [
                name,
                len(rows),
                sum(row["gap_finished"] for row in rows),
                sum(bool(row["agrees"]) for row in rows),
                duration(mean_of(rows, "gap")),
                duration(mean_of(rows, "ours")),
                figure(mean_of(rows, "gap") / mean_of(rows, "ours")),
                figure(min(row["gap"] / row["ours"] for row in rows)),
            ]
            for name, rows in groups.items()
        ),
    )
