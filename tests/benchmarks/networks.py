"""The adjustment of a simulated plane network by `core`, in processor time."""

import time

import numpy as np
from measuring import measure


def adjustment(rows, columns, folder, blunders=0, approximations=True):
    """From the table of observations to every ellipse, test and minimal detectable bias."""
    from canevas.core.survey.network.adjust import adjust_network
    from canevas.core.survey.network.inputs import Instrument, Options, Points, Sights
    from support.sparse_networks import DIRECTION, DISTANCE, SIGMAS, grid_network

    network = grid_network(1, rows, columns)
    random = np.random.default_rng(1)
    observed = network.observed.copy()
    wrong = random.choice(len(observed), blunders, replace=False)
    observed[wrong] += SIGMAS[network.kind[wrong]] * 10 ** random.uniform(1.3, 4, blunders)

    ids = np.array([f"S{number}" for number in range(rows * columns)])
    x, y = np.where(network.fixed | approximations, network.start[:, :2].T, np.nan)
    points = Points(tuple(ids.tolist()), x, y, x * np.nan, network.fixed, np.zeros(len(x), dtype=bool))
    is_direction = network.kind == DIRECTION
    sights = Sights.of(
        ids[network.station[is_direction]].tolist(),
        ids[network.target[is_direction]].tolist(),
        direction=observed[is_direction] % (2 * np.pi),
        distance=observed[~is_direction],
    )
    instrument = Instrument(
        direction=SIGMAS[DIRECTION], distance=SIGMAS[DISTANCE], distance_ppm=0, centring=0
    )
    options = Options(instrument=instrument, reject_outliers=True)
    waits = []

    def ours():
        looks = [time.process_time()]
        result = adjust_network(points, sights, options, lambda _: looks.append(time.process_time()))
        waits.append(np.diff([*looks, time.process_time()]).max())
        return result

    def agree(result, _):
        assert not result.undetermined
        assert abs(result.plan.sigma0 - 1) < 0.02
        assert blunders <= result.residuals.outlier.sum() <= blunders + 1
        assert np.abs(result.points.x - network.start[:, 0]).max() < 0.15

    return measure(ours, None, agree, repeats=3, clock=time.process_time)._replace(wait=min(waits))
