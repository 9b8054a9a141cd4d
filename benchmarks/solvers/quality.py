"""What the best method finds and proves."""

from itertools import groupby
from statistics import mean

from harness import (FAMILIES, Disagreement, analyze_generated, analyze_public, duration,
                     print_table, public_rows)


def public(*flags: str) -> None:
    table = []
    for name, group in groupby(public_rows(), key=lambda row: row["file"].split("/")[0]):
        rows = list(group)
        runs = [analyze_public(row, *flags) for row in rows]
        known = [(run, row) for run, row in zip(runs, rows) if row["best_known"]]
        for run, row in known:
            if run.answer["improved"]["upperBound"] < float(row["best_known"]):
                raise Disagreement(f"{row['file']}: a known value is above the bound")
        leads = [run.value - float(row["best_known"]) for run, row in known]
        gains = [run.value / float(row["greedy"]) - 1 for run, row in known]
        proven = sum(run.answer["improved"]["optimal"] for run in runs)
        table.append([name, f"{proven} of {len(runs)}", f"{mean(run.gap for run in runs):.3%}",
                      f"{mean(gains):.3%}" if gains else "",
                      f"{sum(lead > 0 for lead in leads)} / {sum(lead < 0 for lead in leads)}",
                      duration(max(run.seconds for run in runs))])
    print_table(["Set", "Proven optimal", "Mean gap", "Above greedy",
                 "Above / below best known", "Longest"], table)


def proofs() -> None:
    groups = {
        "Generated, 20 events": [analyze_generated(family, 20, seed=seed)
                                 for family in FAMILIES for seed in range(30)],
        "Public, up to 20 events": [analyze_public(row) for row in public_rows()
                                    if int(row["events"]) <= 20],
        "bdh, 40 events": [analyze_public(row, "--time-limit", "60") for row in public_rows()
                           if row["file"].startswith("bdh") and row["events"] == "40"],
    }
    print_table(["Networks", "Proven optimal", "Longest"], (
        [name, f"{sum(run.answer['improved']['optimal'] for run in runs)} of {len(runs)}",
         duration(max(run.seconds for run in runs))] for name, runs in groups.items()))


def medium() -> None:
    def row(family: str) -> list[str]:
        greedy = analyze_generated(family, 2000, "--method", "greedy")
        dense = analyze_generated(family, 2000)
        sparse = analyze_generated(family, 2000, "--matrix-free")
        if max(greedy.value, sparse.value) > dense.answer["improved"]["upperBound"]:
            raise Disagreement(f"{family}: a value is above the bound")
        return [family, duration(greedy.seconds),
                *(cell for run in (dense, sparse) for cell in (
                    f"{run.value / greedy.value - 1:+.2%}", f"{run.gap:.2%}",
                    duration(run.seconds)))]

    print_table(["Family", "`greedy`", "`best` against it", "Gap", "Time",
                 "`--matrix-free` against it", "Gap", "Time"], map(row, FAMILIES))


def large() -> None:
    def row(family: str) -> list[str]:
        run = analyze_generated(family, 100_000)
        if not run.answer["improved"]["matrixFree"]:
            raise Disagreement(f"{family}: the default used the matrix")
        return [family, f"{run.answer['improved']['ratio']:,.3f}", f"{run.gap:.1%}",
                duration(run.seconds), f"{run.megabytes:.0f} MB"]

    print_table(["Family", "Ratio to concurrent", "Gap", "Time", "Peak memory"],
                map(row, FAMILIES))
