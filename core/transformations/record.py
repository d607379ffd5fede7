"""The transformation file: a transformation, its two CRSs, and what is known of its fit."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from .helmert import Helmert
from .molodensky import Molodensky
from .plane import Affine, ConformalPolynomial
from .transformation import Json, ParametricTransformation, Transformation

FORMAT, VERSION = "canevas-transformation", 1
CONTROL, CHECK, REJECTED = "control", "check", "rejected"

Reader = Callable[[Json], Transformation]
_READERS: dict[str, Reader] = {
    model.kind: model.from_json for model in (Helmert, Molodensky, Affine, ConformalPolynomial)
}


@dataclass(frozen=True, eq=False)
class FitPoints:
    """Coordinates are shaped (points, 3), in the CRSs' own units; NaN is a height that was not used."""

    ids: list[str]
    roles: Array
    source: Array
    target: Array
    sigma: Array  # metres a priori; NaN if none was given


@dataclass(frozen=True, eq=False)
class Record:
    transformation: Transformation
    model: str
    source_crs: str  # WKT2; empty for plain Cartesian coordinates
    target_crs: str
    heights: bool  # whether it is known what the transformation does to heights
    covariance: Array | None = None
    points: FitPoints | None = None
    statistics: dict[str, float] = field(default_factory=dict)

    def dumps(self) -> str:
        document = {
            "format": FORMAT,
            "version": VERSION,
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
        return "{\n" + ",\n".join(f'  "{key}": {_layout(value)}' for key, value in document.items()) + "\n}\n"

    @classmethod
    def loads(cls, content: bytes | str, read_grid: Reader | None = None) -> Record:
        """`read_grid` opens the file that a grid transformation names."""
        try:
            document = json.loads(content, parse_constant=_finite, parse_float=_finite)
        except (ValueError, RecursionError) as error:
            raise _damaged(str(error)) from error
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise CanevasError(
                tr("This is not a Canevas transformation file. Choose one that an estimator wrote.")
            )
        try:
            return cls._from_json(document, {**_READERS, **({"grid": read_grid} if read_grid else {})})
        except CanevasError:
            raise
        except KeyError as error:
            raise _damaged(tr("{name} is missing or unknown", name=error)) from error
        except (TypeError, ValueError, IndexError, AttributeError, OverflowError) as error:
            raise _damaged(tr("a value is wrong: {detail}", detail=error)) from error

    @classmethod
    def _from_json(cls, document: Json, readers: dict[str, Reader]) -> Record:
        if document["version"] > VERSION:
            raise CanevasError(
                tr(
                    "The transformation file has format version {version}, newer than this Canevas "
                    "reads. Update the plugin.",
                    version=document["version"],
                )
            )
        if document["version"] != VERSION:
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
        )


def _points_to_json(points: FitPoints) -> list[Json]:
    columns = points.ids, points.roles.tolist(), *map(_nullable, (points.source, points.target, points.sigma))
    return [dict(zip(("id", "role", "source", "target", "sigma"), row)) for row in zip(*columns)]


def _points_from_json(rows: list[Json]) -> FitPoints:
    roles = np.array([row["role"] for row in rows])
    source, target, sigma = (
        np.array([row[key] for row in rows], dtype=float).reshape(len(rows), size)
        for key, size in (("source", 3), ("target", 3), ("sigma", 1))
    )
    placed = np.isfinite(source[:, :2] + target[:, :2]).all()
    if not placed or CONTROL not in roles or not np.isin(roles, (CONTROL, CHECK, REJECTED)).all():
        raise ValueError("points")
    return FitPoints([str(row["id"]) for row in rows], roles, source, target, sigma[:, 0])


def _nullable(values: Array) -> list[object]:
    return np.where(np.isfinite(values), values.astype(object), np.array(None)).tolist()


def _layout(value: object) -> str:
    """JSON with one line for each parameter, point or row of a matrix."""
    dump = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    if isinstance(value, dict) and value:
        return "{\n" + ",\n".join(f"    {dump(key)}: {dump(item)}" for key, item in value.items()) + "\n  }"
    if isinstance(value, list) and value and isinstance(value[0], (dict, list)):
        return "[\n" + ",\n".join(f"    {dump(item)}" for item in value) + "\n  ]"
    return dump(value)


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def _damaged(detail: str) -> CanevasError:
    return CanevasError(
        tr(
            "The transformation file is damaged ({detail}). Restore a copy, or estimate it again.",
            detail=detail,
        )
    )
