"""The algorithm canevas:definetransformation."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from qgis.core import QgsProcessingParameterEnum

from ....core.errors import CanevasError
from ....core.messages import tr
from ...fitting.datum.options import datum_options
from ...fitting.options import Choice
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ....core.transformations.rotation import Rotation
    from ..run import Run

_MODELS = ("bursa_wolf", "molodensky_badekas", "molodensky", "standard_molodensky", "abridged_molodensky")
_PIVOT = ("PX", "PY", "PZ")


class DefineTransformation(Algorithm):
    """Writes a transformation file from published parameters."""

    key = "definetransformation"
    toolbox_group = Group.APPLYING

    def about(self) -> About:
        return About(
            tr("Define a transformation"),
            tr("Makes a transformation file from published parameters, to apply or to use in the project."),
            tr(
                "For EPSG:1130, go from Carthage (EPSG:4223) to WGS 84 with the translations -263, 6 and 431."
            ),
            tr("helmert, bursa-wolf, molodensky, badekas, seven parameters, published, epsg, towgs84"),
            shared_tags="7 parameters, 7 paramètres",
        )

    def declare(self) -> list[p.Declaration]:
        models = [
            "Bursa-Wolf",
            "Molodensky-Badekas",
            tr("Molodensky, seven parameters"),
            tr("Standard Molodensky (three translations)"),
            tr("Abridged Molodensky (three translations)"),
        ]
        option = cast(Choice, next(option for option in datum_options() if option.id == "CONVENTION"))
        convention = QgsProcessingParameterEnum(
            option.id, option.label, list(option.choices.values()), optional=True
        )
        pivot_help = tr("A geocentric coordinate, for Molodensky-Badekas only.")
        return [
            p.crs("SOURCE_CRS", tr("Source CRS"), tr("Any CRS on the datum to transform from.")),
            p.crs("TARGET_CRS", tr("Target CRS"), tr("Any CRS on the datum to transform to.")),
            p.choice("MODEL", tr("Model"), models),
            *(p.number(name, label, default=0.0) for name, label in p.helmert_labels().items()),
            p.with_help(
                convention,
                tr("Required with any rotation: the two conventions give the rotations opposite signs."),
            ),
            *p.advanced(
                *(p.number(f"P{axis}", tr("Pivot {axis} (m)", axis=axis), pivot_help) for axis in "XYZ"),
                p.flag(
                    "EXACT",
                    tr("Exact rotation matrix"),
                    tr(
                        "Leave it unticked for published parameters: agencies compute them for the "
                        "small-angle matrix."
                    ),
                ),
            ),
            p.transformation_output(),
            p.pipeline_output(),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.transformations.file import TransformationFile
        from ....core.transformations.helmert import Helmert
        from ....core.transformations.molodensky import Formulas, Molodensky
        from ....core.transformations.transformation import Operation
        from ...fitting.report.exports import no_pipeline_message

        source, target = run.crs("SOURCE_CRS"), run.crs("TARGET_CRS")
        source_frame, target_frame = source.earth_frame(), target.earth_frame()
        name = run.choice("MODEL", _MODELS)
        formulas = run.choice("MODEL", (None, None, Formulas.FULL, Formulas.STANDARD, Formulas.ABRIDGED))
        shifts = tuple(run.number(f"T{axis}") for axis in "XYZ")
        helmert = Helmert(
            shifts, _rotation(run), run.number("SCALE_PPM"), _pivot(run, name == "molodensky_badekas")
        )
        model = (
            Molodensky(source_frame.ellipsoid, target_frame.ellipsoid, helmert, formulas)
            if formulas
            else helmert
        )
        is_compound = source.has_vertical_datum or target.has_vertical_datum
        file = TransformationFile(model, name, source.wkt, target.wkt, heights=True, ellipsoidal=is_compound)
        run.outputs.write("OUTPUT", file.dumps())
        pipeline = Operation(source_frame, target_frame, model).pipeline()
        if pipeline is None:
            run.listener.warn(no_pipeline_message())
        return {"PIPELINE": pipeline}


def _rotation(run: Run) -> Rotation:
    from ....core.transformations.rotation import Convention, Rotation

    x, y, z = (run.number(f"R{axis}") for axis in "XYZ")
    if (x or y or z) and not run.has("CONVENTION"):
        raise CanevasError(
            tr(
                "A rotation needs its `CONVENTION`: coordinate frame or position vector. The source of the "
                "parameters says which."
            )
        )
    if max(abs(x), abs(y), abs(z)) > 360 and not run.flag("EXACT"):
        run.listener.warn(
            tr(
                "These rotations are too large for the small-angle matrix, which would distort shapes. "
                "Check their unit, or tick `EXACT`."
            )
        )
    return Rotation(x, y, z, run.choice("CONVENTION", list(Convention)), run.flag("EXACT"))


def _pivot(run: Run, needed: bool) -> tuple[float, ...]:
    pivot = tuple(run.number(name) if run.has(name) else 0.0 for name in _PIVOT)
    if needed and not all(map(run.has, _PIVOT)):
        raise CanevasError(tr("Molodensky-Badekas needs its pivot. Give `PX`, `PY` and `PZ`."))
    if not needed and any(pivot):
        raise CanevasError(
            tr("Only Molodensky-Badekas has a pivot. Choose that model, or clear `PX`, `PY` and `PZ`.")
        )
    return pivot
