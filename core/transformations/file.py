"""The transformation file, in JSON. docs/file-format.md describes the format."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from functools import partial
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..collocation.covariance import Covariance
from ..errors import CanevasError
from ..messages import tr
from .helmert import Helmert
from .molodensky import Molodensky
from .plane import Affine, ConformalPolynomial
from .site import ProjectionReader, SiteCalibration
from .transformation import Json, ParametricTransformation, Transformation
from .vertical_offset import VerticalOffset

FORMAT = "canevas-transformation"
VERSION = 3  # the newest that this release reads
# The roles of a point in a fit.
CONTROL, CHECK, REJECTED, EXCLUDED = "control", "check", "rejected", "excluded"
# A file that holds only these types and roles is written as version 1, which every release reads.
_VERSION_1_TYPES = ("helmert", "molodensky", "affine", "conformal_polynomial", "grid")
_VERSION_1_ROLES = (CONTROL, CHECK, REJECTED)

Reader = Callable[[Json], Transformation]
_READERS: dict[str, Reader] = {
    model.kind: model.from_json
    for model in (Helmert, Molodensky, Affine, ConformalPolynomial, VerticalOffset)
}


@dataclass(frozen=True, eq=False)
class FitPoints:
    """The paired points of a fit, as a transformation file stores them.

    `source` and `target` are shaped (points, 3), in the units of their CRSs. NaN is a height that was not
    used.
    """

    ids: list[str]
    roles: Array
    source: Array
    target: Array
    sigma: Array  # the a priori standard deviation, in metres; NaN if none was given
    sigma_up: Array | None = None  # the same for heights
    rejected_heights: Array | None = None  # true for a control point whose height alone was rejected


class Signal(NamedTuple):
    """The Matérn covariance function that collocation estimated for the residuals of a grid's points.

    The field names are keys in users' files.
    """

    smoothness: float
    length: float  # metres
    variance: float  # square metres
    noise_ratio: float  # the variance of the noise over that of the signal

    @property
    def covariance(self) -> Covariance:
        """Its correlation function."""
        return Covariance(self.smoothness, self.length)


@dataclass(frozen=True, eq=False)
class TransformationFile:
    """The content of a transformation file: a transformation, its two CRSs, and its fit."""

    transformation: Transformation
    model: str  # the name of the fitted model
    source_crs: str  # WKT2; empty for plain Cartesian coordinates
    target_crs: str
    heights: bool  # whether the transformation is valid for heights too
    covariance: Array | None = None  # of the transformation's parameters
    points: FitPoints | None = None
    statistics: dict[str, float] = field(default_factory=dict)
    signal: Signal | None = None
    ellipsoidal: bool = False  # whether it works on ellipsoidal heights, even though a CRS is compound

    @property
    def version(self) -> int:
        """The oldest version of the format that can hold this content."""
        if isinstance(self.transformation, SiteCalibration) and self.transformation.ground.base:
            return 3
        has_new_roles = self.points is not None and not np.isin(self.points.roles, _VERSION_1_ROLES).all()
        has_new_type = self.transformation.kind not in _VERSION_1_TYPES
        return 2 if has_new_roles or has_new_type or self.ellipsoidal else 1

    def dumps(self) -> str:
        """The text of the file."""
        document = {
            "format": FORMAT,
            "version": self.version,
            "model": self.model,
            "type": self.transformation.kind,
            **self.transformation.to_json(),
            "heights": self.heights,
            "statistics": dict(zip(self.statistics, _nullable(np.array([*self.statistics.values()])))),
            "source_crs": self.source_crs or None,
            "target_crs": self.target_crs or None,
            "covariance": None if self.covariance is None else self.covariance.tolist(),
            "points": _points_to_json(self.points) if self.points else [],
        }
        if self.ellipsoidal:
            document["ellipsoidal"] = True
        if self.signal:
            document["signal"] = self.signal._asdict()
        entries = (f'  "{key}": {_format_json(value)}' for key, value in document.items())
        return "{\n" + ",\n".join(entries) + "\n}\n"

    @classmethod
    def loads(
        cls,
        content: bytes | str,
        read_grid: Reader | None = None,
        read_projection: ProjectionReader | None = None,
    ) -> TransformationFile:
        """Read the text of a file. Raises `CanevasError` if it is damaged, too new or of another kind.

        `read_grid` opens the grid file that a grid transformation names, and `read_projection` reads the
        base CRS of a site calibration.
        """
        try:
            document = json.loads(content, parse_constant=_parse_finite, parse_float=_parse_finite)
        except (ValueError, RecursionError) as error:
            raise _damaged_error(str(error)) from error
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise CanevasError(
                tr("This is not a Canevas transformation file. Choose a file that Canevas wrote.")
            )
        read_site = partial(SiteCalibration.from_json, read_projection=read_projection)
        readers: dict[str, Reader] = {**_READERS, SiteCalibration.kind: read_site}
        if read_grid:
            readers["grid"] = read_grid
        try:
            return cls._from_json(document, readers)
        except CanevasError:
            raise
        except KeyError as error:
            raise _damaged_error(tr("{name} is missing or unknown", name=error)) from error
        except (TypeError, ValueError, IndexError, AttributeError, OverflowError) as error:
            raise _damaged_error(tr("a value is wrong: {detail}", detail=error)) from error

    @classmethod
    def _from_json(cls, document: Json, readers: dict[str, Reader]) -> TransformationFile:
        if document["version"] > VERSION:
            raise CanevasError(
                tr(
                    "The transformation file has format version {version}, newer than this Canevas "
                    "reads. Update the plugin.",
                    version=document["version"],
                )
            )
        if document["version"] not in range(1, VERSION + 1):
            raise ValueError("version")
        transformation = readers[document["type"]](document)
        covariance = None
        if document["covariance"] is not None and isinstance(transformation, ParametricTransformation):
            size = len(transformation.parameters)
            covariance = np.array(document["covariance"], dtype=float).reshape(size, size)
            if not np.isfinite(covariance).all() or (np.diag(covariance) < 0).any():
                raise ValueError("covariance")
        if not isinstance(document["heights"], bool):
            raise TypeError("heights")
        statistics = document["statistics"].items()
        return cls(
            transformation,
            str(document["model"]),
            str(document["source_crs"] or ""),
            str(document["target_crs"] or ""),
            document["heights"],
            covariance,
            _points_from_json(document["points"]) if document["points"] else None,
            {name: math.nan if value is None else float(value) for name, value in statistics},
            _signal_from_json(document["signal"]) if "signal" in document else None,
            document.get("ellipsoidal") is True,
        )


def _signal_from_json(values: Json) -> Signal:
    signal = Signal(*(float(values[name]) for name in Signal._fields))
    if not signal.covariance.is_valid or signal.noise_ratio <= 0 or signal.variance < 0:
        raise ValueError("signal")
    return signal


def _points_to_json(points: FitPoints) -> list[Json]:
    columns = {
        "id": points.ids,
        "role": points.roles.tolist(),
        "source": _nullable(points.source),
        "target": _nullable(points.target),
        "sigma": _nullable(points.sigma),
    }
    if points.sigma_up is not None:
        columns["sigma_up"] = _nullable(points.sigma_up)
    if points.rejected_heights is not None and points.rejected_heights.any():
        columns["height_rejected"] = points.rejected_heights.tolist()
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _points_from_json(rows: list[Json]) -> FitPoints:
    def numbers(key: str, *shape: int) -> Array:
        return np.array([row[key] for row in rows], dtype=float).reshape(len(rows), *shape)

    roles = np.array([row["role"] for row in rows])
    source, target = numbers("source", 3), numbers("target", 3)
    have_coordinates = np.isfinite(source[:, :2] + target[:, :2]).all()
    has_known_roles = np.isin(roles, (CONTROL, CHECK, REJECTED, EXCLUDED)).all()
    if not (have_coordinates and has_known_roles and CONTROL in roles):
        raise ValueError("points")
    return FitPoints(
        [str(row["id"]) for row in rows],
        roles,
        source,
        target,
        numbers("sigma"),
        numbers("sigma_up") if "sigma_up" in rows[0] else None,
        np.array([row.get("height_rejected") is True for row in rows]),
    )


def _nullable(values: Array) -> list[object]:
    """The values as lists, with None for NaN, which JSON lacks."""
    return np.where(np.isfinite(values), values.astype(object), np.array(None)).tolist()


def _format_json(value: object) -> str:
    """JSON with one line for each parameter, point or row of a matrix."""
    dump = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    if isinstance(value, dict) and value:
        return "{\n" + ",\n".join(f"    {dump(key)}: {dump(item)}" for key, item in value.items()) + "\n  }"
    if isinstance(value, list) and value and isinstance(value[0], (dict, list)):
        return "[\n" + ",\n".join(f"    {dump(item)}" for item in value) + "\n  ]"
    return dump(value)


def _parse_finite(text: str) -> float:
    value = float(text)
    if not math.isfinite(value):
        raise ValueError(text)
    return value


def _damaged_error(detail: str) -> CanevasError:
    return CanevasError(
        tr(
            "The transformation file is damaged ({detail}). Restore a copy, or estimate it again.",
            detail=detail,
        )
    )
