"""The widgets of the calculator. Each shows a part of `CalculatorModel`, and passes edits to it."""
