"""The kinds of fit on offer. Each mirrors an algorithm, whose parameters name its options."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProject, QgsRasterLayer

from .....core.errors import CanevasError
from .....core.fitting.kinds import (
    DEGREES,
    SITE_UNITS,
    DatumKind,
    HeightKind,
    PlaneKind,
    SiteHeights,
    SiteKind,
)
from .....core.messages import tr
from .....core.progress import Progress
from ....fitting.datum.kind import DatumFit
from ....fitting.heights.kind import HeightFit
from ....fitting.judged import JudgedFit
from ....fitting.plane.kind import PlaneFit
from ....fitting.request import FitKind
from ....fitting.site.kind import SiteFit
from ....rasters.source import Raster
from .setup import Option, Setup

_OF_THE_REPORT = ("TITLE", "AUTHOR")


class ModelChoice(NamedTuple):
    title: str
    options: Mapping[str, Option | None]  # that choose it

    def is_chosen(self, setup: Setup) -> bool:
        return all(setup.options.get(name) == value for name, value in self.options.items())


class Kind(ABC):
    key: str  # the algorithm's
    options: tuple[str, ...]  # in the order of the form
    defaults: ClassVar[Mapping[str, Option]] = {"MODEL": 0}
    of_heights_alone = False  # and so its target may be a table, or the source itself
    gives_crs = False  # which layers are assigned, in place of an operation for the project

    @property
    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def models(self) -> list[ModelChoice]: ...

    @abstractmethod
    def fit_kind(self, setup: Setup) -> FitKind: ...

    def expected_errors(self, judged: JudgedFit, progress: Progress) -> dict[str, float]:
        """Of each model that the points can check, by its title. Outliers do not count."""
        ranking = judged.fit.rank_candidates(judged.fit.model.candidate_models(), progress)
        return {model.title: error for model, error in ranking}

    @property
    def algorithm(self) -> QgsProcessingAlgorithm:
        return QgsApplication.processingRegistry().algorithmById(f"canevas:{self.key}")


class Datum(Kind):
    key = "estimatedatum"
    options = (
        "TOLERANCE",
        "TOLERANCE_UP",
        "HEIGHTS",
        "SOURCE_HEIGHT",
        "TARGET_HEIGHT",
        "SIGMA",
        "SIGMA_UP",
        "SIGMA_FIELD",
        "TARGET_SIGMA_FIELD",
        "VARIANCES",
        *_OF_THE_REPORT,
    )
    defaults: ClassVar[Mapping[str, Option]] = {"MODEL": 0, "VARIANCES": 1}
    _SIMPLEST_FIRST = (
        DatumKind.SHIFTS,
        DatumKind.SHIFTS_AND_SCALE,
        DatumKind.SHIFTS_AND_ROTATIONS,
        DatumKind.BURSA_WOLF,
        DatumKind.MOLODENSKY_BADEKAS,
    )

    @property
    def title(self) -> str:
        return tr("Between two datums")

    def models(self) -> list[ModelChoice]:
        return [
            ModelChoice(kind.title, {"MODEL": list(DatumKind).index(kind)}) for kind in self._SIMPLEST_FIRST
        ]

    def fit_kind(self, setup: Setup) -> FitKind:
        return DatumFit(list(DatumKind)[setup.choice("MODEL")], use_heights=setup.choice("HEIGHTS") == 0)

    def expected_errors(self, judged: JudgedFit, progress: Progress) -> dict[str, float]:
        """The two forms of seven parameters are one transformation, which is ranked once."""
        errors = super().expected_errors(judged, progress)
        twins = (DatumKind.BURSA_WOLF.title, DatumKind.MOLODENSKY_BADEKAS.title)
        for ranked in errors.keys() & twins:
            errors.update(dict.fromkeys(twins, errors[ranked]))
        return errors


class Plane(Kind):
    key = "estimateplane"
    options = ("TOLERANCE", "SIGMA", "SIGMA_FIELD", "TARGET_SIGMA_FIELD", "ANGLE_UNIT", *_OF_THE_REPORT)
    _LINEAR = (PlaneKind.SHIFT, PlaneKind.RIGID, PlaneKind.HELMERT, PlaneKind.AFFINE)

    @property
    def title(self) -> str:
        return tr("Between two grids, in the plane")

    def models(self) -> list[ModelChoice]:
        position = list(PlaneKind).index
        linear = [ModelChoice(kind.title, {"MODEL": position(kind), "DEGREE": None}) for kind in self._LINEAR]
        polynomials = [
            ModelChoice(
                tr("Conformal polynomial of degree {degree}", degree=degree),
                {"MODEL": position(PlaneKind.POLYNOMIAL), "DEGREE": degree},
            )
            for degree in DEGREES
        ]
        return linear + polynomials

    def fit_kind(self, setup: Setup) -> FitKind:
        model = list(PlaneKind)[setup.choice("MODEL")]
        return PlaneFit(model, setup.choice("DEGREE", DEGREES[0]), setup.angle_unit)


class Site(Kind):
    key = "calibratesite"
    options = (
        "TOLERANCE",
        "TOLERANCE_UP",
        "UNIT",
        "HEIGHTS",
        "GEOID",
        "SOURCE_HEIGHT",
        "TARGET_HEIGHT",
        "SIGMA",
        "SIGMA_UP",
        "SIGMA_FIELD",
        "TARGET_SIGMA_FIELD",
        "VARIANCES",
        "ANGLE_UNIT",
        "NAME",
        *_OF_THE_REPORT,
    )
    defaults: ClassVar[Mapping[str, Option]] = {"MODEL": 0, "VARIANCES": 1}
    gives_crs = True

    @property
    def title(self) -> str:
        return tr("From a site's grid to the Earth")

    def models(self) -> list[ModelChoice]:
        simplest_first = (SiteKind.GROUND, SiteKind.SCALED)
        return [ModelChoice(kind.title, {"MODEL": list(SiteKind).index(kind)}) for kind in simplest_first]

    def fit_kind(self, setup: Setup) -> FitKind:
        return SiteFit(
            list(SiteKind)[setup.choice("MODEL")],
            list(SiteHeights)[setup.choice("HEIGHTS")],
            length_unit=SITE_UNITS[setup.choice("UNIT")],
            geoid=_geoid(setup),
            name=setup.text("NAME"),
            unit=setup.angle_unit,
        )


class Heights(Kind):
    key = "estimateheights"
    options = (
        "SOURCE_HEIGHT",
        "TARGET_HEIGHT",
        "GEOID",
        "TOLERANCE",
        "SIGMA",
        "SIGMA_FIELD",
        "TARGET_SIGMA_FIELD",
        *_OF_THE_REPORT,
    )
    of_heights_alone = True

    @property
    def title(self) -> str:
        return tr("Between two kinds of height")

    def models(self) -> list[ModelChoice]:
        named = [
            ModelChoice(kind.title, {"MODEL": number}) for number, kind in enumerate(HeightKind, start=1)
        ]
        return [*named, ModelChoice(self._automatic, {"MODEL": 0})]

    def fit_kind(self, setup: Setup) -> FitKind:
        return HeightFit([None, *HeightKind][setup.choice("MODEL")], _geoid(setup))

    def expected_errors(self, judged: JudgedFit, progress: Progress) -> dict[str, float]:
        errors = super().expected_errors(judged, progress)
        fitted, taken = judged.request.kind, judged.fit.model.title
        if isinstance(fitted, HeightFit) and fitted.kind is None and taken in errors:
            errors[self._automatic] = errors[taken]
        return errors

    @property
    def _automatic(self) -> str:
        return tr("Let the points choose")


def _geoid(setup: Setup) -> Raster | None:
    if not setup.text("GEOID"):
        return None
    layer = QgsProject.instance().mapLayer(setup.text("GEOID"))
    if not isinstance(layer, QgsRasterLayer) or not layer.isValid():
        raise CanevasError(
            tr("The layer for {name} cannot be opened. Check its path and format.", name="`geoid`")
        )
    return Raster.of(layer)


DATUM, PLANE, SITE, HEIGHTS = Datum(), Plane(), Site(), Heights()
KINDS: dict[str, Kind] = {kind.key: kind for kind in (DATUM, PLANE, SITE, HEIGHTS)}
