"""The workbench: a dock that fits two point layers, and fits them again at each change.

A `Setup` is everything that the user has chosen. The `WorkbenchModel` holds it, and makes a `Computation`
from each new one. The widgets only display those two, and hand back a changed `Setup`.

Where the layers' ids do not give the pairs, `state/layer_points.py` takes them from a search by position and
from the user's clicks, and puts them in two layers with a common id. The fit then goes as for any others.
"""
