"""The case of `adjustnetwork` as a user runs it, in processor time."""

import time

import numpy as np
from application import start_qgis
from measuring import Watched, measure

CRS, ORIGIN = "EPSG:2154", 655_000 + 7_095_000j  # near Dunkirk


def whole_algorithm(side, folder):
    """A lattice of stations 150 m apart, of which only the four corners are known, with every output."""
    start_qgis()
    from support.network_layers import by_id
    from support.qgis import point_layer, saved, table
    from support.simulated_sights import geocentric_sights, lattice

    positions, pairs = lattice(side, 150)
    random = np.random.default_rng(1)
    truth = np.column_stack(
        [(ORIGIN + positions).real, (ORIGIN + positions).imag, random.uniform(50, 60, side**2)]
    )
    book = geocentric_sights(CRS, *truth.T, pairs)
    book["slope"] += random.normal(0, 0.002, len(pairs))
    for name in ("direction", "zenith"):
        book[name] = np.degrees(book[name]) + random.normal(0, 3 / 3600, len(pairs))
    book.update(station=[f"P{a}" for a, _ in pairs], target=[f"P{b}" for _, b in pairs])
    corners = [0, side - 1, side**2 - side, side**2 - 1]
    ours = Watched(
        "adjustnetwork",
        clock=time.process_time,
        POINTS=point_layer(CRS, truth[corners], id=[f"P{each}" for each in corners]),
        POINT_ID="id",
        OBSERVATIONS=saved(table(**book), folder / "book.gpkg"),
        REPORT=folder / "report.pdf",
        **{name: folder / f"{name}.gpkg" for name in ("OUTPUT", "ELLIPSES", "RESIDUALS")},
    )

    def agree(results, _):
        assert results["ACCEPTED"]
        found = by_id(results["OUTPUT"], "x", "y", "z")
        assert np.abs([found[f"P{each}"] for each in range(side**2)] - truth).max() < 0.02

    return measure(ours, None, agree, repeats=1, clock=time.process_time)
