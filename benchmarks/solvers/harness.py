"""Runs Leeway's programs and measures them."""

import csv
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Optional, Sequence

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build" / "bin"
SHARED = ROOT.parent / "shared"
FAMILIES = ("project", "random", "band", "multi-agent", "diamonds", "chordal", "roads")

Row = dict[str, str]


class Disagreement(Exception):
    """Two methods gave different answers."""


@dataclass
class Run:
    """One whole process of `leeway analyze`."""

    answer: dict[str, Any]
    seconds: float
    megabytes: float

    @property
    def value(self) -> float:
        return float(self.answer["improved"]["value"])

    @property
    def gap(self) -> float:
        return float(self.answer["improved"].get("gap", 0))


def agree(what: str, *values: float) -> None:
    if max(values) - min(values) > 1e-6:
        raise Disagreement(f"{what}: {values}")


def analyze(path: Path, *flags: str) -> Run:
    began = time.perf_counter()
    command = [str(BIN / "leeway"), "analyze", str(path), "--json", "--summary", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status != 0:
        raise RuntimeError(f"{command} failed: {output!r}")
    return Run(json.loads(output), seconds, usage.ru_maxrss * 1024 / 1e6)


def analyze_generated(family: str, events: int, *flags: str, seed: int = 1) -> Run:
    with tempfile.NamedTemporaryFile(suffix=".json") as file:
        subprocess.run([BIN / "leeway-generate", family, str(events), str(seed)],
                       stdout=file, check=True)
        return analyze(Path(file.name), *flags)


def analyze_public(row: Row, *flags: str) -> Run:
    horizon = ["--horizon", row["horizon"]] if row["horizon"] else []
    return analyze(SHARED / "data" / row["file"], *horizon, *flags)


def solve_flow(*words: str, arcs: Optional[str] = None,
               timeout: Optional[float] = None) -> tuple[float, float]:
    """The value and the CPU seconds of flow_benchmark."""
    value, seconds = subprocess.run(
        [str(BIN / "flow_benchmark"), *words], input=arcs, stdout=subprocess.PIPE, text=True,
        timeout=timeout, check=True).stdout.split()
    return float(value), float(seconds)


def public_rows() -> list[Row]:
    with open(SHARED / "data" / "expected.tsv", encoding="utf-8") as file:
        return [row for row in csv.DictReader(file, delimiter="\t") if row["status"] == "ok"]


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n| {' | '.join(header)} |\n| --- |{' ---: |' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()
