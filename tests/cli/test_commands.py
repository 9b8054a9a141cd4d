"""The commands beside analyze, and --schedule."""

import csv
import json
import re
import subprocess

from support import (CLASH, COUPLED, ENV, LATE_FUEL, LEEWAY, ROOT, TURNAROUND, CliTest, between,
                     json_lines, network)

PLAN = json.loads(TURNAROUND.read_text())


def owned_by(*agents):
    events = [{"name": f"e{i}", "agent": agent} for i, agent in enumerate(agents)]
    return network(*(between("z", event["name"], 0, 5) for event in events), events=events)


class DecoupleTest(CliTest):
    def test_agents_who_plan_alone_satisfy_the_whole(self):
        for method in ("concurrent", "best"):
            shares = self.answer(PLAN, "--out", method, "--method", method, command="decouple")
            self.assertEqual(len(self.listing(method)), 6)
            times = {}
            for i, share in enumerate(shares["agents"]):
                own = json.loads(self.leeway("analyze", share["file"], "--json").stdout)
                extreme = "latest" if i % 2 else "earliest"
                times.update({window["event"]: window[extreme] for window in own["windows"]})
            self.assertSatisfies(PLAN, times)

    def test_any_agent_gets_a_file_of_its_own_inside_the_folder(self):
        names = {"a/b": "a_b-2", "a_b": "a_b", "A_B": "A_B-3", "../up": "_.._up", "-rf": "_-rf",
                 "": "unassigned-2", "unassigned": "unassigned", "NUL": "_NUL", "東京": "東京",
                 "x\n": "x_x0a", "é" * 200: "é" * 50, "é" * 201: "é" * 50 + "-2"}
        shares = self.answer(owned_by(*names), "--out", "new/crews", command="decouple")["agents"]
        self.assertEqual({share["agent"]: share["file"] for share in shares},
                         {agent: f"new/crews/{name}.json" for agent, name in names.items()})
        for i, share in enumerate(shares):
            self.assertEqual(json.loads(self.read(share["file"]))["events"][0]["name"], f"e{i}")

    def test_replaces_a_file_only_with_force(self):
        plan = owned_by("a", "b")
        self.write("crews/b.json", "mine")
        self.assertIn("--force", self.on("decouple", plan, "--out", "crews", status=2).stderr)
        self.assertEqual((self.listing("crews"), self.read("crews/b.json")), (["b.json"], "mine"))
        self.on("decouple", plan, "--out", "crews", "--force")
        self.assertIn("e1", self.read("crews/b.json"))
        self.assertEqual(self.on("decouple", plan, "--out", "crews").stderr, "")
        self.assertIn("b.json", self.on("decouple", owned_by("a"), "--out", "crews").stderr)
        self.assertEqual(self.listing("crews"), ["a.json", "b.json"])

    def test_never_replaces_its_input(self):
        self.assertRefused("already uses", "decouple", self.write("a.json", owned_by("a")),
                           "--out", ".", "--force")

    def test_an_inconsistent_network_writes_nothing(self):
        self.assertIn("Inconsistent",
                      self.leeway("decouple", LATE_FUEL, "--out", "crews", status=1).stdout)
        self.assertEqual(self.listing(), [])


class ConvertTest(CliTest):
    def test_every_format_keeps_the_answer(self):
        for name, start in [("json", "{"), ("csv", "source,"), ("dimacs", "[cp] "),
                            ("graphml", "<")]:
            self.on("convert", COUPLED, "--out", "plan." + name)
            self.assertRegex(self.read("plan." + name), "^" + start)
            self.assertEqual(self.on("convert", COUPLED, "--to", name).stdout,
                             self.read("plan." + name))
            answer = json.loads(self.leeway("analyze", "plan." + name, "--json").stdout)
            self.assertEqual((answer["naive"], answer["concurrent"]), (202, 2))

    def test_says_what_is_lost(self):
        self.assertRegex(self.on("convert", PLAN, "--to", "dimacs").stderr, "warning: .*label")

    def test_stores_the_horizon(self):
        written = json.loads(self.on("convert", COUPLED, "--horizon", "2:9").stdout)
        self.assertEqual(written["horizon"], {"start": 2, "end": 9})

    def test_does_not_guess_a_format(self):
        for name in ("plan.xlsx", "plan.sm"):
            self.assertRefused("pass --to", "convert", TURNAROUND, "--out", name)


class StructureTest(CliTest):
    def test_minimal(self):
        plan = network(between("z", "a", 1, 4), between("a", "b", 2))
        self.assertEqual(self.answer(plan, command="minimal")["distances"],
                         [0, 4, "Infinity", -1, 0, "Infinity", -3, -2, 0])
        self.assertRegex(self.on("minimal", plan, "--horizon", 9).stdout,
                         r"z +a +1 +4\n +z +b +3 +9\n +a +b +2 +8\n")

    def test_rigid(self):
        plan = network(between("a", "b", 2.5, 2.5), between("b", "c", 0, 1))
        self.assertEqual(self.answer(plan, command="rigid")["components"],
                         [{"events": ["a", "b"], "offsets": [0, 2.5]}])
        self.assertRegex(self.on("rigid", plan).stdout, r"1 rigid component\n[^$]* 1  b +2.5\n")

    def test_project(self):
        projected = json.loads(self.on("project", COUPLED, "--keep", "b").stdout)
        self.assertEqual([(window["event"], window["earliest"], window["latest"])
                          for window in self.answer(projected)["windows"]], [("b", 0, 102)])

    def test_complete(self):
        self.write("times.csv", "event,time\nbowser-arrives,20\n")
        answer = self.answer(PLAN, "--times", "times.csv", "--fix", "pushback=69",
                             command="complete")
        times = {entry["event"]: entry["time"] for entry in answer["schedule"]}
        self.assertEqual((times["bowser-arrives"], times["pushback"]), (20, 69))
        self.assertSatisfies(PLAN, times)
        self.assertIn("(fixed time)",
                      self.on("complete", COUPLED, "--fix", "b=103", status=1).stdout)

    def test_each_explains_a_conflict(self):
        for command, *flags in (["minimal"], ["rigid"], ["complete"], ["project", "--keep", "a"]):
            self.assertIn("They miss by 2", self.on(command, CLASH, *flags, status=1).stdout)
            self.assertFalse(self.answer(CLASH, *flags, command=command, status=1)["consistent"])


