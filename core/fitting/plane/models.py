"""Transformations between two grids, fitted by least squares.

With z = x + iy in the source and Z in the target, the models are

    shift                  Z = t + z
    rigid                  Z = t + β·z,  |β| = 1
    Helmert                Z = t + β·z,  β = s·exp(iθ) = u + iv: the course's (7.70) to (7.75)
    affine                 Z = t + β·z + γ·z̄: its section 4.2
    conformal polynomial   Z = Σ cₖ·wᵏ,  w = (z − centre) / radius

The rotation θ is anticlockwise.
"""

from __future__ import annotations

import cmath
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import tr
from ...transformations.plane import Affine, ConformalPolynomial, PlaneTransformation
from ..engine import adjust
from ..fit import Fit
from ..kinds import DEGREES, PlaneKind
from ..layouts import check_count, collinear_error, is_collinear, is_mirrored, mirror_message, paired_arrays
from ..model import Model


class PlaneModel(Model[PlaneTransformation]):
    """A model of the plane, between eastings and northings in metres, shaped (points, 2).

    It is centred on the `included` points, or on all: one that is excluded may lie anywhere.
    """

    def __init__(
        self, kind: PlaneKind, source: Array, target: Array, degree: int = 2, included: Array | None = None
    ) -> None:
        if degree not in DEGREES:
            raise CanevasError(tr("The degree of the polynomial must be from 2 to 6."))
        self.kind = kind
        self.source, self.target = source, target
        self.degree = degree
        self.included = included
        self.name = kind.value
        self.title = kind.title
        if kind is PlaneKind.POLYNOMIAL:
            self.title = tr("Conformal polynomial of degree {degree}", degree=degree)
        self.observed = np.broadcast_to([True, True, False], (len(source), 3))
        self.z, self.image = source @ [1, 1j], target @ [1, 1j]
        central = self.z[included] if included is not None and included.any() else self.z
        self.centre = complex(central.mean())
        self.radius = float(np.abs(central - self.centre).max()) or 1.0
        counts = {PlaneKind.SHIFT: 2, PlaneKind.RIGID: 3, PlaneKind.HELMERT: 4, PlaneKind.AFFINE: 6}
        self.unknowns = counts.get(kind, 2 * degree + 2)

    def candidate_models(self) -> list[PlaneModel]:
        return [
            PlaneModel(kind, self.source, self.target, degree, self.included)
            for kind in PlaneKind
            for degree in (DEGREES if kind is PlaneKind.POLYNOMIAL else DEGREES[:1])
        ]

    def maps(self) -> Arrays:
        return self.source, self.target

    def check(self, used: Array, ids: Array) -> list[str]:
        source, target = self.source[used], self.target[used]
        warnings = check_count(source, target, ids[used], (self.unknowns + 1) // 2, self.title)
        if self.kind is PlaneKind.AFFINE and (is_collinear(source) or is_collinear(target)):
            raise collinear_error(self.title)
        if is_mirrored(source, target):
            if self.kind is not PlaneKind.AFFINE:
                raise CanevasError(mirror_message() + " " + tr("For a scan, choose the affine model."))
            warnings.append(mirror_message())
        return warnings

    def initial_transformation(self, weights: Array) -> PlaneTransformation:
        weights = weights[:, 0]
        centre, image = (complex(np.average(z, weights=weights)) for z in (self.z, self.image))
        if self.kind is PlaneKind.POLYNOMIAL:
            return ConformalPolynomial(self.centre, self.radius, (image, *[0j] * self.degree))
        beta = 1 + 0j
        if self.kind is PlaneKind.RIGID:
            beta = cmath.rect(1, cmath.phase(np.vdot(self.z - centre, weights * (self.image - image))))
        return Affine.from_complex(image - beta * centre, beta)

    def residuals(self, transformation: PlaneTransformation) -> Array:
        x, y, _ = transformation.forward(*self.source.T)
        return np.column_stack([x - self.target[:, 0], y - self.target[:, 1], np.zeros(len(x))])

    def design(self, transformation: PlaneTransformation) -> Array:
        """The design matrix. Each complex term f(w) gives the columns f and i·f, as real and imaginary parts.

        For Helmert, with w = x + iy, a point's two rows are those of the course's (7.85):

            east    1  0  x  −y
            north   0  1  y   x
        """
        w = (self.z - self.centre) / self.radius
        if self.kind is PlaneKind.RIGID:
            columns = [w**0, 1j * w**0, 1j * transformation.tangent.beta * w]
        else:
            powers = [w**power for power in range(self.unknowns // 2)]
            terms = [*powers[:2], w.conj()] if self.kind is PlaneKind.AFFINE else powers
            columns = [unit * term for term in terms for unit in (1, 1j)]
        rows = np.column_stack(columns)
        return np.stack([rows.real, rows.imag, np.zeros(rows.shape)], axis=1)

    def apply_corrections(
        self, transformation: PlaneTransformation, corrections: Array
    ) -> PlaneTransformation:
        padded = np.append(corrections, np.zeros(2 * DEGREES[-1] + 2 - self.unknowns))
        changes = padded.view(complex).tolist()
        if isinstance(transformation, ConformalPolynomial):
            coefficients = tuple(c + change for c, change in zip(transformation.coefficients, changes))
            return replace(transformation, coefficients=coefficients)
        old = transformation.tangent
        centre = self.centre
        beta = old.beta + changes[1] / self.radius
        gamma = old.gamma + changes[2] / self.radius
        if self.kind is PlaneKind.RIGID:
            beta = old.beta * cmath.rect(1, changes[1].real / self.radius)
        at_centre = (beta - old.beta) * centre + (gamma - old.gamma) * centre.conjugate()
        return Affine.from_complex(complex(old.tx, old.ty) + changes[0] - at_centre, beta, gamma)

    def reported(self, transformation: PlaneTransformation) -> dict[str, float]:
        affine = transformation.tangent
        values = {"tx": affine.tx, "ty": affine.ty}
        if self.kind is not PlaneKind.SHIFT:
            values["rotation"] = affine.rotation
        if self.unknowns > 3:
            values["scale_ppm"] = (affine.scale - 1) * 1e6
        if self.kind is PlaneKind.AFFINE:
            skew = affine.gamma / affine.beta if affine.determinant > 0 else affine.beta / affine.gamma
            values.update(stretch_ppm=skew.real * 1e6, shear_ppm=skew.imag * 1e6)
        if self.kind is PlaneKind.POLYNOMIAL:
            values.update(list(transformation.parameters.items())[4:])
        return values


def radius_for_rotation(sigma: float, points: int, rotation_sigma: float) -> float:
    """The smallest RMS radius that gives a Helmert rotation to `rotation_sigma` radians.

    It is σ / (σθ·√n), the course's (7.98), with σ the standard deviation of a coordinate, in metres.
    """
    return sigma / (rotation_sigma * points**0.5)


def fit_plane(
    source: ArrayLike,
    target: ArrayLike,
    model: str = "helmert",
    *,
    degree: int = 2,
    sigma: ArrayLike | None = None,
    reject: bool = False,
) -> Fit:
    """Fit paired eastings and northings, in metres, shaped (points, 2).

    `model` is "helmert", "rigid", "affine", "conformal_polynomial" or "shift".
    """
    names = [kind.value for kind in PlaneKind]
    if model not in names:
        raise CanevasError(tr("Choose a model among {names}.", names=", ".join(names)))
    plane = PlaneModel(PlaneKind(model), *paired_arrays(source, target, 2), degree)
    return adjust(plane, sigma=sigma, reject=reject)
