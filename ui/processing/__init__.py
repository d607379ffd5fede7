"""The Processing provider: the only folder that knows a run, its parameters and its outputs."""
