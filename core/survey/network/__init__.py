"""The adjustment of a traverse or a network, in plan and in height apart.

`inputs` holds what the user gives, and `observations` makes single observations of it. `results` holds what
comes back.
"""
