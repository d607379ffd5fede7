"""How often the verdict is right on simulated surveys: prints the table of docs/methods.md."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401

from support.surveys import Survey

COUNTS = 5, 8, 12, 50
TRIALS = 300
SURVEYS = {
    "Datum fit on a site, heights good to 0.02 m": {},
    "Datum fit on a site, heights good to 0.06 m": {"sigma_up": 0.06},
    "Datum fit on a site, heights good to 1 m": {"sigma_up": 1},
    "Datum fit over a country, heights good to 0.02 m": {"area": "country"},
    "Datum fit over a country, heights good to 1 m": {"area": "country", "sigma_up": 1},
    "Plane fit on a site": {"kind": "plane"},
    "Plane fit over a country": {"kind": "plane", "area": "country"},
    "Standard deviations given": {"sigma_up": 0.06, "stated": True},
    "One variance for plan and height": {"sigma_up": 0.06, "separate": False},
    "Unequal points, standard deviations given": {"sigma_up": 0.06, "noise": "unequal", "stated": True},
    "Unequal points, none given": {"sigma_up": 0.06, "noise": "unequal"},
    "Heavy-tailed errors": {"sigma_up": 0.06, "noise": "heavy"},
    "Correlated errors": {"sigma_up": 0.06, "noise": "correlated"},
}


def main():
    print("| Survey | Fits with a false alarm (%) | Blunders found (%) | Actual error / expected error |")
    print("|---|--:|--:|--:|")
    in_height, swapped_ids = [], []
    for title, options in SURVEYS.items():
        surveys = [Survey(count=count, **options) for count in COUNTS]
        blamed, ratios = zip(*(survey.rates_without_blunders(TRIALS) for survey in surveys))
        cells = (
            [f"{100 * share:.0f}" for share in blamed],
            [f"{100 * survey.found(TRIALS // 3):.0f}" for survey in surveys],
            [f"{plan:.2f}" for plan, _ in ratios],
        )
        print(f"| {title} |", " | ".join(" · ".join(cell) for cell in cells), "|", flush=True)
        if options.get("kind") != "plane":
            in_height.append([height for _, height in ratios])
        swapped_ids += [Survey(count=count, **options).swaps_named(20) for count in (5, 6, 12)]
    print(
        "Actual / expected error in height:",
        " · ".join(f"{min(ratios):.2f} to {max(ratios):.2f}" for ratios in zip(*in_height)),
    )
    print(f"Swapped ids found: {100 * sum(swapped_ids) / len(swapped_ids):.1f} %")


if __name__ == "__main__":
    main()
