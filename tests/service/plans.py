"""Networks and requests for the tests and the benchmark of the server."""

import random

from wire import v1

# Far more than a search can prove optimal while a test waits.
HARD_EVENTS = 1000


def coupled(gap=2):
    """Naive 200 + gap, concurrent gap, improved 100 + gap."""
    return v1.Network(constraints=[dict(source="z", target="t1", min=0, max=100),
                                   dict(source="t1", target="t2", min=0, max=gap)])


def unbounded():
    return v1.Network(constraints=[dict(source="a", target="b", min=1)])


def agents(events, seed=1):
    """Agents of ten activities each, with four or five constraints to an event."""
    dice = random.Random(seed)
    names = [f"a{i // 20}.{i % 20 // 2}.{'end' if i % 2 else 'start'}" for i in range(events)]
    network = v1.Network(horizon=dict(end=600))
    times = []
    for i in range(0, events, 2):
        network.events.add(name=names[i], agent=f"a{i // 20}")
        network.events.add(name=names[i + 1], agent=f"a{i // 20}")
        start, length = dice.randrange(500), dice.randrange(10, 60)
        times += [start, start + length]
        network.constraints.add(source=names[i], target=names[i + 1],
                                min=length - dice.randrange(10), max=length + dice.randrange(30))
    for k in range(4 * events):
        i = dice.randrange(events)
        own = range(i - i % 20, min(i - i % 20 + 20, events))
        j = dice.choice(own if k % 2 else range(events))
        if i != j:
            network.constraints.add(source=names[i], target=names[j],
                                    max=times[j] - times[i] + dice.randrange(300))
    return network


def chain(events):
    """Concurrent flexibility is 1000, at any length."""
    network = v1.Network(horizon=dict(end=events - 1 + 1000))
    for i in range(1, events):
        network.constraints.add(source=f"e{i - 1}", target=f"e{i}", min=1)
    return network


def analysis(network, method="concurrent", **options):
    return v1.AnalyzeRequest(network=network,
                             options=dict(method=f"METHOD_{method.upper()}", **options))


def long_search(seconds=600):
    """Finds no proof, so it runs until something stops it."""
    return analysis(agents(HARD_EVENTS), "best", time_limit_seconds=seconds)


def opening(network):
    return v1.LiveRequest(open=dict(network=network))
