"""Map projections that are given by formulas, as in chapter 4 of the course.

examples       the course's projections, as text. It loads with QGIS, so it imports no numerical code.
dual           dual numbers, which carry exact first derivatives through each operation
names          the variables, constants and functions that a formula may name
parser         from text to a `Formula`, without executing any of it
projection     `FormulaProjection`
inverse        its numerical inverse
singularities  the points where its scale is zero or infinite
analysis       whether it is conformal, equal-area or neither
"""
