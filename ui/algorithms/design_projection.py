"""canevas:designprojection"""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...core.distortion.design import Area, Design, design
from ...core.distortion.families import Family
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import portion
from ..crs.derived import projected_wkt
from ..crs.registry import NEARLY_ALL, covering
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.design_area import read_area
from ..reports.design import Candidate, design_report
from ..running.job import Job

_RANKED = 5


def execute(job: Job) -> Results:
    source, family = job.source("AREA"), job.choice("FAMILY", (None, *Family))
    own = System.of(source.sourceCrs())
    job.stage(0.2)
    area = read_area(job, own)
    job.stage(0.4)
    designs = _designs(job, area, [family] if family else list(Family))
    best = designs[0]
    wkt = projected_wkt(own, best.projection, f"{source.sourceName()} ({best.family.title})", area.window)
    system = System.from_wkt(wkt)
    job.inform(
        tr(
            "{family}, worst alteration {worst:.1f} ppm: {proj}",
            family=best.family.title,
            worst=best.alteration.worst,
            proj=system.crs.toProj(),
        )
    )
    if job.outputs.wanted("REPORT"):
        job.stage(0.4)
        job.outputs.write(
            "REPORT",
            design_report(
                source.sourceName(), area, system, designs, _registered(job, area, own), job.cautions
            ),
        )
    if job.flag("SAVE_CRS"):
        job.afterwards.append(lambda: _save(job, system))
    return {"CRS": wkt, "MAX_PPM": best.alteration.worst, "RMS_PPM": best.alteration.rms}


def _designs(job: Job, area: Area, families: list[Family]) -> list[Design]:
    """Best first. The oblique Mercator is the least known, so it must win by more than a hair."""
    found = [
        design(area, family, portion(job.progress, i / len(families), (i + 1) / len(families)))
        for i, family in enumerate(families)
    ]
    if not any(found):
        raise CanevasError(
            tr(
                "The area is too large for one projection of this kind, or surrounds a pole. Choose a "
                "smaller one, or another family."
            )
        )
    return sorted(
        filter(None, found), key=lambda d: d.alteration.worst * (1.003 if d.family is Family.OBLIQUE else 1)
    )


def _registered(job: Job, area: Area, own: System) -> list[Candidate]:
    """The best on a few points, measured again on all."""
    few = area.subset(np.arange(len(area.share)) % (len(area.share) // 300 + 1) == 0)
    entries, rough = list(covering(few.longitude, few.latitude)), []
    for done, (entry, share) in enumerate(entries):
        job.progress(0.8 * done / len(entries))
        system = entry.system()
        if system.is_projected and system.is_supported:
            worst = float(np.abs(few.alterations(system.grid().projection)).max())
            if math.isfinite(worst):
                rough.append((round(worst), not system.shares_datum(own), system, share))
    candidates = []
    rough.sort(key=lambda item: item[:2])
    whole, partial = (
        [item for item in rough if (item[3] >= NEARLY_ALL) == wanted] for wanted in (True, False)
    )
    for _, foreign, system, share in whole[:_RANKED] + partial[:_RANKED]:
        job.progress(0.9)
        projection = system.grid().projection
        if math.isfinite((alteration := area.measure(projection)).rms):
            candidates.append(Candidate(system.name, projection, alteration, not foreign, share))
    return sorted(candidates, key=lambda candidate: candidate.rank)


def _save(job: Job, system: System) -> None:
    registry, name = QgsApplication.coordinateReferenceSystemRegistry(), system.definition["name"]
    if any(saved.name == name and saved.crs == system.crs for saved in registry.userCrsList()):
        return job.inform(tr("The user CRS “{name}” is saved already.", name=name))
    if registry.addUserCrs(system.crs, name, QgsCoordinateReferenceSystem.Format.FormatWkt) < 0:
        return job.warn(tr("QGIS could not save the CRS. Copy its WKT2 into Settings > Custom Projections."))
    job.inform(tr("Saved as the user CRS “{name}”.", name=name))
