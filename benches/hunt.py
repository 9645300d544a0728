"""Many cases through the server alone, in search of faults and slow inputs."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from .cases import Case, add_family_option, family_cases
from .files import OUTPUT, Json, write_lines
from .server import Reply, Server
from .tables import duration, memory, table

SHOWN = 15


def configure(parser: ArgumentParser) -> None:
    add_family_option(parser)
    parser.add_argument("--rounds", type=int, default=8, help="cases of varied size for each recipe")
    parser.add_argument("--limit", type=float, default=10, help="seconds for one request")


def _cases(options: Namespace) -> Iterator[Case]:
    """Each recipe at its standard size, then at others. Mixtures, the most diverse, get three times the rounds."""
    for family in options.family:
        rounds = options.rounds * (3 if family == "mixture" else 1)
        yield from family_cases([family], 1, options.seed)
        yield from family_cases([family], rounds, options.seed, varied=True)


def _requests(case: Case) -> dict[str, Json]:
    requests = {
        "normalizer": {**case.canonical, "op": "normalizer"},
        "canonical": case.canonical,
        "twin's canonical": {**case.canonical, **case.twin},
        "conjugate to twin": {**case.canonical, "op": "conjugate", "other": case.twin["group"]},
    }
    if "other" in case.fields:
        requests["conjugate"] = case.question
        requests["other's canonical"] = {**case.canonical, "group": case.fields["other"]}
    return requests


def _contradictions(replies: dict[str, Reply]) -> Iterator[str]:
    fingerprint = replies["canonical"].result["fingerprint"]
    if replies["twin's canonical"].result["fingerprint"] != fingerprint:
        yield "the twin has another fingerprint"
    if len({replies[step].answer for step in ("normalizer", "canonical", "twin's canonical")}) > 1:
        yield "the normalizer's orders differ"
    if not replies["conjugate to twin"].result["conjugate"]:
        yield "the twin is not found conjugate"
    if "conjugate" in replies:
        same_form = replies["other's canonical"].result["fingerprint"] == fingerprint
        if same_form != replies["conjugate"].result["conjugate"]:
            yield "conjugacy and the fingerprints disagree"


def _examine(server: Server, case: Case, limit: float) -> tuple[dict[str, Reply], list[str]]:
    """Stops at the first error, so that a case spends the time limit only once."""
    replies = {}
    for step, request in _requests(case).items():
        replies[step] = server.ask(request, limit)
        if replies[step].error:
            return replies, [f"{step}: {replies[step].error}"]
    return replies, list(_contradictions(replies))


def run(options: Namespace) -> Json:
    cases = list(_cases(options))
    rows: list[Json] = []
    faults: list[str] = []
    faulty: list[Json] = []
    with Server() as server:
        for case in cases:
            replies, found = _examine(server, case, options.limit)
            for fault in found:
                faults.append(f"{case.id}: {fault}")
                print(faults[-1], flush=True)
            if found:
                faulty.extend(_requests(case).values())
            step, reply = max(replies.items(), key=lambda entry: entry[1].seconds)
            rows.append(
                {
                    "step": step,
                    "seconds": reply.seconds,
                    "nodes": reply.stats.get("search_nodes", "unfinished"),
                    "request": _requests(case)[step],
                }
            )
    rows.sort(key=lambda row: -row["seconds"])
    write_lines(OUTPUT / "hunt-faults.jsonl", faulty)
    write_lines(OUTPUT / "hunt-slowest.jsonl", (row["request"] for row in rows[:100]))
    for row in rows:
        request = row.pop("request")
        row.update(id=request["id"], degree=request["degree"])
    return {"rows": rows, "faults": faults, "peak_memory": server.peak_memory}


def render(results: Json) -> str:
    rows = results["rows"]
    slowest = table(
        ["case", "degree", "slowest request", "time", "search nodes"],
        (
            [f"`{row['id']}`", row["degree"], row["step"], duration(row["seconds"]), row["nodes"]]
            for row in rows[:SHOWN]
        ),
    )
    return (
        f"Of {len(rows):,} cases, {sum(row['seconds'] > 0.1 for row in rows)} have a request that takes over 0.1 s, "
        f"and {sum(row['seconds'] > 1 for row in rows)} one that takes over 1 s. "
        f"The server's memory peaked at {memory(results['peak_memory'])}.\n\n{slowest}"
    )
