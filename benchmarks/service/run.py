#!/usr/bin/python3
"""Measures leeway-server on loopback, and prints the tables of docs/service-benchmarks.md.

scripts/test builds what it needs. Network files, if given, are measured in place of the generated
networks of 40 and 400 events.
"""

import argparse
import contextlib
import json
import pathlib
import statistics
import subprocess
import sys
import time
from typing import Any, Callable, Iterator

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[2] / "tests/service"))

import grpc  # noqa: E402

import plans  # noqa: E402
import scenarios  # noqa: E402
from harness import BIN, Server, wait_until  # noqa: E402
from wire import v1  # noqa: E402

CALLERS = 16
# A search keeps a core busy by itself, and more callers would only queue.
SEARCH_CALLERS = 2
ROUNDS = 3


@contextlib.contextmanager
def server(*flags: object, **options: object) -> Iterator[Any]:
    with contextlib.closing(Server(*flags, **options)) as running:
        yield running


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ms(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 0.9995 else f"{seconds:.1f} s"


def load(target: Any, method: str, request: bytes, callers: int) -> dict[str, float]:
    command = [BIN / "leeway-load", target.address.split(":")[1], method, str(callers), "0.7"]
    return json.loads(subprocess.run(command, input=request, stdout=subprocess.PIPE,
                                     check=True).stdout)


def throughput(files: list[pathlib.Path]) -> None:
    with server() as target:
        networks = {f"{events} events": plans.agents(events) for events in (40, 400)}
        if files:
            networks = {path.name: target.stub.ReadNetwork(
                v1.ReadNetworkRequest(content=path.read_bytes(), name=path.name)).network
                for path in files}
        cases = {"GetVersion": ("GetVersion", b"", CALLERS)}
        for name, network in networks.items():
            for method, callers in (("concurrent", CALLERS), ("best", SEARCH_CALLERS)):
                cases[f"{name}, `{method}`"] = (
                    "Analyze", plans.analysis(network, method).SerializeToString(), callers)
        # Taking turns spreads the machine's moods over all cases.
        rounds = [{name: load(target, *case) for name, case in cases.items()}
                  for _ in range(ROUNDS)]
        table("Call", "Callers", "Calls a second", "Of GetVersion", "p50", "p99",
              "Alone: p50", "Alone: p99")
        for name, case in cases.items():
            busy = {key: statistics.median(each[name][key] for each in rounds)
                    for key in ("rate", "p50", "p99")}
            if name == "GetVersion":
                baseline = busy["rate"]
            alone = load(target, case[0], case[1], 1)
            rate = busy["rate"]
            row(name, case[2], f"{rate:,.{int(rate < 100)}f}", f"{rate / baseline:.2g}",
                ms(busy["p50"]), ms(busy["p99"]), ms(alone["p50"]), ms(alone["p99"]))


def failover() -> None:
    table("Balancing", "Right", "Wrong or lost", "Time")
    for name in ("HAProxy", "client"):
        with (server() as first, server() as second,
              scenarios.clients(name, first, second) as stubs):
            start = time.monotonic()
            outcomes = scenarios.calls_with_fault(stubs, first.kill)
            row(name, f"{outcomes['right']:,}", outcomes.total() - outcomes["right"],
                ms(time.monotonic() - start))


def overload() -> None:
    table("Outcome", "Calls", "Median", "Slowest")
    with server("--workers", 2, "--max-queue", 8) as target:
        times = scenarios.overload(target, plans.long_search(0.2), per_second=100, seconds=5)
        for name, seconds in sorted(times.items()):
            row(name, len(seconds), ms(statistics.median(seconds)), ms(max(seconds)))
        print(f"\nPeak memory: {target.peak_mib():.0f} MiB")


def timed(action: Callable[..., object], *arguments: object) -> float:
    start = time.monotonic()
    with contextlib.suppress(grpc.RpcError):
        action(*arguments)
    return time.monotonic() - start


def cancellation() -> None:
    table("Cancelled search", "Median until the worker is free", "Slowest of 10")
    with server() as target:
        for events in (1000, 20_000):
            request = plans.analysis(plans.agents(events), "best", time_limit_seconds=600)
            times = []
            for trial in range(10):
                call = target.stub.Analyze.future(request)
                target.await_slow_work(1)
                time.sleep(0.05 * trial)
                call.cancel()
                times.append(timed(target.await_slow_work, 0))
            row(f"{events:,} events", ms(statistics.median(times)), ms(max(times)))


def refusals() -> None:
    table("Request", "In the client", "In the server")
    with server("--workers", 1, prefix=scenarios.MEMORY_CAP) as target:
        for name, request in scenarios.over_limit_requests():
            before = len(target.calls_logged())
            seconds = timed(target.stub.Analyze, request)
            wait_until(lambda: len(target.calls_logged()) > before, "the call is logged")
            row(name, ms(seconds), ms(target.calls_logged()[-1]["duration_ms"] / 1000))
        print(f"\nPeak memory: {target.peak_mib():.0f} MiB")


def million() -> None:
    table("Method", "Time", "Peak memory of the server")
    plan = subprocess.run([BIN / "leeway-generate", "project", "1000000"], check=True,
                          stdout=subprocess.PIPE).stdout
    for method in ("concurrent", "best"):
        with server() as target:
            start = time.monotonic()
            subprocess.run([BIN / "leeway", "analyze", "-", "--json", "--method", method,
                            "--server", target.address],
                           input=plan, stdout=subprocess.DEVNULL, check=True)
            row(f"`{method}`", ms(time.monotonic() - start), f"{target.peak_mib():,.0f} MiB")


def main() -> None:
    parts: dict[str, Callable[[], None]] = {
        "throughput": lambda: throughput(arguments.files), "failover": failover,
        "overload": overload, "cancellation": cancellation, "refusals": refusals,
        "million": million}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=pathlib.Path)
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        parts[name]()


if __name__ == "__main__":
    main()
