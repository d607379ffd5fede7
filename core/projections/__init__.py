"""Map projections: longitude and latitude to the plane and back, with their Jacobian and distortion."""
