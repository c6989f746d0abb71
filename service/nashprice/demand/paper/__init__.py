"""The paper's estimator, and nothing of ours. `pricing.policies.spe_br` is the policy around it.

Start at `two_step`. `link` fits the link with either of two solvers, over the `shapes` of demand.
"""
