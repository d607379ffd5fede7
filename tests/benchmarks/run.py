"""Runs each case in a process of its own, and prints a table. Usage: run.py [WORD...] to choose cases."""

import compileall
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # isort: skip (it makes `canevas` importable)
from application import leave
from cases import CASES
from measuring import Figures

HEADER = """| Case | Canevas (s) | Other tool (s) | Time ratio | Extra memory (MB) | Delay to cancel (s) |
|---|--:|--:|--:|--:|--:|"""


def main(words):
    for part in ("core", "ui"):
        compileall.compile_dir(conftest.ROOT / part, quiet=1)  # as in a user's profile
    print(f"{machine()}\n\n{HEADER}", flush=True)
    for name in CASES:
        if not words or any(word in name for word in words):
            print(row(name, in_own_process(name)), flush=True)


def machine():
    import numpy
    import pyproj
    from osgeo import gdal
    from qgis.core import Qgis

    cpuinfo = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", cpuinfo)
    has_avx512 = "avx512f" in cpuinfo and not os.environ.get("NPY_DISABLE_CPU_FEATURES")
    return (
        f"QGIS {Qgis.version().partition('-')[0]}, GDAL {gdal.__version__}, PROJ {pyproj.proj_version_str}, "
        f"numpy {numpy.__version__}; {os.cpu_count()} cores of {model[1] if model else 'a processor'}, "
        f"{'with' if has_avx512 else 'without'} AVX-512."
    )


def in_own_process(name):
    done = subprocess.run([sys.executable, __file__, "--case", name], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{name} failed:\n{done.stdout}{done.stderr}")
    return Figures(*json.loads(done.stdout.splitlines()[-1]))


def row(name, figures):
    ours, peer, memory, wait = figures
    cells = [
        name,
        f"{ours:.3f}",
        f"{peer:.3f}" if peer else "",
        f"{ours / peer:.2f}" if peer else "",
        f"{memory:.0f}",
        f"{wait:.2f}" if wait else "",
    ]
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    if sys.argv[1:2] == ["--case"]:
        with tempfile.TemporaryDirectory() as folder:
            print(json.dumps(CASES[sys.argv[2]](Path(folder))), flush=True)
        leave()
    main(sys.argv[1:])
