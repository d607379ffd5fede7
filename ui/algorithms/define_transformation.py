"""canevas:definetransformation"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterEnum

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.helmert import Helmert
from ...core.transformations.molodensky import Formulas, Molodensky
from ...core.transformations.record import Record
from ...core.transformations.rotation import Convention, Rotation
from ...core.transformations.transformation import Operation, Transformation
from ..reports.sections import no_pipeline
from ..running import parameters as p
from ..running.algorithm import About, Algorithm, Group, Results
from ..running.job import Job

_MODELS = (
    ("bursa_wolf", None),
    ("molodensky_badekas", None),
    ("molodensky", Formulas.FULL),
    ("standard_molodensky", Formulas.STANDARD),
    ("abridged_molodensky", Formulas.ABRIDGED),
)
_PIVOT = ("PX", "PY", "PZ")


class DefineTransformation(Algorithm):
    key, subject = "definetransformation", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Define a transformation"),
            tr("Makes a transformation file from published parameters, to apply or to use in the project."),
            tr("For EPSG:1130, go from Carthage (EPSG:4223) to WGS 84 with the shifts -263, 6 and 431."),
            tr("helmert, bursa-wolf, molodensky, badekas, seven parameters, published, epsg"),
        )

    def declare(self) -> list[Any]:
        models = [
            "Bursa-Wolf",
            "Molodensky-Badekas",
            tr("Molodensky, seven parameters"),
            tr("Standard Molodensky (three shifts)"),
            tr("Abridged Molodensky (three shifts)"),
        ]
        convention = QgsProcessingParameterEnum(
            "CONVENTION", tr("Rotation convention"), p.conventions(), optional=True
        )
        pivot_help = tr("Geocentric, for Molodensky-Badekas alone.")
        return [
            p.crs("SOURCE_CRS", tr("Source CRS"), tr("Any CRS on the datum to transform from.")),
            p.crs("TARGET_CRS", tr("Target CRS"), tr("Any CRS on the datum to transform to.")),
            p.choice("MODEL", tr("Model"), models),
            *(p.number(name, label, default=0.0) for name, label in p.helmert_labels().items()),
            p.explained(
                convention, tr("Required with any rotation: the two conventions turn opposite ways.")
            ),
            *p.advanced(
                *(p.number(name, tr("Pivot {axis} (m)", axis=name[1]), pivot_help) for name in _PIVOT),
                p.flag(
                    "EXACT",
                    tr("Exact rotation matrix"),
                    tr("Agencies publish their parameters for the small-angle matrix."),
                ),
            ),
            p.transformation_output(),
            p.pipeline_output(),
        ]

    def execute(self, job: Job) -> Results:
        source, target = job.system("SOURCE_CRS"), job.system("TARGET_CRS")
        frames = source.earth(), target.earth()
        name, formulas = job.choice("MODEL", _MODELS)
        shifts = tuple(job.number(f"T{axis}") for axis in "XYZ")
        helmert = Helmert(
            shifts, _rotation(job), job.number("SCALE_PPM"), _pivot(job, name == "molodensky_badekas")
        )
        model: Transformation = helmert
        if formulas:
            model = Molodensky(frames[0].ellipsoid, frames[1].ellipsoid, helmert, formulas)
        job.outputs.write("OUTPUT", Record(model, name, source.wkt, target.wkt, heights=True).dumps())
        pipeline = Operation(*frames, model).pipeline()
        if pipeline is None:
            job.warn(no_pipeline())
        return {"PIPELINE": pipeline}


def _rotation(job: Job) -> Rotation:
    x, y, z = (job.number(f"R{axis}") for axis in "XYZ")
    if (x or y or z) and not job.has("CONVENTION"):
        raise CanevasError(
            tr(
                "A rotation needs its CONVENTION: coordinate frame or position vector. The source of the "
                "parameters says which."
            )
        )
    if max(abs(x), abs(y), abs(z)) > 360 and not job.flag("EXACT"):
        job.warn(
            tr(
                "These rotations are too large for the small-angle matrix to keep shapes. Check their unit, "
                "or tick EXACT."
            )
        )
    convention = (
        job.choice("CONVENTION", list(Convention)) if job.has("CONVENTION") else Convention.COORDINATE_FRAME
    )
    return Rotation(x, y, z, convention, job.flag("EXACT"))


def _pivot(job: Job, needed: bool) -> tuple[float, ...]:
    pivot = tuple(job.number(name) if job.has(name) else 0.0 for name in _PIVOT)
    if needed and not all(map(job.has, _PIVOT)):
        raise CanevasError(tr("Molodensky-Badekas needs its pivot. Give PX, PY and PZ."))
    if not needed and any(pivot):
        raise CanevasError(
            tr("Only Molodensky-Badekas has a pivot. Choose that model, or clear PX, PY and PZ.")
        )
    return pivot
