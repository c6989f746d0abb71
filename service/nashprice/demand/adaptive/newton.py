"""Newton steps within bounds, for many small problems at once: a row for each."""

import numpy as np

from nashprice.demand.sample import Floats


def times(matrices: Floats, vectors: Floats) -> Floats:
    return (matrices @ vectors[:, :, None])[:, :, 0]


def bounded_step(hessian: Floats, downhill: Floats, lower: Floats, upper: Floats) -> Floats:
    """Minimise `d' H d / 2 - downhill' d` in a box, by guessing and mending the active bounds."""
    size = downhill.shape[1]
    step = np.zeros_like(downhill)
    held = ((lower >= 0) & (downhill <= 0)) | ((upper <= 0) & (downhill >= 0))
    for _ in range(size):
        system = np.where(held[:, :, None], np.eye(size), hessian)
        solved = np.linalg.solve(system, np.where(held, step, downhill)[:, :, None])[:, :, 0]
        solved = np.where(held, step, solved)
        escaped = (solved < lower) | (solved > upper)
        step = np.minimum(np.maximum(solved, lower), upper)
        force = downhill - times(hessian, step)
        pressing = ((step <= lower) & (force <= 0)) | ((step >= upper) & (force >= 0))
        before, held = held, escaped | (held & pressing)
        if (held == before).all():
            break
    return step
