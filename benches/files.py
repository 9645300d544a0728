"""Where the benchmarks read and write."""

import json
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
OUTPUT = ROOT / "target" / "bench"


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def write_lines(path: Path, rows: Iterable[Json]) -> None:
    """Writes JSON lines. An interrupted run leaves no partial file under `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    with partial.open("w") as file:
        file.writelines(compact(row) + "\n" for row in rows)
    partial.replace(path)


def read_lines(path: Path) -> Iterator[Json]:
    with path.open() as file:
        yield from map(json.loads, file)


def cached(name: str, make: Callable[[], Iterable[Json]]) -> Path:
    """The file of cases called `name`, made on first use."""
    path = OUTPUT / "cases" / f"{name}.jsonl"
    if not path.exists():
        print(f"making {path.relative_to(ROOT)}", flush=True)
        write_lines(path, make())
    return path
