"""What a product's own sales say: the posterior, with the prior divided out."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from nashprice.demand.adaptive.descent import Descent, Quadratic
from nashprice.demand.adaptive.equation import OWN
from nashprice.demand.adaptive.padding import stacked
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.belief import Evidence, Normal
from nashprice.demand.sample import Floats


def evidence(
    descent: Descent, problems: Sequence[Problem], near: Quadratic, covariances: Floats
) -> Iterator[Evidence]:
    precisions = descent.own_precision()
    shares = _owners_shares(descent, problems, near, covariances)
    for row, problem in enumerate(problems):
        sd = math.sqrt(abs(covariances[row, OWN, OWN]))
        before = Normal(float(problem.prior.mean[OWN]), float(precisions[row] ** -0.5))
        own = Normal(float(descent.parameters[row, OWN]), sd).beyond(before)
        yield Evidence(own and own.scaled(-1), float(shares[row]))


def _owners_shares(
    descent: Descent, problems: Sequence[Problem], near: Quadratic, covariances: Floats
) -> Floats:
    """How far the estimate would move, were traffic to follow the owner's prices one for one."""
    paths = np.zeros_like(descent.level)
    paths[:, 1:] = stacked([p.owners_changes for p in problems], paths.shape[1] - 1, 0).cumsum(1)
    unexplained = descent.at.jacobian / np.maximum(descent.at.mean, 1e-9) - near.levels[:-1]
    pull = (unexplained * (near.information * paths)).sum(axis=-1).T
    from_data = 1 - covariances[:, OWN, OWN] * descent.own_precision()
    return np.clip((covariances[:, OWN] * pull).sum(axis=-1) / np.maximum(from_data, 1e-4), 0, 1)  # type: ignore[no-any-return]
