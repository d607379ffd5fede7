"""The adjustment of a traverse or a network, from layers to layers.

1. `table` reads the observations by their `columns`, `table_checks` looks for slips in them, and
   `survey` joins them to the known points.
2. `job` has `core` adjust them, and computes the misclosures. `angle_unit` detects a wrong unit of angle.
3. `findings` words what needs the surveyor's attention, and `decision` accepts the network or not.
   `wording` names observations and small quantities for them and for the report.
4. `layers` makes the outputs, and `styles` draws them. `report` writes the report, with its `diagram` and
   its `residual_table`.
"""
