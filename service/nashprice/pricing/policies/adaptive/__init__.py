"""Our policy: refit on everything, best-respond, and test by as much as a test is worth.

`fitting` makes the model, `worth` sizes its tests, and `testing` places them in time.
"""

from nashprice.pricing.outlook import forecast as expect
from nashprice.pricing.policies.adaptive.fitting import fit, fit_size, opening_rounds
from nashprice.pricing.policies.adaptive.testing import test, trial
from nashprice.pricing.policies.adaptive.worth import search_range

__all__ = ["expect", "fit", "fit_size", "opening_rounds", "search_range", "test", "trial"]
