"""The workbench: a dock in which a fit follows each click.

A `Setup` is all that the user has chosen. The `WorkbenchModel` holds it, and turns each new one into an
`Outcome`. The widgets only show those two, and hand back a new `Setup`.
"""
