"""Runs each case in a process of its own, and prints a table. Usage: run.py [WORD...] to choose cases."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import cases
import conftest


def main(words):
    # As in a user's profile, Python keeps what it has compiled.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    for part in ("core", "ui"):
        compileall.compile_dir(conftest.ROOT / part, quiet=1)
    print(
        "| Case | Canevas (s) | Peer (s) | Peer / Canevas | Memory (MB) | Longest wait (s) "
        "|\n|---|--:|--:|--:|--:|--:|"
    )
    for name in cases.CASES:
        if not words or any(word in name for word in words):
            done = subprocess.run(
                [sys.executable, __file__, "--case", name], capture_output=True, text=True, env=environment
            )
            if done.returncode:
                sys.exit(f"{name} failed:\n{done.stdout}{done.stderr}")
            ours, peer, memory, wait = json.loads(done.stdout.splitlines()[-1])
            cells = [
                f"{ours:.3f}",
                peer and f"{peer:.3f}",
                peer and f"{peer / ours:.2f}",
                f"{memory:.0f}",
                wait and f"{wait:.2f}",
            ]
            print("|", " | ".join([name, *(cell or "" for cell in cells)]), "|", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--case"]:
        with tempfile.TemporaryDirectory() as folder:
            print(json.dumps(cases.CASES[sys.argv[2]](Path(folder))), flush=True)
        cases.leave()
    main(sys.argv[1:])
