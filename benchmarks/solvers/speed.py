"""Concurrent flexibility and the greedy method against their peers."""

import importlib
import math
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean
from typing import Any, Callable, Optional

from harness import (FAMILIES, SHARED, Row, agree, analyze_generated, analyze_public, duration,
                     print_table, public_rows, solve_flow)

SIZES = (10_000, 100_000)
PEER_SECONDS = 15


def peer(solver: str, family: str, events: int, value: float, limit: float) -> float:
    """Its CPU seconds, or infinity if it is not done within the limit."""
    try:
        # The two seconds are for making the network and for repeats.
        other, seconds = solve_flow(solver, family, str(events), timeout=limit + 2)
    except subprocess.TimeoutExpired:
        return math.inf
    agree(f"{solver} on {family} {events}", value, other)
    return seconds


def lemon(plot: Optional[Path]) -> None:
    times = {}

    def row(family: str, events: int) -> list[str]:
        value, ours = solve_flow("leeway", family, str(events))
        simplex = peer("simplex", family, events, value, PEER_SECONDS)
        # Only the faster of the two counts.
        scaling = peer("scaling", family, events, value, min(simplex, PEER_SECONDS))
        faster = min(simplex, scaling, PEER_SECONDS)
        times[family, events] = (ours, faster)
        return [family, f"{events:,}", duration(ours),
                *("stopped" if math.isinf(x) else duration(x) for x in (simplex, scaling)),
                f"{'over ' if faster == PEER_SECONDS else ''}{faster / ours:.1f}"]

    print_table(["Family", "Events", "Leeway", "Network simplex", "Cost scaling", "Ratio"],
                (row(family, events) for family in FAMILIES for events in SIZES))
    ratios = [theirs / ours for ours, theirs in times.values()]
    print(f"Geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}")
    if plot:
        draw(times, plot)


def draw(times: dict[tuple[str, int], tuple[float, float]], path: Path) -> None:
    pyplot = importlib.import_module("matplotlib.pyplot")
    figure, panels = pyplot.subplots(1, 2, figsize=(9, 3.2), sharey=True, layout="constrained")
    for panel, events in zip(panels, SIZES):
        ours, peers = zip(*(times[family, events] for family in FAMILIES))
        panel.hlines(FAMILIES, ours, peers, color="#c4c9d0", zorder=1)
        panel.scatter(ours, FAMILIES, color="#1565c0", label="Leeway")
        panel.scatter(peers, FAMILIES, color="#d9730d", marker="s", label="LEMON, the faster")
        panel.set(xscale="log", xlabel="CPU seconds", title=f"{events:,} events")
        panel.spines[["top", "right"]].set_visible(False)
    panels[0].invert_yaxis()
    panels[1].legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    figure.savefig(path, dpi=110)


def growth() -> None:
    rows = []
    before = 0.0
    for events in (*SIZES, 1_000_000):
        value, seconds = solve_flow("leeway", "project", str(events))
        run = analyze_generated("project", events, "--method", "concurrent")
        agree(f"project {events}", value, run.value)
        rows.append([f"{events:,}", duration(seconds), f"{seconds / before:.1f}" if before else "",
                     duration(run.seconds), f"{run.megabytes:.0f} MB"])
        before = seconds
    print_table(["Events", "Solver", "Growth", "Whole process", "Peak memory"], rows)


def load_reference(row: Row) -> tuple[Any, Any]:
    """The SciPy reference, and its reading of a file."""
    sys.path.append(str(SHARED))
    reference = importlib.import_module("reference")
    horizon = float(row["horizon"]) if row["horizon"] else None
    return reference, reference.read(SHARED / "data" / row["file"], horizon)


def timed(compute: Callable[[], Any]) -> tuple[Any, float]:
    began = time.process_time()
    return compute(), time.process_time() - began


def highs() -> None:
    rows = []
    ratios = []
    for row in public_rows():
        if int(row["events"]) < 400:
            continue
        reference, network = load_reference(row)
        other, theirs = min((timed(lambda: reference.flexibility_lp(network)) for _ in range(2)),
                            key=lambda result: result[1])
        arcs = "".join(f"{u} {v} {w:.0f}\n" for (u, v), w in network.arcs.items())
        value, ours = solve_flow("leeway", "-",
                                 arcs=f"{len(network.index)} {len(network.arcs)}\n{arcs}")
        agree(row["file"], value, round(other, 4))
        ratios.append(theirs / ours)
        rows.append([row["file"][:44], row["events"], duration(ours), duration(theirs),
                     f"{ratios[-1]:.0f}"])
    print_table(["File", "Events", "Leeway", "HiGHS", "Ratio"], rows)
    print(f"Geometric mean {geometric_mean(ratios):.0f}, least {min(ratios):.0f}")


def greedy() -> None:
    rows = []
    for row in public_rows():
        if not row["file"].startswith("bdh-agent") or row["events"] != "240":
            continue
        reference, network = load_reference(row)
        distances = reference.distances(network)
        kept, theirs = timed(lambda: reference.greedy(distances))
        run = min((analyze_public(row, "--method", "greedy") for _ in range(5)),
                  key=lambda run: run.seconds)
        agree(row["file"], run.value, reference.flexibility(distances, kept))
        agree(row["file"], run.answer["improved"]["keptCount"], len(kept))
        rows.append([row["file"], duration(run.seconds), duration(theirs),
                     f"{theirs / run.seconds:.0f}"])
    print_table(["File", "Leeway", "SciPy", "Ratio"], rows)
