"""The state of the calculator, which knows no widget."""
