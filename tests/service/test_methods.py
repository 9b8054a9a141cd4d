"""Every method answers, and every failure says why."""

import json

from google.protobuf import descriptor_pb2, json_format

import plans
from harness import ServerTest, run, wait_until
from wire import SERVICE, Dialogue, detail, rpc, v1


class MethodsTest(ServerTest):
    def setUp(self):
        self.server = self.start()
        self.stub = self.server.stub

    def test_analyze(self):
        answer = self.stub.Analyze(v1.AnalyzeRequest(network=plans.coupled()))
        self.assertEqual((answer.naive, answer.concurrent, answer.improved.value), (202, 2, 102))

    def test_an_inconsistent_network_is_an_answer(self):
        answer = self.stub.Analyze(plans.analysis(plans.coupled(gap=-1)))
        self.assertFalse(answer.consistent)
        self.assertEqual(answer.conflict_detail.shortfall, 1)

    def test_structure(self):
        network = plans.coupled()
        minimal = self.stub.ComputeMinimalNetwork(v1.ComputeMinimalNetworkRequest(network=network))
        self.assertEqual(minimal.distances, [0, 100, 102, 0, 0, 2, 0, 0, 0])
        rigid = self.stub.FindRigidComponents(
            v1.FindRigidComponentsRequest(network=plans.coupled(gap=0)))
        self.assertEqual([c.events for c in rigid.components], [["t1", "t2"]])
        projected = self.stub.ProjectNetwork(v1.ProjectNetworkRequest(network=network, keep=["t2"]))
        self.assertEqual(self.stub.Analyze(plans.analysis(projected.network)).concurrent, 102)
        completed = self.stub.CompleteSchedule(
            v1.CompleteScheduleRequest(network=network, times=[dict(event="t2", time=102)]))
        self.assertIn(v1.EventTime(event="t1", time=100), completed.schedule)

    def test_files(self):
        written = self.stub.WriteNetwork(
            v1.WriteNetworkRequest(network=plans.agents(40), format="FORMAT_JSON"))
        read = self.stub.ReadNetwork(v1.ReadNetworkRequest(content=written.content))
        self.assertEqual(read.network, plans.agents(40))

    def test_decouple(self):
        answer = self.stub.Decouple(v1.DecoupleRequest(network=plans.agents(40)))
        self.assertEqual([part.agent for part in answer.agents], ["a0", "a1"])

    def test_relax_schedule(self):
        demands = [dict(resource="crane", amount=1)]
        answer = self.stub.RelaxSchedule(v1.RelaxScheduleRequest(
            plan=dict(activities=[dict(name=name, duration=5, demands=demands) for name in "ab"],
                      resources=[dict(name="crane", capacity=1)]),
            starts=[dict(event="a", time=0), dict(event="b", time=5)],
            options=dict(horizon=dict(end=20))))
        self.assertEqual(list(answer.added_precedences), [v1.Precedence(before="a", after="b")])

    def test_a_bad_request_has_details(self):
        network = plans.coupled()
        network.constraints[1].max = float("nan")
        error = self.assertFails("INVALID_ARGUMENT", "NOT_A_NUMBER",
                                 self.stub.Analyze, plans.analysis(network))
        self.assertEqual(detail(error, rpc.ErrorInfo).domain, "leeway.io")
        (violation,) = detail(error, rpc.BadRequest).field_violations
        self.assertEqual(violation.field, "network.constraints[1].max")
        self.assertEqual(violation.description, error.details())

    def test_every_method_refuses_bytes_that_are_no_message(self):
        for method in SERVICE.methods:
            call = getattr(self.stub, method.name)
            with self.subTest(method.name):
                if method.name in ("AnalyzeBatch", "Live"):
                    self.assertEqual([r.failure.reason for r in call(iter([b"\xff"] * 2))],
                                     ["MALFORMED_REQUEST"] * 2)
                elif method.name == "AnalyzeWithProgress":
                    for requests in ([b"\xff"], [], [v1.AnalyzeWithProgressRequest(stop=True)]):
                        self.assertFails("INVALID_ARGUMENT", "MALFORMED_REQUEST",
                                         list, call(iter(requests)))
                else:
                    self.assertFails("INVALID_ARGUMENT", "MALFORMED_REQUEST", call, b"\xff")

    def test_an_unknown_method(self):
        self.assertFails("UNIMPLEMENTED", "UNKNOWN_METHOD",
                         self.stub.channel.unary_unary("/leeway.v1.LeewayService/Guess"), b"")

    def test_a_bad_network_fails_alone_in_a_batch(self):
        networks = [plans.unbounded() if gap % 7 == 3 else plans.coupled(gap) for gap in range(50)]
        answers = list(self.stub.AnalyzeBatch(
            v1.AnalyzeBatchRequest(id=str(gap), request=plans.analysis(network))
            for gap, network in enumerate(networks)))
        self.assertEqual([(a.id, a.failure.code, a.result.concurrent) for a in answers],
                         [(str(gap), 3, 0) if gap % 7 == 3 else (str(gap), 0, gap)
                          for gap in range(50)])

    def test_a_live_stream_outlasts_malformed_steps(self):
        with Dialogue(self.stub.Live) as live:
            self.assertTrue(live.ask(v1.LiveRequest(query={})).HasField("failure"))
            self.assertEqual(live.ask(plans.opening(plans.coupled())).concurrent, 2)
            self.assertEqual(live.ask(v1.LiveRequest(commit=dict(event="t9"))).failure.reason,
                             "UNKNOWN_EVENT")
            self.assertTrue(live.ask(v1.LiveRequest(commit=dict(event="t1", start=7))).accepted)
            self.assertGreater(self.server.metrics()["leeway_memory_reserved_bytes"], 0)
        self.server.await_metric("leeway_memory_reserved_bytes", 0)
        self.server.await_metric("leeway_open_streams", 0)

    def test_the_answer_is_that_of_the_local_cli(self):
        path = self.folder() / "plan.json"
        path.write_text(json_format.MessageToJson(plans.agents(60)))
        local = json_format.Parse(run("leeway", "analyze", path, "--json").stdout,
                                  v1.AnalyzeResponse(), ignore_unknown_fields=True)
        self.assertEqual(self.stub.Analyze(v1.AnalyzeRequest(network=plans.agents(60))), local)

    def test_health(self):
        self.assertEqual(self.stub.health(), "SERVING")
        self.assertEqual(self.stub.health(SERVICE.full_name), "SERVING")

    def test_reflection_describes_what_it_lists(self):
        for version in ("v1", "v1alpha"):
            listed = self.stub.reflect(version, list_services="").list_services_response.service
            names = [service.name for service in listed]
            self.assertLessEqual({SERVICE.full_name, "grpc.health.v1.Health"}, set(names))
            for name in [SERVICE.full_name + ".Analyze", *names]:
                answer = self.stub.reflect(version, file_containing_symbol=name)
                files = [descriptor_pb2.FileDescriptorProto.FromString(file)
                         for file in answer.file_descriptor_response.file_descriptor_proto]
                self.assertIn(files[0].service[0].name, name)
                self.assertLessEqual({imported for file in files for imported in file.dependency},
                                     {file.name for file in files})
        self.assertEqual(self.stub.reflect(file_by_filename="none").error_response.error_code, 5)

    def test_each_call_is_logged_and_counted_without_its_plan(self):
        network = v1.Network(events=[dict(name="merger-day")] * 2)
        self.stub.Analyze(plans.analysis(plans.coupled()), metadata=[("x-request-id", 'a"b\\')])
        error = self.assertFails("INVALID_ARGUMENT", "DUPLICATE_EVENT",
                                 self.stub.Analyze, plans.analysis(network))
        self.assertIn("merger-day", error.details())

        wait_until(lambda: len(self.server.calls_logged()) == 2, "both calls are logged")
        lines = {line["code"]: line for line in self.server.calls_logged()}
        self.assertEqual(lines["OK"]["request_id"], 'a"b\\')
        self.assertEqual(lines["INVALID_ARGUMENT"]["reason"], "DUPLICATE_EVENT")
        metrics = self.server.metrics()
        self.assertEqual(metrics['leeway_calls_total{code="OK",method="Analyze"}'], 1)
        self.assertEqual(metrics['leeway_call_duration_seconds_count{method="Analyze"}'], 2)
        self.assertNotIn("merger", self.server.log_text() + json.dumps(metrics))
