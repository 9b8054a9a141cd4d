#!/usr/bin/python3
"""Prints the tables of docs/agents.md. Run it in the repository's root.

benchmarks/agents/run.py decouple FOLDER   the gain of best on the bdh files there
benchmarks/agents/run.py fairness          CPU seconds of fair shares
"""

import json
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

FAMILIES = ["project", "random", "band", "multi-agent", "diamonds", "chordal",
            "roads"]
EVENTS_PER_AGENT = 20


def leeway(*words: str | Path) -> tuple[Any, float]:
    """The program's answer, and the CPU seconds that it took."""
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    output = subprocess.check_output(
        ["build/bin/leeway", *words, "--json", "--threads", "1"])
    return json.loads(output), spent() - before


def decouple(folder: Path, scratch: Path) -> None:
    rows: dict[int, list[tuple[float, float, float]]] = {}
    for path in sorted(folder.glob("*.dimacs")):
        answer, seconds = leeway("decouple", path, "--method", "best",
                                 "--out", scratch / path.stem)
        analysis = answer["analysis"]
        rows.setdefault(len(answer["agents"]), []).append(
            (analysis["concurrent"], analysis["improved"]["value"], seconds))
    print("| Agents | `concurrent` | `best` | Gain | CPU seconds |")
    for agents, row in sorted(rows.items()):
        concurrent, best, seconds = map(statistics.fmean, zip(*row))
        print(f"| {agents} | {concurrent:,.0f} | {best:,.0f} "
              f"| {best / concurrent:.2f}x | {seconds:.2f} |")


def fairness(scratch: Path) -> None:
    print("| Family | events | agents | `best` alone | `best`, events |")
    for family in FAMILIES:
        network = json.loads(subprocess.check_output(
            ["build/bin/leeway-generate", family, "2000"]))
        for index, event in enumerate(network["events"]):
            event["agent"] = str(index // EVENTS_PER_AGENT)
        path = scratch / "network.json"
        path.write_text(json.dumps(network))
        times = [leeway("analyze", path, "--summary", *flags.split())[1]
                 for flags in ["--method concurrent --fair events",
                               "--method concurrent --fair agents",
                               "--method best", "--method best --fair events"]]
        print(f"| {family} |", " | ".join(f"{time:.2f}" for time in times), "|",
              flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        match sys.argv[1:]:
            case ["decouple", folder]:
                decouple(Path(folder), Path(scratch))
            case ["fairness"]:
                fairness(Path(scratch))
            case _:
                sys.exit(__doc__)


if __name__ == "__main__":
    main()
