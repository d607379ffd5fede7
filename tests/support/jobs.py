"""A usual job for each kind of fit: 25 simulated marks, some of them left out, and one without a partner."""

import json

import numpy as np

from support.networks import TO_UTM, lambert_points, through
from support.qgis import paired, point_layer

FITS = ["estimatedatum", "estimateplane", "calibratesite", "estimateheights"]
REASONS = {"P1": "Borne arrachée", "P2": "علامة مفقودة", "P5": "Disturbed by <b>works</b> & ploughing"}


def usual_job(key):
    """P1 and P2 are excluded, P3 and P4 are check points, P5 is a blunder, and P25 was not surveyed."""
    old = lambert_points(26, half_side=900, height=40)
    new = through(TO_UTM, old + np.random.default_rng(1).normal(0, 0.01, old.shape))[:25]
    new[5] += 0.8
    source = point_layer("" if key == "calibratesite" else "EPSG:22391", old, "Plan de bornage de Béja, 1962")
    return {
        **paired(source, point_layer("EPSG:32632", new, "Levé GNSS")),
        **{"EXCLUDE": "id IN ('P1', 'P2')", "CHECK_POINTS": "id IN ('P3', 'P4')", "OUTLIERS": 1},
        **{"TOLERANCE": 0.08, "TITLE": "Lotissement El Amel, تقسيم الأمل", "AUTHOR": "Cabinet d’essai"},
        "REASONS": json.dumps(REASONS),
    }
