"""A fit of heights looks for a cancellation between its long steps, which are counted here and not timed."""

from itertools import groupby

import numpy as np

from support.qgis import Log, paired, point_layer, run

FACTORISATIONS = ("qr", "svd", "eigh", "cholesky", "inv", "solve", "lstsq")


def test_few_large_factorisations_pass_between_two_looks(monkeypatch):
    """Simulated: 300 marks under a wavy surface."""
    events = []

    class Watching(Log):
        def isCanceled(self):
            events.append("look")
            return False

    def counted(function):
        def call(matrix, *arguments, **options):
            if min(np.shape(matrix)[-2:]) >= 50:
                events.append("factorisation")
            return function(matrix, *arguments, **options)

        return call

    for name in FACTORISATIONS:
        monkeypatch.setattr(np.linalg, name, counted(getattr(np.linalg, name)))
    random = np.random.default_rng(0)
    x, y = random.uniform([480e3, 300e3], [530e3, 350e3], (300, 2)).T
    separation = 40 + 0.1 * np.sin(x / 5e3) + random.normal(0, 0.01, 300)
    layers = (point_layer("EPSG:22391", np.column_stack([x, y, z])) for z in (separation, np.zeros(300)))
    run("estimateheights", Watching(), **paired(*layers))
    assert max(len(list(group)) for kind, group in groupby(events) if kind == "factorisation") <= 2
