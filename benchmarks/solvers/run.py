"""Runs the solver benchmarks; it fails if two answers disagree."""

import argparse
from pathlib import Path
from typing import Callable

import quality
import speed
from harness import SHARED


def main() -> None:
    # Each part, and whether it needs the public data.
    parts: dict[str, tuple[Callable[[], None], bool]] = {
        # First, as a child's peak memory starts from this process's.
        "growth": (speed.growth, False),
        "lemon": (lambda: speed.lemon(arguments.plot), False),
        "highs": (speed.highs, True),
        "greedy": (speed.greedy, True),
        "default": (quality.public, True),
        "timed": (lambda: quality.public("--time-limit", "10"), True),
        "proofs": (quality.proofs, True),
        "medium": (quality.medium, False),
        "large": (quality.large, False),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    parser.add_argument("--plot", type=Path, help="where the lemon part draws its figure")
    arguments = parser.parse_args()
    for name in set(arguments.parts) - set(parts):
        parser.error(f"there is no part {name}")
    for name in arguments.parts or parts:
        run, needs_data = parts[name]
        print(f"## {name}", flush=True)
        if needs_data and not SHARED.is_dir():
            print("SKIPPED: ../shared is missing")
        else:
            run()


if __name__ == "__main__":
    main()
