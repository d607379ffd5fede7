"""Projections: longitude and latitude to the plane and back, with a Jacobian."""
