"""A first setup from the project's layers, and the setup that follows a change of layer or of kind."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

from ...crs.system import System
from ...layers.points import id_text
from ..partner import Pairing, best_pairing, is_survey, likely_pairing, system_of
from .kinds import KINDS
from .reading import Reading
from .setup import End, Option, Setup

_GRS80_AXIS = 6378137.0  # metres; WGS 84 has the same
_FIELDS_OF_EACH_END = (("SOURCE_HEIGHT", "TARGET_HEIGHT"), ("SIGMA_FIELD", "TARGET_SIGMA_FIELD"))
_OF_THE_JOB = ("TOLERANCE", "TOLERANCE_UP", "SIGMA", "SIGMA_UP", "TITLE", "AUTHOR")  # whatever the layers
_OF_ANY_KIND = (*_OF_THE_JOB, "SIGMA_FIELD", "TARGET_SIGMA_FIELD")


def first_guess(project: QgsProject, layer: QgsMapLayer | None) -> Setup:
    """Around `layer` if it holds points, and else from the project's best pair. Old goes to new."""
    if isinstance(layer, QgsVectorLayer) and is_survey(layer):
        pairing: Pairing | None = likely_pairing(layer)
    else:
        pairing = best_pairing(project)
    if pairing is None:
        return of_kind(Setup(), Setup().algorithm)
    if pairing.target is not None and _modernity(pairing.source) > _modernity(pairing.target):
        pairing = Pairing(pairing.target, pairing.target_id, pairing.source, pairing.source_id)
    return _afresh(Setup(), pairing)


def with_source(setup: Setup, layer: QgsVectorLayer, target: QgsVectorLayer | None) -> Setup:
    """The ticks go, since they named the points of another layer."""
    pairing = likely_pairing(layer, None if target is layer else target)
    return _afresh(setup, pairing)


def with_target(setup: Setup, source: QgsVectorLayer | None, layer: QgsVectorLayer) -> Setup:
    if source is None:
        return replace(setup, target=End(layer.id(), likely_pairing(layer).source_id))
    guessed = _afresh(setup, likely_pairing(source, layer))
    if guessed.source != setup.source:
        return guessed
    return replace(guessed, excluded=setup.excluded, check=setup.check)


def with_id_field(setup: Setup, side: int, field: str) -> Setup:
    if side == 1:
        return replace(setup, target=End(setup.target.layer, field))
    if field == setup.source.id_field:
        return setup
    return replace(setup, source=End(setup.source.layer, field), excluded=frozenset(), check=frozenset())


def of_kind(setup: Setup, algorithm: str) -> Setup:
    """Keeps the options that mean the same in every kind."""
    kind = KINDS[algorithm]
    kept = {
        name: setup.options[name] for name in _OF_ANY_KIND if name in setup.options and name in kind.options
    }
    return replace(setup, algorithm=algorithm, options={**kind.defaults, **kept})


def swapped(setup: Setup, reading: Reading | None) -> Setup:
    """The ticks follow their points, whose ids the other layer may spell differently."""
    partners = [(point.name, point.features[1]) for point in reading.points] if reading else []
    names = {name: id_text(partner.value) for name, partner in partners if partner}
    fields: dict[str, Option | None] = {}
    for first, second in _FIELDS_OF_EACH_END:
        fields[first] = setup.options.get(second)
        fields[second] = setup.options.get(first)
    return replace(
        setup.with_options(fields),
        source=setup.target,
        target=setup.source,
        excluded=frozenset(names.get(name, name) for name in setup.excluded),
        check=frozenset(names.get(name, name) for name in setup.check),
    )


def _afresh(setup: Setup, pairing: Pairing) -> Setup:
    source = End(pairing.source.id(), pairing.source_id)
    kept = {name: value for name, value in setup.options.items() if name in _OF_THE_JOB}
    if pairing.target is None:
        return of_kind(Setup(source, options=kept), setup.algorithm)
    systems = system_of(pairing.source.crs()), system_of(pairing.target.crs())
    target = End(pairing.target.id(), pairing.target_id)
    guessed = of_kind(Setup(source, target, options=kept), _likely_kind(*systems))
    if guessed.algorithm == "estimatedatum" and any(system.has_vertical_datum for system in systems):
        return guessed.with_options({"HEIGHTS": 1})  # they are levelled
    return guessed


def _likely_kind(source: System, target: System) -> str:
    if source.datum is None and target.datum is not None and not target.is_geocentric:
        return "calibratesite"
    if source.is_geocentric or target.is_geocentric:
        return "estimatedatum"
    if source.datum is None or target.datum is None:
        return "estimateplane"
    if source.shares_datum(target) and source.is_projected and target.is_projected:
        return "estimateplane"
    return "estimatedatum"


def _modernity(layer: QgsVectorLayer) -> int:
    """0 for a local grid, 1 for a classical datum and 2 for one of the satellite age."""
    datum = system_of(layer.crs()).datum
    if datum is None:
        return 0
    return 2 if datum.ellipsoid.semi_major_axis == _GRS80_AXIS else 1
