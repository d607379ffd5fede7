"""What a point lacks, when the observations do not place it in plan."""

from __future__ import annotations

from collections.abc import Sequence

from ....messages import listing, tr
from .figure import Figure
from .intersection import Fix, Quality, intersect
from .loci import Arc, Circle, HalfLine
from .result import Unplaced


def mirrored(point: int, fix: Fix) -> Unplaced:
    """A point that has two positions. They are not given if both are contradicted."""
    if fix.misfits:
        reason = tr(
            "Some observations fit two positions, and others contradict both. Look for a wrong value or a "
            "wrong id in its sights and in those of its neighbours."
        )
        return Unplaced(point, reason)
    reason = tr(
        "Its observations fit two positions, such as the mirror images that distances alone leave. "
        "Add a sight from another point, or give its approximate coordinates."
    )
    return Unplaced(point, reason, fix.positions)


def lack(grid: Figure, point: int, ids: Sequence[str], hinge: int | None) -> str:
    """What a point lacks, and the remedy. `hinge` is the only placed point of its local figure, if any."""
    if hinge is not None:
        return tr(
            "It is tied to {point} alone, and can swing about it. "
            "Add a sight to a second known point, or a bearing.",
            point=ids[hinge],
        )
    neighbours = grid.graph.neighbours
    sentence = _lack_of_loci(grid, point, ids)
    others = [
        ids[each] for each in neighbours[point] if each not in grid.positions and len(neighbours[each]) > 1
    ]
    if not others or not any(each in grid.positions for each in neighbours[point]):
        return sentence
    # Such points may determine each other, though none can be computed first.
    rest = tr(
        "Its sights with {points} do not count, since these are not placed either. "
        "Approximate coordinates may be enough.",
        points=listing(others, 5),
    )
    return f"{sentence} {rest}"


def _lack_of_loci(grid: Figure, point: int, ids: Sequence[str]) -> str:
    loci = grid.loci(point)
    kinds = {type(locus) for locus in loci}
    names = listing([ids[other] for other in grid.graph.neighbours[point] if other in grid.positions], 5)
    if len({(type(locus), locus.point) for locus in loci}) > 1:
        if intersect(loci).quality != Quality.GRAZING and kinds != {Arc}:
            return tr("Its sights with {points} do not meet. Check their values and their ids.", points=names)
        if kinds == {Arc}:
            return tr(
                "Its resection on {points} has no clear solution: it lies on or near the danger circle "
                "through them, or a direction is wrong. Add a distance, or sight a point off that circle.",
                points=names,
            )
        return tr(
            "Its sights with {points} meet at too narrow an angle. Add a sight from the side.", points=names
        )
    if kinds == {HalfLine}:
        return tr(
            "It has only a direction from {point}. Add a distance, or a direction from another station.",
            point=ids[loci[0].point],
        )
    if kinds == {Circle}:
        return tr(
            "It has only a distance from {point}. Add a direction from an oriented station.",
            point=ids[loci[0].point],
        )
    if kinds == {Arc}:
        return tr(
            "It has only an angle between two placed points. Add a distance, or a direction to a third point."
        )
    if names:
        return tr(
            "Its directions with {points} have no orientation. Sight another known point in the same set, "
            "and add a distance.",
            points=names,
        )
    return tr(
        "No sight ties it to a point that is known or placed. Add such sights, or give its approximate "
        "coordinates."
    )
