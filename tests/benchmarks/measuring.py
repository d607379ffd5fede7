"""Time, memory and the wait for a chance to cancel. Memory is read from Linux's /proc."""

import re
import time
from pathlib import Path
from typing import NamedTuple, Optional


class Figures(NamedTuple):
    ours: float  # seconds
    peer: Optional[float]
    memory: float  # megabytes
    wait: Optional[float] = None  # seconds


def megabytes(field):
    return int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def measure(ours, peer=None, agree=None, repeats=3, clock=time.perf_counter):
    """The best times of both, taking turns, and the peak memory of our first run above what was in use."""
    our_runs, peer_runs = _Runs(ours, clock), _Runs(peer, clock)
    idle = megabytes("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    for turn in range(repeats):
        our_runs.once_more()
        if turn == 0:
            memory = megabytes("VmHWM") - idle
        if peer:
            peer_runs.once_more()
    if agree:
        agree(our_runs.result, peer_runs.result)
    return Figures(our_runs.best, peer_runs.best, memory, getattr(ours, "longest_wait", None))


class _Runs:
    def __init__(self, work, clock):
        self._work = work
        self._clock = clock
        self._times = []
        self.result = None

    def once_more(self):
        self.result = None
        start = self._clock()
        self.result = self._work()
        self._times.append(self._clock() - start)

    @property
    def best(self):
        return min(self._times, default=None)


class Watched:
    """Runs an algorithm when called, and notes the longest time between two looks at the Cancel button."""

    def __init__(self, algorithm, clock=time.perf_counter, **parameters):
        self._clock = clock
        self._algorithm = algorithm
        self._parameters = parameters
        self.longest_wait = None

    def __call__(self):
        from support.qgis import Log, run

        class Watch(Log):
            def isCanceled(self):
                looks.append(clock())
                return False

        clock = self._clock
        looks = [clock()]
        try:
            return run(self._algorithm, Watch(), **self._parameters)
        finally:
            looks.append(clock())
            self.longest_wait = max(later - earlier for earlier, later in zip(looks, looks[1:]))
