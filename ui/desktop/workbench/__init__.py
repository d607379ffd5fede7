"""The workbench: a dock that fits two point layers, and fits them again at each change.

A `Setup` is everything that the user has chosen. The `WorkbenchModel` holds it, and makes a `Computation`
from each new one. The widgets only display those two, and hand back a changed `Setup`.
"""
