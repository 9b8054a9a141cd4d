"""What analyze prints, and what its flags ask for."""

import csv
import json
import re
import subprocess
import sys
import unicodedata

from google.protobuf import json_format

from support import (CLASH, COUPLED, LATE_FUEL, ROOT, TURNAROUND, CliTest, between, hard_network,
                     json_lines, network, tangle)


def columns(text):
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) == "W")
               for c in text)


class JsonTest(CliTest):
    def test_has_the_answer_with_its_zeros(self):
        answer = self.answer(COUPLED)
        self.assertEqual([answer[key] for key in ("file", "consistent", "naive", "concurrent")],
                         ["-", True, 202, 2])
        self.assertEqual([answer["improved"][key] for key in ("value", "upperBound", "optimal")],
                         [102, 102, True])
        self.assertEqual(answer["windows"], [
            {"event": "a", "earliest": 0, "latest": 100, "kept": False},
            {"event": "b", "earliest": 0, "latest": 102, "kept": True, "start": 0, "end": 102}])

    def test_is_what_protobuf_prints(self):
        schemas = (ROOT / "proto/leeway/v1").glob("*.proto")
        subprocess.run(["protoc", "-I", ROOT / "proto", "--python_out", self.folder, *schemas],
                       check=True)
        sys.path.insert(0, str(self.folder))
        self.addCleanup(sys.path.pop, 0)
        from leeway.v1.analysis_pb2 import AnalyzeResponse
        result = self.leeway("analyze", TURNAROUND, LATE_FUEL, "--json", "--policies", "--fair",
                             "events", "--pair-metrics", "--bottlenecks", 3, "--horizon", "1.5x",
                             "--method", "tight", status=1)
        answers = json_lines(result.stdout)
        self.assertEqual([answer["consistent"] for answer in answers], [True, False])
        for answer in answers:
            del answer["file"]
            message = json_format.ParseDict(answer, AnalyzeResponse())
            self.assertEqual(
                answer, json_format.MessageToDict(message, including_default_value_fields=True))

    def test_summary_has_no_windows_key(self):
        whole = self.answer(COUPLED)
        del whole["windows"]
        self.assertEqual(self.answer(COUPLED, "--summary"), whole)

    def test_conflict_is_as_written(self):
        self.assertCountEqual(self.answer(CLASH, status=1)["conflict"], CLASH["constraints"])

    def test_any_name_survives(self):
        name = 'q"\\\n\t\x00\x1b\u2028é😀'
        answer = self.answer(network(between("z", name, 0, 1)))
        self.assertEqual(answer["windows"][0]["event"], name)

    def test_a_long_answer_is_one_line(self):
        output = self.on("analyze", tangle(3000), "--json", "--method", "concurrent").stdout
        [answer] = json_lines(output)
        self.assertEqual([window["event"] for window in answer["windows"]],
                         [f"e{i}" for i in range(3000)])


class TableTest(CliTest):
    def test_says_what_is_proven(self):
        self.assertIn("Proven optimal", self.on("analyze", COUPLED).stdout)
        self.assertIn("Not proven", self.on("analyze", COUPLED, "--method", "greedy").stdout)

    def test_names_the_limit_and_the_gap(self):
        text = self.on("analyze", hard_network(), "--time-limit", 1).stdout
        self.assertIn("The time limit ended the work", text)
        self.assertRegex(text, r"Not proven optimal: .* a gap of [\d.]+%")

    def test_says_when_there_was_no_matrix(self):
        self.assertIn("without the distance matrix",
                      self.on("analyze", tangle(30), "--matrix-free").stdout)
        self.assertNotIn("matrix", self.on("analyze", COUPLED).stdout)

    def test_says_when_it_rounded(self):
        self.assertIn("rounded", self.on("analyze", network(between("z", "a", 0, 1 / 3))).stdout)
        self.assertNotIn("rounded", self.on("analyze", network(between("z", "a", 0, 0.3))).stdout)

    def test_numbers_have_no_noise_and_no_exponent(self):
        for low, high, row in [(1000000.1, 1000000.3, "1000000.1 to 1000000.3 +0.2 "),
                               (0, 1e-7, "0 to 0.0000001 +0.0000001 "),
                               (-0.0, 1e15, "0 to 1000000000000000 +1000000000000000 ")]:
            self.assertRegex(self.on("analyze", network(between("z", "a", low, high))).stdout, row)

    def test_columns_line_up_under_any_name(self):
        names = ["plain", "Zürich", "Zu\u0308rich2", "東京駅", "🚀"]
        text = self.on("analyze", network(*(between("z", name, 1, 7) for name in names))).stdout
        rows = [line.split("1 to 7")[0] for line in text.splitlines() if "1 to 7" in line]
        self.assertEqual(len(rows), len(names))
        self.assertEqual(len({columns(row) for row in rows}), 1, text)

    def test_names_cannot_steer_the_terminal(self):
        name = "a\x1b[2J\nb\x9b\u202e"
        plans = [network(between("z", name, 0, 1), events=[{"name": name, "agent": name}]),
                 network(between("z", name, 2, 1, label=name))]
        for plan in plans:
            result = self.leeway("analyze", self.write(name, plan), status=None)
            self.assertIn(r"a\x1b[2J\x0ab\u009b\u202e", result.stdout)
            self.assertNotRegex(result.stdout + result.stderr, "[\x1b\x9b\u202e]")

    def test_a_long_table_is_cut_unless_all_is_asked_for(self):
        for flags, rows in [([], 20), (["--all"], 150)]:
            text = self.on("analyze", tangle(150), "--method", "concurrent", *flags).stdout
            self.assertEqual(len(re.findall(r"(?m)^  e\d+ ", text)), rows)
            self.assertEqual("and 130 more events" in text, not flags)

    def test_a_conflict_reads_in_the_order_of_time(self):
        self.assertRegex(self.on("analyze", CLASH, status=1).stdout,
                         r"a at 5 or later +release\n +b at least 4 after a +work\n"
                         r" +b at 7 or earlier +deadline\n\nThey miss by 2:")

    def test_a_conflict_words_every_sign(self):
        for low, high, phrases in [(-1, -2, ["b at most 1 before a", "b at least 2 before a"]),
                                   (3, 0, ["b at least 3 after a", "b not after a"]),
                                   (0, -1, ["b not before a"]), (3, 2, ["b at most 2 after a"])]:
            text = self.on("analyze", network(between("a", "b", low, high)), status=1).stdout
            for phrase in phrases:
                self.assertIn(phrase, text)

    def test_a_conflict_names_the_horizon_or_the_minimum_width(self):
        plan = network(between("z", "a", 5, 9))
        self.assertIn("The horizon takes part",
                      self.on("analyze", plan, "--horizon", 3, status=1).stdout)
        self.assertIn("a has a window of at least 6",
                      self.on("analyze", plan, "--min-width", "a=6", status=1).stdout)

    def test_a_network_without_events(self):
        self.assertRegex(self.on("analyze", network()).stdout, r"0 events.*\n\n +naive +0 ")


