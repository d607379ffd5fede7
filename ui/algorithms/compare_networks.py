"""canevas:comparenetworks"""

from __future__ import annotations

from ...core.adjustment.datum_points import DatumPoints
from ...core.adjustment.fit import adjust
from ...core.adjustment.gridding import DatumShift
from ...core.adjustment.kinds import NetworkKind
from ...core.adjustment.networks import NetworkModel, laplace_change
from ...core.adjustment.verdict import cautions, verdict
from ...core.angles import wrap_longitude
from ...core.messages import tr
from ..interface.algorithm import Results
from ..layers.fields import Column
from ..layers.pairs import Pairs
from ..layers.residuals import write_residuals
from ..reports.networks import network_report
from ..running.job import Job

_NAMES = ("TX", "TY", "TZ", "OMEGA")


def execute(job: Job) -> Results:
    job.stage(0.4)
    pairs = Pairs.read(job)
    source, target = (system.earth() for system in pairs.systems)
    points = DatumPoints.from_frames(
        (source, target), pairs.source, pairs.target, ~pairs.check, use_heights=False
    )
    model = NetworkModel(job.choice("MODEL", list(NetworkKind)), points)
    job.stage(0.3)
    fit = adjust(model, ids=pairs.ids, progress=job.progress)
    job.inform(verdict(fit))
    job.warn_all(cautions(fit))

    start, end = source.to_geodetic(*pairs.source.T)[:2], target.to_geodetic(*pairs.target.T)[:2]
    shift = DatumShift(fit.transformation, source.ellipsoid, target.ellipsoid)
    observed = -shift.gaps(start, end)
    azimuths = laplace_change(wrap_longitude(shift(*start)[0] - start[0]), start[1])
    columns = {
        Column("d_east", tr("Target less source, east (m)")): observed[:, 0],
        Column("d_north", tr("Target less source, north (m)")): observed[:, 1],
        Column("v_east", tr("Residual east (m)")): fit.residuals[:, 0],
        Column("v_north", tr("Residual north (m)")): fit.residuals[:, 1],
        Column("d_azimuth", tr("Change of Laplace azimuth (arc-seconds)")): azimuths,
    }
    job.stage(0.3)
    write_residuals(job, "OUTPUT", tr("Differences"), pairs, fit, columns)
    if job.outputs.wanted("REPORT"):
        job.outputs.write("REPORT", network_report(pairs, fit, model, azimuths, job.cautions))
    estimates = fit.estimates
    return {
        **{name: estimates.values.get(name.lower(), 0.0) for name in _NAMES},
        **{f"SD_{name}": estimates.standard_deviations.get(name.lower(), 0.0) for name in _NAMES},
        "RMS": fit.rms,
    }
