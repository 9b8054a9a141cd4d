"""Many files, folders, bad input and bad usage."""

import os
import re

from support import CLASH, COUPLED, ROOT, CliTest, between, json_lines, network


class ManyFilesTest(CliTest):
    def test_a_bad_file_does_not_stop_the_rest(self):
        names = [self.write("cut.json", '{"constraints": [{"sou'), "missing.json",
                 self.write("clash.json", CLASH), self.write("good.json", COUPLED)]
        result = self.leeway("analyze", *names, "--json", status=2)
        answers = json_lines(result.stdout)
        self.assertEqual([answer["file"] for answer in answers], names)
        self.assertEqual([answer.get("consistent") for answer in answers],
                         [None, None, False, True])
        self.assertEqual(result.stderr.splitlines(),
                         ["leeway: " + answer["error"]["message"] for answer in answers[:2]])
        self.assertEqual(answers[1]["error"]["reason"], "UNREADABLE_FILE")
        self.leeway("analyze", "clash.json", "good.json", status=1)

    def test_a_folder_is_read_in_order_and_says_what_it_passes_over(self):
        for name in ("b.json", "a/z.JSON", "c.txt", ".hidden/x.json"):
            self.write("set/" + name, COUPLED)
        self.write("set/SOURCE.txt", "Where these came from.\n")
        os.mkfifo(self.folder / "set/pipe.json")
        os.symlink(".", self.folder / "set/loop")
        result = self.leeway("analyze", "set", "--json")
        self.assertEqual([answer["file"] for answer in json_lines(result.stdout)],
                         ["set/a/z.JSON", "set/b.json", "set/c.txt"])
        self.assertCountEqual(re.findall("set/(.*): passed over", result.stderr),
                              [".hidden", "SOURCE.txt", "pipe.json", "loop"])

    def test_a_broken_network_in_a_folder_is_an_error(self):
        self.write("set/empty.json", "")
        self.assertRefused("set/empty.json", "analyze", "set")

    def test_a_folder_without_networks_is_an_error(self):
        self.write("set/notes.txt", "None yet.\n")
        self.assertRefused("set: this folder holds no network", "analyze", "set")

    def test_a_file_name_that_is_not_utf8(self):
        names = [self.write(os.fsdecode(b"caf\xe9.json"), COUPLED), os.fsdecode(b"\xff.json")]
        answers = json_lines(self.leeway("analyze", *names, "--json", status=2).stdout)
        self.assertEqual([answer["file"] for answer in answers], ["caf\ufffd.json", "\ufffd.json"])


class BadInputTest(CliTest):
    def test_errors_name_the_file_once_and_the_cause(self):
        for content, cause in [
                ("", "empty"),
                ('{"constraints": [\n{"source": "z", "target": "a", "max": NaN}]}', "NaN"),
                (network(between("z", "a", 0, 1e300)), "max"),
                (network(between("z", "a", 0, 1), events=[{"name": "b"}]), '"a"'),
                (network(events=[{"name": "twice"}, {"name": "twice"}]), '"twice"'),
                (network(between("z", "open", 0)), '"open".*--horizon'),
                ("p sp 2 2\na 1 2 5\na 2", ":3:")]:
            with self.subTest(content):
                result = self.leeway("analyze", self.write("plan.in", content), status=2)
                self.assertEqual(result.stdout, "")
                self.assertEqual(result.stderr.count("plan.in"), 1)
                self.assertRegex(result.stderr, "^leeway: plan.in.*" + cause)

    def test_flags_that_name_an_unknown_event(self):
        self.write("plan.json", COUPLED)
        for flags in (["--keep", "q"], ["--weight", "q=1"], ["--min-width", "q=1"]):
            self.assertRefused('"q"', "analyze", "plan.json", *flags)

    def test_format_overrides_the_content(self):
        self.assertRefused("plan.json", "analyze", self.write("plan.json", COUPLED),
                           "--format", "dimacs")

    def test_a_file_past_the_size_limit_is_not_read(self):
        with open(self.folder / "huge.json", "wb") as sparse:
            sparse.truncate(2 << 30)
        self.assertRefused("huge.json: the file is larger", "analyze", "huge.json", status=3)


class UsageTest(CliTest):
    def test_bad_values(self):
        for flag, values in {
                "--method": ["fast", ""], "--fair": ["all"], "--format": ["xlsx"], "--report": [""],
                "--horizon": ["", "x", "nan", "inf", "1,5", "5:1", "-5", "0x", "1:2:3", "1e999"],
                "--time-limit": ["0", "-1", "nan", "10s"], "--threads": ["-1", "1.5", "9" * 12],
                "--weight": ["a", "=1", "a=", "a=-1"], "--min-width": ["a", "-1"],
                "--tight-percents": ["1,,2", "101"], "--bottlenecks": ["many"],
                "--keep": ["", os.fsdecode(b"caf\xe9")]}.items():
            for value in values:
                self.assertRefused(f"{flag}: expected", "analyze", "plan.json", flag, value)

    def test_bad_shapes(self):
        for message, arguments in [
                ("name a command", []), ('"analyse" is not a command', ["analyse", "a"]),
                ("FILE is required", ["analyze"]), ("--jsno", ["analyze", "a", "--jsno"]),
                ("--out is required", ["decouple", "a"]), ("not expected: b", ["rigid", "a", "b"]),
                ("--keep is required", ["project", "a"]),
                ("for one network", ["analyze", "a", "b", "--report", "r.html"]),
                ("only one output", ["analyze", "a", "--json", "--csv", "-"])]:
            self.assertRefused(message, *arguments)

    def test_a_file_may_have_a_command_s_name(self):
        self.assertIn("rigid: 2 events",
                      self.leeway("analyze", self.write("rigid", COUPLED)).stdout)

    def test_every_command_has_examples_and_every_flag_is_in_the_manual(self):
        manual = (ROOT / "docs/cli.md").read_text()
        commands = re.findall(r"(?m)^  ([a-z]+)  ", self.leeway("--help").stdout)
        self.assertEqual(len(commands), 10)
        for command in commands:
            text = self.leeway(command, "--help").stdout
            self.assertRegex(text, rf"(?s)Examples?:.*leeway {command} ")
            self.assertLessEqual(max(map(len, text.splitlines())), 80, command)
            for word in [f"leeway {command}", *re.findall(r"--[a-z-]+|LEEWAY_\w+", text)]:
                self.assertTrue(word in manual, word)

    def test_version(self):
        version = re.search(r"Leeway VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
        for argument in ("--version", "version"):
            self.assertEqual(self.leeway(argument).stdout, f"leeway {version}\n")
