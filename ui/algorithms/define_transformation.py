"""canevas:definetransformation"""

from __future__ import annotations

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.helmert import Helmert
from ...core.transformations.molodensky import Formulas, Molodensky
from ...core.transformations.record import Record
from ...core.transformations.rotation import Convention, Rotation
from ...core.transformations.transformation import Operation, Transformation
from ..interface.algorithm import Results
from ..reports.sections import no_pipeline
from ..running.job import Job

_MODELS = (
    ("bursa_wolf", None),
    ("molodensky_badekas", None),
    ("molodensky", Formulas.FULL),
    ("standard_molodensky", Formulas.STANDARD),
    ("abridged_molodensky", Formulas.ABRIDGED),
)
_PIVOT = ("PX", "PY", "PZ")


def execute(job: Job) -> Results:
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
