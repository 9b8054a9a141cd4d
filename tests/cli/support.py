"""Runs the leeway program in a scratch folder, and makes networks for it."""

import csv
import json
import os
import pathlib
import random
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
BIN = pathlib.Path(os.environ.get("LEEWAY_BIN", ROOT / "build/bin"))
LEEWAY = BIN / "leeway"
TURNAROUND = ROOT / "examples/turnaround.json"
LATE_FUEL = ROOT / "examples/turnaround-late-fuel.json"
ENV = {name: value for name, value in os.environ.items() if not name.startswith("LEEWAY_")}
TIMEOUT = 300  # Seconds; reached only by a test that fails.

needs_shared = unittest.skipUnless(SHARED.is_dir(), "SKIPPED: ../shared is missing")


def between(source, target, low=None, high=None, label=None):
    fields = {"source": source, "target": target, "min": low, "max": high, "label": label}
    return {key: value for key, value in fields.items() if value is not None}


def network(*constraints, **more):
    return {"constraints": list(constraints), **more}


# Naive flexibility is 202, concurrent 2, and dropping a leaves 102.
COUPLED = network(between("z", "a", 0, 100), between("a", "b", 0, 2))
CLASH = network(between("z", "a", 5, label="release"), between("a", "b", 4, label="work"),
                between("z", "b", high=7, label="deadline"))


def tangle(size, agents=0):
    """Random constraints around a hidden schedule."""
    generator = random.Random(size)
    times = [generator.randint(0, 1000) for _ in range(size)]
    constraints = []
    for _ in range(3 * size):
        i, j = generator.sample(range(size), 2)
        gap = times[j] - times[i]
        constraints.append(between(f"e{i}", f"e{j}", gap - generator.randint(1, 400),
                                   gap + generator.randint(1, 400)))
    events = [{"name": f"e{i}", "agent": f"team{i % agents}" if agents else ""}
              for i in range(size)]
    return network(*constraints, events=events, horizon={"end": 1000})


def hard_network():
    """One that has an answer at once, and no proof for far longer than a test waits."""
    return tangle(1500)


def expected_rows(folder):
    with open(SHARED / folder / "expected.tsv", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def json_lines(text):
    return [json.loads(line) for line in text.split("\n")[:-1]]


class CliTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text("utf-8")

    def listing(self, name="."):
        return sorted(os.listdir(self.folder / name))

    def leeway(self, *arguments, status=0, stdin="", env=None, **options):
        """Checks the exit status, unless `status` is None."""
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run([LEEWAY, *map(str, arguments)], input=stdin, cwd=self.folder,
                                env={**ENV, **(env or {})}, stderr=subprocess.PIPE,
                                encoding="utf-8", timeout=TIMEOUT, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, result.stderr)
        return result

    def on(self, command, content, *flags, **options):
        """Runs a command on a network that comes through standard input."""
        return self.leeway(command, "-", *flags, stdin=json.dumps(content), **options)

    def answer(self, content, *flags, command="analyze", **options):
        return json.loads(self.on(command, content, "--json", *flags, **options).stdout)

    def assertRefused(self, message, *arguments, status=2, **options):
        result = self.leeway(*arguments, status=status, **options)
        self.assertEqual(result.stdout, "")
        self.assertIn(message, result.stderr)

    def assertSatisfies(self, plan, times):
        times = {plan.get("origin", "z"): 0, **times}
        for constraint in plan["constraints"]:
            gap = times[constraint["target"]] - times[constraint["source"]]
            self.assertTrue(constraint.get("min", gap) <= gap <= constraint.get("max", gap),
                            (constraint, gap))

    def serve(self, *flags):
        """Starts a server on loopback for this test, and returns its address."""
        server = self.enterContext(subprocess.Popen(
            [BIN / "leeway-server", "--listen", "127.0.0.1:0", "--log-level", "off", *flags],
            stdout=subprocess.PIPE, text=True, cwd=self.folder, env=ENV))
        self.addCleanup(server.kill)
        self.server = server
        return server.stdout.readline().split()[-1]
