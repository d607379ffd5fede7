"""The unit that a drawing declares in $INSUNITS, by which a CAD program scales it when it is inserted."""

from __future__ import annotations

import math
import re

# Metres in the unit of each value of $INSUNITS. 0 is no unit.
UNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 7: 1000.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
_SAME_UNIT = 1e-5  # it takes the US survey foot for the foot, as CAD programs did until 2017
_DECLARATION = re.compile(rb"\$INSUNITS\s+70\r?\n( *\d+)")


def is_same_unit(first: float, second: float) -> bool:
    """Whether a CAD program takes two units, in metres, for the same one."""
    return math.isclose(first, second, rel_tol=_SAME_UNIT)


def unit_code(metres: float | None) -> int:
    """The value of $INSUNITS for a unit. It is 0 for None, and for a unit that has no value."""
    return next((code for code, unit in UNITS.items() if metres and is_same_unit(unit, metres)), 0)


def with_unit(start: bytes, metres: float | None) -> bytes:
    """The start of a DXF file, declaring this unit. Its length is the same, so it can be written back."""
    found = _DECLARATION.search(start)
    if found is None:
        return start
    width = len(found[1])
    code = b"%*d" % (width, unit_code(metres))
    if len(code) > width:  # there is no room for it, and no unit is better than a wrong one
        code = b"0".rjust(width)
    return start[: found.start(1)] + code + start[found.end(1) :]
