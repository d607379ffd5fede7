"""What the calculator does on the map."""
