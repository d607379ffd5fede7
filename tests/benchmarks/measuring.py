"""Time, memory and the wait for a chance to cancel. Memory is read from Linux's /proc."""

import re
import time
from pathlib import Path


def megabytes(field):
    return int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def measure(ours, peer=None, agree=None, repeats=3):
    """The best times of both, taking turns, and the peak memory of our first run above what was in use."""
    times, results = ([], []), [None, None]
    idle = megabytes("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")
    for turn in range(repeats):
        for side, work in enumerate(filter(None, (ours, peer))):
            start = time.perf_counter()
            results[side] = work()
            times[side].append(time.perf_counter() - start)
            if turn == side == 0:
                memory = megabytes("VmHWM") - idle
    if agree:
        agree(*results)
    return [min(times[0]), min(times[1], default=None), memory]


def watched(algorithm, **parameters):
    """Runs an algorithm, and adds the longest time between two looks at the Cancel button."""
    from support.qgis import Log, run

    class Watch(Log):
        def isCanceled(self):
            looks.append(time.perf_counter())
            return False

    looks = [time.perf_counter()]
    results = run(algorithm, Watch(), **parameters)
    looks.append(time.perf_counter())
    results["wait"] = max(later - earlier for earlier, later in zip(looks, looks[1:]))
    return results
