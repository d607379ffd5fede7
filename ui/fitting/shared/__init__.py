"""What several kinds of fit have in common."""
