"""How often the right point is named, on simulated surveys: prints the table of docs/methods.md."""

import sys
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401

from canevas.core.adjustment import separability
from support.blunders import Blunders

TRIALS = 200
SURVEYS = {
    "Site, in height: corners, 260 m wide": ("site height", "corners", 5, 260),
    "Site, in height: corners": ("site height", "corners", 5),
    "Site, in height: corners, none given": ("site height", "corners", 5, 2000, None),
    "Site, in height: 6 at random": ("site height", "random", 6),
    "Site, in plan: 4 with a pair": ("site plan", "pair", 4),
    "Datum, in height: corners, 260 m wide": ("datum height", "corners", 5, 260),
    "Datum, in height: corners": ("datum height", "corners", 5),
    "Datum, in plan: 5 at random, none given": ("datum plan", "random", 5, 2000, None),
    "Datum, in height: 12 at random": ("datum height", "random", 12),
    "Plane Helmert: 4 at random": ("helmert", "random", 4),
    "Plane Helmert: 8 at random, none given": ("helmert", "random", 8, 2000, None),
    "Plane Helmert: 50 at random": ("helmert", "random", 50),
    "Affine: corners": ("affine", "corners", 5),
    "Affine: 6 at random, none given": ("affine", "random", 6, 2000, None),
    "Offset and slope: corners": ("slopes", "corners", 5),
    "Offset and slope: 8 at random": ("slopes", "random", 8),
    "Height surface: 12 with a pair": ("surface", "pair", 12),
    "Shift grid: 12 with a pair, none given": ("grid", "pair", 12),
}


def percent(count):
    return f"{100 * count / TRIALS:g}"


def main():
    print("| Survey | Wrong, by the largest statistic | Wrong | Alone | Among others | False alarms |")
    print("|---|--:|--:|--:|--:|--:|")
    for title, options in SURVEYS.items():
        with patch.object(separability, "LEAST_CORRELATION", 1.01):  # so that no two tests are inseparable
            plain = Blunders(*options).outcomes(TRIALS)
        survey = Blunders(*options)
        named = survey.outcomes(TRIALS)
        counts = plain["wrong"], named["wrong"], named["alone"], named["among"], survey.false_alarms(TRIALS)
        print(f"| {title} |", " | ".join(map(percent, counts)), "|", flush=True)


if __name__ == "__main__":
    main()
