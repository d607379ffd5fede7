"""The candidate CRSs in groups that cannot be told apart, and what may be concluded from them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.messages import length, listing, tr
from ....core.units import FOOT, US_SURVEY_FOOT
from ..fit_area import AreaOfUse
from ..projjson import Datum
from .definitions import Definition
from .evidence import LARGEST_DATUM_SHIFT, SAME_POSITION, Evidence, KnownPoints, centre_of, geodetic
from .readings import Reading

MOST_GROUPS = 10
# Penalties, in the manner of −ln(probability). They were set by judgement, and not fitted.
_SWAPPED, _OTHER_UNIT, _OUTSIDE_AREA, _NOT_EPSG = 1.0, 1.5, 1.5, 0.5
_ATLAS = 1.5  # added for ESRI's and IGNF's projections of a continent, in which data seldom comes
_CONTINENT = 30.0  # degrees of longitude
_DECISIVE = 3.0  # the lead in penalty by which one group rules out the next


@dataclass(frozen=True, eq=False)
class Candidate:
    """A CRS and a reading, with the place where they put the data."""

    crs: Definition
    reading: Reading
    points: Array  # a sample of the data, geocentric, shaped (points, 3)
    distance: float  # from the place or the known points, in metres
    tolerance: float  # the distance that the evidence allows
    is_transformed: bool = False  # whether `points` are on WGS 84, and not still on the datum of the CRS

    @property
    def code(self) -> str:
        """The code of its CRS, such as "EPSG:22391"."""
        return self.crs.entry.code

    @property
    def name(self) -> str:
        """The name of its CRS."""
        return self.crs.entry.name

    @property
    def title(self) -> str:
        """The name of its CRS, followed by its code."""
        return f"{self.name} ({self.code})"

    @property
    def is_located(self) -> bool:
        """Whether `points` are on WGS 84 or, without a transformation, on a datum that may be close to it."""
        return self.is_transformed or self.crs.has_modern_ellipsoid

    @cached_property
    def _centre(self) -> Array:
        return geodetic(centre_of(self.points))

    @property
    def longitude(self) -> float:
        """The longitude of the centre of the data, in degrees."""
        return float(self._centre[0, 0])

    @property
    def latitude(self) -> float:
        """The latitude of the centre of the data, in degrees."""
        return float(self._centre[1, 0])

    @cached_property
    def prior_penalty(self) -> float:
        """How unusual it is, wherever the place: by its reading, its authority and its area of use."""
        area = self.crs.entry.area
        outside = float(AreaOfUse(area).distance(*self._centre)[0])
        return (
            _SWAPPED * self.reading.swapped
            + _OTHER_UNIT * bool(self.reading.unit)
            + (0 if self.code.startswith("EPSG") else _NOT_EPSG + _ATLAS * (area.width > _CONTINENT))
            + (_OUTSIDE_AREA + math.log1p(outside / 10e3) if outside > LARGEST_DATUM_SHIFT else 0)
        )

    def penalty(self, radius: float) -> float:
        """How unlikely it is, for evidence good to `radius` metres.

        With d its distance and t its tolerance, the evidence adds 2·ln(t/radius) + 1.5·ln(1 + (d/t)⁴).
        That is nearly flat within the tolerance, and does not rule out a place that is worse than it is said.
        """
        tolerance = max(self.tolerance, radius)
        misfit = 2 * math.log(tolerance / radius) + 1.5 * math.log1p((self.distance / tolerance) ** 4)
        return self.prior_penalty + misfit


class Group(NamedTuple):
    """Candidates that the evidence cannot tell apart, the most usual first."""

    candidates: list[Candidate]
    spread: float  # the largest distance between two of them, in metres
    choice: Candidate | None  # the first, if they all put the data in the same position

    def without_duplicates(self) -> list[Candidate]:
        """Its candidates, less those of ESRI and IGNF that repeat one of EPSG, read the same way."""

        def is_duplicate(each: Candidate) -> bool:
            alike = [other for other in of_epsg if other.reading.key == each.reading.key]
            crs = each.crs
            if any(
                other.crs.formulas == crs.formulas and other.crs.datum.is_equivalent(crs.datum)
                for other in alike
            ):
                return True
            return bool(alike) and each.is_transformed and _separations(alike, each).min() <= SAME_POSITION

        of_epsg = [each for each in self.candidates if each.code.startswith("EPSG")]
        return [
            each
            for each in self.candidates
            if each in of_epsg or each is self.choice or not is_duplicate(each)
        ]


class Ranking(NamedTuple):
    """The groups, best first. `best` is the candidate that the evidence singles out, if there is one."""

    groups: list[Group]
    best: Candidate | None
    verdict: str  # a few sentences for the user


def grouped(candidates: list[Candidate], evidence: Evidence) -> list[list[Candidate]]:
    """The candidates in groups that differ by no more than a datum, the likeliest group first."""
    ordered = sorted(candidates, key=lambda each: (each.penalty(evidence.radius), each.distance))
    return _clusters(ordered, LARGEST_DATUM_SHIFT)


def rank(
    candidates: list[Candidate],
    evidence: Evidence,
    is_cut: bool,
    may_be_local: bool,
    usual_datum: Datum | None,
) -> Ranking:
    """The ranking of candidates that are on WGS 84.

    `is_cut` says that less likely ones were left out, and `may_be_local` that the numbers are like those
    of a site grid.
    """
    if not candidates:
        advice = tr(
            "No registered CRS puts these coordinates there. Check the place. If it is right, they may be in "
            "a site grid: use “Calibrate a site”."
        )
        return Ranking([], None, advice)
    is_known = isinstance(evidence, KnownPoints)
    if isinstance(evidence, KnownPoints):
        ordered = sorted(candidates, key=lambda each: each.distance)
        # The nearest candidate shows how good the known points and the transformations are, at best.
        resolution = min(
            max(evidence.decisive_ratio * ordered[0].distance, SAME_POSITION), LARGEST_DATUM_SHIFT
        )
        clusters = _clusters(ordered, resolution)
    else:
        clusters = grouped(candidates, evidence)
    groups = [_group(cluster, is_known, usual_datum) for cluster in clusters]

    leader = clusters[0][0]
    is_far = leader.distance > (1 if is_known else 3) * leader.tolerance
    rivals = [each for each, *_ in clusters[1:] if _is_rival(each, leader, evidence)]
    best = None if is_far or rivals else groups[0].choice
    sentences = _verdict(groups[0], is_far, len(rivals), is_known)
    if may_be_local and not is_known and not leader.crs.is_geographic:
        # Some CRS often puts a site grid near the place by chance.
        best = None
        sentences = [
            tr(
                "These coordinates may be in a site grid, and the CRSs listed may fit by chance. Give known "
                "points, or use “Calibrate a site”."
            )
        ]
    if is_cut:
        sentences.append(tr("Only the likeliest groups are listed."))
    return Ranking(groups, best, " ".join(sentences))


def _separations(candidates: list[Candidate], other: Candidate) -> Array:
    """The median distance between the points of each candidate and those of the `other`, in metres."""
    gaps = np.linalg.norm(np.array([each.points for each in candidates]) - other.points, axis=2)
    return np.median(np.fmin(gaps, np.inf), axis=1)


def _clusters(ordered: list[Candidate], resolution: float) -> list[list[Candidate]]:
    """The first candidate with those that land within `resolution` of it, and so on with the rest.

    It stops one beyond `MOST_GROUPS`, which shows that there are more.
    """
    clusters: list[list[Candidate]] = []
    while ordered and len(clusters) <= MOST_GROUPS:
        is_near = _separations(ordered, ordered[0]) <= resolution
        is_near[0] = True
        clusters.append([each for each, near in zip(ordered, is_near) if near])
        ordered = [each for each, near in zip(ordered, is_near) if not near]
    return clusters


def _group(cluster: list[Candidate], is_known: bool, usual_datum: Datum | None) -> Group:
    def order(each: Candidate) -> tuple[object, ...]:
        area = each.crs.entry.area
        return (
            max(each.distance - cluster[0].distance, SAME_POSITION) if is_known else 0,
            is_known and not each.is_located,
            each.prior_penalty,
            not (usual_datum and each.crs.datum.is_equivalent(usual_datum)),
            not (each.name + " /").startswith("WGS 84 /"),
            each.name.count("("),  # a CRS comes before its realisations and its variants
            area.width * area.height,
            len(each.code),
            each.code,
        )

    candidates = sorted(cluster, key=order)
    first = candidates[0]
    spread = max(float(_separations(candidates, each).max()) for each in candidates)
    # A CRS in one foot is not put in doubt by its twin in metres, read in the other foot.
    other_foot = {FOOT: "us_feet", US_SURVEY_FOOT: "feet"}
    twins = [name for foot, name in other_foot.items() if math.isclose(first.crs.unit, foot, rel_tol=1e-7)]
    compared = [each for each in candidates if first.reading.unit or each.reading.unit not in twins]
    # Without a transformation, only known points show where a datum lies.
    is_located = (is_known and first.is_located) or all(
        each.crs.datum.is_equivalent(first.crs.datum) or (each.is_transformed and first.is_transformed)
        for each in compared
    )
    is_one_position = is_located and _separations(compared, first).max() <= SAME_POSITION
    return Group(candidates, spread, first if is_one_position else None)


def _is_rival(other: Candidate, leader: Candidate, evidence: Evidence) -> bool:
    """Whether the evidence fails to rule out the first candidate of another group."""
    if isinstance(evidence, KnownPoints):
        return other.distance < 2 * leader.distance
    lead = other.penalty(evidence.radius) - leader.penalty(evidence.radius)
    return other.distance <= other.tolerance or lead < _DECISIVE


def _verdict(group: Group, is_far: bool, rivals: int, is_known: bool) -> list[str]:
    first = group.candidates[0]
    values = {"crs": first.title, "reading": first.reading.label, "distance": length(first.distance)}
    if is_far:
        text = tr(
            "No CRS fits well: the likeliest, {crs}, lands {distance} away. Check the place or the known "
            "points. The coordinates may also be in a site grid, or in a CRS that is not registered.",
            **values,
        )
        return [text]
    sentences = []
    if rivals:
        sentences.append(
            tr("{count} groups of CRSs fit. Give a more precise place, or known points.", count=rivals + 1)
        )
    if group.choice is None:
        names = ", ".join([*dict.fromkeys(each.name for each in group.candidates)][:3])
        sentences.append(
            tr("Nothing decides among the CRSs of the first group, such as {names}.", names=names)
        )
        sentences.append(
            tr("They land up to {spread} apart.", spread=length(group.spread))
            if group.spread > SAME_POSITION
            else tr("They are on different datums, and PROJ has no transformation for some of them.")
        )
        sentences.append(
            tr("More precise known points may decide.")
            if is_known
            else tr("Find out the datum and the unit from the data's author, or give known points.")
        )
    elif not rivals:
        sentences.append(tr("The coordinates fit {crs}, {reading}.", **values))
        if is_known and first.distance > SAME_POSITION:
            sentences.append(tr("They then lie {distance} from the known points.", **values))
        if others := [*dict.fromkeys(each.name for each in group.candidates if each.name != first.name)]:
            sentences.append(
                tr(
                    "Others land within {spread} of it, and cannot be ruled out: {names}.",
                    spread=length(group.spread),
                    names=listing(others, 3),
                )
            )
    return sentences
