"""What every algorithm needs to declare itself, run, fail cleanly and be cancelled."""
