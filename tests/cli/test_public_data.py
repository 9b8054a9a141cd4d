"""The right values of the public networks in ../shared, which is read in place."""

import collections
import math

from support import SHARED, CliTest, expected_rows, json_lines, needs_shared


@needs_shared
class PublicDataTest(CliTest):
    def assertValue(self, actual, expected):
        if "." in expected:
            self.assertTrue(math.isclose(actual, float(expected), rel_tol=1e-6), (actual, expected))
        else:
            self.assertEqual(actual, int(expected))

    def test_cases(self):
        rows = expected_rows("cases")
        self.assertGreaterEqual(len(rows), 16)
        for row in rows:
            with self.subTest(row["file"]):
                status = ["ok", "inconsistent", "unbounded"].index(row["status"])
                result = self.leeway("analyze", SHARED / "cases" / row["file"], "--json",
                                     status=status)
                [answer] = json_lines(result.stdout)
                if row["status"] == "ok":
                    self.assertEqual([answer["naive"], answer["concurrent"],
                                      answer["improved"]["value"], answer["improved"]["optimal"]],
                                     [float(row["naive"]), float(row["concurrent"]),
                                      float(row["best"]), True])
                elif row["status"] == "inconsistent":
                    self.assertFalse(answer["consistent"])
                    self.assertTrue(answer["conflict"])
                else:
                    self.assertIn('"b"', result.stderr)
                    self.assertIn("--horizon", result.stderr)

    def check_method(self, method, rows):
        by_horizon = collections.defaultdict(list)
        for row in rows:
            by_horizon[row["horizon"]].append(row)
        for horizon, group in by_horizon.items():
            result = self.leeway("analyze", *(SHARED / "data" / row["file"] for row in group),
                                 "--method", method, "--json", "--summary", "--threads", 1,
                                 *(["--horizon", horizon] if horizon else []), status=None)
            for row, answer in zip(group, json_lines(result.stdout), strict=True):
                with self.subTest(row["file"]):
                    self.assertNotIn("error", answer)
                    self.assertEqual(answer["consistent"], row["status"] == "ok")
                    self.assertEqual(answer["eventCount"], int(row["events"]))
                    if answer["consistent"]:
                        self.assertValue(answer["naive"], row["naive"])
                        self.assertValue(answer["concurrent"], row["concurrent"])
                        self.assertValue(answer["improved"]["value"], row[method])

    def test_naive_concurrent_and_rigid(self):
        rows = expected_rows("data")
        self.assertGreaterEqual(len(rows), 135)
        self.check_method("rigid", rows)

    def test_tight_and_greedy(self):
        for method in ("tight", "greedy"):
            rows = [row for row in expected_rows("data") if row[method]]
            self.assertTrue(rows)
            self.check_method(method, rows)

    def test_a_server_gives_the_same_answers(self):
        folders = sorted([*SHARED.glob("data/bdh-*"), *SHARED.glob("data/ws-*")])
        networks = [row for row in expected_rows("data") if row["file"].startswith(("bdh", "ws"))]
        address = self.serve()
        for method in ("concurrent", "greedy"):
            command = ["analyze", *folders, "--method", method, "--json"]
            local = self.leeway(*command).stdout
            self.assertEqual(len(json_lines(local)), len(networks))
            self.assertTrue(local == self.leeway(*command, "--server", address).stdout, method)
