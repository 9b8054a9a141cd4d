"""The generated messages, a stub for every method, and the standard error model."""

import atexit
import importlib
import pathlib
import queue
import shutil
import subprocess
import sys
import tempfile
import types

from google.protobuf import symbol_database

ROOT = pathlib.Path(__file__).resolve().parents[2]
GRPC_PROTOS = pathlib.Path("/usr/share/grpc-proto/grpc")


def _generate():
    folder = tempfile.mkdtemp(prefix="leeway-messages-")
    atexit.register(shutil.rmtree, folder)
    for root, pattern in [(ROOT / "proto", "leeway/v1/*.proto"),
                          (ROOT / "service/wire", "*.proto"),
                          (GRPC_PROTOS / "health/v1", "*.proto"),
                          (GRPC_PROTOS / "reflection/v1", "*.proto")]:
        subprocess.run(["protoc", "-I", root, "--python_out", folder, *root.glob(pattern)],
                       check=True)
    sys.path.insert(0, folder)
    names = {}
    for schema in (ROOT / "proto/leeway/v1").glob("*.proto"):
        names.update(vars(importlib.import_module(f"leeway.v1.{schema.stem}_pb2")))
    return types.SimpleNamespace(**names)


v1 = _generate()
health = importlib.import_module("health_pb2")
reflection = importlib.import_module("reflection_pb2")
rpc = importlib.import_module("error_details_pb2")
SERVICE = symbol_database.Default().pool.FindServiceByName("leeway.v1.LeewayService")
STREAMS = ("AnalyzeWithProgress", "AnalyzeBatch", "Live")
REFLECTION = "/grpc.reflection.{}.ServerReflection/ServerReflectionInfo"


def serialize(message):
    """Bytes pass as they are, so that tests can send what no encoder would."""
    return message if isinstance(message, bytes) else message.SerializeToString()


class Stub:
    def __init__(self, channel):
        self.channel = channel
        for method in SERVICE.methods:
            shape = channel.stream_stream if method.name in STREAMS else channel.unary_unary
            setattr(self, method.name, shape(f"/{SERVICE.full_name}/{method.name}", serialize,
                                             getattr(v1, method.output_type.name).FromString))

    def health(self, service=""):
        check = self.channel.unary_unary("/grpc.health.v1.Health/Check", serialize,
                                         health.HealthCheckResponse.FromString)
        answer = check(health.HealthCheckRequest(service=service), timeout=30)
        return answer.ServingStatus.Name(answer.status)

    def reflect(self, version="v1", metadata=(), **request):
        call = self.channel.stream_stream(REFLECTION.format(version), serialize,
                                          reflection.ServerReflectionResponse.FromString)
        (answer,) = call(iter([reflection.ServerReflectionRequest(**request)]), metadata=metadata)
        return answer


class Dialogue:
    """A stream whose requests are sent one by one."""

    def __init__(self, method, **options):
        self._requests = queue.SimpleQueue()
        self.call = method(iter(self._requests.get, None), **options)

    def send(self, request):
        self._requests.put(request)

    def ask(self, request):
        self.send(request)
        return next(self.call)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.call.cancel()
        self._requests.put(None)


def detail(error, kind):
    """The detail of that type in a failed call's trailers, or None."""
    trailers = dict(error.trailing_metadata() or ())
    for packed in rpc.Status.FromString(trailers.get("grpc-status-details-bin", b"")).details:
        message = kind()
        if packed.Unpack(message):
            return message
    return None


def verdict(error):
    """A failed call's code and reason."""
    info = detail(error, rpc.ErrorInfo)
    return error.code().name, info.reason if info else None
