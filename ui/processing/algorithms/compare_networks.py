"""The algorithm canevas:comparenetworks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.fitting.kinds import DufourFezzaniKind
from ....core.messages import tr
from ...fitting.shared.options import paired_layers
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class CompareNetworks(Algorithm):
    """Fits the Dufour-Fezzani model to two computations of one network."""

    key = "comparenetworks"
    toolbox_group = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Compare two networks"),
            tr(
                "Explains the difference between two computations of one network by a translation of the "
                "ellipsoid and a rotation about the polar axis (Dufour-Fezzani), from plan coordinates "
                "alone."
            ),
            tr(
                "Give an old triangulation as the source and its readjustment as the target; the arrows "
                "show the residuals."
            ),
            tr("dufour, fezzani, laplace, azimuth, readjustment, triangulation, network"),
        )

    def declare(self) -> list[p.Declaration]:
        labels = {
            **{name: p.helmert_labels()[name] for name in ("TX", "TY", "TZ")},
            "OMEGA": tr("Polar rotation (arc-seconds)"),
        }
        return [
            *map(p.parameter_of, paired_layers()),
            p.choice("MODEL", tr("Model"), (kind.title for kind in DufourFezzaniKind)),
            p.sink("OUTPUT", tr("Differences"), p.POINTS),
            p.report(),
            *p.number_outputs(**labels, RMS=tr("RMS in plan (m)")),
            *p.deviation_outputs(labels),
        ]

    def execute(self, run: Run) -> Results:
        from ...fitting.dufour_fezzani.comparison import compare_networks
        from ...fitting.points.pairs import Side, read_pairs
        from ...styles.residuals import style_residuals

        listener = run.listener
        source, target = (Side(run.source(name), run.text(f"{name}_ID")) for name in ("SOURCE", "TARGET"))
        pairs = read_pairs(source, target, listener.part(0.4))
        comparison = compare_networks(pairs, run.choice("MODEL", list(DufourFezzaniKind)), listener.part(0.3))
        run.outputs.write_layer("OUTPUT", comparison.differences(), tr("Differences"), style_residuals)
        if run.has("REPORT"):
            run.outputs.write_report(comparison.report(listener.warnings))
        estimates = comparison.fit.estimates
        results: Results = {"RMS": comparison.fit.rms}
        for name in ("TX", "TY", "TZ", "OMEGA"):
            results[name] = estimates.values.get(name.lower(), 0.0)
            results[f"SD_{name}"] = estimates.standard_deviations.get(name.lower(), 0.0)
        return results
