"""What a projection does to lengths, areas and angles, and how to do less of it."""
