"""Two replicas, and the loss of one."""

import plans
from harness import ServerTest
from scenarios import balanced, calls_with_fault, clients, haproxy
from wire import Dialogue, v1

ANSWERED = 'leeway_calls_total{code="OK",method="Analyze"}'


class ReplicasTest(ServerTest):
    def setUp(self):
        self.first, self.second = self.start(), self.start()

    def assertNoneLost(self, balancing, fault, count=10_000):
        before = {}

        def strike():
            before.update(self.first.metrics())
            fault()

        with clients(balancing, self.first, self.second) as stubs:
            self.assertEqual(calls_with_fault(stubs, strike, count), {"right": count})
        self.assertGreater(before[ANSWERED], count / 20, "the lost replica had no share")

    def test_a_replica_is_killed_behind_haproxy(self):
        self.assertNoneLost("HAProxy", self.first.kill)

    def test_a_replica_is_killed_under_client_side_balancing(self):
        self.assertNoneLost("client", self.first.kill)

    def test_a_replica_is_shut_down_under_load(self):
        self.assertNoneLost("client", self.first.terminate, count=3000)
        self.assertEqual(self.first.process.wait(), 0)

    def test_a_stop_and_a_cancellation_pass_through_haproxy(self):
        with haproxy(self.first.address, self.first.address) as proxy, balanced(proxy) as stub:
            with Dialogue(stub.AnalyzeWithProgress) as search:
                search.send(v1.AnalyzeWithProgressRequest(request=plans.long_search()))
                next(u for u in search.call if u.progress.HasField("value"))
                search.send(v1.AnalyzeWithProgressRequest(stop=True))
                result = next(u.result for u in search.call if u.HasField("result"))
                self.assertEqual(result.limit, v1.LIMIT_STOPPED)
            call = stub.Analyze.future(plans.long_search())
            self.first.await_slow_work(1)
            call.cancel()
            self.first.await_slow_work(0)

    def test_a_live_network_carries_on_from_its_export(self):
        with Dialogue(self.first.stub.Live) as live:
            windows = live.ask(plans.opening(plans.agents(40))).windows
            steps = [v1.LiveRequest(commit=dict(event=w.event, start=w.start)) for w in windows]
            for step in steps[:10]:
                self.assertTrue(live.ask(step).accepted)
            state = live.ask(v1.LiveRequest(export_state={})).state
            expected = live.ask(v1.LiveRequest(query={}))
            self.first.kill()
            self.assertFails("UNAVAILABLE", None, live.ask, steps[10])

        with (balanced(self.first.address, self.second.address) as stub,
              Dialogue(stub.Live) as live):
            self.assertTrue(live.ask(v1.LiveRequest(open=dict(state=state))).accepted)
            self.assertEqual(live.ask(v1.LiveRequest(query={})), expected)
            for step in steps[10:]:
                answer = live.ask(step)
                self.assertEqual((answer.accepted, answer.moved), (True, []))
            self.assertEqual(answer.naive, 0)
