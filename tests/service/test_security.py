"""Credentials, and the guards against serving without them."""

import grpc

import plans
from certificates import Authority
from harness import ServerTest, run, wait_until
from wire import SERVICE, STREAMS, Dialogue, v1

GOOD, OLD, NEW = "good-0123456789abcdef", "old-0123456789abcdef", "new-0123456789abcdef"
TOKENS = (f"# Who may call.\r\n{GOOD} name=planner\r\n\r\n"
          f"{OLD} expires=2020-01-01T00:00:00Z\r\n")


def bearer(token):
    return [("authorization", f"Bearer {token}")]


def every_method(stub):
    for method in SERVICE.methods:
        call = getattr(stub, method.name)
        if method.name in STREAMS:
            yield method.name, lambda **options: list(call(iter([b""]), **options))
        else:
            yield method.name, lambda **options: call(b"", **options)
    for version in ("v1", "v1alpha"):
        yield version, lambda **options: stub.reflect(version, list_services="", **options)


def replace(path, text):
    path.with_suffix(".new").write_text(text)
    path.with_suffix(".new").rename(path)


class SecurityTest(ServerTest):
    def setUp(self):
        self.files = self.folder()
        self.authority = Authority(self.files, "authority")
        self.tokens = self.files / "tokens"
        self.tokens.write_text(TOKENS)

    def test_a_bad_token_is_refused_on_every_method_but_health(self):
        server = self.start("--token-file", self.tokens, *self.authority.server_flags())
        stub = server.connect(self.authority.trusted())
        cases = [([], "TOKEN_MISSING"), ([("authorization", GOOD)], "TOKEN_MISSING"),
                 (bearer(GOOD[:-1]), "TOKEN_INVALID"), (bearer(GOOD + "0"), "TOKEN_INVALID"),
                 (bearer(OLD), "TOKEN_EXPIRED")]
        for name, call in every_method(stub):
            for metadata, reason in cases:
                with self.subTest(name, reason=reason):
                    self.assertFails("UNAUTHENTICATED", reason, call, metadata=metadata)
        self.assertEqual(stub.health(), "SERVING")
        self.assertEqual(server.metrics()['leeway_refusals_total{reason="TOKEN_EXPIRED"}'],
                         len(SERVICE.methods) + 2)

        self.assertTrue(stub.GetVersion(b"", metadata=bearer(GOOD)).version)
        wait_until(lambda: '"caller":"planner"' in server.log_text(), "the caller is logged")
        self.assertNotIn("0123456789", server.log_text())

    def test_tokens_change_without_a_restart(self):
        server = self.start("--token-file", self.tokens)
        with Dialogue(server.stub.Live, metadata=bearer(GOOD)) as live:
            live.ask(plans.opening(plans.coupled()))

            replace(self.tokens, "short\n")
            wait_until(lambda: "tokens_unchanged" in server.log_text(), "the fault is logged")
            live.ask(v1.LiveRequest(query={}))

            replace(self.tokens, NEW)
            wait_until(lambda: '"count":1' in server.log_text(), "the file is read")
            self.assertFails("UNAUTHENTICATED", "TOKEN_INVALID", live.ask, v1.LiveRequest(query={}))
        self.assertTrue(server.stub.GetVersion(b"", metadata=bearer(NEW)).version)

    def test_mutual_tls_lets_in_only_the_authoritys_clients(self):
        server = self.start("--tls-client-ca", self.authority.cert, *self.authority.server_flags(),
                            "--health-listen", "127.0.0.1:0")
        stranger = Authority(self.files, "other").issue("stranger")
        expired = self.authority.issue("former", days=-1)
        for credentials in (None, self.authority.trusted(), self.authority.trusted(stranger),
                            self.authority.trusted(expired)):
            for name, call in every_method(server.connect(credentials)):
                with self.subTest(name):
                    self.assertFails("UNAVAILABLE", None, call)

        client = self.authority.issue("client", ["planner.test"])
        self.assertTrue(server.connect(self.authority.trusted(client)).GetVersion(b"").version)
        wait_until(lambda: '"caller":"planner.test"' in server.log_text(), "the caller is logged")
        self.assertEqual(len(server.calls_logged()), 1)

        probe = server.connect(address=server.next_address())
        self.assertEqual(probe.health(), "SERVING")
        self.assertFails("UNIMPLEMENTED", None, probe.GetVersion, b"")

    def test_compressed_requests_are_refused(self):
        self.assertFails("UNIMPLEMENTED", None, self.start().stub.Analyze,
                         plans.analysis(plans.agents(40)), compression=grpc.Compression.Gzip)

    def check(self, *flags, **options):
        """With --check the server opens no port, whatever the address."""
        return run("leeway-server", "--check", *flags, **options)

    def test_listening_beyond_loopback_takes_a_credential_or_a_flag(self):
        tls, tokens = self.authority.server_flags(), ["--token-file", self.tokens]
        anywhere = ["--listen", "0.0.0.0:50051"]
        for flags, remedy in [(anywhere, "--allow-unauthenticated"),
                              (["--listen", "[::]:50051"], "--allow-unauthenticated"),
                              (anywhere + tls, "--allow-unauthenticated"),
                              (anywhere + tokens, "--allow-plaintext-tokens"),
                              (["--metrics-listen", "0.0.0.0:9464"], "--allow-remote-monitoring"),
                              (["--health-listen", "0.0.0.0:9464"], "--allow-remote-monitoring")]:
            with self.subTest(flags):
                refused = self.check(*flags)
                self.assertEqual(refused.returncode, 2)
                self.assertIn(remedy, refused.stderr)
                self.assertEqual(self.check(*flags, remedy).returncode, 0)
        self.assertEqual(self.check(*anywhere, *tls, *tokens).returncode, 0)
        self.assertEqual(
            self.check(*anywhere, *tls, "--tls-client-ca", self.authority.cert).returncode, 0)
        for word, status in [("true", 0), ("1", 0), ("false", 2), ("0", 2), ("perhaps", 2)]:
            allow = {"LEEWAY_SERVER_ALLOW_UNAUTHENTICATED": word}
            self.assertEqual(self.check(*anywhere, env=allow).returncode, status, word)

    def test_bad_settings_are_named(self):
        (self.files / "empty").write_text("# Nobody yet.\n")
        cert = self.authority.cert
        for flags, text in [(["--listen", "50051"], "HOST:PORT"),
                            (["--workers", "0"], "--workers"),
                            (["--drain-seconds", "nan"], "--drain-seconds"),
                            (["--max-memory-bytes", "lots"], "--max-memory-bytes"),
                            (["--log-level", "loud"], "--log-level"),
                            (["--token-file", ""], "--token-file"),
                            (["--token-file", self.files / "none"], "No such file"),
                            (["--token-file", self.files / "empty"], "holds no token"),
                            (["--token-file", cert], "authority.pem:1: "),
                            (["--tls-cert", cert], "--tls-key"),
                            (["--tls-client-ca", cert], "--tls-cert"),
                            (["--tls-cert", cert, "--tls-key", cert], "no private key")]:
            with self.subTest(flags):
                refused = self.check(*flags)
                self.assertEqual(refused.returncode, 2)
                self.assertIn(text, refused.stderr)
        for name, value in [("TOKEN_FILE", ""), ("WORKERS", "many"), ("MAX_MESSAGE_BYTES", "9GiB")]:
            self.assertEqual(self.check(env={"LEEWAY_SERVER_" + name: value}).returncode, 2, name)

    def test_a_key_of_another_certificate_stops_the_start(self):
        cert, _ = self.authority.issue("server")
        refused = run("leeway-server", "--listen", "127.0.0.1:0",
                      "--tls-cert", cert, "--tls-key", self.authority.key)
        self.assertEqual(refused.returncode, 3)
        self.assertIn("the key not the certificate's", refused.stderr)
