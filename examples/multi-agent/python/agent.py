"""An agent in Python, on plain grpcio and the stubs that protoc makes from proto/."""

import queue
import sys
from pathlib import Path
from typing import Optional

import grpc
from leeway.v1 import files_pb2, live_pb2, network_pb2, service_pb2_grpc


class LiveNetwork:
    """One Live stream. Every request gets one response."""

    def __init__(self, server: service_pb2_grpc.LeewayServiceStub,
                 network: network_pb2.Network) -> None:
        self._requests: queue.SimpleQueue[Optional[live_pb2.LiveRequest]] = queue.SimpleQueue()
        self._responses = server.Live(iter(self._requests.get, None))
        self.step(open=live_pb2.LiveOpen(network=network))

    def step(self, **step: object) -> live_pb2.LiveResponse:
        self._requests.put(live_pb2.LiveRequest(**step))
        response = next(self._responses)
        if response.HasField("failure"):
            raise ValueError(response.failure.message)
        return response

    def close(self) -> None:
        self._requests.put(None)
        list(self._responses)


def main() -> None:
    with grpc.insecure_channel(sys.argv[1]) as channel:
        server = service_pb2_grpc.LeewayServiceStub(channel)
        live = None
        for line in sys.stdin:
            order, rest = line.rstrip("\n").split(" ", 1)
            if order == "plan":
                if live:
                    live.close()
                request = files_pb2.ReadNetworkRequest(content=Path(rest).read_bytes())
                live = LiveNetwork(server, server.ReadNetwork(request).network)
                print("ready", flush=True)
            else:
                assert live, "the first order is a plan"
                event, delay = rest.split()
                window = live.step(query=live_pb2.LiveQuery(events=[event])).windows[0]
                time = window.earliest + float(delay)
                outcome = live.step(commit=live_pb2.LiveCommit(event=event, start=time))
                print("done" if outcome.accepted else "late", time, flush=True)
        if live:
            live.close()


if __name__ == "__main__":
    main()
