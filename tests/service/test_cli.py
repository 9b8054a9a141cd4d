"""The CLI as a client of the server."""

import json
import signal
import subprocess
import unittest

from google.protobuf import json_format

import plans
from certificates import Authority
from harness import BIN, ENVIRONMENT, PATIENCE, SANITIZED, ServerTest, run, wait_until
from scenarios import haproxy

TOKEN = "cli-0123456789abcdef"


class CliTest(ServerTest):
    def setUp(self):
        self.files = self.folder()
        self.plan = self.write("plan.json", plans.agents(40))

    def write(self, name, network):
        (self.files / name).write_text(json_format.MessageToJson(network))
        return self.files / name

    def analyze(self, address, *flags, **options):
        return run("leeway", "analyze", self.plan, "--json", "--server", address, *flags, **options)

    def search(self, address, seconds=600):
        process = self.enterContext(subprocess.Popen(
            [BIN / "leeway", "analyze", self.write("hard.json", plans.long_search().network),
             "--json", "--time-limit", str(seconds), "--server", address],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=ENVIRONMENT))
        self.addCleanup(process.kill)
        return process

    def test_answers_and_errors_are_the_local_ones(self):
        server = self.start()
        for status, network in enumerate([plans.agents(40), plans.coupled(-1), plans.unbounded()]):
            path = self.write("case.json", network)
            local = run("leeway", "analyze", path, "--json")
            remote = run("leeway", "analyze", path, "--json", "--server", server.address)
            self.assertEqual((remote.returncode, remote.stdout, remote.stderr),
                             (status, local.stdout, local.stderr))
        wait_until(lambda: len(server.calls_logged()) == 3, "all were the server's")

    def test_tls_mutual_tls_and_a_token(self):
        authority = Authority(self.files, "authority")
        (self.files / "tokens").write_text(TOKEN + "\n")
        server = self.start(*authority.server_flags(hosts=["leeway.test"]),
                            "--tls-client-ca", authority.cert,
                            "--token-file", self.files / "tokens")
        cert, key = authority.issue("client")
        parts = {"trust": ["--tls-ca", authority.cert],
                 "name": ["--tls-server-name", "leeway.test"],
                 "identity": ["--tls-cert", cert, "--tls-key", key],
                 "token": ["--token-file", self.files / "tokens"]}
        for left_out in [None, *parts]:
            with self.subTest(left_out):
                flags = [flag for name in parts if name != left_out for flag in parts[name]]
                result = self.analyze(server.address, *flags)
                self.assertEqual(result.returncode, 3 if left_out else 0, result.stderr)
        self.assertIn("needs a token", result.stdout + result.stderr)

    def test_tls_to_a_list_of_names(self):
        authority = Authority(self.files, "authority")
        flags = authority.server_flags(hosts=["localhost"])
        addresses = [self.start(*flags).address.replace("127.0.0.1", "localhost") for _ in "ab"]
        for target in (addresses[0], ",".join(addresses)):
            result = self.analyze(target, "--tls-ca", authority.cert)
            self.assertEqual(result.returncode, 0, result.stderr)

    def test_no_server_is_a_clear_error(self):
        server = self.start()
        server.kill()
        result = self.analyze(server.address)
        self.assertEqual(result.returncode, 3)
        self.assertIn(f"no answer from {server.address}", result.stdout + result.stderr)
        self.assertEqual(self.analyze("127.0.0.1").returncode, 2)

    def test_calls_are_balanced_and_pass_over_a_dead_replica(self):
        dead, *alive = [self.start() for _ in range(3)]
        dead.kill()
        files = [self.write(f"{gap}.json", plans.coupled(gap)) for gap in range(40)]
        result = run("leeway", "analyze", *files, "--json",
                     "--server", ",".join(server.address for server in [dead, *alive]))
        self.assertEqual([json.loads(line)["naive"] for line in result.stdout.splitlines()],
                         list(range(200, 240)))
        wait_until(lambda: all(server.calls_logged() for server in alive), "both had calls")

    def test_answers_and_errors_pass_through_haproxy(self):
        files = [self.write(f"{i}.json", plans.unbounded() if i % 2 else plans.coupled(i))
                 for i in range(20)]
        local = run("leeway", "analyze", *files, "--json")
        with haproxy(self.start().address, self.start().address) as proxy:
            remote = run("leeway", "analyze", *files, "--json", "--server", proxy)
        self.assertEqual((remote.returncode, remote.stdout), (2, local.stdout))

    def test_a_search_starts_again_when_its_replica_dies(self):
        servers = [self.start(), self.start()]
        process = self.search(",".join(server.address for server in servers), seconds=2)
        wait_until(lambda: max(s.cpu_seconds() for s in servers) > 0.3, "the search runs")
        max(servers, key=lambda server: server.cpu_seconds()).kill()
        self.assertEqual(json.loads(process.communicate(timeout=PATIENCE)[0])["limit"],
                         "LIMIT_TIME")

    def test_ctrl_c_prints_the_best_so_far(self):
        server = self.start()
        process = self.search(server.address)
        wait_until(lambda: server.cpu_seconds() > 0.5, "the search has an answer")
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate(timeout=PATIENCE)[0])
        self.assertEqual((answer["limit"], len(answer["windows"])),
                         ("LIMIT_STOPPED", plans.HARD_EVENTS))

    @unittest.skipIf(SANITIZED, "too slow under a sanitizer")
    def test_a_million_events_pass_on_default_settings(self):
        count = 1_000_000
        path = self.files / "million.json"
        constraints = ",".join(f'{{"source":"e{i - 1}","target":"e{i}","min":1}}'
                               for i in range(1, count))
        path.write_text(f'{{"horizon":{{"end":{count + 999}}},"constraints":[{constraints}]}}')
        result = run("leeway", "analyze", path, "--json", "--server", self.start().address)
        self.assertEqual(result.returncode, 0, result.stderr)
        answer = json.loads(result.stdout)
        self.assertEqual((answer["concurrent"], len(answer["windows"])), (1000, count))
