"""Pairing two sets of points by their positions alone.

The smaller set is called the *marks*, and the larger one the *plan*, whichever is the source. Points are
complex numbers x + iy, in metres. A *placement* is a similarity a·z + b that lays the marks, or their mirror
image, on the plan.

    search       `find_pairs`, which runs the steps below
    subsets      runs it again on parts of a plan, such as its CAD layers
    point_sets   the two sets, with the tolerance and what is known beforehand
    neighbours   the spatial index
    baselines    the baselines of the marks, and those of the same length in the plan
    hypotheses   the placements that these suggest, ranked on nearby marks
    rotations    more of them, from a vote on the rotation, for a few partners among many marks
    placements   their refinement by least squares, and how often chance would do as well
    rivals       the tests of the best placement against the others
    partners     the pairs of the accepted placement
"""
