"""The adjustment of a traverse or a network, in plan and in height apart.

`adjust` is the entry: it takes the `inputs` and gives the `results`. `table` checks and numbers the sights,
and `reduction` makes single `observations` of them on a `surface`. `approximations` finds starting values.
`models` states the equations, `part` adjusts and tests the plan or the heights, and `control` asks whether a
control point has moved. `gross_errors` finds a blunder too large for the linearised tests. `remarks` words
what could not be used, and `checks` computes traverse misclosures.
"""
