"""Runs real server processes on loopback for tests."""

import json
import os
import pathlib
import signal
import subprocess
import tempfile
import time
import unittest
import urllib.request

import grpc

from wire import ROOT, Stub, verdict

BIN = pathlib.Path(os.environ.get("LEEWAY_BIN", ROOT / "build/bin"))
SANITIZED = "TSAN_OPTIONS" in os.environ
# Only a test that is failing anyway waits this long.
PATIENCE = 60
ENVIRONMENT = {key: value for key, value in os.environ.items() if not key.startswith("LEEWAY_")}
CHANNEL_OPTIONS = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1),
                   ("grpc.max_receive_message_length", -1)]


def wait_until(condition, what):
    end = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > end:
            raise AssertionError(f"timed out waiting until {what}")
        time.sleep(0.005)


def run(program, *arguments, env=None, **options):
    return subprocess.run([BIN / program, *map(str, arguments)], capture_output=True, text=True,
                          env={**ENVIRONMENT, **(env or {})}, timeout=10 * PATIENCE, **options)


class Server:
    def __init__(self, *flags, env=None, prefix=(), stderr=None):
        self._log = tempfile.NamedTemporaryFile("w+")
        self.process = subprocess.Popen(
            [*prefix, BIN / "leeway-server", "--listen", "127.0.0.1:0",
             "--metrics-listen", "127.0.0.1:0", *map(str, flags)],
            stdout=subprocess.PIPE, stderr=stderr or self._log, text=True,
            env={**ENVIRONMENT, **(env or {})})
        self.address = self.next_address()
        self.metrics_address = self.next_address()
        self._channels = []
        self.stub = self.connect()

    def next_address(self):
        line = self.process.stdout.readline()
        assert line, "the server did not start: " + self.log_text()
        return line.split()[-1]

    def connect(self, credentials=None, address=None, options=()):
        target, options = address or self.address, [*CHANNEL_OPTIONS, *options]
        self._channels.append(grpc.secure_channel(target, credentials, options) if credentials
                              else grpc.insecure_channel(target, options))
        return Stub(self._channels[-1])

    def metrics(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://{self.metrics_address}/metrics", timeout=PATIENCE) as page:
            lines = page.read().decode().splitlines()
        return {name: float(value)
                for name, value in (line.rsplit(" ", 1) for line in lines if line[0] != "#")}

    def await_metric(self, name, value):
        wait_until(lambda: self.metrics().get(name) == value, f"{name} is {value}")

    def await_slow_work(self, count):
        self.await_metric('leeway_work_in_flight{lane="slow"}', count)

    def log_text(self):
        return pathlib.Path(self._log.name).read_text()

    def calls_logged(self):
        lines = [json.loads(line) for line in self.log_text().split("\n")[:-1]]
        return [line for line in lines if line["event"] == "call"]

    def peak_mib(self):
        status = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    def cpu_seconds(self):
        fields = pathlib.Path(f"/proc/{self.process.pid}/stat").read_text().split()
        return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

    def terminate(self):
        self.process.send_signal(signal.SIGTERM)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def close(self):
        """Every test also checks that the server survived it and exits in order."""
        for channel in self._channels:
            channel.close()
        try:
            if self.process.returncode is None:
                self.terminate()
                status = self.process.wait(PATIENCE)
                assert status == 0, f"exit status {status}: {self.log_text()[-8000:]}"
            assert "ThreadSanitizer" not in self.log_text(), self.log_text()[-8000:]
        finally:
            self.kill()
            self.process.stdout.close()
            self._log.close()


class ServerTest(unittest.TestCase):
    def start(self, *flags, **options):
        server = Server(*flags, **options)
        self.addCleanup(server.close)
        return server

    def folder(self):
        return pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assertFails(self, code, reason, call, *arguments, **options):
        with self.assertRaises(grpc.RpcError) as caught:
            call(*arguments, **options)
        self.assertEqual(verdict(caught.exception), (code, reason), caught.exception.details())
        return caught.exception