class FlagTest(CliTest):
    def kept(self, plan, *flags):
        return {window["event"]: window["end"] - window["start"]
                for window in self.answer(plan, *flags)["windows"] if window["kept"]}

    def test_methods(self):
        for method, value in [("concurrent", 2), ("rigid", 2), ("tight", 102), ("greedy", 102),
                              ("best", 102)]:
            improved = self.answer(COUPLED, "--method", method)["improved"]
            self.assertEqual((improved["method"], improved["value"]),
                             ("METHOD_" + method.upper(), value))
        self.assertEqual(self.kept(COUPLED, "--method", "subset", "--keep", "a"), {"a": 100})

    def test_horizons(self):
        plan = network(between("a", "b", 10))
        for flags, start, end in [(["--horizon", "600"], 0, 600), (["--horizon=-50:600"], -50, 600),
                                  (["--horizon", "-50:-5"], -50, -5), (["--horizon=1.5x"], 0, 15)]:
            self.assertEqual(self.answer(plan, *flags)["horizon"], {"start": start, "end": end})

    def test_a_repeatable_flag_takes_one_value_each_time(self):
        self.write("plan.json", network(between("z", "[a,b]", 0, 100), between("[a,b]", "c", 0, 2)))
        result = self.leeway("analyze", "--keep", "[a,b]", "plan.json", "--keep", "c", "--json")
        self.assertEqual(json.loads(result.stdout)["improved"]["value"], 2)

    def test_weights_and_widths(self):
        self.assertEqual(self.kept(COUPLED, "--weight", "a=2"), {"a": 100})
        self.assertEqual(self.kept(COUPLED, "--min-width", 1), {"a": 1, "b": 1})
        self.assertEqual(self.kept(COUPLED, "--min-width", "b=1.5", "--min-width", 0.5),
                         {"a": 0.5, "b": 1.5})
        odd = network(between("z", "x=y", 0, 3))
        self.assertEqual(self.answer(odd, "--weight", "x=y=2")["naive"], 6)

    def test_fairness(self):
        self.assertEqual(self.kept(COUPLED, "--method", "concurrent", "--fair", "events"),
                         {"a": 1, "b": 1})

    def test_tight_percents(self):
        improved = self.answer(COUPLED, "--method", "tight", "--tight-percents", "40,60")
        self.assertEqual(improved["improved"]["threshold"], 40)

    def test_extras_show_in_the_table(self):
        text = self.on("analyze", COUPLED, "--pair-metrics", "--bottlenecks", 1,
                       "--policies").stdout
        self.assertIn("Hunsberger's flexibility is 204,", text)
        self.assertRegex(text, r"Worth .*\n +1  b (at most 2 after|not before) a +constraints\[1\]")
        self.assertRegex(text, r"Tier .*\n +1  a ")

    def test_csv_has_the_windows_even_with_summary(self):
        self.assertNotIn("windows", self.answer(COUPLED, "--summary", "--csv", "out.csv"))
        rows = list(csv.DictReader(self.read("out.csv").splitlines()))
        self.assertEqual([(row["event"], row["end"]) for row in rows], [("a", ""), ("b", "102")])
        self.assertEqual(self.on("analyze", COUPLED, "--csv", "-").stdout, self.read("out.csv"))

    def test_output_files_do_not_change_what_is_printed(self):
        self.assertEqual(self.answer(COUPLED, "--report", "out.html", "--csv", "out.csv"),
                         self.answer(COUPLED))
