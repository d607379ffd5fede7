"""How often and how fast *Find the CRS* is right on simulated surveys: the figures of finding.md.

Usage: finding.py [CASES [PEER_CASES]]. The method was tuned on seeds below 1,000. Times are processor times,
with the definitions of earlier cases forgotten. QGIS's *Find projection* is stopped after `PEER_LIMIT`.
"""

import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401
from application import leave, start_qgis

FIRST_SEED = 10_000
PEER_LIMIT = 60  # seconds


def layer_of(survey):
    from support.qgis import point_layer

    return point_layer("", np.column_stack([survey.x, survey.y]))


def search(survey):
    """The algorithm's results for the survey's place, its time, and the group that holds the truth."""
    from canevas.ui.crs.finding.definitions import definition_of
    from support.qgis import column, run

    layer = layer_of(survey)
    definition_of.cache_clear()
    start = time.process_time()
    result = run("findcrs", INPUT=layer, NEAR="{},{}".format(*survey.place))
    seconds = time.process_time() - start
    rows = zip(*(column(result["OUTPUT"], name) for name in ("crs", "reading", "group")))
    return result, seconds, next((row[2] for row in rows if row[:2] == (survey.code, survey.reading)), None)


def simulate(cases):
    from canevas.ui.crs.finding.evidence import KnownPoints
    from canevas.ui.crs.finding.search import find_crs
    from support.unknown_crss import error_of, random_survey

    counts, times = defaultdict(Counter), []
    for seed in range(FIRST_SEED, FIRST_SEED + cases):
        survey = random_survey(seed)
        result, seconds, group = search(survey)
        times.append(seconds)
        known = find_crs(
            survey.x[:3], survey.y[:3], KnownPoints(survey.longitude[:3], survey.latitude[:3])
        ).best
        errors = {
            "place": result["CRS"] and error_of(result["CRS"], result["READING"], survey),
            "points": known and error_of(known.code, known.reading.key, survey),
        }
        outcome = Counter(cases=1, first=int(group == 1), first_two=group in (1, 2), slow=seconds > 2)
        for evidence, error in errors.items():
            outcome[f"named by {evidence}"] = error is not None
            outcome[f"over 5 m off by {evidence}"] = (error or 0) > 5
        for kind in ("all", survey.code.split(":")[0], survey.reading.replace("us_", "")):
            counts[kind].update(outcome)
        if group not in (1, 2) or seconds > 2 or any((error or 0) > 5 for error in errors.values()):
            print(seed, survey.code, survey.reading, group, f"{seconds:.1f} s", errors, flush=True)
    for kind, count in sorted(counts.items()):
        print(kind, {key: int(value) for key, value in count.items()})
    print(
        "Median, 95th percentile and maximum (s):", np.percentile(times, [50, 95, 100]).round(2), flush=True
    )


def beside_qgis(cases):
    import processing
    from qgis.core import QgsProcessingFeedback

    from support.qgis import TEMPORARY, column
    from support.unknown_crss import Survey, scattered, written

    for reading in ["as written", "swapped"][:cases]:
        positions = scattered(10.7, 34.7, 2000, 12, np.random.default_rng(0))
        survey = Survey(
            "EPSG:22392", reading, *written("EPSG:22392", *positions, reading), *positions, (10.8, 34.6)
        )
        _, seconds, group = search(survey)
        feedback, start = QgsProcessingFeedback(), time.process_time()
        feedback.progressChanged.connect(
            lambda _, feedback=feedback, start=start: (
                time.process_time() - start > PEER_LIMIT and feedback.cancel()
            )
        )
        parameters = {"INPUT": layer_of(survey), "TARGET_AREA": "10.58,11.02,34.42,34.78 [EPSG:4326]"}
        output = processing.run("qgis:findprojection", {**parameters, "OUTPUT": TEMPORARY}, feedback=feedback)
        codes = column(output["OUTPUT"], "auth_id")
        print(
            f"{reading}: Canevas {seconds:.2f} s, group {group};",
            f"QGIS {time.process_time() - start:.0f} s for {feedback.progress():.0f} % of its list,",
            f"{len(codes)} CRSs, with the true one: {survey.code in codes}",
            flush=True,
        )


def main(cases=400, peer_cases=2):
    start_qgis()
    if cases:
        simulate(cases)
    beside_qgis(peer_cases)
    leave()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
