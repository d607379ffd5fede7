from support.calculator import calculator  # noqa: F401
