"""The benchmarks of normalizer-se. Run from the top of the checkout: python3 -m benches PART."""

import json
import shlex
import shutil
import sys
import time
from argparse import ArgumentDefaultsHelpFormatter, ArgumentParser, Namespace
from typing import Protocol

from . import (
    chain,
    codes,
    everyday,
    families,
    halving,
    huge,
    hunt,
    identify,
    latency,
    library,
    machine,
    objects,
    python,
    reading,
    subgroups,
    transitive,
)
from .child import ChildError
from .files import OUTPUT, ROOT, Json

PROGRAM = "python3 -m benches"
NEEDS = "gap gap-{io,transgrp,primgrp,smallgrp,autpgrp,table-of-marks,guava} nauty python3-matplotlib"
FAULTS_SHOWN = 20


class Part(Protocol):
    """A module that is one benchmark. Its results hold `faults`, a list of messages."""

    def configure(self, parser: ArgumentParser) -> None: ...

    def run(self, options: Namespace) -> Json: ...

    def render(self, results: Json) -> str: ...


PARTS: dict[str, Part] = {
    "families": families,
    "transitive": transitive,
    "everyday": everyday,
    "identify": identify,
    "subgroups": subgroups,
    "library": library,
    "objects": objects,
    "codes": codes,
    "halving": halving,
    "latency": latency,
    "python": python,
    "reading": reading,
    "huge": huge,
    "chain": chain,
    "hunt": hunt,
}


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog=PROGRAM, description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True, metavar="PART")
    for name, part in PARTS.items():
        command = commands.add_parser(
            name, help=part.__doc__, description=part.__doc__, formatter_class=ArgumentDefaultsHelpFormatter
        )
        command.add_argument("--seed", type=int, default=1, help="fixes the cases and their labels")
        part.configure(command)
    commands.add_parser("all", help="Every part but hunt, at its default size.")
    commands.add_parser("report", help="Rewrite docs/performance.md from the saved results.")
    return parser


def _summary(name: str, results: Json) -> str:
    text = PARTS[name].render(results)
    if faults := results["faults"]:
        text += f"\n\n**Faults: {len(faults)}.**\n\n" + "\n".join(f"- `{fault}`" for fault in faults[:FAULTS_SHOWN])
    return text


def _run(arguments: list[str]) -> bool:
    """Runs one part, saves and prints its results, and tells whether they are free of faults."""
    options = _parser().parse_args(arguments)
    context = {
        "machine": machine.describe(),
        "date": time.strftime("%Y-%m-%d"),
        "command": f"{PROGRAM} {shlex.join(arguments)}",
    }
    OUTPUT.mkdir(parents=True, exist_ok=True)
    results = {**context, **PARTS[options.command].run(options)}
    (OUTPUT / f"{results.get('saved_as', options.command)}.json").write_text(json.dumps(results, indent=1))
    print(f"\n{_summary(options.command, results)}\n", flush=True)
    return not results["faults"]


def _report() -> None:
    from . import report  # only this command needs matplotlib

    saved = {name: OUTPUT / f"{name}.json" for name in PARTS}
    results = {name: json.loads(path.read_text()) for name, path in saved.items() if path.exists()}
    if not results:
        raise SystemExit(f"no results in {OUTPUT.relative_to(ROOT)}: run `{PROGRAM} all` first")
    report.write(results, {name: _summary(name, result) for name, result in results.items()})


def main() -> int:
    command = _parser().parse_args().command
    if command == "report":
        _report()
        return 0
    programs = ["gap", "dreadnaut"] if command in ("all", "objects", "codes") else ["gap"]
    if not all(map(shutil.which, programs)):
        raise SystemExit(f"this needs {' and '.join(programs)}; on Debian: apt-get install {NEEDS}")
    runs = [[name] for name in PARTS if name != "hunt"] if command == "all" else [sys.argv[1:]]
    try:
        outcomes = [_run(arguments) for arguments in runs]
    except ChildError as error:
        raise SystemExit(f"{error}; its own message, if any, is above") from error
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
