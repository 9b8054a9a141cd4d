"""The same commands through a real server process on loopback."""

import subprocess

from support import COUPLED, LATE_FUEL, ROOT, TURNAROUND, CliTest, between, network

TOKEN = "a-token-for-this-test-only"


class ServerTest(CliTest):
    def outcome(self, *arguments, **options):
        result = self.leeway(*arguments, status=None, **options)
        return result.returncode, result.stdout, result.stderr

    def test_every_command_prints_the_same(self):
        address = self.serve()
        self.write("unbounded.json", network(between("z", "a", 0)))
        steps = '{"commit": {"event": "pushback", "start": 65}}\n{"rollback": {}}\n{"query": {}}\n'
        for status, arguments in [
                (0, ["analyze", TURNAROUND, "--policies", "--bottlenecks", 3, "--pair-metrics"]),
                (2, ["analyze", TURNAROUND, LATE_FUEL, "unbounded.json", "--json"]),
                (0, ["analyze", TURNAROUND, "--fair", "agents", "--report", "-"]),
                (0, ["analyze", ROOT / "examples/workshop.sm", "--json",
                     "--schedule", ROOT / "examples/workshop-starts.csv"]),
                (0, ["decouple", TURNAROUND, "--out", "crews"]),
                (0, ["minimal", "unbounded.json", "--json"]),
                (0, ["rigid", TURNAROUND]),
                (0, ["project", TURNAROUND, "--keep", "pushback"]),
                (1, ["complete", TURNAROUND, "--fix", "pushback=1"]),
                (0, ["compare", TURNAROUND]),
                (2, ["live", TURNAROUND])]:
            with self.subTest(arguments):
                local = self.outcome(*arguments, stdin=steps)
                self.assertEqual(local[0], status, local[2])
                self.assertEqual(self.outcome(*arguments, "--server", address, stdin=steps), local)

    def test_the_environment_names_the_server_and_the_flag_wins(self):
        env = {"LEEWAY_SERVER": self.serve("--max-events", "1")}
        self.assertRegex(self.leeway("version", env=env).stdout, r"^leeway-server \d")
        error = self.answer(COUPLED, env=env, status=3)["error"]
        self.assertEqual(error["reason"], "LIMIT_EXCEEDED")
        self.assertEqual(self.answer(COUPLED, "--server", "", env=env)["naive"], 202)

    def test_a_replica_that_is_gone(self):
        gone = self.serve()
        first, alive = self.server, self.serve()
        first.kill()
        first.wait()
        self.assertEqual(self.answer(COUPLED, "--server", f"{gone},{alive}")["naive"], 202)
        self.assertIn(gone, self.on("analyze", COUPLED, "--server", gone, status=3).stderr)

    def test_tokens(self):
        self.write("tokens", f"# The planners\n{TOKEN} name=planner\n")
        server = ["version", "--server", self.serve("--token-file", "tokens")]
        self.leeway(*server, "--token-file", "tokens")
        self.leeway(*server, env={"LEEWAY_TOKEN_FILE": "tokens", "LEEWAY_TOKEN": "overridden"})
        self.leeway(*server, env={"LEEWAY_TOKEN": TOKEN + "\n"})
        self.assertRefused("token", *server, status=3)
        self.assertRefused("holds no token", *server, "--token-file", self.write("none", "# -\n"))

    def test_mutual_tls(self):
        for party in ("server", "client"):
            subprocess.run(
                ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
                 "-nodes", "-keyout", f"{party}.key", "-out", f"{party}.pem",
                 "-subj", f"/CN={party}", "-addext", f"subjectAltName=DNS:{party}.test"],
                cwd=self.folder, check=True, capture_output=True)
        server = ["version", "--server", self.serve(
            "--tls-cert", "server.pem", "--tls-key", "server.key", "--tls-client-ca", "client.pem")]
        trust = ["--tls-ca", "server.pem", "--tls-server-name", "server.test"]
        self.leeway(*server, *trust, "--tls-cert", "client.pem", "--tls-key", "client.key")
        self.leeway(*server, env={
            "LEEWAY_TLS_CA": "server.pem", "LEEWAY_TLS_SERVER_NAME": "server.test",
            "LEEWAY_TLS_CERT": "client.pem", "LEEWAY_TLS_KEY": "client.key"})
        self.leeway(*server, *trust, status=3)
        self.assertRefused("missing.pem", *server, "--tls-ca", "missing.pem")

    def test_the_tls_switch(self):
        server = ["version", "--server", self.serve()]
        self.leeway(*server, env={"LEEWAY_TLS": "0"})
        self.leeway(*server, env={"LEEWAY_TLS": "true"}, status=3)
