"""The properties of a projection given by formulas, found from its exact derivatives on a lattice.

This is a numerical test within the projection's bounds, and not a proof.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import CanevasError
from ..messages import tr
from ..projections.factors import Factors, Jacobian
from .projection import FormulaProjection
from .singularities import Singularity, SingularPoint, find_singularities

__all__ = ["TOLERANCE", "Analysis", "SingularPoint", "Singularity", "analyse"]

TOLERANCE = 1e-8  # a relative difference below this is taken for rounding
_LATTICE = 128  # points along each side of the bounds
_OVERLAP_POINTS = 300


@dataclass(frozen=True)
class Analysis:
    """What kind of map a projection is within its bounds."""

    cauchy_residual: float  # the largest (a − b) / (a + b), which is |μ|, or 1 / |μ| on a mirrored map
    largest_angular_distortion: float  # ω, in degrees
    areal_scale_range: tuple[float, float]
    orthogonal: bool  # meridians and parallels cross at right angles: F = 0
    mirrored: bool  # the Jacobian's determinant is negative everywhere
    folded: bool  # it takes both signs
    overlaps: bool  # some points of the map are the image of several points
    defined_share: float  # of the lattice, from 0 to 1
    singular_points: tuple[SingularPoint, ...]
    singular_lines: bool  # there are other singular points: along curves, or too many to list

    @property
    def conformal(self) -> bool:
        """Whether Cauchy's conditions hold, course (2.8), for the map or for its mirror image.

        They are ∂X/∂λ = ∂Y/∂L and ∂X/∂L = −∂Y/∂λ, which is to say ∂Z/∂z̄ = 0, or μ = 0.
        """
        return self.cauchy_residual < TOLERANCE

    @property
    def equal_area(self) -> bool:
        """Whether the areal scale is 1 everywhere."""
        return all(abs(scale - 1) < TOLERANCE for scale in self.areal_scale_range)

    @property
    def constant_areal_scale(self) -> bool:
        """Whether the areal scale is the same everywhere, so that a change of scale makes it equal-area."""
        smallest, largest = self.areal_scale_range
        return largest - smallest < 2 * TOLERANCE * largest


def analyse(projection: FormulaProjection) -> Analysis:
    """Analyse a projection within its bounds. Raise `CanevasError` if its formulas give no map there."""
    bounds = projection.bounds
    # The points are off the centres of the cells, so that none falls on a cut or a singular point.
    longitude, latitude = np.meshgrid(
        bounds.west + bounds.width * (np.arange(_LATTICE) + 0.4142) / _LATTICE,
        bounds.south + bounds.height * (np.arange(_LATTICE) + 0.5772) / _LATTICE,
    )
    jacobian = np.array(projection.jacobian(longitude, latitude))
    defined = np.all(np.abs(jacobian) < 1e100, axis=0)
    if not defined.any():
        raise CanevasError(
            tr(
                "The formulas have no finite value in the extent. "
                "Look for a division by zero, or for the root or the logarithm of a negative number."
            )
        )
    p, q, r, s = jacobian[:, defined]
    determinant = p * s - q * r
    meridian_times_parallel = np.hypot(q, s) * np.hypot(p, r)
    regular = np.abs(determinant) > 1e-12 * (p * p + q * q + r * r + s * s)
    if not regular.any():
        raise CanevasError(
            tr(
                "The formulas map the whole extent onto a curve or a point. "
                "Make them depend on both the longitude and the latitude."
            )
        )
    factors = Factors.from_jacobian(Jacobian(p, q, r, s))
    with np.errstate(invalid="ignore"):
        cauchy_residual = float(np.nanmax(factors.beltrami))
    chosen = np.linspace(0, regular.sum() - 1, _OVERLAP_POINTS).astype(int)
    images = projection.forward(longitude[defined][regular][chosen], latitude[defined][regular][chosen])
    singular_points, singular_lines = find_singularities(projection, bounds)
    negative = determinant[regular] < 0
    return Analysis(
        cauchy_residual=cauchy_residual,
        largest_angular_distortion=float(np.nanmax(factors.angular_distortion)),
        areal_scale_range=(float(np.abs(determinant).min()), float(np.abs(determinant).max())),
        orthogonal=bool(np.all(np.abs(p * q + r * s) <= TOLERANCE * meridian_times_parallel)),
        mirrored=bool(negative.all()),
        folded=bool(negative.any() and not negative.all()),
        overlaps=bool(np.any(projection.preimage_count(*images) > 1)),
        defined_share=float(defined.mean()),
        singular_points=tuple(singular_points),
        singular_lines=singular_lines,
    )
