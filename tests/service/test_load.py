"""Too much work, and work that is too large."""

import unittest

import grpc

import plans
from harness import PATIENCE, SANITIZED, ServerTest, wait_until
from scenarios import MEMORY_CAP, over_limit_requests, overload
from wire import Dialogue, detail, rpc, v1, verdict

SMALL = plans.analysis(plans.coupled())


def is_serving(stub):
    try:
        return stub.health() == "SERVING"
    except grpc.RpcError:
        return False


class LoadTest(ServerTest):
    def assertRecovers(self, server, peak_mib):
        server.await_metric("leeway_open_calls", 0)
        self.assertEqual(server.metrics()["leeway_memory_reserved_bytes"], 0)
        self.assertEqual(server.connect().Analyze(SMALL).naive, 202)
        if not SANITIZED:
            self.assertLess(server.peak_mib(), peak_mib)

    def test_ten_times_the_capacity(self):
        # One worker serves five such searches a second. On a slow machine the five offers between
        # two probes come at once, and the queue must hold them and the probe.
        server = self.start("--workers", 1, "--max-queue", 12, "--max-memory-bytes", "128MiB")
        times = overload(server, plans.long_search(seconds=0.2), per_second=50, seconds=3)
        self.assertEqual(set(times), {"answered", "OVERLOADED", "health", "small"})
        self.assertEqual(server.metrics()['leeway_refusals_total{reason="OVERLOADED"}'],
                         len(times["OVERLOADED"]))
        self.assertRecovers(server, peak_mib=128)
        self.assertEqual(server.stub.Analyze(plans.long_search(seconds=0.2)).limit, v1.LIMIT_TIME)

    def test_a_flood_of_large_requests_stays_within_the_memory(self):
        server = self.start("--workers", 1, "--max-memory-bytes", "256MiB")
        request = plans.analysis(plans.chain(100_000), summary=True).SerializeToString()
        stubs = [server.connect() for _ in range(4)]
        calls = [stub.Analyze.future(request, timeout=PATIENCE) for stub in stubs * 50]
        # Short of memory, gRPC closes idle connections, so a probe may have to connect again.
        wait_until(lambda: is_serving(server.stub), "health answers")
        for call in calls:
            if call.code() == grpc.StatusCode.OK:
                self.assertEqual(call.result().concurrent, 1000)
            else:
                self.assertIn(call.code().name, ("RESOURCE_EXHAUSTED", "UNAVAILABLE"))
        self.assertRecovers(server, peak_mib=256 * 4 / 3)
        self.assertEqual(server.connect().Analyze(request).concurrent, 1000)

    def test_long_searches_leave_room_for_small_calls(self):
        server = self.start("--workers", 1, "--max-queue", 2)
        searches = [server.stub.Analyze.future(plans.long_search())]
        server.await_slow_work(1)
        # Nothing in these says that they are long; only running them shows it.
        unannounced = plans.analysis(plans.agents(2000), "best")
        searches += [server.stub.Analyze.future(unannounced) for _ in range(2)]
        server.await_metric('leeway_queue_length{lane="slow"}', 2)

        error = self.assertFails("RESOURCE_EXHAUSTED", "OVERLOADED",
                                 server.stub.Analyze, plans.long_search())
        self.assertEqual(detail(error, rpc.RetryInfo).retry_delay.seconds, 1)
        self.assertEqual(server.stub.Analyze(SMALL, timeout=PATIENCE).naive, 202)
        self.assertEqual(server.stub.health(), "SERVING")
        for search in searches:
            search.cancel()

    def test_a_call_that_was_moved_gives_the_same_answer(self):
        server = self.start("--workers", 1)
        request = plans.analysis(plans.agents(400), "best")
        search = server.stub.Analyze.future(plans.long_search())
        server.await_slow_work(1)
        moved = server.stub.Analyze.future(request)
        server.await_metric('leeway_queue_length{lane="slow"}', 1)
        search.cancel()
        self.assertFalse(moved.result().HasField("limit"))
        self.assertEqual(moved.result(), server.stub.Analyze(request))

    def test_open_streams_and_calls_are_limited(self):
        server = self.start("--max-streams", 1, "--max-calls", 2)
        with Dialogue(server.stub.Live):
            server.await_metric("leeway_open_streams", 1)
            self.assertFails("RESOURCE_EXHAUSTED", "OVERLOADED",
                             list, server.stub.AnalyzeBatch(iter([])))
            server.await_metric("leeway_open_calls", 1)
            with Dialogue(server.stub.AnalyzeWithProgress):
                server.await_metric("leeway_open_calls", 2)
                self.assertFails("RESOURCE_EXHAUSTED", "OVERLOADED", server.stub.Analyze, SMALL)
                self.assertEqual(server.stub.health(), "SERVING")
        self.assertRecovers(server, peak_mib=128)

    def test_each_limit_refuses(self):
        named = v1.Network(events=[dict(name="n" * 100)], horizon=dict(end=1))
        for variable, value, request in [
                ("MAX_EVENTS", "30", plans.analysis(plans.agents(40))),
                ("MAX_CONSTRAINTS", "100", plans.analysis(plans.agents(40))),
                ("MAX_NAME_BYTES", "99", plans.analysis(named)),
                ("MAX_MATRIX_BYTES", "1KiB", plans.analysis(plans.agents(40), "tight")),
                ("MAX_MESSAGE_BYTES", "1KiB", plans.analysis(plans.agents(40))),
                ("MAX_MEMORY_BYTES", "32MiB", plans.analysis(plans.chain(5000), "tight"))]:
            with self.subTest(variable):
                server = self.start(env={"LEEWAY_SERVER_" + variable: value})
                self.assertFails("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED",
                                 server.stub.Analyze, request)
                self.assertRecovers(server, peak_mib=128)

    def test_a_network_without_a_list_of_events_is_not_overestimated(self):
        network = plans.agents(400)
        network.ClearField("events")
        server = self.start("--max-memory-bytes", "32MiB")
        self.assertEqual(server.stub.Analyze(plans.analysis(network, "greedy")).event_count, 400)

    def test_an_oversize_item_fails_alone(self):
        server = self.start("--max-message-bytes", "1KiB")
        items = [v1.AnalyzeBatchRequest(id="large", request=plans.analysis(plans.agents(400))),
                 v1.AnalyzeBatchRequest(id="small", request=SMALL)]
        self.assertEqual([(a.id, a.failure.reason) for a in server.stub.AnalyzeBatch(iter(items))],
                         [("large", "LIMIT_EXCEEDED"), ("small", "")])

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_over_limit_requests_are_refused_under_a_memory_cap(self):
        server = self.start("--workers", 1, prefix=MEMORY_CAP)
        *whole, (_, endless) = over_limit_requests()
        for name, request in whole:
            with self.subTest(name):
                self.assertFails("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED",
                                 server.stub.Analyze, request)

        def spares_others():
            with Dialogue(server.connect().AnalyzeBatch) as bystander:
                bystander.ask(b"")
                with self.assertRaises(grpc.RpcError) as caught:
                    server.stub.Analyze(endless)
                return (verdict(caught.exception) == ("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED")
                        and bystander.ask(b"").result.consistent)

        # On a busy machine gRPC's own quota may, rarely, strike before the server does.
        self.assertTrue(any(spares_others() for _ in range(3)))
        self.assertRecovers(server, peak_mib=256)

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_a_failed_allocation_fails_only_its_call(self):
        server = self.start("--workers", 1, "--max-memory-bytes", "64GiB", prefix=MEMORY_CAP)
        self.assertFails("RESOURCE_EXHAUSTED", "OUT_OF_MEMORY", server.stub.ComputeMinimalNetwork,
                         v1.ComputeMinimalNetworkRequest(network=plans.chain(12_000)))
        self.assertRecovers(server, peak_mib=512)