class ScheduleTest(CliTest):
    WORKSHOP = ROOT / "examples/workshop.sm"
    STARTS = ROOT / "examples/workshop-starts.csv"

    def test_adds_precedences_and_convert_saves_them(self):
        result = self.leeway("analyze", self.WORKSHOP, "--schedule", self.STARTS, "--json")
        self.assertEqual(result.stderr, "")
        relaxed = json.loads(result.stdout)
        self.assertEqual(relaxed["addedPrecedences"], [{"before": "2", "after": "3"}])
        saved = self.leeway("convert", self.WORKSHOP, "--schedule", self.STARTS).stdout
        self.assertEqual(self.answer(json.loads(saved))["windows"], relaxed["windows"])

    def test_weights_apply_to_activities(self):
        command = ["analyze", self.WORKSHOP, "--schedule", self.STARTS, "--json"]
        plain = json.loads(self.leeway(*command).stdout)
        weighted = json.loads(self.leeway(*command, "--weight", "4=0").stdout)
        [window] = [window for window in plain["windows"] if window["event"] == "4"]
        self.assertEqual(weighted["naive"], plain["naive"] - window["latest"] + window["earliest"])

    def test_warns_without_a_schedule(self):
        self.assertRegex(self.leeway("analyze", self.WORKSHOP).stderr, "warning: .*resource")

    def test_refusals(self):
        self.write("clash.csv", re.sub(r"(?m)^3,\d+", "3,0", self.STARTS.read_text()))
        self.assertRefused('"R1" at time 0',
                           "analyze", self.WORKSHOP, "--schedule", "clash.csv")
        self.assertRefused("file with resources", "analyze", TURNAROUND, "--schedule", self.STARTS)


class LiveTest(CliTest):
    def test_answers_each_step_before_it_reads_the_next(self):
        with subprocess.Popen([LEEWAY, "live"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True, env=ENV) as process:
            def step(request):
                print(json.dumps(request), file=process.stdin, flush=True)
                return json.loads(process.stdout.readline())

            self.assertEqual(step({"open": {"network": COUPLED}})["naive"], 202)
            self.assertEqual(step({"commit": {"event": "a", "start": 50}})["naive"], 2)
            refused = step({"edit": {"addConstraints": [between("z", "b", 60)]}})
            self.assertFalse(refused["accepted"])
            self.assertEqual(refused["conflictDetail"]["shortfall"], 8)
        self.assertEqual(process.returncode, 1)

    def test_a_bad_step_is_answered_and_the_rest_go_on(self):
        steps = ['{"comit": {}}', "", "{cut", '{"commit": {"event": "q"}}', '{"query": {}}']
        result = self.leeway("live", self.write("plan.json", COUPLED), "--method", "best",
                             stdin="\ufeff" + "\r\n".join(steps), status=2)
        answers = json_lines(result.stdout)
        self.assertEqual([answer.get("failure", {}).get("reason") for answer in answers],
                         [None, "MALFORMED_STEP", "MALFORMED_STEP", "UNKNOWN_EVENT", None])
        self.assertEqual(answers[-1]["promised"], 102)
        self.assertEqual(re.findall(r"standard input:(\d)", result.stderr), ["1", "3", "4"])

    def test_flags_need_a_file(self):
        self.assertRefused("name a network file", "live", "--horizon", 5)
        self.assertRefused("name a network file", "live", "-")


class CompareTest(CliTest):
    def test_means_and_what_is_left_out(self):
        self.write("=set/coupled.json", COUPLED)
        self.write("=set/free.json", network(between("z", "a", 0, 5), between("z", "b", 0, 5)))
        self.write("=set/pinned.json", network(between("z", "a", 1, 1)))
        self.write("=set/clash.json", CLASH)
        self.write("broken/cut.json", "{")
        text = self.leeway("compare", "=set", "broken", "--csv", "out.csv", status=2).stdout
        self.assertRegex(text, r"=set +2 +1.00 +26.00 +0.03\n +broken +0 +- +- +-\n")
        self.assertRegex(text, r"=set +2 +26.00 +0.25 +26.00 +0.25 +0.00% +0.00% +100.00%\n")
        self.assertRegex(text, r"Left out.*\n.*\n +=set +1 +1 +0\n +broken +0 +0 +1\n")
        good, broken = csv.DictReader(self.read("out.csv").splitlines())
        self.assertEqual((good["set"], float(good["greedy_ratio"]), float(good["tight_threshold"])),
                         ("'=set", 26, 0.025))
        self.assertEqual((broken["best_ratio"], broken["failed"]), ("", "1"))
