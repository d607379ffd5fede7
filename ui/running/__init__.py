"""What every algorithm needs to run, fail cleanly and be cancelled."""
