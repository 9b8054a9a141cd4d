"""Deadlines, stops, cancellation, idle clients and shutdown."""

import subprocess
import sys

import plans
from harness import PATIENCE, ServerTest, run, wait_until
from wire import Dialogue, v1

STOP = v1.AnalyzeWithProgressRequest(stop=True)
LOST_CLIENT = """
import sys, grpc, harness, plans, wire
wire.Stub(grpc.insecure_channel(sys.argv[1], harness.CHANNEL_OPTIONS)).Analyze(plans.long_search())
"""


def start_search(dialogue):
    """Returns once the search has an answer to give."""
    dialogue.send(v1.AnalyzeWithProgressRequest(request=plans.long_search()))
    return next(u.progress for u in dialogue.call if u.progress.HasField("value"))


class StoppingTest(ServerTest):
    def assertBestSoFar(self, answer, limit):
        self.assertEqual(v1.Limit.Name(answer.limit), limit)
        self.assertGreaterEqual(answer.improved.value, answer.concurrent)
        self.assertGreater(answer.concurrent, 0)
        self.assertEqual(len(answer.windows), plans.HARD_EVENTS)

    def test_a_deadline_returns_the_best_so_far(self):
        self.assertBestSoFar(self.start().stub.Analyze(plans.long_search(), timeout=5),
                             "LIMIT_DEADLINE")

    def test_the_servers_time_limit_returns_the_best_so_far(self):
        server = self.start("--max-search-seconds", 1)
        self.assertBestSoFar(server.stub.Analyze(plans.long_search()), "LIMIT_SERVER_TIME")

    def test_a_stop_returns_the_best_so_far(self):
        with Dialogue(self.start().stub.AnalyzeWithProgress) as search:
            progress = start_search(search)
            search.send(STOP)
            answer = list(search.call)[-1].result
        self.assertBestSoFar(answer, "LIMIT_STOPPED")
        self.assertGreaterEqual(answer.improved.value, progress.value)

    def test_closing_the_sending_side_stops_nothing(self):
        first = v1.AnalyzeWithProgressRequest(request=plans.long_search(seconds=0.5))
        updates = list(self.start().stub.AnalyzeWithProgress(iter([first])))
        self.assertEqual(updates[-1].result.limit, v1.LIMIT_TIME)

    def test_only_a_stop_may_follow_the_request(self):
        server = self.start()
        first = v1.AnalyzeWithProgressRequest(request=plans.long_search())
        self.assertFails("INVALID_ARGUMENT", "MALFORMED_REQUEST",
                         list, server.stub.AnalyzeWithProgress(iter([first, first])))
        server.await_metric("leeway_open_calls", 0)

    def test_a_waiting_call_leaves_the_queue(self):
        server = self.start("--workers", 1)
        running = server.stub.Analyze.future(plans.long_search())
        server.await_slow_work(1)
        self.assertFails("DEADLINE_EXCEEDED", None,
                         server.stub.Analyze, plans.long_search(), timeout=0.2)
        server.await_metric("leeway_open_calls", 1)
        with Dialogue(server.stub.AnalyzeWithProgress) as waiting:
            waiting.send(v1.AnalyzeWithProgressRequest(request=plans.long_search()))
            server.await_metric('leeway_queue_length{lane="slow"}', 1)
            self.assertFails("CANCELLED", "CANCELLED", waiting.ask, STOP)
        self.assertEqual(server.metrics()['leeway_queue_length{lane="slow"}'], 0)
        running.cancel()

    def test_cancelling_frees_the_worker(self):
        server = self.start()
        call = server.stub.Analyze.future(plans.long_search())
        server.await_slow_work(1)
        call.cancel()
        server.await_slow_work(0)
        server.await_metric('leeway_calls_total{code="CANCELLED",method="Analyze"}', 1)
        self.assertEqual(server.metrics()["leeway_memory_reserved_bytes"], 0)

    def test_a_lost_client_frees_the_worker(self):
        server = self.start()
        with subprocess.Popen([sys.executable, "-B", "-c", LOST_CLIENT, server.address],
                              env={"TMPDIR": self.folder(), "PATH": "/usr/bin"}) as client:
            try:
                server.await_slow_work(1)
            finally:
                client.kill()
        server.await_slow_work(0)

    def test_an_idle_stream_is_closed_but_not_a_working_call(self):
        server = self.start("--idle-seconds", 0.5)
        search = server.stub.Analyze.future(plans.long_search(seconds=1.5))
        with Dialogue(server.stub.Live) as live:
            self.assertFails("ABORTED", "IDLE_TIMEOUT", next, live.call)
        self.assertEqual(search.result().limit, v1.LIMIT_TIME)

    def test_sigterm_lets_open_calls_finish(self):
        server = self.start("--drain-seconds", 600)
        with Dialogue(server.stub.AnalyzeBatch) as batch:
            item = v1.AnalyzeBatchRequest(request=plans.long_search(seconds=0.3))
            batch.ask(item)
            server.terminate()
            wait_until(lambda: server.stub.health() == "NOT_SERVING", "health says so")
            self.assertEqual(server.stub.health("leeway.v1.LeewayService"), "NOT_SERVING")
            self.assertEqual(batch.ask(item).result.limit, v1.LIMIT_TIME)
            self.assertEqual(server.stub.Analyze(plans.analysis(plans.coupled())).naive, 202)
            self.assertFails("UNAVAILABLE", "SHUTTING_DOWN",
                             server.stub.Analyze, plans.long_search())
            self.assertFails("UNAVAILABLE", "SHUTTING_DOWN", list, server.stub.Live(iter([])))
        self.assertEqual(server.process.wait(PATIENCE), 0)

    def test_the_end_of_the_drain_stops_the_solvers(self):
        server = self.start("--drain-seconds", 0.2, "--workers", 1)
        with (Dialogue(server.stub.AnalyzeWithProgress) as search,
              Dialogue(server.stub.Live) as live):
            live.ask(plans.opening(plans.coupled()))
            start_search(search)
            waiting = server.stub.Analyze.future(plans.long_search())
            server.await_metric('leeway_queue_length{lane="slow"}', 1)
            server.terminate()
            self.assertBestSoFar(list(search.call)[-1].result, "LIMIT_STOPPED")
            self.assertFails("UNAVAILABLE", "SHUTTING_DOWN", waiting.result)
            self.assertFails("UNAVAILABLE", "SHUTTING_DOWN", next, live.call)
        self.assertEqual(server.process.wait(PATIENCE), 0)

    def test_a_log_that_nobody_reads_blocks_nothing(self):
        server = self.start(stderr=subprocess.PIPE)
        self.addCleanup(server.process.stderr.close)
        for _ in range(1000):
            server.stub.GetVersion(b"", timeout=PATIENCE)
        server.terminate()
        self.assertEqual(server.process.wait(PATIENCE), 0)

    def test_a_port_in_use_is_an_error(self):
        server = self.start()
        for flags in (["--listen", server.address],
                      ["--listen", "127.0.0.1:0", "--metrics-listen", server.metrics_address]):
            second = run("leeway-server", *flags)
            self.assertEqual((second.returncode, second.stdout), (3, ""))
            self.assertIn("in use", second.stderr)
