"""How often pairing by position is right on simulated plans: prints the tables of docs/algorithms/pairing.md.

Usage: pairing.py [FIRST_SEED]. The method was tuned on seeds below 10,000.
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401

from support import cadastres
from support.pairing import tally

CASES = 1000
CADASTRES = range(2000, 2800)  # the method was tuned on seeds below 1,200 of these


def main(first=200_000):
    counts = tally(range(first, first + CASES))
    print("| Plan | Cases | Paired | Refused | Wrong |\n|---|--:|--:|--:|--:|")
    for kind, count in sorted(counts.items()):
        print(f"| {kind} |", *(f"{count[key]} |" for key in ("cases", "paired", "refused", "wrong")))
    total = sum(counts.values(), Counter())
    print(*(f"{key}: {value}" for key, value in total.items()), sep="\n")
    print("| Plan | Paired | Refused | Wrong |\n|---|--:|--:|--:|")
    for kind, count in sorted(cadastres.tally(CADASTRES).items()):
        print(f"| {kind} |", *(f"{count[key]} |" for key in ("paired", "refused", "wrong")))
        total["wrong"] += count["wrong"]
    return total["wrong"]


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
