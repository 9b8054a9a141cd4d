"""Bounded loads and faults on loopback. The tests check their outcome; the benchmark times it."""

import collections
import concurrent.futures
import contextlib
import socket
import subprocess
import threading
import time

import grpc

import plans
from harness import CHANNEL_OPTIONS, ENVIRONMENT, PATIENCE
from wire import ROOT, Stub, verdict

MIB = 1 << 20
# The server finds this cap by itself, and admits 192 MiB of work and messages.
MEMORY_CAP = ["prlimit", f"--data={512 * MIB}"]
CLIENT_POLICY = (ROOT / "tests/service/client_policy.json").read_text()


@contextlib.contextmanager
def balanced(*addresses):
    options = [*CHANNEL_OPTIONS, ("grpc.service_config", CLIENT_POLICY)]
    with grpc.insecure_channel("ipv4:" + ",".join(addresses), options) as channel:
        yield Stub(channel)


@contextlib.contextmanager
def haproxy(first, second):
    """Runs the shipped configuration, and gives its address."""
    with socket.create_server(("127.0.0.1", 0)) as port:
        settings = {"LEEWAY_BIND": f"fd@{port.fileno()}",
                    "LEEWAY_REPLICA_1": first, "LEEWAY_REPLICA_2": second}
        with subprocess.Popen(["/usr/sbin/haproxy", "-q", "-db", "-f",
                               ROOT / "service/deploy/haproxy.cfg"],
                              pass_fds=[port.fileno()], env={**ENVIRONMENT, **settings}) as proxy:
            try:
                yield f"127.0.0.1:{port.getsockname()[1]}"
            finally:
                proxy.kill()


@contextlib.contextmanager
def clients(balancing, *replicas):
    """Four clients of two replicas; `balancing` is "client" or "HAProxy"."""
    with contextlib.ExitStack() as stack:
        addresses = [replica.address for replica in replicas]
        if balancing == "HAProxy":
            addresses = [stack.enter_context(haproxy(*addresses))]
        yield [stack.enter_context(balanced(*addresses)) for _ in range(4)]


def calls_with_fault(stubs, fault, count=10_000, threads=8):
    """Strikes a third of the way. Each call has an answer of its own, so a mix-up shows."""
    def call(number):
        if number == count // 3:
            fault()
        stub = stubs[number % len(stubs)]
        try:
            answer = stub.Analyze(plans.analysis(plans.coupled(number)), timeout=PATIENCE)
        except grpc.RpcError as error:
            return f"lost: {error.code().name} {error.details()}"
        return "right" if answer.naive == 200 + number else "wrong"

    with concurrent.futures.ThreadPoolExecutor(threads) as pool:
        return collections.Counter(pool.map(call, range(count)))


def overload(server, request, per_second, seconds):
    """Offers calls at a fixed rate, and asks for health and a small answer meanwhile.

    Returns how long each took, under its outcome.
    """
    times = collections.defaultdict(list)
    done = threading.Semaphore(0)

    def offer():
        start = time.monotonic()

        def record(call):
            outcome = "answered" if call.code() == grpc.StatusCode.OK else verdict(call)[1]
            times[outcome or call.code().name].append(time.monotonic() - start)
            done.release()

        call = server.stub.Analyze.future(request, timeout=PATIENCE)
        call.add_done_callback(record)
        return call

    def probe(name, check):
        start = time.monotonic()
        times[name if check() else "failed " + name].append(time.monotonic() - start)

    other, small = server.connect(), plans.analysis(plans.coupled())
    start, calls = time.monotonic(), []
    for number in range(int(per_second * seconds)):
        time.sleep(max(0, start + number / per_second - time.monotonic()))
        calls.append(offer())
        if number % 5 == 0:
            probe("health", lambda: other.health() == "SERVING")
            probe("small", lambda: other.Analyze(small, timeout=PATIENCE).naive == 202)
    for _ in calls:
        done.acquire()
    return times


def field(number, content):
    """One length-delimited field."""
    length, size = bytearray(), len(content)
    while size >= 0x80:
        length.append(size & 0x7F | 0x80)
        size >>= 7
    return bytes([number << 3 | 2, *length, size]) + content


def over_limit_requests():
    """Each with its name. All are too much under MEMORY_CAP."""
    matrix = plans.analysis(plans.chain(12_000), "tight").SerializeToString()
    yield "`tight` on 12,000 events, a 1.1 GiB matrix", matrix
    yield "20 MiB of empty constraints", field(1, field(3, b"") * (10 * MIB))
    yield "25 MiB, just past the message limit", field(15, bytes(25 * MIB))
    yield "400 MiB", field(15, bytes(400 * MIB))
