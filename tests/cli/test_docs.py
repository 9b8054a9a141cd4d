"""Runs every ```console block of the README and the docs, and compares its output.

A line that starts with "$ " is a command for bash; it goes on after a closing backslash, and
through a here-document that ends with EOF. The blocks of one page share a folder that holds a
copy of examples/. In the output, "..." stands for any lines where it is alone on its line, and
for any text within a line.
"""

import os
import re
import shutil
import subprocess
import textwrap

from support import BIN, ENV, ROOT, TIMEOUT, CliTest

BLOCK = re.compile(r"^( *)```console\n(.*?)^\1```", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*<< ?'?EOF\b.*\n(?:.*\n)*?EOF|(?:.*\\\n)*.*)\n", re.M)
# Parts the commands' outputs, and leaves $? as it was.
SEPARATOR = "\nlast_status=$?; printf '\\0'; (exit $last_status)\n"


def matches(expected, actual):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else
        ".*".join(map(re.escape, line.rstrip().split("..."))) + r"\n"
        for line in expected.splitlines())
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in actual.splitlines()))


class DocsTest(CliTest):
    def check_block(self, block, folder):
        before, *parts = COMMAND.split(block)
        self.assertEqual(before, "", "a console block starts with a command")
        commands, outputs = parts[::2], parts[1::2]
        result = subprocess.run(
            ["bash", "-c", "".join(command + SEPARATOR for command in commands)], cwd=folder,
            env={**ENV, "PATH": f"{BIN}{os.pathsep}{ENV['PATH']}"}, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=TIMEOUT)
        for command, expected, actual in zip(commands, outputs, result.stdout.split("\0")[:-1],
                                             strict=True):
            if not matches(expected, actual):
                self.assertEqual(expected, actual, command)

    def test_console_blocks(self):
        checked = 0
        for page in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")]):
            folder = self.folder / page.stem
            shutil.copytree(ROOT / "examples", folder / "examples",
                            ignore=shutil.ignore_patterns("bin", "obj", "target"))
            (folder / "scripts").mkdir()
            (folder / "scripts/run").symlink_to(BIN / "leeway")
            for _, block in BLOCK.findall(page.read_text("utf-8")):
                with self.subTest(page=page.name, block=block.split("\n")[0]):
                    self.check_block(textwrap.dedent(block), folder)
                checked += 1
        self.assertGreater(checked, 0)

    def test_the_comparison_can_fail(self):
        self.assertTrue(matches("a ... c\n  ...\nz\n", "a b c\n1\n2\nz\n"))
        for actual in ("a b d\nz\n", "a b c\nz\nmore\n", "a b\nc\nz\n", ""):
            self.assertFalse(matches("a ... c\n...\nz\n", actual))

    def test_a_command_can_span_lines(self):
        self.check_block("$ cat <<'EOF'\n1\nEOF\n1\n$ echo a \\\n b\na b\n", self.folder)
