"""How a price is chosen: `spe_br` is the paper's algorithm, and `adaptive` is ours."""
