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
    descent: Descent,
    problems: Sequence[Problem],
    near: Quadratic,
    covariances: Floats,
    steps: Sequence[Normal | None],
) -> Iterator[Evidence]:
    precisions = descent.own_precision()
    shares = _owners_shares(descent, problems, near, covariances)
    for row, problem in enumerate(problems):
        parameters, covariance, layout = descent.parameters[row], covariances[row], problem.layout
        sds = np.sqrt(np.abs(covariance.diagonal()))
        found = list(map(Normal, parameters.tolist(), sds.tolist()))
        own = found[OWN].beyond(
            Normal(float(problem.prior.mean[OWN]), float(precisions[row] ** -0.5))
        )
        timing = None
        if (term := problem.calendar.timing_term) is not None:
            timing = found[layout.calendar][term].beyond(problem.beliefs.timing)
        shifts = zip(found[layout.shifts], problem.beliefs.context, strict=False)
        yield Evidence(
            sensitivity=own and own.scaled(-1),
            rivalry=_rivalry(problem, parameters, covariance, descent.own_weight[row]),
            step=steps[row] if len(problem.identified) else None,
            timing=timing,
            context=tuple(shift.beyond(known[1]) if known else None for shift, known in shifts),
            owners_share=float(shares[row]),
        )


def _rivalry(
    problem: Problem, parameters: Floats, covariance: Floats, own_weight: float
) -> Normal | None:
    if not problem.identified.any():
        return None
    believed, gap = problem.beliefs.rivalry, np.zeros(len(parameters))
    gap[problem.layout.competitors], gap[OWN] = 1 / own_weight, believed.mean / own_weight
    sd = math.sqrt(abs(gap @ covariance @ gap))
    return Normal(believed.mean + float(gap @ parameters), sd).beyond(believed)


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
